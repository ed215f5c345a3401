use serde_json::{Value, json};

use super::{ARREST, DAY, PARCEL, campaign, pick};
use crate::harness::{Picket, texts};

async fn report(picket: &Picket, people: std::ops::Range<u16>, query: &str) -> Value {
    let mut last = Value::Null;
    for person in people {
        let body = json!({ "query": query, "region": "bc", "comment": "Asked for my SIN, 046 454 286" });
        last = picket.person(person).post("/api/lookup/reports", body).await.json(200);
    }
    last
}

#[tokio::test]
async fn any_spelling_finds_the_whole_record() {
    let (picket, _) = Picket::with_scams(&[]).await;
    picket.paste(0..3, PARCEL, "ON").await;
    let record = picket.look_up("https://parcel.example.com/fee").await;
    assert_eq!(
        pick(&record["indicator"], "type total_reports risk_level status trend regions confirmed"),
        json!(["url", 3, "medium", "active", "increasing", ["ON"], true])
    );
    assert_eq!(pick(&record["campaigns"][0], "name role report_count"), json!(["Parcel fee", "primary", 3]));
    assert_eq!(
        record["related_indicators"],
        json!([{ "type": "domain", "value": "parcel.example.com", "relationship": "same_actor" }])
    );
    assert!(record["community_reports"][2]["excerpt"].as_str().unwrap().ends_with("at [link]"));
    for spelling in [
        "parcel.example.com/fee/",
        " hxxp://WWW.Parcel[.]example[.]com/fee#x ",
        "<https://a@parcel.example.com:443/fee>",
    ] {
        assert_eq!(picket.look_up(spelling).await["indicator"], record["indicator"], "{spelling}");
    }
    assert_eq!(
        pick(&picket.look_up("parcel.example.com/new").await, "query/type indicator/type"),
        json!(["url", "domain"])
    );
    for unknown in ["example.com", "416-555-0100", "a@example.com", "203.0.113.9"] {
        assert_eq!(pick(&picket.look_up(unknown).await, "found indicator campaigns"), json!([false, null, []]));
    }
    for (body, cause) in [
        (json!({ "query": "hello" }), "is not a phone number"),
        (json!({ "query": "a@example.com", "type": "wallet" }), "checksum"),
        (json!({ "query": "613-555-0142 or 613-555-0143" }), "one at a time"),
        (json!({ "query": "1".repeat(3000) }), "at most 2048"),
    ] {
        picket.visitor().post("/api/lookup", body).await.refused(400, cause);
    }
}

#[tokio::test]
async fn related_indicators_say_how_they_are_related() {
    let picket = Picket::new(&[]);
    let templates =
        ["Call 613-555-0101 or write to desk@example.org about your canoe", "Your canoe awaits at 613-555-0102"];
    picket.admin().post("/api/campaigns", campaign("Canoe", "PRIZE", &templates)).await.id();
    let related = picket.look_up("6135550101").await["related_indicators"].take();
    assert_eq!(
        [texts(&related, "value"), texts(&related, "relationship")],
        [["desk@example.org", "+16135550102"], ["co_reported", "same_campaign"]]
    );
}

#[tokio::test]
async fn risk_rises_with_different_people_and_falls_with_time() {
    let picket = Picket::new(&[]);
    for _ in 0..20 {
        report(&picket, 0..1, "604 555 0133").await;
    }
    let once = report(&picket, 0..1, "+16045550133").await;
    assert_eq!(
        pick(
            &once,
            "counted indicator/total_reports indicator/risk_level indicator/confirmed community_reports/0/excerpt"
        ),
        json!([false, 1, "low", false, null])
    );
    for (people, risk) in [(1..2, "low"), (2..3, "medium"), (3..8, "high"), (8..20, "critical")] {
        assert_eq!(report(&picket, people, "604 555 0133").await["indicator"]["risk_level"], risk);
    }
    assert_eq!(picket.look_up("6045550133").await["community_reports"][0]["excerpt"], "Asked for my SIN, [number]");
    for (days, expected) in [
        (8, ["high", "active", "decreasing"]),
        (52, ["medium", "inactive", "steady"]),
        (60, ["low", "inactive", "steady"]),
    ] {
        picket.clock.advance(DAY * days);
        assert_eq!(pick(&picket.look_up("6045550133").await["indicator"], "risk_level status trend"), json!(expected));
    }
    picket.visitor().post("/api/lookup/reports", json!({ "query": "www.canada.ca/en" })).await.refused(400, "official");
}

