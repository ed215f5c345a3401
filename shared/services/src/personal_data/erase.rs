//! Deleting an account. It is locked at once, and a job takes its data away.
//!
//! Work that was under way can still write, and an index can lag. So the job goes over everything a second time after a
//! pause, and only then frees the account's name and address.

use std::time::Duration;

use axum::{extract::State, http::StatusCode};
use picket_domain::{
    Conflict,
    accounts::{Account, AccountId},
    text,
};
use picket_platform::{
    api::{ApiError, ApiResult, Params},
    jobs::{Budget, Job, JobRow},
    table::{Key, MAX_WRITES, Record, Write},
};
use serde::{Deserialize, Serialize};
use utoipa::IntoParams;

use crate::{
    App,
    accounts::{self, Caller},
    billing, certificates,
    entry_points::Task,
    evidence::vault,
};

/// Longer than any job runs.
const PAUSE: Duration = Duration::from_mins(10);

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Confirmation {
    /// The account's username.
    confirm: String,
}

/// Deletes the caller's account with its keywords, cases and evidence, for good. Copyright requests against it are kept.
#[utoipa::path(delete, path = "/api/me", tag = "accounts", params(Confirmation), responses((status = ACCEPTED)))]
pub(super) async fn delete_own_account(
    State(app): State<App>,
    Caller { account, .. }: Caller,
    Params(asked): Params<Confirmation>,
) -> ApiResult<StatusCode> {
    if text::fold(&asked.confirm) != text::fold(&account.username) {
        return Err(ApiError::invalid("confirm: it must be the account's username."));
    }
    Conflict::unless(
        account.id != app.settings.accounts.first_admin.id,
        "The first admin comes from the settings, and cannot be deleted.",
    )?;
    Conflict::unless(
        !billing::is_paying(&app.table, &account.id).await?,
        "Cancel your subscription first, or it would go on being charged.",
    )?;
    let job = JobRow::new(&EraseAccount { account_id: account.id.clone(), is_second_pass: false }, app.now())
        .named(&account.id.0);
    app.jobs.commit(vec![accounts::lock(&account.id)], &[job]).await?;
    Ok(StatusCode::ACCEPTED)
}

#[derive(Serialize, Deserialize)]
pub(super) struct EraseAccount {
    account_id: AccountId,
    is_second_pass: bool,
}

impl Job for EraseAccount {
    const KIND: &'static str = "erase-account";
}

impl Task for EraseAccount {
    async fn run(self, app: &App, budget: &Budget) -> anyhow::Result<()> {
        let Some(account) = accounts::find(app, &self.account_id).await? else { return Ok(()) };
        let (next, wait) = match budget.allow(erase(app, &account)).await.transpose()? {
            // What is left is its place. The sweep wakes it again.
            None => (self, Duration::from_secs(1)),
            Some(()) if self.is_second_pass => return Ok(app.table.commit(accounts::removal(&account)).await?),
            Some(()) => (Self { is_second_pass: true, ..self }, PAUSE),
        };
        Ok(app.jobs.commit(Vec::new(), &[JobRow::new(&next, app.now() + wait).named(&account.id.0)]).await?)
    }
}

async fn erase(app: &App, account: &Account) -> anyhow::Result<()> {
    certificates::stop_watching(&app.table, &account.id).await?;
    for shelf in super::shelves(account) {
        let mut pages = shelf.pages(&app.table);
        while let Some(rows) = pages.next().await? {
            let mut seen = std::collections::HashSet::new();
            let keys = rows.iter().flat_map(|row| (shelf.dependants)(&account.id, row).into_iter().chain([row.key()]));
            let keys: Vec<Key> = keys.filter(|key| seen.insert(key.clone())).collect();
            for some in keys.chunks(MAX_WRITES) {
                app.table.commit(some.iter().cloned().map(Write::delete).collect()).await?;
            }
        }
    }
    for key in app.blobs.list(&vault::folder(&account.id)).await? {
        app.blobs.delete(&key).await?;
    }
    Ok(())
}
