//! Outgoing mail.

use async_trait::async_trait;
use lettre::message::{
    Body, Mailbox,
    header::{ContentTransferEncoding, ContentType, HeaderName, HeaderValue},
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
            .body(body(self.text))?;
        Ok(message)
    }
}

/// Plain ASCII goes unencoded, so that a link can be copied whole from the message's source.
fn body(text: String) -> Body {
    // RFC 5322, section 2.1.1.
    const MAX_LINE_BYTES: usize = 998;
    let is_plain = |line: &str| line.len() <= MAX_LINE_BYTES && line.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    if text.split('\n').all(is_plain) {
        Body::dangerous_pre_encoded(text.replace('\n', "\r\n").into(), ContentTransferEncoding::SevenBit)
    } else {
        Body::new(text)
    }
}
