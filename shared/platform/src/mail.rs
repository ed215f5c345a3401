//! Outgoing mail.

use async_trait::async_trait;
use lettre::message::{
    Mailbox,
    header::{ContentType, HeaderName, HeaderValue},
};
use picket_domain::{Time, accounts::Email};

pub use lettre::Message;

#[async_trait]
pub trait Mailer: Send + Sync {
    /// Hands the message on. After an error it may or may not have gone; the caller's job decides whether to retry.
    async fn send(&self, message: Message) -> anyhow::Result<()>;

    /// Whether mail stays on this machine as files, so that people must be told where to look.
    fn writes_files(&self) -> bool {
        false
    }
}

/// A plain-text message. Its subject and text may hold anything: they are encoded, never interpreted.
pub struct Mail {
    pub to: Email,
    pub subject: String,
    pub text: String,
}

impl Mail {
    pub fn compose(self, from: &Mailbox, now: Time) -> anyhow::Result<Message> {
        // RFC 3834: keeps out-of-office replies away.
        let automatic = HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".into());
        let message = Message::builder()
            .from(from.clone())
            .to(self.to.as_str().parse()?)
            .subject(self.subject.replace(char::is_control, " "))
            .date(std::time::UNIX_EPOCH + now.since(Time::EPOCH))
            .message_id(Some(format!("<{}@{}>", crate::ids::new(now), from.email.domain())))
            .raw_header(automatic)
            .header(ContentType::TEXT_PLAIN)
            .body(self.text)?;
        Ok(message)
    }
}