#[tokio::test]
async fn a_number_pasted_into_a_known_scam_is_shown_to_nobody_until_three_people_send_it() {
    let (picket, [_, arrest]) = Picket::with_scams(&[]).await;
    let (smear, listed) =
        (ARREST.replace("0142", "0177"), async || picket.visitor().read(&arrest).await["indicators"].take());
    picket.paste(0..2, &smear, "").await;
    picket.paste(0..5, "Hello there, 613-555-0142 and 613-555-0188", "").await;
    assert_eq!(texts(&listed().await, "value"), ["+16135550142"]);
    assert_eq!(picket.name_of("Call me at 613-555-0177").await, Value::Null);
    assert_eq!(
        pick(&picket.look_up("6135550177").await, "indicator/confirmed campaigns/0/role"),
        json!([false, "associated"])
    );
    assert_eq!(picket.look_up("6135550188").await["found"], false);

    picket.clock.advance(DAY * 90);
    assert_eq!(picket.look_up("6135550177").await["found"], false);
    picket.paste(0..3, &smear, "").await;
    assert_eq!(texts(&listed().await, "value"), ["+16135550177", "+16135550142"]);
    assert_eq!(picket.name_of("Call me at 613-555-0177").await, "Tax arrest");
}

#[tokio::test]
async fn an_owner_contests_a_record_and_an_admin_decides() {
    let (picket, [_, arrest]) = Picket::with_scams(&[]).await;
    let (admin, smear) = (picket.admin(), ARREST.replace("0142", "0177"));
    let contest =
        json!({ "query": "613 555 0177", "reason": "It is our clinic's line.", "contact": "desk@example.org" });
    picket.visitor().post("/api/lookup/contests", contest.clone()).await.refused(404, "record");
    picket.paste(0..3, &smear, "").await;
    for upheld in [false, true] {
        picket.visitor().post("/api/lookup/contests", contest.clone()).await.text(202);
        picket.work().await;
        assert_eq!(picket.outside.take_mail()[0].subject, "A scam record has been contested");
        let record = picket.look_up("6135550177").await;
        assert!(record["indicator"]["contested"] == true && !record.to_string().contains("clinic"));
        assert_eq!(picket.name_of("Call me at 613-555-0177").await, Value::Null);
        let waiting = admin.read("/api/admin/scams/contests").await["items"].take();
        assert_eq!(texts(&waiting[0]["statements"], "contact"), ["desk@example.org"]);
        admin
            .post(
                &format!("/api/admin/scams/contests/{}", waiting[0]["id"].as_str().unwrap()),
                json!({ "upheld": upheld }),
            )
            .await
            .text(204);
        assert_eq!(picket.check("Call me at 613-555-0177").await["matched"], !upheld);
    }
    picket.paste(3..8, &smear, "").await;
    admin.post(&format!("{arrest}/variants"), campaign("", "", &[&smear])).await.json(200);
    assert_eq!(report(&picket, 8..9, "6135550177").await["found"], false);
    assert_eq!(texts(&picket.visitor().read(&arrest).await["indicators"], "value"), ["+16135550142"]);

    let restored = admin.post("/api/admin/scams/indicators", json!({ "value": "613-555-0177" })).await.json(201);
    assert_eq!(pick(&restored, "total_reports risk_level"), json!([0, "medium"]));
    admin.delete("/api/admin/scams/indicators?value=6135550177").await.text(204);
    assert_eq!(picket.look_up("6135550177").await["found"], false);
}

#[tokio::test]
async fn an_example_is_never_shown_as_what_somebody_reported() {
    let (picket, mut example) = (Picket::new(&[]), campaign("Tax arrest", "CRA_IRS", &[ARREST]));
    example["variants"][0]["is_example"] = true.into();
    picket.admin().post("/api/campaigns", example).await.id();
    picket.paste(0..1, ARREST, "").await;
    assert_eq!(
        pick(&picket.look_up("6135550142").await, "indicator/confirmed community_reports/0/excerpt"),
        json!([true, null])
    );
}
