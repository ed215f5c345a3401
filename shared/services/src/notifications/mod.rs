//! Telling an account something, on each of its channels: e-mail, signed webhooks and Slack.

mod deliver;
mod routes;
mod store;

use picket_domain::{accounts::AccountId, notifications::Notification};
use picket_platform::{
    ids,
    jobs::JobRow,
    table::{TableError, Write},
};

pub(crate) use deliver::signed;
pub(crate) use store::shelves;

use crate::{App, Endpoint, Worker, accounts};

pub const NOTIFICATIONS: Endpoint = Endpoint { name: "notifications", routes: routes::routes };
pub const DELIVER: Worker = Worker::of::<deliver::Deliver>();

/// The most writes and jobs that [`prepare`] returns together.
pub(crate) const MAX_WRITES: usize = 1 + store::MAX_CHANNELS;

/// What to commit, with the change that is being announced, for `notification` to be sent.
pub(crate) async fn prepare(
    app: &App,
    account: &AccountId,
    notification: Notification,
) -> Result<(Write, Vec<JobRow>), TableError> {
    let now = app.now();
    let message = store::Message { id: ids::new(now), account_id: account.clone(), created_at: now, notification };
    let channels = match accounts::find(app, account).await?.filter(|account| !account.disabled) {
        Some(account) => store::channels(&app.table, &account).await?,
        None => Vec::new(),
    };
    let deliveries = channels.into_iter().filter(|channel| channel.enabled).take(store::MAX_CHANNELS).map(|channel| {
        let deliver =
            deliver::Deliver { account_id: account.clone(), channel_id: channel.id, message_id: message.id.clone() };
        JobRow::new(&deliver, now)
    });
    Ok((Write::put(&message), deliveries.collect()))
}
