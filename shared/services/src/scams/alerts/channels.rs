//! Sending to one subscriber, by mail, Web Push or Telegram.

use std::time::Duration;

use anyhow::{Context, anyhow};
use picket_domain::scams::{
    alert::Alert,
    letters::{Bulletin, Letter},
    push::{PushSubscription, Vapid},
    subscriber::{Address, Subscriber},
};
use picket_platform::{
    http::{FetchError, Reply, Request, guard::Source},
    mail::{Mail, NotSent},
    table::{Key, Record, Write},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::{
    App,
    scams::{settings::Bot, subscriptions},
};

/// How long a push service keeps a message for a phone that is off.
const PUSH_TTL_SECONDS: u32 = 3 * 24 * 3600;
/// Short enough that a batch of endpoints that never answer still ends within its job's time.
const PUSH_TIMEOUT: Duration = Duration::from_secs(8);

pub(super) enum Undelivered {
    /// The address no longer exists, or its owner has shut Picket out.
    Gone,
    /// Trying again now will not help. The fault may be the operator's.
    Refused(String),
    /// This one address does not answer. It is tried again, and dropped if that goes on.
    Unreachable(anyhow::Error),
    ForNow(anyhow::Error),
}

impl From<anyhow::Error> for Undelivered {
    fn from(error: anyhow::Error) -> Self {
        Self::ForNow(error)
    }
}

pub(super) async fn send(app: &App, subscriber: &Subscriber, alerts: Vec<&Alert>) -> Result<(), Undelivered> {
    let (site, manage_link) = (&app.settings.site, subscriptions::manage_link(app, subscriber));
    let bulletin = Bulletin { alerts, language: subscriber.preferences.language, site: &site.public_url, manage_link };
    match &subscriber.address {
        Address::Email(to) => {
            let Letter { subject, text } = bulletin.mail();
            let unsubscribe = Some(site.link(&format!("api/subscriptions/{}/unsubscribe", subscriber.token())));
            app.send_mail(Mail { unsubscribe, ..Mail::new(to.clone(), subject, text) }).await.map_err(|error| {
                match error.downcast_ref() {
                    Some(NotSent::Rejected) => Undelivered::Refused(NotSent::Rejected.to_string()),
                    _ => Undelivered::ForNow(error),
                }
            })
        }
        Address::Push(subscription) => push(app, subscription, &bulletin.push()).await,
        Address::Telegram(chat) => {
            let bot = app.settings.scams.bot.as_ref().ok_or_else(|| Undelivered::Refused("no bot is set".into()))?;
            let message =
                json!({ "chat_id": chat, "text": bulletin.chat(), "link_preview_options": { "is_disabled": true } });
            app.scams.pace.bot_message(&*app.clock).await;
            let reply = call_bot(app, bot, "sendMessage", &message).await?;
            match reply.status.as_u16() {
                200 => Ok(()),
                403 => Err(Undelivered::Gone),
                400 if String::from_utf8_lossy(&reply.body).contains("chat not found") => Err(Undelivered::Gone),
                400 => Err(Undelivered::Refused("Telegram answered 400".into())),
                status => Err(anyhow!("Telegram answered {status}").into()),
            }
        }
    }
}

pub(in crate::scams) async fn call_bot(app: &App, bot: &Bot, method: &str, arguments: &Value) -> anyhow::Result<Reply> {
    let url = format!("{}bot{}/{method}", bot.api_url, bot.token).parse()?;
    let request = Request::post_json(url, Source::Operator, arguments.to_string());
    app.settings.http.send(request).await.context("Telegram could not be reached")
}

async fn push(app: &App, subscription: &PushSubscription, message: &Value) -> Result<(), Undelivered> {
    let (endpoint, site) = (&subscription.endpoint, &app.settings.site);
    let contact = match site.public_url.scheme() {
        "https" => site.public_url.origin().ascii_serialization(),
        _ => format!("mailto:{}", site.mail_from.email),
    };
    let authorization =
        vapid(app).await?.authorization(endpoint, &contact, app.now()).context("signing for Web Push")?;
    let body = subscription.encrypt(message.to_string().into()).map_err(|invalid| Undelivered::Refused(invalid.0))?;
    let request = Request::post(endpoint.clone(), Source::User, "application/octet-stream", body)
        .header("authorization", authorization)
        .header("content-encoding", "aes128gcm")
        .header("ttl", PUSH_TTL_SECONDS.to_string())
        .timeout(PUSH_TIMEOUT)
        .keep_first(1024);
    match app.settings.http.send(request).await.map(|reply| reply.status.as_u16()) {
        Ok(200..=299) => Ok(()),
        Ok(404 | 410) => Err(Undelivered::Gone),
        Ok(status @ (408 | 429 | 500..)) => {
            Err(Undelivered::Unreachable(anyhow!("the push service answered {status}")))
        }
        Ok(status) => Err(Undelivered::Refused(format!("the push service answered {status}"))),
        Err(FetchError::Refused(refusal)) => Err(Undelivered::Refused(refusal.to_string())),
        Err(error) => Err(Undelivered::Unreachable(anyhow!("the push service could not be reached: {error}"))),
    }
}

#[derive(Serialize, Deserialize)]
struct VapidKey {
    private_key: String,
}

fn vapid_key() -> Key {
    Key::new("SCAMS#VAPID", "VAPID")
}

impl Record for VapidKey {
    fn key(&self) -> Key {
        vapid_key()
    }
}

/// Made on first use, and kept with the subscriptions that are bound to it.
pub(in crate::scams) async fn vapid(app: &App) -> anyhow::Result<&Vapid> {
    let load = async {
        loop {
            if let Some(VapidKey { private_key }) = app.table.get(vapid_key()).await? {
                return Ok(Vapid::read(&private_key)?);
            }
            app.table.try_commit(vec![Write::put(&VapidKey { private_key: Vapid::generate()? }).if_absent()]).await?;
        }
    };
    app.scams.vapid.get_or_try_init(|| load).await
}
