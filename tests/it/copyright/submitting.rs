use futures::future::join_all;
use serde_json::{Value, json};

use super::{API, Desk, MODEL, STATUS, SUBMIT, claim, headlines};
use crate::harness::{DAY, HOUR};

fn with(desk: &Desk, field: &str, value: impl Into<Value>) -> Value {
    let mut claim = claim(&desk.web);
    claim[field] = value.into();
    claim
}

#[tokio::test]
async fn the_receipt_the_inbox_and_the_acknowledgement_have_their_published_shapes() {
    let desk = Desk::open(&[]).await;
    let receipt = desk.picket.visitor().post(SUBMIT, claim(&desk.web)).await.json(201);
    let id = receipt["request_id"].as_str().unwrap();
    let expected = json!({
        "success": true, "message": "Copyright request submitted successfully", "request_id": id,
        "status": "Your request is being validated by AI. You will be notified of the result.",
        "next_steps": [
            "AI will review your request for legitimacy (1-2 minutes)",
            "If valid, creator will be notified and given 7 days to respond",
            "If invalid (prank/abuse), request will be rejected",
            "You will receive email updates at painter@example.org",
        ],
    });
    assert_eq!(receipt, expected);

    desk.picket.wait(HOUR).await;
    let claim = claim(&desk.web);
    let line = json!({
        "id": id, "complainant_name": "The Painter", "copyright_work_title": "Harbour at dusk",
        "explanation": claim["explanation"], "infringing_content_url": claim["infringing_content_url"],
        "status": "APPROVED_PENDING_CREATOR", "created_at": "2026-12-21T09:00:00.000Z",
        "response_deadline": "2026-12-28T10:00:00.000Z",
    });
    assert_eq!(desk.maker().read(&format!("{API}/my-requests")).await, json!({ "requests": [line] }));
    let response = desk.maker().post(&format!("{API}/{id}/respond"), json!({ "response_type": "agree remove" })).await;
    let (message, status) = ("Response submitted successfully", "RESOLVED_CONTENT_REMOVED");
    assert_eq!(response.json(200), json!({ "success": true, "message": message, "request_id": id, "status": status }));
}

#[tokio::test]
async fn a_bad_request_names_its_field_and_uses_up_no_limit() {
    let desk = Desk::open(&[]).await;
    for (field, value) in [
        ("good_faith_statement", json!(false)),
        ("good_faith_statement", json!(null)),
        ("complainant_name", json!("  ")),
        ("complainant_email", json!("painter")),
        ("complainant_email", json!("a@example.org\r\nBcc: b@example.org")),
        ("copyright_work_title", json!("x".repeat(301))),
        ("copyright_work_url", json!("javascript:alert(1)")),
        ("copyright_proof_urls", json!(vec!["https://gallery.example"; 21])),
        ("infringing_content_url", json!("")),
        ("infringing_creator_username", json!(null)),
        ("explanation", json!("x".repeat(10_001))),
    ] {
        desk.picket.visitor().post(SUBMIT, with(&desk, field, value)).await.refused(400, field);
    }
    let unknown = with(&desk, "infringing_creator_username", "nobody");
    desk.picket.visitor().post(SUBMIT, unknown).await.refused(404, "no creator here");
    desk.picket.visitor().post(SUBMIT, with(&desk, "infringing_creator_username", " @Maker ")).await.json(201);
}

#[tokio::test]
async fn an_address_has_five_requests_a_day_however_it_is_spelled_and_however_fast_they_come() {
    let desk = Desk::open(&[]).await;
    let send = async |person: u16| {
        let address = ["painter@example.org", " PAINTER@Example.org"][usize::from(person % 2)];
        desk.picket.person(person).post(SUBMIT, with(&desk, "complainant_email", address)).await
    };
    assert_eq!(join_all((0..12).map(send)).await.iter().filter(|reply| reply.status == 201).count(), 5);
    let refusal = send(20).await;
    refusal.refused(429, "e-mail address");
    assert!(refusal.header("retry-after").parse::<u64>().unwrap() <= DAY.as_secs());
    desk.picket.clock.advance(DAY);
    send(20).await.json(201);
}

#[tokio::test]
async fn a_network_has_ten_whatever_its_forwarding_headers_say() {
    let desk = Desk::open(&[]).await;
    for number in 0..11 {
        let forged = format!("203.0.113.{number}");
        let sender = desk.picket.visitor().with("x-forwarded-for", &forged).with("x-real-ip", &forged);
        let claim = with(&desk, "complainant_email", format!("painter{number}@example.org"));
        let reply = sender.with("forwarded", &format!("for={forged}")).post(SUBMIT, claim).await;
        if number < 10 { drop(reply.json(201)) } else { reply.refused(429, "network") }
    }
    desk.picket.person(1).post(SUBMIT, claim(&desk.web)).await.json(201);
}

#[tokio::test]
async fn where_the_operator_asks_for_it_a_request_waits_for_its_senders_confirmation() {
    let desk = Desk::open(&[("PICKET_CONFIRM_COMPLAINANTS", "on")]).await;
    let case = desk.file(json!({})).await;
    assert_eq!(headlines(&case.mail), ["painter: Confirm your copyright request"]);
    assert_eq!(case.complainant.read(STATUS).await["awaits_confirmation"], true);
    assert!(desk.web.take_calls(MODEL).is_empty());
    case.step("confirm").await;
    assert_eq!(case.step("confirm").await, "APPROVED_PENDING_CREATOR");
    assert_eq!(desk.web.take_calls(MODEL).len(), 1);
}

#[tokio::test]
async fn a_status_page_opens_only_with_a_mailed_pass_and_for_a_year() {
    let desk = Desk::open(&[]).await;
    let (first, second) = (desk.file(json!({})).await, desk.file(json!({})).await);
    for case in [&first, &second] {
        assert_eq!(case.complainant.read(STATUS).await["id"], case.id);
    }
    for stranger in [desk.picket.visitor(), desk.picket.holding(&first.id), desk.maker()] {
        stranger.get(STATUS).await.refused(401, "link");
    }
    first.complainant.get("/api/me").await.json(401);
    desk.picket.clock.advance(365 * DAY);
    first.complainant.get(STATUS).await.refused(401, "expired");
}
