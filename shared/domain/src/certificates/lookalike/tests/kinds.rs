//! Each kind of match, and own domains.

use super::super::{Detector, MatchKind};
use super::{alerts, ascii, brand, check, find};

#[track_caller]
fn assert_alerts_as(kind: MatchKind, keyword: &str, names: &[&str]) {
    for name in names {
        let finding = find(keyword, name).map(|finding| (finding.kind, finding.is_suspicious()));
        assert_eq!(finding, Some((kind, true)), "{name}");
    }
}

#[test]
fn substring() {
    assert_alerts_as(MatchKind::Substring, "zentro", &["zentro-login.com", "*.zentro.evil.net", "zentro.org"]);
}

#[test]
fn homograph() {
    assert_alerts_as(MatchKind::Homograph, "zentro", &["z\u{435}ntro.com", "zéntrö.com", "zentr\u{3bf}-shop.com"]);
    assert_alerts_as(MatchKind::Homograph, "coparex", &["сорагех.com"]);
}

#[test]
fn swap() {
    assert_alerts_as(MatchKind::Swap, "mellowire", &["rnellowire.com", "me11owire.com", "mellovvire.com"]);
    assert_alerts_as(MatchKind::Swap, "mellowire", &["m3ll0wire.com", "meilowire.com"]);
}

#[test]
fn typo() {
    assert_alerts_as(
        MatchKind::Typo,
        "zentro",
        &["znetro.com", "zenntro.com", "zenatro.com", "zetro.com", "zuntro.com"],
    );
    assert_alerts_as(MatchKind::Typo, "mellowire", &["mlelowiire.com", "my-melowire-page.com"]);
}

#[test]
fn separator() {
    assert_alerts_as(MatchKind::Separator, "zentro", &["zen-tro.com", "zen.tro.evil.net", "z-e-n-t-r-o.com"]);
    assert_alerts_as(MatchKind::Separator, "north-quill", &["northquill.com", "north.quill.evil.net"]);
}

#[test]
fn embedded_domain() {
    for name in ["quillmail.com.evil.net", "quillmail-com.evil.net", "www-quillmail-com.net"] {
        let finding = check(brand("zentro", &["quillmail.com"]), name).unwrap();
        assert_eq!((finding.kind, finding.is_suspicious()), (MatchKind::EmbeddedDomain, true), "{name}");
    }
}

#[test]
fn a_short_own_domain_is_not_sought_in_other_names() {
    assert_eq!(check(brand("zentro", &["z.co"]), "z.co.example.net"), None);
}

#[test]
fn substring_takes_precedence_but_keeps_the_best_score() {
    let finding = check(brand("zentro", &["zentro.com"]), "zentro.com.evil.net").unwrap();
    assert_eq!((finding.kind, finding.risk_score), (MatchKind::Substring, 95));
    assert_eq!(finding.reasons[0], "\"zentro.com\" imitates one of the brand's own domains.");
}

#[test]
fn a_keyword_that_only_the_punycode_contains_is_a_quiet_substring() {
    assert_eq!(ascii("zenétro.com"), "xn--zentro-dva.com");
    let finding = find("dva", "zenétro.com").unwrap();
    assert_eq!((finding.kind, finding.risk_score), (MatchKind::Substring, 5));
}

#[test]
fn a_keyword_outside_ascii_is_found_in_the_decoded_name() {
    assert_alerts_as(MatchKind::Homograph, "青空堂", &["青空堂-login.com"]);
    assert_alerts_as(MatchKind::Homograph, "zéntro", &["zéntro-login.com", "zentro-login.com"]);
    assert_eq!(find("青空堂", "日本語-login.com"), None);
}

#[test]
fn dropping_the_accents_of_a_keyword_is_no_disguise() {
    assert!(!alerts("zéntro", "zentrofans.com"));
    assert!(alerts("zentro", "zéntrofans.com"));
}

#[test]
fn a_pair_that_reads_as_one_letter_does_not_hide_a_keyword() {
    assert_alerts_as(MatchKind::Swap, "novaquill", &["yourn0vaquill.com"]);
}

#[test]
fn an_own_name_is_a_substring_that_scores_nothing() {
    let finding = check(brand("zentro", &["zentro.com"]), "secure-login.zentro.com").unwrap();
    assert_eq!((finding.kind, finding.risk_score, finding.own), (MatchKind::Substring, 0, true));
}

#[test]
fn a_look_alike_within_an_own_domain_is_not_reported() {
    assert_eq!(check(brand("zentro", &["zentr0.com"]), "login.zentr0.com"), None);
}

#[test]
fn each_brand_is_judged_by_its_own_domains() {
    let detector = Detector::new(vec![brand("zentro", &["zentro.com"]), brand("other", &[]), brand("zentro", &[])]);
    let findings = detector.check("zentro.com");
    assert_eq!(
        findings.iter().map(|finding| (finding.brand, finding.own)).collect::<Vec<_>>(),
        [(0, true), (2, false)]
    );
}

#[test]
fn kinds_serialise_as_their_names() {
    for kind in MatchKind::ALL {
        assert_eq!(serde_json::to_value(kind).unwrap(), kind.as_str());
    }
}
