//! Sending one message on one channel.

use std::time::Duration;

use picket_domain::{Time, accounts::AccountId, notifications::webhook_signature};
use picket_platform::{
    http::{FetchError, Request, StatusCode, guard::Source},
    jobs::{Budget, Job},
    mail::Mail,
    table::TableError,
};
use serde::{Deserialize, Serialize};

use super::store::{self, Channel, ChannelKind, DeliveryOutcome, Message};
use crate::{App, accounts, entry_points::Task};

/// The least that Standard Webhooks recommends.
const WEBHOOK_TIMEOUT: Duration = Duration::from_secs(15);

/// Delivery is at least once. A receiver tells a repeat by its `webhook-id`.
#[derive(Serialize, Deserialize)]
pub(super) struct Deliver {
    pub account_id: AccountId,
    pub channel_id: String,
    pub message_id: String,
}

impl Job for Deliver {
    const KIND: &'static str = "deliver-notification";
}

impl Task for Deliver {
    async fn run(self, app: &App, _: &Budget) -> anyhow::Result<()> {
        let Some(account) = accounts::find(app, &self.account_id).await? else { return Ok(()) };
        let channel = store::channel(&app.table, &account, &self.channel_id).await?.filter(|channel| channel.enabled);
        let message = store::message(&app.table, &account.id, &self.message_id).await?;
        let (Some(mut channel), Some(message)) = (channel, message) else { return Ok(()) };
        match attempt(app, &mut channel, &message).await? {
            Ok(()) | Err(Undelivered::Gone | Undelivered::Unreachable(FetchError::Refused(_))) => Ok(()),
            Err(passing) => Err(passing.into()),
        }
    }
}

/// What a channel's owner is told. A mail server's own words go only to the log and the parked job.
#[derive(Debug, thiserror::Error)]
pub(super) enum Undelivered {
    #[error("The receiver answered 410 Gone, so the channel was switched off.")]
    Gone,
    #[error("The receiver answered {0}.")]
    Status(StatusCode),
    #[error("The receiver could not be reached: {0}.")]
    Unreachable(FetchError),
    #[error("Picket could not send it. An admin can see why in the log.")]
    Ours(#[from] anyhow::Error),
}

/// Sends `message`, and notes on `channel` how that went.
pub(super) async fn attempt(
    app: &App,
    channel: &mut Channel,
    message: &Message,
) -> Result<Result<(), Undelivered>, TableError> {
    let outcome = send(app, channel, message).await;
    channel.last_delivery =
        Some(DeliveryOutcome { at: app.now(), error: outcome.as_ref().err().map(ToString::to_string) });
    let mut note = channel.change().set("last_delivery", &channel.last_delivery);
    match &outcome {
        Err(Undelivered::Gone) => (channel.enabled, note) = (false, note.set("enabled", false)),
        Err(Undelivered::Ours(error)) => tracing::error!(event = "alert_not_sent", error = format!("{error:#}")),
        _ => {}
    }
    match (app.table.try_commit(vec![note]).await, outcome) {
        // Failing now would only send it again.
        (_, Ok(())) => Ok(Ok(())),
        (noted, outcome) => noted.map(|_| outcome),
    }
}

async fn send(app: &App, channel: &Channel, message: &Message) -> Result<(), Undelivered> {
    if channel.kind == ChannelKind::Email {
        let text = message.notification.mail_text(&app.settings.site.link("notifications"));
        let to = channel.target.parse().map_err(anyhow::Error::new)?;
        return Ok(app.send_mail(Mail::new(to, message.notification.title.clone(), text)).await?);
    }
    let reply = app.settings.http.send(post(app, channel, message)?).await.map_err(Undelivered::Unreachable)?;
    match reply.status {
        status if status.is_success() => Ok(()),
        StatusCode::GONE => Err(Undelivered::Gone),
        status => Err(Undelivered::Status(status)),
    }
}

fn post(app: &App, channel: &Channel, message: &Message) -> anyhow::Result<Request> {
    let body = match channel.kind {
        ChannelKind::Slack => message.notification.slack_body().to_string(),
        _ => message.notification.webhook_body(message.created_at)?.to_string(),
    };
    let request = Request::post_json(channel.target.parse()?, Source::User, body.clone()).timeout(WEBHOOK_TIMEOUT);
    match &channel.secret {
        Some(secret) => signed(request, secret, &message.id, &body, app.now()),
        None => Ok(request),
    }
}

/// With the headers of Standard Webhooks.
pub(crate) fn signed(request: Request, secret: &str, id: &str, body: &str, now: Time) -> anyhow::Result<Request> {
    Ok(request
        .header("webhook-id", id)
        .header("webhook-timestamp", now.seconds().to_string())
        .header("webhook-signature", webhook_signature(secret, id, now, body)?))
}
