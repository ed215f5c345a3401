//! What raises a score, what lowers it, and how the keyword's length matters.

use super::{alerts, find};

fn score(name: &str) -> u8 {
    find("zentro", name).unwrap().risk_score
}

#[test]
fn each_signal_adds_its_points_and_its_reason() {
    let cases = [
        ("zentro.example.com", 40 + 25, "Appears in a subdomain of example.com."),
        ("zentro.github.io", 40 + 25, "Hosted under github.io, where users choose their own names."),
        ("zentro.com", 40 + 15, "Registered as a domain of its own."),
        ("zentro-24.com", 40 + 10, "Padded with hyphens or digits."),
        ("zentrofans.com", 35 + 10, "Registered with other letters attached."),
        ("zentro-login.com", 40 + 10 + 25, "Has the lure word \"login\"."),
        ("zentro-login-refund.com", 40 + 10 + 25 + 10, "Has a second lure word, \"refund\"."),
        ("login.zentrofans.com", 35 + 10 + 5, "Has the lure word \"login\"."),
        ("zentro-card.com", 40 + 10 + 10, "Joined to \"card\", as an official site might be."),
        ("zentro.top", 40 + 15 + 20, "Under .top, which is often used for phishing."),
        ("zentro.co.jp.example.com", 40 + 25 + 20, "Followed by what looks like the end of an address, but is not."),
    ];
    for (name, score, reason) in cases {
        let finding = find("zentro", name).unwrap();
        assert_eq!(finding.risk_score, score, "{name}");
        assert!(finding.reasons.iter().any(|given| given == reason), "{name}: {:?}", finding.reasons);
    }
}

#[test]
fn the_first_reason_names_the_disguise() {
    let reason = |name| find("zentro", name).unwrap().reasons.remove(0);
    assert_eq!(reason("zentro.com"), "Contains \"zentro\".");
    assert_eq!(reason("znetro.com"), "\"znetro\" is \"zentro\" with two letters exchanged.");
    assert_eq!(
        reason("zen-tr0.com"),
        "\"zen-tr0\" is \"zentro\" with look-alike characters swapped in and hyphens or dots inserted."
    );
}

#[test]
fn a_lure_is_quoted_as_the_name_spells_it() {
    for (name, word) in [("zentro-verification.com", "verification"), ("securezentro.com", "secure")] {
        assert_eq!(find("zentro", name).unwrap().reasons[1], format!("Has the lure word \"{word}\"."));
    }
}

#[test]
fn initials_count_for_more_than_a_syllable_but_only_where_a_person_chose_them() {
    assert!(alerts("zkb", "zkbqwerty.top") && !alerts("zen", "zenqwerty.top"));
    assert!(!alerts("zkb", "zkbqwerty.example.com"));
}

#[test]
fn scores_stop_at_a_hundred() {
    assert_eq!(score("zéntro-login-refund.com.evil.top"), 100);
}

#[test]
fn a_keyword_with_a_few_letters_attached_does_not_alert() {
    assert!(!alerts("zentro", "bucket.eu.zentrohq.com"));
}

#[test]
fn a_keyword_in_the_public_suffix_is_chance() {
    let finding = find("hub", "login.github.io").unwrap();
    assert_eq!(finding.risk_score, 5);
    assert_eq!(finding.reasons[1], "It is part of the suffix github.io, which many names share.");
}

#[test]
fn a_keyword_or_typo_inside_an_everyday_word_is_chance() {
    assert_eq!(find("surance", "insurance-login.example.top").unwrap().risk_score, 5);
    assert_eq!(find("weathor", "weather.example.top"), None);
}

#[test]
fn a_known_word_marks_where_the_keyword_ends() {
    assert!(alerts("zuno", "zunocardxq.com"));
    assert!(!alerts("zuno", "zunocurdxq.com"));
}

#[test]
fn two_letters_must_stand_alone_and_have_two_signals() {
    assert!(alerts("zq", "zq-login.example.com"));
    assert!(!alerts("zq", "zq.example.com"));
    assert!(!alerts("zq", "azqa-login.example.com"));
}

#[test]
fn three_letters_allow_no_typo() {
    assert!(alerts("zqr", "zqr.example.com"));
    assert_eq!(find("zqr", "zrq-login.example.com"), None);
}

#[test]
fn a_typo_needs_less_context_the_longer_the_keyword() {
    assert!(!alerts("zuno", "zuko.com"));
    assert!(alerts("zuno", "zuko-login.example.com"));
    assert!(!alerts("zentro", "zuntro-fans.com"));
    assert!(alerts("mellowire", "mullowire-fans.com"));
}

#[test]
fn a_subtle_typo_outscores_a_plain_one() {
    assert!(score("zemtro.com") > score("zektro.com"));
    assert!(score("znetro.com") > score("zetro.com"));
}

#[test]
fn a_new_first_letter_makes_another_word() {
    assert!(!alerts("zentro", "centro.com"));
}

#[test]
fn a_typo_deep_in_a_subdomain_counts_for_less() {
    assert!(alerts("zentro", "zuntro.a.b.c.d.example.com"));
    assert!(!alerts("zentro", "a.b.c.d.zuntro.example.com"));
}

#[test]
fn a_false_ending_widens_the_leeway() {
    assert!(alerts("zentro", "zuntracard.co.jp.example.com"));
    assert_eq!(find("zentro", "zuntracard.example.com"), None);
}

#[test]
fn a_serial_number_is_not_a_swap() {
    assert_eq!(find("toast", "70457.example.com"), None);
}

#[test]
fn a_short_keyword_is_not_read_from_the_middle_of_one_word_into_the_next() {
    assert_eq!(find("acme", "mac.menu-login.example.top"), None);
}
