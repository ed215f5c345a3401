//! A request is approved, lapses, is disputed late and is upheld, on any host.

use serde_json::{Value, json};

use super::{API, MODEL, SUBMIT, answer, claim, headlines, settings};
use crate::harness::{DAY, Picket, host::Host, receiver::Receiver, texts, web::Web};

pub const MAILS: [&str; 11] = [
    "admin: Manual review needed",
    "admin: Manual review needed",
    "maker: A copyright request has gone to an admin",
    "maker: A copyright request was upheld",
    "maker: New copyright request",
    "maker: Reminder: 3 days left to respond",
    "painter: Copyright request approved",
    "painter: Copyright request submitted",
    "painter: Copyright request upheld",
    "painter: The creator disputes your request",
    "painter: The creator has not responded",
];

pub fn maker() -> Value {
    json!({ "email": "maker@example.com", "username": "maker" })
}

pub async fn settle_late(host: &impl Host, web: &Web, receiver: &Receiver) {
    web.json(MODEL, answer("APPROVE", 85, true));
    let maker = host.call("POST", "/api/admin/users", maker()).await["token"].take();
    let (maker, receipt) = (maker.as_str().unwrap(), host.ask(1, "POST", SUBMIT, claim(web)).await);
    let id = receipt["request_id"].as_str().unwrap();
    let inbox =
        async || host.call_with(maker, "GET", &format!("{API}/my-requests"), Value::Null).await["requests"].take();
    assert_eq!(inbox().await, json!([]));
    host.settle().await;
    host.pass(4 * DAY).await;
    assert_eq!(texts(&inbox().await, "status"), ["APPROVED_PENDING_CREATOR"]);
    host.pass(3 * DAY).await;
    let waiting = host.call("GET", &format!("{API}/admin/all?status=ESCALATED_TO_ADMIN"), Value::Null).await;
    assert_eq!(texts(&waiting["requests"], "id"), [id]);

    let dispute = json!({ "response_type": "DISPUTE", "response_message": "I was away. It is mine." });
    host.call_with(maker, "POST", &format!("{API}/{id}/respond"), dispute).await;
    host.call("POST", &format!("{API}/admin/{id}/review"), json!({ "decision": "UPHOLD", "reason": "It is a copy." }))
        .await;
    host.settle().await;
    let statuses = ["PENDING_VALIDATION", "APPROVED_PENDING_CREATOR", "ESCALATED_TO_ADMIN", "UPHELD_BY_ADMIN"];
    assert_eq!(texts(&receiver.take_news("copyright.status_changed"), "status"), statuses);
}

#[tokio::test]
async fn every_party_is_told_each_step() {
    let (web, receiver) = (Web::start().await, Receiver::start().await);
    let picket = Picket::new(&settings(&web, &receiver));
    settle_late(&picket, &web, &receiver).await;
    assert_eq!(headlines(&picket.outside.take_mail()), MAILS);
}
