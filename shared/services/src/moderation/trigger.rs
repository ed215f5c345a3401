//! The moderation trigger: weighs a report, adds it to its link's score, and applies the thresholds.
//!
//! The report and the link are saved in one transaction, each only if unchanged since it was read. So a report counts
//! once however often this runs, and of the runs that cross a threshold together only one changes the status.

use anyhow::Context;
use picket_domain::{ethereum::Wallet, moderation::listing::Slug};
use picket_platform::jobs::{Budget, Job, JobRow};
use serde::{Deserialize, Serialize};

use super::{effects, reporters, store};
use crate::{
    App,
    entry_points::Task,
    stored::{Change, Race},
};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum CheckThreshold {
    Report {
        reporter: Wallet,
        slug: Slug,
    },
    /// Every report of a wallet that has been muted or unmuted, from `cursor` on.
    Reporter {
        reporter: Wallet,
        cursor: Option<String>,
    },
}

impl Job for CheckThreshold {
    const KIND: &'static str = "check-moderation-threshold";
}

impl Task for CheckThreshold {
    async fn run(self, app: &App, _: &Budget) -> anyhow::Result<()> {
        match self {
            Self::Report { reporter, slug } => weigh(app, reporter, &slug).await,
            Self::Reporter { reporter, cursor } => {
                let page = store::every_report(&app.table, reporter, cursor.as_deref()).await?;
                let each = page.items.into_iter().map(|report| Self::Report { reporter, slug: report.snapshot.id });
                let rest = page.next_cursor.map(|cursor| Self::Reporter { reporter, cursor: Some(cursor) });
                let jobs: Vec<JobRow> = each.chain(rest).map(|job| JobRow::new(&job, app.now())).collect();
                for jobs in jobs.chunks(25) {
                    app.jobs.commit(Vec::new(), jobs).await?;
                }
                Ok(())
            }
        }
    }
}

/// While the chain does not answer, the report stands in the queue without weight and the job is tried again.
pub(super) async fn weigh(app: &App, reporter: Wallet, slug: &Slug) -> anyhow::Result<()> {
    let (mut race, mut purchase) = (Race::over("link"), None);
    loop {
        let mut report = store::report(&app.table, reporter, slug).await?.context("the report is missing")?;
        let (before, standing) = (report.value.clone(), reporters::standing(&app.table, reporter).await?);
        report.value.is_muted = standing.value.muting.is_some();
        if before.is_buyer.is_none() && !report.value.is_muted && purchase.is_none() {
            purchase = Some(app.settings.chain.is_buyer(&app.settings.http, reporter, slug.hash()).await);
        }
        report.value.is_buyer = before.is_buyer.or(purchase.as_ref().and_then(|answer| answer.as_ref().ok().copied()));

        let mut link = store::find(&app.table, slug).await?.context("the link is missing")?;
        let event = link.value.count(&before, &mut report.value, app.settings.moderation.auto_hide, app.now());
        if report.value == before && event.is_none() {
            break;
        }
        let mut change = Change { writes: vec![report.save(), standing.unchanged()], jobs: Vec::new() };
        match event {
            Some(event) => effects::record(app, &mut link, event, &mut change).await?,
            None => change.writes.push(link.save()),
        }
        if race.commit(app, change.writes, &change.jobs).await? {
            break;
        }
    }
    Ok(purchase.transpose().map(drop)?)
}
