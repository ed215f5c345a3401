use serde_json::{Value, json};

use super::{DAY, HOUR, PARCEL, pick};
use crate::harness::{Picket, texts};

#[tokio::test]
async fn each_trigger_fires_once() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let fired = async || {
        let alerts = picket.alerts().await;
        alerts.as_array().unwrap().iter().rev().map(|alert| pick(alert, "trigger target_provinces")).collect::<Value>()
    };
    picket.paste(0..9, PARCEL, "ON").await;
    picket.clock.advance(25 * HOUR);
    picket.paste(9..18, PARCEL, "ON").await;
    assert_eq!(fired().await, json!([]), "never ten within a day");
    picket.paste(18..22, PARCEL, "ON").await;
    picket.clock.advance(HOUR);
    picket.paste(22..24, PARCEL, "BC").await;
    assert_eq!(fired().await, json!([["new_campaign", ["ON"]]]));
    picket.paste(24..28, PARCEL, "BC").await;

    // The week before had 28 reports, so three times its daily average is 12.
    picket.clock.advance(3 * DAY);
    picket.paste(28..39, PARCEL, "ON").await;
    assert_eq!(fired().await, json!([["new_campaign", ["ON"]], ["new_region", ["BC"]]]));
    picket.paste(39..45, PARCEL, "ON").await;
    picket.clock.advance(HOUR);
    picket.warn("Tonight", json!({})).await;
    assert_eq!(
        fired().await,
        json!([["new_campaign", ["ON"]], ["new_region", ["BC"]], ["spike", ["ON"]], ["manual", []]])
    );
}

#[tokio::test]
async fn the_feed_is_filtered_paged_and_offered_as_atom() {
    let picket = Picket::new(&[]);
    let first = json!({ "target_provinces": ["Québec"], "category": "bank", "severity": "Info", "title_fr": "Fraude <b> & cie" });
    let id = picket.warn("Oldest", first).await;
    for _ in 0..31 {
        picket.clock.advance(HOUR);
        picket.warn("West", json!({ "target_provinces": ["BC"] })).await;
    }
    picket.clock.advance(HOUR);
    picket.warn("Everywhere", json!({})).await;
    let visitor = picket.visitor();
    for (query, expected) in [
        ("province=qc", &["Everywhere", "Oldest"][..]),
        ("category=BANK", &["Oldest"]),
        ("severity=info&province=BC", &[]),
    ] {
        assert_eq!(texts(&visitor.read(&format!("/api/alerts?{query}")).await["items"], "title"), expected);
    }
    let cursor = visitor.read("/api/alerts").await["next_cursor"].take();
    assert_eq!(
        texts(&visitor.read(&format!("/api/alerts?cursor={}", cursor.as_str().unwrap())).await["items"], "title"),
        ["West", "West", "Oldest"]
    );
    visitor.get("/api/alerts?province=XX").await.refused(400, "province");

    let feed = visitor.get("/api/alerts/feed.atom?category=bank&lang=fr").await;
    assert!(feed.header("content-type").starts_with("application/atom+xml"));
    for part in [
        "<title>Fraude &lt;b&gt; &amp; cie</title>",
        "parcel[.]example[.]com",
        "category=bank&amp;lang=fr",
        &format!("urn:uuid:{id}"),
    ] {
        assert!(feed.text(200).contains(part), "{part}");
    }
    assert_eq!(feed.text(200).matches("<entry>").count(), 1);
}
