use serde_json::{Value, json};

use super::{CONTENT, CREATOR, LINK, Market, REVIEW, SLUG, link};
use crate::harness::{Client, MINUTE, Picket, chain::Key, texts};

#[tokio::test]
async fn a_link_has_every_field_and_its_creator_comes_from_the_session() {
    let picket = Picket::new(&[]);
    let mut forged = link("hello");
    (forged["creator"], forged["status"], forged["id_hash"]) =
        (Key::new(2).address().into(), "banned".into(), "0x".into());
    picket.wallet(CREATOR).await.post("/api/links", forged).await.json(201);
    let expected = json!({
        "id": "hello", "id_hash": "0x1c8aff950685c2ed4bc3174f3472287b56d9517b9c948127319a09a7a36deac8",
        "creator": Key::new(CREATOR).address(), "title": "Lion brushes", "description": null, "price_usd": 12.5,
        "price_eth": "0.004", "ipfs_hash": CONTENT, "created_at": "2026-12-21T09:00:00.000Z", "status": "active",
        "standing": null, "own_report": null,
    });
    assert_eq!(picket.visitor().read("/api/links/HELLO").await, expected);
    assert_eq!(picket.visitor().read("/api/links").await["items"], json!([expected]));
}

#[tokio::test]
async fn a_link_is_the_same_however_it_is_typed_and_bad_input_names_its_field() {
    let picket = Picket::new(&[]);
    let creator = picket.wallet(CREATOR).await;
    let typed = json!({
        "id": " typed\u{a0}", "price_usd": "$12.50", "price_eth": "0,004 ETH", "title": " Lion brushes\n",
        "ipfs_hash": format!("https://gateway.example/ipfs/{CONTENT} "),
    });
    let mut clean = creator.post("/api/links", link("clean")).await.json(201);
    let typed = creator.post("/api/links", typed).await.json(201);
    (clean["id"], clean["id_hash"]) = ("typed".into(), typed["id_hash"].clone());
    assert_eq!(typed, clean);

    for (field, value) in [
        ("id", json!("a/b")),
        ("id", json!("x".repeat(101))),
        ("price_usd", json!(-1)),
        ("price_eth", json!("much")),
        ("ipfs_hash", json!("javascript:alert(1)")),
        ("title", json!("x".repeat(201))),
    ] {
        let mut link = link("other");
        link[field] = value;
        creator.post("/api/links", link).await.refused(400, field);
    }
}

#[tokio::test]
async fn only_the_creator_edits_and_never_the_content_or_the_status() {
    let market = Market::open(&[]).await;
    let (creator, other) = (market.picket.wallet(CREATOR).await, market.picket.wallet(2).await);
    other.patch(LINK, json!({ "title": "Mine" })).await.refused(404, "link");
    other.delete(LINK).await.refused(404, "link");
    other.get(&format!("{LINK}/history")).await.refused(404, "link");
    for field in ["status", "ipfs_hash", "creator", "id"] {
        creator.patch(LINK, json!({ field: "active" })).await.refused(400, field);
    }
    let edited = creator.patch(LINK, json!({ "title": "", "price_usd": 9 })).await.json(200);
    assert_eq!(
        [&edited["title"], &edited["price_usd"], &edited["price_eth"]],
        [&json!(null), &json!(9.0), &json!("0.004")]
    );
    market.decide("hide").await;
    creator.patch(LINK, json!({ "title": "Harmless" })).await.conflicts("hidden link cannot be edited");
}

#[tokio::test]
async fn deleting_a_link_keeps_its_slug_and_the_evidence_against_it() {
    let market = Market::open(&[]).await;
    let (picket, creator) = (&market.picket, market.picket.wallet(CREATOR).await);
    market.report([2]).await;
    picket.clock.advance(MINUTE);
    creator.patch(LINK, json!({ "title": "Harmless" })).await.json(200);
    creator.delete(LINK).await.text(204);
    picket.work().await;

    picket.visitor().get(LINK).await.refused(404, "link");
    assert_eq!(creator.read("/api/my-links").await["items"], json!([]));
    creator.post("/api/links", link("Brave-Blue-Lion")).await.refused(409, "taken");
    let reports = picket.admin().read(&format!("{REVIEW}/reports")).await;
    assert_eq!(reports["items"][0]["snapshot"]["title"], "Lion brushes");
    assert_eq!(texts(&picket.admin().read("/api/admin/review-queue").await["items"], "slug"), [SLUG]);
    assert_eq!(texts(&market.host.take_news("link.deleted"), "slug"), [SLUG]);
}

async fn sight(viewer: &Client<'_>) -> &'static str {
    let reply = viewer.get(LINK).await;
    if reply.status == 404 {
        return "nothing";
    }
    match ["ipfs_hash", "title"].map(|field| reply.json(200)[field] != Value::Null) {
        [true, _] => "content",
        [_, true] => "words",
        _ => "status",
    }
}

#[tokio::test]
async fn each_status_shows_each_viewer_only_their_share() {
    let market = Market::open(&[]).await;
    let picket = &market.picket;
    market.node.sell(SLUG, 3);
    market.node.sell("another-link", 2);
    let viewers = [picket.visitor(), picket.wallet(2).await, picket.wallet(3).await, picket.wallet(CREATOR).await];
    let check = async |expected: [&str; 4], listed: usize| {
        assert_eq!(futures::future::join_all(viewers.iter().map(sight)).await, expected);
        assert_eq!(picket.visitor().read("/api/links").await["items"].as_array().unwrap().len(), listed);
        assert_eq!(picket.admin().read(REVIEW).await["link"]["ipfs_hash"], CONTENT);
        let own = viewers[3].read("/api/my-links").await;
        assert_eq!(own["items"][0]["ipfs_hash"].is_string(), expected[3] == "content");
    };
    check(["content"; 4], 1).await;
    market.report(10..14).await;
    check(["words", "words", "content", "content"], 0).await;
    market.node.web.status("/", 500);
    viewers[2].get(LINK).await.unavailable("chain is not answering");
    market.decide("hide").await;
    check(["status", "status", "status", "words"], 0).await;
    market.decide("ban").await;
    check(["nothing", "nothing", "nothing", "words"], 0).await;
    market.decide("restore").await;
    check(["content"; 4], 1).await;
}

#[tokio::test]
async fn an_edit_keeps_the_price_in_ether_unless_it_is_null() {
    let market = Market::open(&[]).await;
    let creator = market.picket.wallet(CREATOR).await;
    assert_eq!(creator.patch(LINK, json!({ "price_usd": 3 })).await.json(200)["price_eth"], "0.004");
    assert!(creator.patch(LINK, json!({ "price_eth": null })).await.json(200)["price_eth"].is_null());
}
