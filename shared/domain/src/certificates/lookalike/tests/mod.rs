//! Tests of the detector as a whole. Every brand in them is made up.

mod indexes;
mod kinds;
mod properties;
mod scoring;

use super::{Brand, Detector, Finding};

fn brand(keyword: &str, own_domains: &[&str]) -> Brand {
    Brand { keyword: keyword.to_owned(), own_domains: own_domains.iter().map(ToString::to_string).collect() }
}

/// A name in the form that a certificate gives it.
fn ascii(name: &str) -> String {
    idna::domain_to_ascii(name).unwrap()
}

fn check(brand: Brand, name: &str) -> Option<Finding> {
    Detector::new(vec![brand]).check(&ascii(name)).pop()
}

/// The finding for a keyword without own domains.
fn find(keyword: &str, name: &str) -> Option<Finding> {
    check(brand(keyword, &[]), name)
}

fn alerts(keyword: &str, name: &str) -> bool {
    find(keyword, name).is_some_and(|finding| finding.is_suspicious())
}
