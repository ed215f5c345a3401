//! Mail that must not go twice: a takedown notice, or a phishing report.
//!
//! Its job stores a claim before it sends, and is tried again only after a send that certainly failed.

use picket_domain::piracy::docket::Mailed;
use picket_platform::mail::{Message, NotSent};

use crate::App;

/// What came of sending `message`, and the error with which the job should end once that is stored.
pub(crate) async fn send_once(
    app: &App,
    notice_id: &str,
    message: anyhow::Result<Message>,
) -> (Mailed, anyhow::Result<()>) {
    let outcome = match message {
        Ok(message) => app.mailer.send(message).await,
        Err(error) => Err(error.context(NotSent::ForNow)),
    };
    let Err(error) = outcome else { return (Mailed::Accepted, Ok(())) };
    let mailed = match error.downcast_ref() {
        Some(NotSent::ForNow) => return (Mailed::NotYet, Err(error)),
        Some(NotSent::Rejected) => Mailed::Rejected("The mail server rejected it.".into()),
        None => Mailed::Unknown("The mail server gave no clear answer.".into()),
    };
    // The server's own words may be about the operator's account, so they go only to the log.
    tracing::error!(event = "notice_not_confirmed", notice_id, error = format!("{error:#}"));
    (mailed, Ok(()))
}
