//! A match as a STIX 2.1 indicator.

use serde_json::{Value, json};

use crate::certificates::{
    log::merkle::Hash,
    matches::{Match, Verdict},
};

/// Any fixed instant: the producer's identity is the same object in every bundle.
const PRODUCER_CREATED: &str = "2026-01-01T00:00:00.000Z";

/// STIX asks for version 4 UUIDs. These take their bits from a digest, so that importing a match twice updates one
/// object instead of making two.
fn id(kind: &str, seed: &str) -> String {
    let digest = Hash::of(&[kind.as_bytes(), seed.as_bytes()]).0;
    format!("{kind}--{}", uuid::Builder::from_random_bytes(std::array::from_fn(|at| digest[at])).into_uuid())
}

pub(super) fn producer() -> Value {
    json!({
        "type": "identity",
        "spec_version": "2.1",
        "id": id("identity", "Picket"),
        "created": PRODUCER_CREATED,
        "modified": PRODUCER_CREATED,
        "name": "Picket",
        "identity_class": "system",
    })
}

pub(super) fn indicator(found: &Match) -> Value {
    let name = found.domain.strip_prefix("*.").unwrap_or(&found.domain);
    let (fingerprint, keyword) = (&found.cert_fingerprint_sha256, &found.matched_keyword);
    let indicator_type = match found.verdict {
        Verdict::FalsePositive => "benign",
        _ if found.own => "benign",
        Verdict::Relevant => "malicious-activity",
        Verdict::Unreviewed if found.is_suspicious() => "anomalous-activity",
        Verdict::Unreviewed => "unknown",
    };
    json!({
        "type": "indicator",
        "spec_version": "2.1",
        "id": id("indicator", &format!("{}{}", found.id, found.first_seen_at)),
        "created_by_ref": id("identity", "Picket"),
        "created": found.first_seen_at,
        "modified": found.last_seen_at.max(found.reviewed_at.unwrap_or_default()),
        "name": found.domain,
        "description": format!("Matches the keyword \"{keyword}\". {}", found.reasons.join(" ")),
        "indicator_types": [indicator_type],
        "confidence": found.risk_score,
        "labels": [found.match_kind],
        // The certificate is a reference, not part of the pattern: a shared one also serves innocent sites.
        "pattern": format!("[domain-name:value = '{}']", name.replace('\\', r"\\").replace('\'', r"\'")),
        "pattern_type": "stix",
        "valid_from": found.first_seen_at,
        "external_references": [{
            "source_name": found.source_ct_log,
            "external_id": found.log_index.to_string(),
            "description": format!("Certificate with SHA-256 {fingerprint}, issued by {}.", found.issuer),
        }],
    })
}
