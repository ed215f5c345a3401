//! One batch: sending to a few subscribers at a time, and noting after each few who has been dealt with.
//!
//! A crash between the sending and the note repeats those few. For a warning, twice is better than never.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Context;
use futures::future::join_all;
use picket_domain::{Time, scams::alert::Alert};
use picket_platform::{
    jobs::{Budget, Job},
    table::{Key, Record, Table, TableError, Write},
};
use serde::{Deserialize, Serialize};

use super::{
    channels::{self, Undelivered},
    dispatch::PLACE_LIFETIME,
    store,
};
use crate::{App, entry_points::Task, scams::subscriptions};

const AT_ONCE: usize = 5;

#[derive(Serialize, Deserialize)]
pub(in crate::scams) struct Deliver {
    pub(super) name: String,
    pub(super) alert_ids: Vec<String>,
    pub(super) subscriber_ids: Vec<String>,
}

impl Job for Deliver {
    const KIND: &'static str = "deliver-alerts";
}

#[derive(Serialize, Deserialize)]
struct Progress {
    batch: String,
    /// Positions in the batch, so that it says nothing of anybody once the job is gone.
    done: BTreeSet<usize>,
    /// The size of `done`, for a condition to compare.
    #[serde(default)]
    count: usize,
    until: Time,
}

impl Record for Progress {
    fn key(&self) -> Key {
        Key::new(format!("ROUND#{}", self.batch), "BATCH")
    }

    fn expires_at(&self) -> Option<Time> {
        Some(self.until)
    }
}

impl Task for Deliver {
    async fn run(self, app: &App, budget: &Budget) -> anyhow::Result<()> {
        let _turn = budget.allow(app.scams.pace.batch()).await.context("out of time behind other batches")?;
        let start = Progress { batch: self.name, done: BTreeSet::new(), count: 0, until: app.now() + PLACE_LIFETIME };
        let mut progress = app.table.get(start.key()).await?.unwrap_or(start);
        let alerts = store::many(&app.table, &self.alert_ids).await?;
        let waiting: Vec<usize> =
            (0..self.subscriber_ids.len()).filter(|place| !progress.done.contains(place)).collect();
        let mut trouble = None;
        for places in waiting.chunks(AT_ONCE) {
            let sendings: Vec<_> =
                places.iter().map(|&place| attempt(app, &self.subscriber_ids[place], &alerts)).collect();
            let outcomes =
                budget.allow(join_all(sendings)).await.context("out of time; the batch goes on from here")?;
            let (mut notes, mut counts) = (Vec::new(), BTreeMap::<&str, u32>::new());
            for (&place, outcome) in places.iter().zip(outcomes) {
                match outcome {
                    Ok(Outcome { note, sent }) => {
                        progress.done.insert(place);
                        notes.extend(note);
                        sent.into_iter().for_each(|alert| *counts.entry(&alert.id).or_default() += 1);
                    }
                    Err(error) => trouble = Some(error),
                }
            }
            notes.extend(
                counts
                    .into_iter()
                    .map(|(id, count)| Write::update(store::key(id)).add("sent_count", count).if_present()),
            );
            progress.count = progress.done.len();
            commit_what_applies(&app.table, &progress, notes).await?;
        }
        trouble.map_or(Ok(()), Err)
    }
}

#[derive(Default)]
struct Outcome<'a> {
    note: Option<Write>,
    sent: Vec<&'a Alert>,
}

/// An error is one that may pass.
async fn attempt<'a>(app: &App, subscriber_id: &str, alerts: &'a [Alert]) -> anyhow::Result<Outcome<'a>> {
    let subscriber = subscriptions::store::get(app, subscriber_id).await?.filter(|subscriber| subscriber.active);
    let Some(subscriber) = subscriber else { return Ok(Outcome::default()) };
    let wanted: Vec<&Alert> = alerts.iter().filter(|alert| alert.is_for(&subscriber.preferences.interests)).collect();
    if wanted.is_empty() {
        return Ok(Outcome::default());
    }
    let (key, now) = (subscriptions::store::key(subscriber_id), app.now());
    let change = Write::update(key.clone()).if_present();
    let (note, sent) = match channels::send(app, &subscriber, wanted.clone()).await {
        Ok(()) => (change.set("last_notified", now).set("refused_since", None::<Time>), wanted),
        Err(Undelivered::ForNow(error)) => return Err(error),
        Err(Undelivered::Unreachable(error)) if !subscriber.is_past_hope(now) => {
            app.table.try_commit(vec![change.set("refused_since", subscriber.refused_since.unwrap_or(now))]).await?;
            return Err(error);
        }
        Err(Undelivered::Refused(cause)) if !subscriber.is_past_hope(now) => {
            tracing::warn!(event = "scam_alert_refused", channel = subscriber.address.channel().code(), cause);
            (change.set("refused_since", subscriber.refused_since.unwrap_or(now)), Vec::new())
        }
        Err(Undelivered::Gone | Undelivered::Refused(_) | Undelivered::Unreachable(_)) => {
            (Write::delete(key), Vec::new())
        }
    };
    Ok(Outcome { note: Some(note), sent })
}

/// Leaves out the notes about a subscriber or an alert that was deleted meanwhile.
async fn commit_what_applies(table: &Table, progress: &Progress, mut notes: Vec<Write>) -> Result<(), TableError> {
    loop {
        let writes = notes.iter().cloned().chain([Write::put(progress).if_below("count", progress.count)]).collect();
        match table.insist(writes).await {
            Err(TableError::Condition { index }) if index < notes.len() => drop(notes.remove(index)),
            // It is stored already.
            Err(TableError::Condition { .. }) => return Ok(()),
            outcome => return outcome,
        }
    }
}
