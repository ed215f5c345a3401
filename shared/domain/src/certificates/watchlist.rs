//! Every account's keywords, matched against a certificate in one pass over its names.

use std::collections::HashSet;

use aho_corasick::AhoCorasick;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::certificate::Parsed;
use crate::{Invalid, accounts::AccountId};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Watch {
    pub account_id: AccountId,
    /// Normalized.
    pub keyword: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MatchKind {
    Substring,
}

/// Where in the certificate the name is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MatchedField {
    Cn,
    San,
    Both,
}

/// One name of a certificate that matches one account's keyword.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NameHit {
    pub account_id: AccountId,
    pub keyword: String,
    pub domain: String,
    pub field: MatchedField,
    pub kind: MatchKind,
}

pub struct Watchlist {
    watches: Vec<Watch>,
    keywords: AhoCorasick,
}

impl Watchlist {
    pub fn new(watches: Vec<Watch>) -> Result<Self, Invalid> {
        let keywords = AhoCorasick::new(watches.iter().map(|watch| &watch.keyword));
        Ok(Self { keywords: keywords.map_err(|error| Invalid(error.to_string()))?, watches })
    }

    pub fn check(&self, certificate: &Parsed<'_>) -> Vec<NameHit> {
        let (mut hits, mut seen) = (Vec::new(), HashSet::new());
        for name in certificate.names() {
            for found in self.keywords.find_overlapping_iter(name) {
                if seen.insert((name, found.pattern())) {
                    let Watch { account_id, keyword } = self.watches[found.pattern()].clone();
                    let field = field_of(name, certificate);
                    hits.push(NameHit { account_id, keyword, domain: name.to_owned(), field, kind: MatchKind::Substring });
                }
            }
        }
        hits
    }
}

fn field_of(name: &str, certificate: &Parsed<'_>) -> MatchedField {
    if certificate.common_name.as_deref() != Some(name) {
        MatchedField::San
    } else if certificate.alternative_names.iter().any(|other| other == name) {
        MatchedField::Both
    } else {
        MatchedField::Cn
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::certificate::tests::{issue, parse};

    fn hits(keywords: &[&str], common_name: &str, names: &[&str]) -> Vec<(String, String, MatchedField)> {
        let watch = |keyword: &&str| Watch { account_id: AccountId("a".into()), keyword: keyword.to_string() };
        let watchlist = Watchlist::new(keywords.iter().map(watch).collect()).unwrap();
        let hits = watchlist.check(&parse(&issue(common_name, names)).unwrap());
        hits.into_iter().map(|hit| (hit.keyword, hit.domain, hit.field)).collect()
    }

    #[test]
    fn each_name_and_keyword_is_reported_once_with_its_field() {
        let found = hits(&["acme"], "acme.example", &["ACME.example", "acme-acme.test", "acme-acme.test", "b.test"]);
        let expected = [("acme.example", MatchedField::Both), ("acme-acme.test", MatchedField::San)];
        assert_eq!(found, expected.map(|(domain, field)| ("acme".into(), domain.into(), field)));
        assert_eq!(hits(&["acme"], "acme.example", &["b.test"])[0].2, MatchedField::Cn);
    }

    #[test]
    fn overlapping_keywords_all_match() {
        assert_eq!(hits(&["acme", "acmebank", "bank"], "Example", &["acmebank.example"]).len(), 3);
    }

    #[test]
    fn a_name_past_the_stored_hundred_cannot_hide() {
        let names: Vec<String> = (0..150).map(|n| format!("n{n}.example")).chain(["acme.example".into()]).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        assert_eq!(hits(&["acme"], "Example", &names).len(), 1);
    }
}
