//! Choosing, ordering and grouping matches.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap, HashSet},
    ops::RangeInclusive,
};

use serde::{Deserialize, Serialize, Serializer};
use utoipa::ToSchema;

use super::{
    keywords,
    lookalike::{self, ALERT_THRESHOLD, MatchKind},
    matches::{Brands, Match, Verdict},
};
use crate::{Time, text};

/// The little that a [`Filter`] needs to know of a match. Searches read these, and then one page of whole matches.
///
/// It is stored as an array, so a new field goes last and has a default.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
pub struct Facets {
    pub domain: String,
    pub keyword: String,
    pub kind: MatchKind,
    pub risk_score: u8,
    pub own: bool,
    pub verdict: Verdict,
    /// In lower case.
    pub issuer: String,
    /// Enough of the fingerprint to count certificates by.
    pub certificate: String,
    pub first_seen_at: Time,
    pub log: String,
}

impl Serialize for Facets {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { domain, keyword, kind, risk_score, own, verdict, issuer, certificate, first_seen_at, log } = self;
        (domain, keyword, kind, risk_score, own, verdict, issuer, certificate, first_seen_at, log).serialize(serializer)
    }
}

impl Facets {
    pub fn of(found: &Match) -> Self {
        Self {
            domain: found.domain.clone(),
            keyword: found.matched_keyword.clone(),
            kind: found.match_kind,
            risk_score: found.risk_score,
            own: found.own,
            verdict: found.verdict,
            issuer: found.issuer.to_lowercase(),
            certificate: text::clip(&found.cert_fingerprint_sha256, 12).to_owned(),
            first_seen_at: found.first_seen_at,
            log: found.source_ct_log.clone(),
        }
    }

    /// See [`Match::judged_by`].
    pub fn judge_by(&mut self, brands: &Brands) {
        if brands.owner_of(&self.keyword, &self.domain).is_some() {
            (self.own, self.risk_score) = (true, 0);
        }
    }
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
    pub verdicts: Vec<Verdict>,
    /// Spellings of one search, any of which the domain or the issuer must contain.
    pub search: Vec<String>,
    pub issuer: Option<String>,
    pub registrable_domain: Option<String>,
    pub min_risk: Option<u8>,
    pub suspicious: Option<bool>,
    pub own: Option<bool>,
    pub from: Option<Time>,
    pub to: Option<Time>,
    pub new_since: Option<LastRuns>,
}

impl Filter {
    /// The spellings under which a search finds a domain: as typed and, for a URL or Unicode, as a certificate has it.
    pub fn spellings(typed: &str) -> Vec<String> {
        let typed = text::tidy(typed).to_lowercase();
        let needs_rewriting = typed.contains("://") || typed.contains("[.]") || !typed.is_ascii();
        let host = keywords::ascii_name(&typed).filter(|_| needs_rewriting);
        [Some(typed), host].into_iter().flatten().collect()
    }

    pub fn accepts(&self, facets: &Facets) -> bool {
        let is_found = |text: &String| facets.domain.contains(text) || facets.issuer.contains(text);
        (self.keywords.is_empty() || self.keywords.contains(&facets.keyword))
            && (self.kinds.is_empty() || self.kinds.contains(&facets.kind))
            && (self.verdicts.is_empty() || self.verdicts.contains(&facets.verdict))
            && (self.search.is_empty() || self.search.iter().any(is_found))
            && self.issuer.as_ref().is_none_or(|issuer| facets.issuer.contains(issuer))
            && self.registrable_domain.as_ref().is_none_or(|name| lookalike::registrable_domain(&facets.domain) == name)
            && self.min_risk.is_none_or(|least| facets.risk_score >= least)
            && self.suspicious.is_none_or(|wanted| wanted == (facets.risk_score >= ALERT_THRESHOLD))
            && self.own.is_none_or(|wanted| wanted == facets.own)
            && self.first_seen().contains(&facets.first_seen_at)
            && self.new_since.as_ref().is_none_or(|runs| runs.is_new(&facets.log, facets.first_seen_at))
    }

    /// No accepted match was first seen outside this span.
    pub fn first_seen(&self) -> RangeInclusive<Time> {
        let oldest_run = self.new_since.as_ref().and_then(|runs| runs.0.values().min().copied());
        self.from.max(oldest_run).unwrap_or(Time::EPOCH)..=self.to.unwrap_or(Time::MAX)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum GroupSort {
    #[default]
    LatestDesc,
    RiskDesc,
    DomainAsc,
}

/// The matches under one registrable domain.
#[derive(Debug, Clone, Default)]
pub struct Group {
    pub domain: String,
    pub keywords: BTreeSet<String>,
    pub certificates: HashSet<String>,
    pub match_count: u64,
    pub unreviewed_count: u64,
    pub first_seen_at: Time,
    pub latest_seen_at: Time,
    /// The score and ID of the match that speaks for the group: the first added of those that score highest.
    pub riskiest: (u8, String),
}

#[derive(Debug, Default)]
pub struct Groups(HashMap<String, Group>);

impl Groups {
    pub fn add(&mut self, id: &str, facets: Facets) {
        let domain = lookalike::registrable_domain(&facets.domain);
        let group = self.0.entry(domain.to_owned()).or_insert_with(|| Group {
            domain: domain.to_owned(),
            first_seen_at: Time::MAX,
            ..Group::default()
        });
        if group.match_count == 0 || facets.risk_score > group.riskiest.0 {
            group.riskiest = (facets.risk_score, id.to_owned());
        }
        group.match_count += 1;
        group.unreviewed_count += u64::from(facets.verdict == Verdict::Unreviewed);
        group.first_seen_at = group.first_seen_at.min(facets.first_seen_at);
        group.latest_seen_at = group.latest_seen_at.max(facets.first_seen_at);
        group.keywords.insert(facets.keyword);
        group.certificates.insert(facets.certificate);
    }

    pub fn sorted(self, sort: GroupSort) -> Vec<Group> {
        let mut groups: Vec<Group> = self.0.into_values().collect();
        groups.sort_by(|a, b| a.domain.cmp(&b.domain));
        match sort {
            GroupSort::LatestDesc => groups.sort_by_key(|group| Reverse(group.latest_seen_at)),
            GroupSort::RiskDesc => groups.sort_by_key(|group| Reverse((group.riskiest.0, group.latest_seen_at))),
            GroupSort::DomainAsc => {}
        }
        groups
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_is_also_tried_as_the_host_it_names() {
        assert_eq!(Filter::spellings(" ACME "), ["acme"]);
        assert_eq!(Filter::spellings("R3 / Let's Encrypt"), ["r3 / let's encrypt"]);
        assert_eq!(Filter::spellings("hxxps://Acme[.]example/login")[1], "acme.example");
        assert_eq!(Filter::spellings("bücher.example")[1], "xn--bcher-kva.example");
    }
}
