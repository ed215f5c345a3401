//! Evidence files, each named by its digest, so that none can be replaced unnoticed.

use anyhow::Context;
use bytes::Bytes;
use picket_domain::{accounts::AccountId, evidence};

use crate::App;

fn key(account: &AccountId, sha256: &str) -> String {
    format!("evidence/{}/{sha256}", evidence::uuid_of(&account.0))
}

/// Returns its digest.
pub(super) async fn keep(app: &App, account: &AccountId, content: Bytes) -> anyhow::Result<String> {
    let sha256 = evidence::sha256(&content);
    app.blobs.put(&key(account, &sha256), content).await?;
    Ok(sha256)
}

pub(super) async fn fetch(app: &App, account: &AccountId, sha256: &str) -> anyhow::Result<Bytes> {
    let key = key(account, sha256);
    let content = app.blobs.get(&key).await?.with_context(|| format!("{key} is missing"))?;
    anyhow::ensure!(evidence::sha256(&content) == sha256, "{key} has been altered");
    Ok(content)
}
