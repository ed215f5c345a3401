//! Identifiers and secrets.

use aws_lc_rs::{
    digest::{SHA256, digest},
    hmac,
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use picket_domain::Time;

pub fn random<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    aws_lc_rs::rand::fill(&mut bytes).expect("AWS-LC aborts rather than return without randomness");
    bytes
}

/// A UUID (version 7), so IDs sort by the millisecond they were made in.
pub fn new(now: Time) -> String {
    uuid::Builder::from_unix_timestamp_millis(now.millis(), &random()).into_uuid().to_string()
}

/// The greatest ID that [`new`] could have made by `time`.
pub fn last_at(time: Time) -> String {
    uuid::Builder::from_unix_timestamp_millis(time.millis(), &[u8::MAX; 10]).into_uuid().to_string()
}

/// A UUID (version 4), for formats that ask for one.
pub fn unordered() -> String {
    uuid::Builder::from_random_bytes(random()).into_uuid().to_string()
}

/// 256 random bits behind a prefix that tells people, and secret scanners, what they are.
pub fn secret(prefix: &str) -> String {
    format!("{prefix}_{}", BASE64_URL_SAFE_NO_PAD.encode(random::<32>()))
}

/// What is stored in place of a secret, or of user text that is too long or too personal for a key.
pub fn hash(text: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(digest(&SHA256, text.as_bytes()))
}

/// HMAC-SHA256, for text so short that a plain hash of it could be guessed.
pub fn keyed_hash(key: &str, text: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key.as_bytes()), text.as_bytes()))
}
