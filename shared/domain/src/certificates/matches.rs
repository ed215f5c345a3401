//! A stored match, and how matches are searched and exported.

use std::{
    collections::{HashMap, HashSet},
    ops::RangeInclusive,
};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    log::{entry::EntryType, list::Log, merkle::Hash},
    page::Hit,
    watchlist::{MatchKind, MatchedField, NameHit},
};
use crate::Time;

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
    pub const CSV_COLUMNS: [&str; 10] = [
        "domain",
        "matched_keyword",
        "matched_field",
        "issuer",
        "not_before",
        "not_after",
        "cert_fingerprint_sha256",
        "first_seen_at",
        "last_seen_at",
        "source_ct_log",
    ];

    /// The ID depends on the certificate, keyword and name alone, so a repeat in any log is the same match.
    pub fn new(hit: &Hit, name: &NameHit, log: &Log, now: Time) -> Self {
        let certificate = &hit.certificate;
        let identity = [certificate.fingerprint.as_bytes(), name.keyword.as_bytes(), b"\n", name.domain.as_bytes()];
        Self {
            id: hex::encode(&Hash::of(&identity).0[..16]),
            domain: name.domain.clone(),
            matched_keyword: name.keyword.clone(),
            matched_field: name.field,
            match_kind: name.kind,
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

    /// The domain as a browser would show it, if it has punycode labels.
    pub fn domain_unicode(&self) -> Option<String> {
        let (unicode, outcome) = idna::domain_to_unicode(&self.domain);
        (outcome.is_ok() && unicode != self.domain).then_some(unicode)
    }

    pub fn facets(&self) -> Facets {
        Facets {
            domain: self.domain.clone(),
            keyword: self.matched_keyword.clone(),
            kind: self.match_kind,
            issuer: self.issuer.to_lowercase(),
            first_seen_at: self.first_seen_at,
            log: self.source_ct_log.clone(),
        }
    }
}

/// The little that a [`Filter`] needs to know of a match. Searches read these, and then one page of whole matches.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Facets {
    #[serde(rename = "d")]
    pub domain: String,
    #[serde(rename = "k")]
    pub keyword: String,
    #[serde(rename = "m")]
    pub kind: MatchKind,
    #[serde(rename = "i")]
    pub issuer: String,
    #[serde(rename = "t")]
    pub first_seen_at: Time,
    #[serde(rename = "l")]
    pub log: String,
}

/// When each log's last run began, by `source_ct_log`. A match first seen since then is new.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct LastRuns(pub HashMap<String, Time>);

impl LastRuns {
    pub fn is_new(&self, log: &str, first_seen_at: Time) -> bool {
        self.0.get(log).is_some_and(|&started_at| first_seen_at >= started_at)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MatchSort {
    /// Then by domain and keyword.
    #[default]
    FirstSeenDesc,
    LastSeenDesc,
    DomainAsc,
}

/// Conditions that must all hold. Texts are in lower case; an empty set allows anything.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Filter {
    pub keywords: HashSet<String>,
    pub kinds: Vec<MatchKind>,
    /// Spellings of one search, any of which the domain or the issuer must contain.
    pub search: Vec<String>,
    pub issuer: Option<String>,
    pub from: Option<Time>,
    pub to: Option<Time>,
    pub new_since: Option<LastRuns>,
}

impl Filter {
    /// The spellings under which a search finds a domain: as typed, refanged, without a URL's trimmings, in punycode.
    pub fn spellings(typed: &str) -> Vec<String> {
        let typed = crate::text::tidy(typed).to_lowercase();
        let refanged = typed.replace("[.]", ".");
        let host = refanged.split_once("://").map_or(&*refanged, |(_, rest)| rest.split(['/', ':', '?']).next().unwrap_or(rest));
        let mut spellings = vec![typed.clone(), idna::domain_to_ascii(host).unwrap_or_default()];
        spellings.retain(|spelling| !spelling.is_empty());
        spellings.dedup();
        spellings
    }

    pub fn accepts(&self, facets: &Facets) -> bool {
        let is_found = |text: &String| facets.domain.contains(text) || facets.issuer.contains(text);
        (self.keywords.is_empty() || self.keywords.contains(&facets.keyword))
            && (self.kinds.is_empty() || self.kinds.contains(&facets.kind))
            && (self.search.is_empty() || self.search.iter().any(is_found))
            && self.issuer.as_ref().is_none_or(|issuer| facets.issuer.contains(issuer))
            && self.first_seen().contains(&facets.first_seen_at)
            && self.new_since.as_ref().is_none_or(|runs| runs.is_new(&facets.log, facets.first_seen_at))
    }

    /// No accepted match was first seen outside this span.
    pub fn first_seen(&self) -> RangeInclusive<Time> {
        let oldest_run = self.new_since.as_ref().and_then(|runs| runs.0.values().min().copied());
        self.from.max(oldest_run).unwrap_or(Time::EPOCH)..=self.to.unwrap_or(Time::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_is_also_tried_as_the_host_it_names() {
        assert_eq!(Filter::spellings(" ACME "), ["acme"]);
        assert_eq!(Filter::spellings("hxxps://Acme[.]example/login")[1], "acme.example");
        assert_eq!(Filter::spellings("bücher.example")[1], "xn--bcher-kva.example");
    }
}
