//! What holds for every keyword and name.

use proptest::collection::vec;
use proptest::prelude::*;

use super::super::{Brand, Detector, MatchKind, display, is_within, registrable_domain};
use super::brand;
use crate::seeded::cases;

/// Few enough pieces that keywords and names often meet, among them every sort that has a rule of its own.
const PIECE: &str = "(a|o|0|l|1|m|rn|vv|r|n|é|\u{430}|\u{301}|日|-|\\.|acme|login|\\.com|\\.co\\.jp)";

fn text(pieces: &str) -> impl Strategy<Value = String> + use<> {
    proptest::string::string_regex(&format!("{PIECE}{{{pieces}}}")).unwrap()
}

fn brands() -> impl Strategy<Value = Vec<Brand>> {
    vec((text("1,5"), vec(text("1,3"), 0..2)).prop_map(|(keyword, own_domains)| Brand { keyword, own_domains }), 1..12)
}

/// As it is written, or in punycode where it has such a form.
fn name() -> impl Strategy<Value = String> {
    (text("0,16"), any::<bool>())
        .prop_map(|(name, encode)| idna::domain_to_ascii(&name).ok().filter(|_| encode).unwrap_or(name))
}

proptest! {
    #![proptest_config(cases(128))]

    #[test]
    fn the_kind_is_substring_exactly_when_the_name_contains_the_keyword(brands in brands(), name in name()) {
        let findings = Detector::new(brands.clone()).check(&name);
        let found = findings.iter().filter(|finding| finding.kind == MatchKind::Substring).map(|finding| finding.brand);
        let expected = (0..brands.len()).filter(|&brand| name.contains(&brands[brand].keyword));
        prop_assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }

    #[test]
    fn findings_have_reasons_and_only_own_names_score_nothing(brands in brands(), name in name()) {
        for finding in Detector::new(brands.clone()).check(&name) {
            let own = brands[finding.brand].own_domains.iter().any(|domain| is_within(&name, domain));
            prop_assert_eq!((finding.own, finding.risk_score == 0), (own, own));
            prop_assert!(finding.risk_score <= 100 && !finding.reasons.is_empty());
        }
    }

    #[test]
    fn a_brand_scores_the_same_alone_as_among_others(brands in brands(), name in name()) {
        let among_others = Detector::new(brands.clone()).check(&name).into_iter().find(|finding| finding.brand == 0);
        let alone = Detector::new(brands[..1].to_vec()).check(&name).pop();
        prop_assert_eq!(among_others.map(|finding| finding.risk_score), alone.map(|finding| finding.risk_score));
    }

    #[test]
    fn no_text_panics(mut brands in brands(), keyword in ".{0,8}", name in prop_oneof![".{0,64}", text("1,8").prop_map(|text| text.repeat(64))]) {
        brands.push(brand(&keyword, &[&keyword]));
        Detector::new(brands).check(&format!("{name}{keyword}"));
        display(&format!("xn--{name}"));
        registrable_domain(&name);
    }
}

#[test]
fn an_empty_keyword_matches_nothing() {
    assert_eq!(Detector::new(vec![brand("", &[""])]).check("example.com"), []);
}

#[test]
fn a_flood_of_leads_hides_no_substring_and_no_other_brand() {
    let mut brands: Vec<_> = (0..10_000).map(|number| brand(&format!("aaaaaaaa{number}"), &[])).collect();
    brands.extend([brand("a", &[]), brand("b", &[]), brand("zentro", &[])]);
    let findings = Detector::new(brands).check(&format!("b.zentr0.{}.com", "a".repeat(499)));
    let kinds: Vec<_> = findings.iter().filter(|finding| finding.brand >= 10_000).map(|finding| finding.kind).collect();
    assert_eq!(kinds, [MatchKind::Substring, MatchKind::Substring, MatchKind::Swap]);
}
