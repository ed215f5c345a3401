use futures::future::join_all;
use serde_json::json;

use super::{ARREST, DAY, PARCEL, pick};
use crate::harness::{Picket, address_of};

#[tokio::test]
async fn a_person_counts_once_in_thirty_days_even_as_the_key_changes() {
    let (picket, [parcel, _]) = Picket::with_scams(&[]).await;
    let mut counts = Vec::new();
    for days in [0, 10, 10, 9, 2] {
        picket.clock.advance(DAY * days);
        picket.paste(1..2, PARCEL, "ON").await;
        counts.push(picket.visitor().read(&parcel).await["report_count"].take());
    }
    assert_eq!(counts, [1, 1, 1, 1, 2]);
}

#[tokio::test]
async fn neither_an_ipv6_range_nor_a_forged_header_makes_one_person_many() {
    let (picket, [parcel, _]) = Picket::with_scams(&[]).await;
    for number in 1..5 {
        let client = picket.visitor().at(format!("2001:db8:7:{number}::1").parse().unwrap());
        client
            .with("x-forwarded-for", &address_of(number).to_string())
            .post("/api/fingerprint", json!({ "content": PARCEL }))
            .await
            .json(200);
    }
    assert_eq!(picket.visitor().read(&parcel).await["report_count"], 1);
}

#[tokio::test]
async fn people_who_report_at_once_are_all_counted_and_cause_one_alert() {
    let (picket, [parcel, _]) = Picket::with_scams(&[]).await;
    join_all((0..24).map(|number| picket.paste(number / 2..number / 2 + 1, PARCEL, "ON"))).await;
    assert_eq!(pick(&picket.visitor().read(&parcel).await, "report_count variants/0/report_count"), json!([12, 12]));
    assert_eq!(picket.alerts().await.as_array().unwrap().len(), 1);
}

#[tokio::test]
async fn reports_give_the_status_the_regions_and_the_cost() {
    let (picket, [_, arrest]) = Picket::with_scams(&[]).await;
    picket.paste(0..1, &ARREST.replace("1,800", "90,000").replace("gift cards", "bitcoin"), "us-ny").await;
    picket.paste(1..4, &ARREST.replace("1,800", "2,000"), " québec ").await;
    let campaign = picket.visitor().read(&arrest).await;
    assert_eq!(
        pick(&campaign, "status regions timeline/29 payment_methods variants/0/demand_amount_range/max"),
        json!(["active", ["QC", "NY"], { "date": "2026-12-21", "reports": 4 }, ["gift card", "crypto"], 90000.0])
    );
    assert_eq!(
        campaign["cost"]["demands"],
        json!({ "typical": 2000.0, "min": 1800.0, "max": 90000.0, "currency": "CAD", "messages": 5 })
    );
    for (days, status) in [(6, "active"), (2, "declining"), (21, "declining"), (1, "dormant")] {
        picket.clock.advance(DAY * days);
        assert_eq!(picket.visitor().read(&arrest).await["status"], status);
    }
}

#[tokio::test]
async fn nothing_of_the_reporter_reaches_the_table() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let personal = "Dear Jane Roe, your number 604-555-0199, card 4111 1111 1111 1111, sent to jane.roe@example.org. ";
    let requests = picket.outside.overhear_table(async {
        picket.paste(0..2, &format!("{personal}{PARCEL}?to=janeroe"), "").await;
        picket.paste(0..4, &format!("{personal}{PARCEL}"), "").await;
        picket
            .paste(0..4, &format!("{personal}Your library card has lapsed: library.example.org/a?to=janeroe"), "")
            .await;
    });
    let requests = requests.await;
    assert!(requests.contains("Your library card has lapsed"));
    for detail in ["Jane", "jane", "0199", "4111 1111", "198.18.0"] {
        assert!(!requests.contains(detail), "{detail}");
    }
}

#[tokio::test]
async fn a_check_that_is_not_recorded_writes_only_its_rate_limit() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let requests = picket.outside.overhear_table(async {
        picket.check(PARCEL).await;
        picket.check("Your library card has lapsed. Call 902-555-0163").await;
    });
    let requests = requests.await;
    let writes: Vec<&str> = requests
        .lines()
        .filter(|line| !["Get", "BatchGet", "Query"].iter().any(|read| line.starts_with(read)))
        .collect();
    assert!(writes.len() == 2 && writes.iter().all(|write| write.contains("RATE#")), "{writes:?}");
}
