//! A stored match, and what an analyst makes of it.

use std::collections::HashMap;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    log::{entry::EntryType, list::Log, merkle::Hash},
    lookalike::{self, ALERT_THRESHOLD, MatchKind},
    page::Hit,
    watchlist::{MatchedField, NameHit},
};
use crate::Time;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    #[default]
    Unreviewed,
    Relevant,
    #[serde(alias = "false")]
    FalsePositive,
}

/// One name, of one certificate, that matched one keyword.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = MatchFields)]
pub struct Match {
    pub id: String,
    /// In ASCII. A wildcard keeps its `*.`.
    pub domain: String,
    pub matched_keyword: String,
    pub matched_field: MatchedField,
    pub match_kind: MatchKind,
    /// 0 to 100: a ranking, not a probability.
    pub risk_score: u8,
    pub reasons: Vec<String>,
    /// The name is within one of the keyword's own domains.
    pub own: bool,
    pub verdict: Verdict,
    pub reviewed_at: Option<Time>,
    pub issuer: String,
    #[schema(value_type = String, format = DateTime)]
    pub not_before: Timestamp,
    #[schema(value_type = String, format = DateTime)]
    pub not_after: Timestamp,
    pub cert_fingerprint_sha256: String,
    pub entry_type: EntryType,
    pub first_seen_at: Time,
    pub last_seen_at: Time,
    /// The log in which it was first seen.
    pub source_ct_log: String,
    pub log_index: u64,
}

impl Match {
    /// The ID depends on the certificate, keyword and name alone, so a repeat in any log is the same match.
    pub fn new(hit: &Hit, name: &NameHit, log: &Log, now: Time) -> Self {
        let certificate = &hit.certificate;
        let identity = [certificate.fingerprint.as_bytes(), name.keyword.as_bytes(), b"\n", name.domain.as_bytes()];
        Self {
            id: hex::encode(&Hash::of(&identity).0[..16]),
            domain: name.domain.clone(),
            matched_keyword: name.keyword.clone(),
            matched_field: name.field,
            match_kind: name.finding.kind,
            risk_score: name.finding.risk_score,
            reasons: name.finding.reasons.clone(),
            own: name.finding.own,
            verdict: Verdict::Unreviewed,
            reviewed_at: None,
            issuer: certificate.issuer.clone(),
            not_before: certificate.not_before,
            not_after: certificate.not_after,
            cert_fingerprint_sha256: certificate.fingerprint.clone(),
            entry_type: certificate.entry_type,
            first_seen_at: now,
            last_seen_at: now,
            source_ct_log: log.short_url().to_owned(),
            log_index: hit.index,
        }
    }

    /// The rule for alerting.
    pub fn is_suspicious(&self) -> bool {
        self.risk_score >= ALERT_THRESHOLD
    }

    /// The domain as a browser would show it, if it has punycode labels.
    pub fn domain_unicode(&self) -> Option<String> {
        lookalike::display(&self.domain).map(|name| name.text)
    }

    /// The match as it stands under today's own domains, which may have been added since it was found.
    #[must_use]
    pub fn judged_by(self, brands: &Brands) -> Self {
        match brands.owner_of(&self.matched_keyword, &self.domain).filter(|_| !self.own) {
            Some(domain) => {
                let reasons = vec![format!("Within the brand's own domain {domain}.")];
                Self { own: true, risk_score: 0, reasons, ..self }
            }
            None => self,
        }
    }
}

/// An account's active keywords, normalized, each with its own domains.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Brands(pub HashMap<String, Vec<String>>);

impl Brands {
    pub fn is_active(&self, keyword: &str) -> bool {
        self.0.contains_key(keyword)
    }

    /// The own domain of `keyword` that `name` is within.
    pub fn owner_of(&self, keyword: &str, name: &str) -> Option<&str> {
        self.0.get(keyword)?.iter().map(String::as_str).find(|domain| lookalike::is_within(name, domain))
    }
}
