//! The words that an account watches for.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Invalid, Time, text};

pub const MAX_CHARS: usize = 64;
/// Active keywords that one account may have.
pub const MAX_PER_ACCOUNT: usize = 10_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum KeywordStatus {
    Active,
    /// Deleted. Its matches remain.
    Inactive,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = KeywordFields)]
pub struct Keyword {
    pub id: String,
    /// As it was typed, trimmed.
    pub value: String,
    /// Case-folded: what names are matched against, and what matches show.
    pub normalized_value: String,
    pub status: KeywordStatus,
    pub created_at: Time,
    pub updated_at: Time,
    pub deleted_at: Option<Time>,
}

impl Keyword {
    pub fn new(id: String, typed: &str, now: Time) -> Result<Self, Invalid> {
        let value = text::line("A keyword", typed, MAX_CHARS)?;
        Ok(Self {
            id,
            normalized_value: text::fold(&value),
            value,
            status: KeywordStatus::Active,
            created_at: now,
            updated_at: now,
            deleted_at: None,
        })
    }

    #[must_use]
    pub fn deleted(self, now: Time) -> Self {
        Self { status: KeywordStatus::Inactive, updated_at: now, deleted_at: Some(now), ..self }
    }
}

/// The normalized form of a typed keyword.
pub fn normalize(typed: &str) -> Result<String, Invalid> {
    text::line("A keyword", typed, MAX_CHARS).map(|value| text::fold(&value))
}
