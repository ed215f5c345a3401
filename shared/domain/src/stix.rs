//! What every STIX 2.1 export shares.

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

/// Any fixed instant: the producer's identity is the same object in every bundle.
const PRODUCER_CREATED: &str = "2026-01-01T00:00:00.000Z";

/// STIX asks for version 4 UUIDs. These take their bits from a digest, so that importing an object twice updates it
/// instead of making two.
pub(crate) fn id(kind: &str, seed: &str) -> String {
    let digest = Sha256::new().chain_update(kind).chain_update(seed).finalize();
    format!("{kind}--{}", uuid::Builder::from_random_bytes(std::array::from_fn(|at| digest[at])).into_uuid())
}

/// The start of a bundle. Objects follow it, each after a comma, and then `]}`.
pub fn opening(bundle_id: &str) -> String {
    format!(r#"{{"type":"bundle","id":"bundle--{bundle_id}","objects":[{}"#, producer())
}

fn producer() -> Value {
    json!({
        "type": "identity",
        "spec_version": "2.1",
        "id": producer_id(),
        "created": PRODUCER_CREATED,
        "modified": PRODUCER_CREATED,
        "name": "Picket",
        "identity_class": "system",
    })
}

pub(crate) fn producer_id() -> String {
    id("identity", "Picket")
}

/// A string literal of the patterning language.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"))
}
