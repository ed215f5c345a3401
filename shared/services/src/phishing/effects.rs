//! What is committed with each change to a case: its next check, its mail, and word to its owner.

use picket_domain::{
    notifications::{Notification, defang},
    phishing::{
        case::{Case, Status},
        report,
    },
    piracy::address,
};
use picket_platform::{
    api::{ApiError, ApiResult},
    jobs::JobRow,
    table::TableError,
};
use serde_json::json;

use super::{check::CheckSite, send::SendReport, store};
use crate::{
    App, notifications,
    stored::{Change, Race, Stored},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum By<'a> {
    Owner(&'a picket_domain::accounts::AccountId),
    Picket,
}

/// Applies `step` to a case, and commits what it changed.
pub(super) async fn apply<T>(
    app: &App,
    mut race: Race,
    by: By<'_>,
    id: &str,
    step: impl Fn(&mut Case) -> ApiResult<T>,
) -> ApiResult<(T, Case)> {
    loop {
        let mut case = match by {
            By::Owner(account) => store::get(&app.table, account, id).await?,
            By::Picket => store::find(&app.table, id).await?.ok_or_else(|| ApiError::not_found("case"))?,
        };
        let before = case.value.clone();
        let outcome = step(&mut case.value)?;
        if case.value == before {
            return Ok((outcome, before));
        }
        let change = prepare(app, by, Some(&before), &mut case).await?;
        if race.commit(app, change.writes, &change.jobs).await? {
            return Ok((outcome, case.value));
        }
    }
}

pub(super) async fn prepare(
    app: &App,
    by: By<'_>,
    before: Option<&Case>,
    case: &mut Stored<Case>,
) -> Result<Change, TableError> {
    let mut change = Change { writes: vec![case.save()], jobs: Vec::new() };
    let case = &case.value;
    // The job has a name, so it replaces the one that waits.
    if let Some(due) = case.next_check_at.filter(|&due| before.is_none_or(|before| before.next_check_at != Some(due))) {
        change.jobs.push(JobRow::new(&CheckSite { id: case.id.clone() }, due).named(&case.id));
    }
    let approved = case.reports.iter().skip(before.map_or(0, |before| before.reports.len()));
    for report in approved.filter(|report| report.status == report::Status::Queued) {
        change.jobs.push(JobRow::new(&SendReport { id: report.draft.id.clone() }, app.now()));
    }
    if let Some(news) = before.filter(|_| by == By::Picket).and_then(|before| news(app, before.status(), case)) {
        change.include(notifications::prepare(app, &case.account_id, news).await?);
    }
    Ok(change)
}

fn news(app: &App, before: Status, case: &Case) -> Option<Notification> {
    let (event, headline) = match (before, case.status()) {
        (before, after) if before == after => return None,
        (Status::Watching, Status::Ready) => ("phishing.live", "A watched site has gone live"),
        (Status::Resolved, _) => ("phishing.reappeared", "A phishing site is back"),
        (_, Status::Escalated) => ("phishing.escalated", "A phishing report had no effect"),
        (_, Status::Resolved) => ("phishing.removed", "A phishing site is gone"),
        _ => return None,
    };
    Some(Notification {
        event: event.into(),
        title: format!("{headline}: {}", defang(address::host(&case.url))),
        paragraphs: case.history.last().map(|event| defang(&event.reason)).into_iter().collect(),
        link: app.settings.site.link(&format!("phishing/{}", case.id)),
        data: json!({ "id": case.id, "url": case.url, "status": case.status() }).to_string(),
    })
}
