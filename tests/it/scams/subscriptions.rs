use serde_json::json;

use super::{DAY, pick, readers};
use crate::harness::Picket;

#[tokio::test]
async fn an_address_gets_nothing_until_it_confirms_and_nothing_after_one_click() {
    let picket = Picket::new(&[]);
    let (visitor, sent) = (picket.visitor(), async |title| {
        picket.warn(title, json!({ "title_fr": "Prudence" })).await;
        picket.work().await;
        picket.outside.take_mail()
    });
    let receipt = visitor
        .post("/api/subscriptions", json!({ "province": "QC", "email": " Lea@Example.com", "language": "fr" }))
        .await
        .json(201);
    assert_eq!(receipt["token"], json!(null));
    let invitation = picket.outside.take_mail().remove(0);
    let path = format!("/api/subscriptions/{}", invitation.token_of("/alerts/manage?lang=fr"));
    assert_eq!(pick(&visitor.read(&path).await, "active email"), json!([false, "lea@example.com"]));
    assert!(sent("Early").await.is_empty());

    visitor.post(&format!("{path}/confirm"), json!({})).await.json(200);
    let letter = sent("Careful").await.remove(0);
    assert!(letter.subject == "Prudence" && letter.text.contains("parcel[.]example[.]com"), "{letter:?}");
    let one_click = letter.one_click.unwrap().replace("https://picket.example", "");
    assert!(
        visitor
            .get(&one_click)
            .await
            .header("location")
            .ends_with(&format!("manage?lang=fr#token={}", invitation.token_of("/alerts/manage?lang=fr")))
    );
    assert!(visitor.read(&path).await["last_notified"].is_string());
    for _ in 0..2 {
        visitor.send("POST", &one_click, "List-Unsubscribe=One-Click").await.text(200);
    }
    visitor.get(&path).await.refused(404, "subscription");
    assert!(sent("Late").await.is_empty());
}

#[tokio::test]
async fn an_address_is_written_to_one_item_which_unsubscribing_deletes() {
    let picket = Picket::new(&[]);
    let requests = picket.outside.overhear_table(async {
        let path = picket.subscribe("lea", json!({ "province": "QC" })).await;
        picket.warn("Careful", json!({})).await;
        picket.work().await;
        picket.visitor().delete(&path).await.text(204);
    });
    let requests = requests.await;
    let holding: Vec<&str> = requests.lines().filter(|request| request.contains("lea@")).collect();
    assert!(
        holding.len() == 2
            && holding.iter().all(|request| request.starts_with("PutItem") && request.contains("SUBSCRIBER#"))
    );
    assert!(requests.lines().last().is_some_and(|last| last.starts_with("DeleteItem") && last.contains("SUBSCRIBER#")));
}

#[tokio::test]
async fn a_stranger_can_neither_change_nor_discover_a_subscription() {
    let picket = Picket::new(&[]);
    let (visitor, path) =
        (picket.visitor(), picket.subscribe("lea", json!({ "province": "QC", "bank": "Desjardins" })).await);
    let sign_up = async |email| visitor.post("/api/subscriptions", json!({ "province": "BC", "email": email })).await;
    assert_eq!(sign_up("lea@example.com").await.json(201), sign_up("new@example.com").await.json(201));
    let mail = picket.outside.take_mail();
    assert_eq!([&mail[0].subject, &mail[1].subject], ["Your scam alerts", "Confirm your scam alerts"]);
    sign_up("lea@example.com").await.json(201);
    sign_up("LEA@example.com").await.refused(429, "mails to this address");
    let guess = format!("{}{}", &path[..path.len() - 4], "zzzz");
    visitor.patch(&guess, json!({})).await.refused(404, "subscription");
    visitor.delete(&guess).await.text(204);

    let changed =
        visitor.patch(&path, json!({ "bank": null, "carrier": "videotron", "frequency": "Daily" })).await.json(200);
    assert_eq!(pick(&changed, "province bank carrier frequency"), json!(["QC", null, "Vidéotron", "daily"]));
    picket.clock.advance(2 * DAY);
    visitor
        .post(&format!("/api/subscriptions/{}/confirm", mail[1].token_of("/alerts/manage")), json!({}))
        .await
        .refused(404, "subscription");
}

#[tokio::test]
async fn a_bad_sign_up_is_refused_with_its_cause() {
    let picket = Picket::new(&[]);
    let push = |endpoint: &str| json!({ "province": "ON", "push_token": { "endpoint": endpoint, "keys": { "p256dh": "AA", "auth": "AA" } } });
    for (body, cause) in [
        (json!({ "email": "a@example.com" }), "province"),
        (json!({ "province": "ON" }), "one way"),
        (json!({ "province": "ON", "email": "a@example.com", "telegram": true }), "one way"),
        (json!({ "province": "ON", "email": "nobody" }), "not an e-mail address"),
        (json!({ "province": "ON", "email": "a@example.com", "age_range": "old" }), "age_range"),
        (push("https://127.0.0.1/push"), "push_token.endpoint"),
    ] {
        picket.visitor().post("/api/subscriptions", body).await.refused(400, cause);
    }
    let allowing = Picket::new(&[("PICKET_FETCH_ALLOW", "127.0.0.1")]);
    allowing.visitor().post("/api/subscriptions", push("https://127.0.0.1/push")).await.refused(400, "p256dh");
}

#[tokio::test]
async fn a_permanent_bounce_or_a_complaint_drops_the_address() {
    let picket = Picket::new(&[]);
    for name in ["gone", "annoyed", "away"] {
        picket.subscribe(name, json!({ "province": "ON" })).await;
    }
    let list = |name: &str| json!([{ "emailAddress": format!("{name}@example.com") }]);
    picket.hear(json!({ "eventType": "Bounce", "bounce": { "bounceType": "Permanent", "bouncedRecipients": list("Gone") } })).await;
    picket.hear(json!({ "eventType": "Bounce", "bounce": { "bounceType": "Transient", "bouncedRecipients": list("away") } })).await;
    picket.hear(json!({ "eventType": "Complaint", "complaint": { "complainedRecipients": list("annoyed") } })).await;
    picket.warn("Careful", json!({})).await;
    picket.work().await;
    assert_eq!(readers(&picket.outside.take_mail()), ["away"]);
}
