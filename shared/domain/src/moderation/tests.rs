use proptest::prelude::*;
use serde_json::json;

use super::{
    event::Cause,
    link::{Decision, Link, Status},
    listing::Listing,
    report::Report,
    round::Outcome,
};
use crate::Time;

const CAUSE: Cause = Cause { actor: "somebody", reason: Some("A reason"), at: Time::EPOCH };

#[derive(Debug, Clone)]
enum Step {
    /// What is learnt of one wallet's report.
    Count {
        wallet: u8,
        is_buyer: Option<bool>,
        is_muted: bool,
    },
    Decide(Decision),
    Appeal,
    TakeDown(bool),
    Reinstate(bool),
}

fn step() -> impl Strategy<Value = Step> {
    let count = (0..12_u8, prop::option::weighted(0.8, any::<bool>()), prop::bool::weighted(0.15));
    prop_oneof![
        14 => count.prop_map(|(wallet, is_buyer, is_muted)| Step::Count { wallet, is_buyer, is_muted }),
        2 => prop::sample::select(Decision::ALL).prop_map(Step::Decide),
        1 => Just(Step::Appeal),
        1 => any::<bool>().prop_map(Step::TakeDown),
        2 => any::<bool>().prop_map(Step::Reinstate),
    ]
}

fn listing() -> Listing {
    let link = serde_json::from_value(json!({ "id": "hello", "price_usd": 1, "ipfs_hash": "Qm" })).unwrap();
    Listing::new(link, [0xff; 20].into(), Time::EPOCH).unwrap()
}

#[test]
fn the_hash_is_keccak_rather_than_sha3() {
    assert_eq!(listing().id.hash().to_string(), "0x1c8aff950685c2ed4bc3174f3472287b56d9517b9c948127319a09a7a36deac8");
}

proptest! {
    #![proptest_config(crate::seeded::cases(256))]

    #[test]
    fn the_score_is_that_of_the_open_reports_and_the_log_has_every_change(
        steps in prop::collection::vec(step(), 0..60), may_hide: bool,
    ) {
        let (mut link, mut last) = Link::create(listing());
        let mut reports: Vec<Report> =
            (0..12).map(|wallet| Report::new([wallet; 20].into(), format!("{wallet}"), listing(), Time::EPOCH)).collect();
        for step in steps {
            let before = link.clone();
            let event = match step {
                Step::Count { wallet, is_buyer, is_muted } => {
                    let report = &mut reports[usize::from(wallet)];
                    let old = report.clone();
                    (report.is_buyer, report.is_muted) = (old.is_buyer.or(is_buyer), is_muted);
                    let event = link.count(&old, report, may_hide, Time::EPOCH);
                    let ceiling = if may_hide && link.round.tally.buyers > 0 { Status::Hidden } else { Status::Flagged };
                    prop_assert!((before.status()..=before.status().max(ceiling)).contains(&link.status()));
                    event
                }
                Step::Decide(decision) => link.decide(decision, CAUSE).ok(),
                Step::Appeal => link.lodge_appeal(CAUSE).ok(),
                Step::TakeDown(which) => Some(link.take_down(&which.to_string(), CAUSE)),
                Step::Reinstate(which) => link.reinstate(&which.to_string(), CAUSE),
            };
            if let Some(event) = event {
                prop_assert_eq!((event.sequence, event.previous_status), (last.sequence + 1, last.status));
                last = event;
            }
            prop_assert_eq!(last.status, Some(link.status()));

            let is_open = |report: &&Report| link.outcome_of(report) == Outcome::Pending && report.round.is_some();
            let open: Vec<&Report> = reports.iter().filter(is_open).filter(|report| !report.is_muted).collect();
            let score: u32 = open.iter().filter_map(|report| report.is_buyer).map(|buyer| 1 + u32::from(buyer)).sum();
            prop_assert_eq!((link.round.tally.score, link.round.reasons.len()), (score, open.len()));
            prop_assert!(score < 4 || link.status() >= Status::Flagged);
            let needs_a_person = link.status() == Status::Flagged || !open.is_empty() || link.appeal.is_some();
            prop_assert!(!needs_a_person || link.waiting_since().is_some());
        }
    }
}
