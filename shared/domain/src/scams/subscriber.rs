//! Somebody who asked to be warned. All that is known of them is here.

use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use super::{
    DAY,
    alert::Language,
    audience::{BANKS, CARRIERS, Interests},
    digest,
    push::PushSubscription,
    region::Province,
};
use crate::{Invalid, Time, accounts::Email, choices::choices};

/// Digests go at 14:00 UTC: morning across Canada.
const DIGEST_TIME: Duration = Duration::from_hours(14);
const TIME_TO_CONFIRM: Duration = Duration::from_hours(48);
/// An address that refuses everything for this long is dropped. A shorter time would let a wrong setting empty the list.
const TIME_TO_GIVE_UP: Duration = Duration::from_hours(24 * 30);

choices! {
    #[schema(as = AlertFrequency)]
    Frequency, "a frequency" {
        Instant = "instant",
        Daily = "daily",
        Weekly = "weekly",
    }
}

impl Frequency {
    /// The time whose digest will hold an alert made `at`. Weeks end on Monday.
    pub fn digest_period(self, at: Time) -> Option<std::ops::Range<Time>> {
        // 1970 began on a Thursday.
        let (length, offset) = match self {
            Self::Instant => return None,
            Self::Daily => (DAY, DIGEST_TIME),
            Self::Weekly => (DAY * 7, DAY * 4 + DIGEST_TIME),
        };
        let end = (at - offset).window_end(length) + offset;
        Some(end - length..end)
    }
}

choices! {
    AlertChannel, "a channel" {
        Email = "email",
        Push = "push" | "web push",
        Telegram = "telegram",
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Address {
    Email(Email),
    Push(PushSubscription),
    /// The chat is known once its owner has opened the bot.
    Telegram(Option<i64>),
}

impl Address {
    pub fn channel(&self) -> AlertChannel {
        match self {
            Self::Email(_) => AlertChannel::Email,
            Self::Push(_) => AlertChannel::Push,
            Self::Telegram(_) => AlertChannel::Telegram,
        }
    }

    /// An address has one subscription, so that nobody hears of anything twice.
    pub fn subscriber_id(&self) -> Option<String> {
        Some(match self {
            Self::Email(email) => digest(email.as_str()),
            Self::Push(push) => digest(push.endpoint.as_str()),
            Self::Telegram(chat) => digest(&(*chat)?.to_string()),
        })
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = AlertPreferences)]
pub struct Preferences {
    #[serde(flatten)]
    pub interests: Interests,
    pub frequency: Frequency,
    pub language: Language,
}

/// A field that is left out stays as it is. Null or blank clears one that is optional.
#[derive(Debug, Deserialize, ToSchema)]
#[schema(as = AlertPreferencesInput)]
pub struct PreferencesInput {
    pub province: Option<Province>,
    #[serde(default, deserialize_with = "clearable")]
    pub carrier: Option<String>,
    #[serde(default, deserialize_with = "clearable")]
    pub bank: Option<String>,
    /// `18-30`, `31-50`, `51-65` or `65+`.
    #[serde(default, deserialize_with = "clearable")]
    pub age_range: Option<String>,
    pub frequency: Option<Frequency>,
    pub language: Option<Language>,
}

fn clearable<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Some(Option::deserialize(deserializer)?.unwrap_or_default()))
}

impl PreferencesInput {
    pub fn over(self, before: Option<Preferences>) -> Result<Preferences, Invalid> {
        let fresh = |province| Preferences {
            interests: Interests { province, carrier: None, bank: None, age_range: None },
            frequency: Frequency::Instant,
            language: Language::English,
        };
        let Preferences { interests, frequency, language } = before
            .or(self.province.map(fresh))
            .ok_or_else(|| Invalid::new("province: choose a province or territory."))?;
        let age_range = match self.age_range.as_deref().map(str::trim) {
            None => interests.age_range,
            Some("") => None,
            Some(typed) => Some(typed.parse().map_err(|invalid| Invalid(format!("age_range: {invalid}.")))?),
        };
        let interests = Interests {
            province: self.province.unwrap_or(interests.province),
            carrier: CARRIERS.read(self.carrier.or(interests.carrier).as_deref())?,
            bank: BANKS.read(self.bank.or(interests.bank).as_deref())?,
            age_range,
        };
        Ok(Preferences {
            interests,
            frequency: self.frequency.unwrap_or(frequency),
            language: self.language.unwrap_or(language),
        })
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subscriber {
    pub id: String,
    /// Kept as it is, because every alert carries it. It opens this record and nothing else.
    pub secret: String,
    pub address: Address,
    pub preferences: Preferences,
    /// Whether the address's owner has confirmed.
    pub active: bool,
    pub created_at: Time,
    pub last_notified: Option<Time>,
    pub refused_since: Option<Time>,
}

impl Subscriber {
    /// Fits Telegram's `start` parameter: at most 64 letters, digits, `-` and `_`.
    pub fn token(&self) -> String {
        format!("{}_{}", self.id, self.secret)
    }

    pub fn expires_at(&self) -> Option<Time> {
        (!self.active).then(|| self.created_at + TIME_TO_CONFIRM)
    }

    pub fn is_past_hope(&self, now: Time) -> bool {
        self.refused_since.is_some_and(|since| now.since(since) >= TIME_TO_GIVE_UP)
    }
}
