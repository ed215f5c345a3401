//! `/api/me/export.zip`: a file of JSON lines for each kind of record, and the evidence.

use std::{
    io::{self, Write},
    sync::Arc,
    time::Duration,
};

use anyhow::Context;
use axum::extract::State;
use bytes::Bytes;
use futures::{StreamExt, stream};
use parking_lot::Mutex;
use picket_domain::accounts::Account;
use picket_platform::{
    api::{ApiError, ApiResult},
    blobs::{Delivery, Download},
    rate_limit::Limit,
};
use serde::Serialize;
use tokio::sync::mpsc;
use zip::{
    ZipWriter,
    write::{SimpleFileOptions, StreamWriter},
};

use crate::{App, accounts::Caller, copyright, evidence::vault};

const EXPORTS: Limit = Limit { name: "exports of your data", count: 10, window: Duration::from_hours(1) };

/// All that is stored for the caller, without tokens and signing secrets. On AWS it is a redirect.
#[utoipa::path(
    get, path = "/api/me/export.zip", tag = "accounts",
    responses((status = OK, content_type = "application/zip", body = String), (status = SEE_OTHER)),
)]
pub(super) async fn export_own_data(State(app): State<App>, Caller { account, .. }: Caller) -> ApiResult<Delivery> {
    app.spend(EXPORTS, &account.id.0).await?;
    let ((sender, mut pieces), writer) = (mpsc::channel(2), app.clone());
    tokio::spawn(async move {
        let unsent = Unsent::default();
        let archive = Archive { zip: ZipWriter::new_stream(unsent.clone()), unsent, sender: sender.clone() };
        if let Err(error) = archive.fill(&writer, &account).await {
            _ = sender.send(Err(error)).await;
        }
    });
    let content = stream::poll_fn(move |context| pieces.poll_recv(context)).boxed();
    let download =
        Download { file_name: format!("picket-{}.zip", app.now().date()), content_type: "application/zip", content };
    app.blobs.deliver(download).await.map_err(ApiError::internal)
}

#[derive(Clone, Default)]
struct Unsent(Arc<Mutex<Vec<u8>>>);

impl Write for Unsent {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A ZIP file that is sent as it is written.
struct Archive {
    zip: ZipWriter<StreamWriter<Unsent>>,
    unsent: Unsent,
    sender: mpsc::Sender<anyhow::Result<Bytes>>,
}

impl Archive {
    async fn fill(mut self, app: &App, account: &Account) -> anyhow::Result<()> {
        self.start("account.json")?;
        self.line(account)?;
        for shelf in super::shelves(account) {
            let Some(name) = shelf.name else { continue };
            self.start(&format!("{name}.jsonl"))?;
            let mut pages = shelf.pages(&app.table);
            while let Some(rows) = pages.next().await? {
                for mut row in rows {
                    let is_internal = |field: &str| {
                        field.starts_with("gsi") || ["summary", "ttl", "format", "revision"].contains(&field)
                    };
                    row.fields.retain(|field, _| !is_internal(field) && shelf.secret != Some(field));
                    self.line(&row.fields)?;
                }
                send(&self.unsent, &self.sender).await?;
            }
        }
        self.start("copyright-requests.jsonl")?;
        copyright::overview::export(app, &account.id).await?.iter().try_for_each(|request| self.line(request))?;

        let folder = vault::folder(&account.id);
        for key in app.blobs.list(&folder).await? {
            let content = app.blobs.get(&key).await?.with_context(|| format!("{key} is missing"))?;
            self.start(&key.replacen(&folder, "evidence/", 1))?;
            self.zip.write_all(&content)?;
            send(&self.unsent, &self.sender).await?;
        }
        self.zip.finish()?;
        send(&self.unsent, &self.sender).await
    }

    fn start(&mut self, name: &str) -> anyhow::Result<()> {
        Ok(self.zip.start_file(name, SimpleFileOptions::default())?)
    }

    fn line(&mut self, value: &impl Serialize) -> anyhow::Result<()> {
        Ok(writeln!(self.zip, "{}", serde_json::to_string(value)?)?)
    }
}

async fn send(unsent: &Unsent, sender: &mpsc::Sender<anyhow::Result<Bytes>>) -> anyhow::Result<()> {
    let piece = std::mem::take(&mut *unsent.0.lock());
    sender.send(Ok(piece.into())).await.ok().context("the download was abandoned")
}
