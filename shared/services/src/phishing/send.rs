//! Mailing a report, and hearing what became of it.

use anyhow::Context;
use picket_domain::{
    feedback::Fate,
    phishing::{
        case::Case,
        report::{self, Draft},
        xarf,
    },
};
use picket_platform::{
    api::ApiResult,
    ids,
    jobs::{Budget, Job},
    mail::{Mail, Message, OnBehalf},
};
use serde::{Deserialize, Serialize};

use super::{
    effects::{self, By},
    store,
};
use crate::{App, entry_points::Task, evidence::vault, mailing, stored::Race};

#[derive(Serialize, Deserialize)]
pub(super) struct SendReport {
    pub id: String,
}

impl Job for SendReport {
    const KIND: &'static str = "send-report";
}

impl Task for SendReport {
    async fn run(self, app: &App, _: &Budget) -> anyhow::Result<()> {
        let (id, attempt_id) = (&self.id, ids::unordered());
        let Some((true, case)) = change(app, id, |case| case.claim(id, &attempt_id, app.now())).await? else {
            return Ok(());
        };
        let draft = &case.report(id).context("the report is missing")?.draft;
        let (mailed, ending) = mailing::send_once(app, id, compose(app, &case, draft).await).await;
        change(app, id, |case| case.finish_mailing(id, &mailed, app.now())).await?;
        ending
    }
}

/// False if the mail was no phishing report.
pub(crate) async fn hear(app: &App, tracking_id: &str, fate: &Fate) -> ApiResult<bool> {
    Ok(change(app, tracking_id, |case| case.hear(tracking_id, fate, app.now())).await?.is_some())
}

/// `None` if there is no such report, as after its account was deleted.
async fn change<T>(app: &App, report_id: &str, step: impl Fn(&mut Case) -> T) -> ApiResult<Option<(T, Case)>> {
    let Some(id) = report::case_of(report_id) else { return Ok(None) };
    if store::find(&app.table, id).await?.is_none_or(|case| case.value.report(report_id).is_none()) {
        return Ok(None);
    }
    effects::apply(app, Race::over("case"), By::Picket, id, |case| Ok(step(case))).await.map(Some)
}

async fn compose(app: &App, case: &Case, draft: &Draft) -> anyhow::Result<Message> {
    let (from, now) = (&app.settings.site.mail_from, app.now());
    let warc = match case.proof().filter(|proof| proof.bytes <= xarf::MAX_PAYLOAD_BYTES) {
        Some(proof) => Some(vault::fetch(app, &case.account_id, &proof.sha256).await?),
        None => None,
    };
    let document = xarf::document(case, draft, &from.email.to_string().parse()?, warc.as_deref(), now);
    let Draft { id, to, reporter, subject, text, .. } = draft.clone();
    let on_behalf = Some(OnBehalf { name: reporter.name, reply_to: reporter.email, tracking_id: id });
    Mail { on_behalf, ..Mail::new(to.context("it has no address")?, subject, text) }
        .compose_abuse_report(&document, from, now)
}
