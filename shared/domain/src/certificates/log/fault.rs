use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Time, text};

/// Why a run failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = MonitorErrorCode)]
pub enum ErrorCode {
    CtTimeout,
    /// The log could not be reached, or answered with a status other than 200.
    CtHttpError,
    CtBadJson,
    /// A tile or checkpoint could not be parsed.
    CtBadData,
    CtLogListError,
    /// A tree head is not signed by the log's key.
    CtBadSignature,
    /// The log signed a tree head that it cannot prove to extend its others.
    CtInconsistentHead,
    /// The entries served are not those in the signed tree.
    CtEntryMismatch,
    /// The process ended before the run did.
    RunInterrupted,
    DbUnavailable,
}

impl ErrorCode {
    /// Whether the log lied, as opposed to being unavailable.
    pub fn is_violation(self) -> bool {
        matches!(self, Self::CtBadSignature | Self::CtInconsistentHead | Self::CtEntryMismatch)
    }
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A failure to read a log.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{code}: {message}")]
pub struct Fault {
    pub code: ErrorCode,
    pub message: String,
    /// When the log's operator asked to be contacted again.
    pub retry_at: Option<Time>,
    /// For a violation, the signed heads and proofs that show it.
    pub evidence: Option<Box<serde_json::Value>>,
}

impl Fault {
    pub fn new(code: ErrorCode, message: impl AsRef<str>) -> Self {
        Self { code, message: text::clip(message.as_ref(), 400).to_owned(), retry_at: None, evidence: None }
    }

    /// `what` is the call that was answered with `body`.
    pub fn bad_json(what: &str, body: &[u8], cause: impl fmt::Display) -> Self {
        let cause = if body.trim_ascii_start().starts_with(b"<") { "it is HTML".into() } else { cause.to_string() };
        let size = body.len();
        Self::new(ErrorCode::CtBadJson, format!("The reply to {what} ({size} bytes) is not the JSON expected: {cause}"))
    }

    #[must_use]
    pub fn with_evidence(self, evidence: serde_json::Value) -> Self {
        Self { evidence: Some(Box::new(evidence)), ..self }
    }
}
