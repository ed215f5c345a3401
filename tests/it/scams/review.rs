use futures::future::join_all;
use serde_json::{Value, json};

use super::{DAY, pick};
use crate::harness::{Picket, texts};

const LIBRARY: &str = "Dear Jane Roe, your library card has lapsed and your holds will be released tonight. Pay $4 at \
                       https://library.example.org/card?u=1 or call 902-555-0163";
const LIBRARY_AGAIN: &str =
    "Your library card has lapsed and all your holds will be released tonight! books.example.net";
const GYM: &str = "Your gym locker will be cut open on Monday unless you renew it at gym.example.net/locker";

async fn queue(picket: &Picket) -> Vec<Value> {
    picket.admin().read("/api/admin/scams/review").await["items"].as_array().unwrap().clone()
}

async fn sizes(picket: &Picket) -> Vec<Value> {
    queue(picket).await.iter().map(|cluster| cluster["report_count"].clone()).collect()
}

fn path(cluster: &Value, action: &str) -> String {
    format!("/api/admin/scams/review/{}{action}", cluster["id"].as_str().unwrap())
}

#[tokio::test]
async fn alike_texts_gather_stay_private_and_expire() {
    let picket = Picket::new(&[]);
    join_all((0..4).map(|person| picket.paste(person..person + 1, LIBRARY, "NS"))).await;
    picket.paste(3..6, LIBRARY_AGAIN, "NB").await;
    picket.paste(0..1, GYM, "").await;
    picket.paste(0..1, "ok", "").await;
    assert_eq!(sizes(&picket).await, [6, 1]);
    let sample = queue(&picket).await[0]["samples"][0].take();
    assert_eq!(
        sample["text"],
        "Dear [name], your library card has lapsed and your holds will be released tonight. Pay $4 at [link] or call [phone]"
    );
    assert_eq!(
        texts(&sample["indicators"], "value"),
        ["https://library.example.org/card", "library.example.org", "+19025550163"]
    );
    assert_eq!(picket.look_up("902-555-0163").await["found"], false);

    picket.admin().delete(&path(&queue(&picket).await[1], "")).await.text(204);
    assert_eq!(sizes(&picket).await, [6]);
    picket.clock.advance(DAY * 30);
    picket.paste(0..1, LIBRARY, "").await;
    assert_eq!(sizes(&picket).await, [1]);
}

#[tokio::test]
async fn promoting_publishes_what_was_chosen_and_counts_each_reporter_once() {
    let picket = Picket::new(&[]);
    picket.paste(0..10, LIBRARY, "NS").await;
    assert_eq!(picket.alerts().await, json!([]));
    let promotion = json!({ "family_name": "Library", "category": "OTHER", "indicators": ["library.example.org"] });
    let campaign = picket.admin().post(&path(&queue(&picket).await[0], "/promote"), promotion).await.json(201);
    assert_eq!(
        pick(&campaign, "report_count regions variants/0/report_count indicators/0/report_count"),
        json!([10, ["NS"], 10, 10])
    );
    assert_eq!(texts(&campaign["indicators"], "value"), ["library.example.org"]);
    assert_eq!(picket.look_up("902-555-0163").await["found"], false);
    assert_eq!(texts(&picket.alerts().await, "title"), ["Scam going around in Nova Scotia: Library"]);
    assert!(queue(&picket).await.is_empty());

    picket.paste(9..11, LIBRARY_AGAIN, "").await;
    assert_eq!(picket.check(LIBRARY_AGAIN).await["campaign"]["report_count"], 11);
}

#[tokio::test]
async fn clusters_are_split_merged_and_added_to_a_campaign() {
    let (picket, [parcel, _]) = Picket::with_scams(&[]).await;
    let admin = picket.admin();
    picket.paste(0..3, LIBRARY, "").await;
    picket.paste(3..5, LIBRARY_AGAIN, "").await;
    picket.paste(4..5, GYM, "").await;
    let [library, gym] = <[Value; 2]>::try_from(queue(&picket).await).unwrap();
    let ids = texts(&library["samples"], "id");
    admin.post(&path(&library, "/split"), json!({ "sample_ids": ids })).await.refused(400, "leave some");
    let part = admin.post(&path(&library, "/split"), json!({ "sample_ids": [ids[1]] })).await.json(201);
    assert_eq!(sizes(&picket).await, [3, 2, 1]);

    admin.post(&path(&gym, "/merge"), json!({ "cluster_id": gym["id"] })).await.refused(400, "another cluster");
    admin.post(&path(&gym, "/merge"), json!({ "cluster_id": part["id"] })).await.text(204);
    picket.paste(5..7, GYM, "").await;
    assert_eq!(sizes(&picket).await, [4, 3]);

    admin.post(&path(&part, "/merge"), json!({ "campaign_id": parcel.rsplit('/').next() })).await.text(204);
    assert_eq!(
        pick(&picket.check(GYM).await, "campaign/name campaign/report_count campaign/variant_count"),
        json!(["Parcel fee", 4, 3])
    );
    admin.delete(&path(&part, "")).await.refused(404, "cluster");
}
