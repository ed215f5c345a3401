use std::collections::BTreeSet;

use picket_domain::copyright::status::Status;
use serde_json::json;

use super::{API, Desk, MODEL, STATUS, answer};
use crate::harness::{MINUTE, texts};

const PENDING: &str = "PENDING_VALIDATION";
const APPROVED: &str = "APPROVED_PENDING_CREATOR";
const BY_AI: &str = "REJECTED_BY_AI";
const MANUAL: &str = "MANUAL_REVIEW_REQUIRED";
const REMOVED: &str = "RESOLVED_CONTENT_REMOVED";
const ESCALATED: &str = "ESCALATED_TO_ADMIN";
const COUNTERED: &str = "COUNTER_CLAIM_FILED";
const REJECTED: &str = "REJECTED_BY_ADMIN";
const LEGAL: &str = "ESCALATED_LEGAL_REVIEW";
const UPHELD: &str = "UPHELD_BY_ADMIN";
const WITHDRAWN: &str = "WITHDRAWN";

const STEPS: [&str; 11] = [
    "AGREE_REMOVE",
    "DISPUTE",
    "COUNTER_CLAIM",
    "creator's appeal",
    "APPROVE",
    "REJECT",
    "ESCALATE",
    "UPHOLD",
    "CONFIRM_REMOVAL",
    "appeal",
    "withdraw",
];

/// What the model says, the steps after that, the status they lead to, and where each further step leads. Every step
/// that is not listed is refused.
type Row = (&'static str, &'static [&'static str], &'static str, &'static [(&'static str, &'static str)]);

#[rustfmt::skip]
const TRANSITIONS: [Row; 12] = [
    ("", &[], PENDING, &[("APPROVE", APPROVED), ("REJECT", REJECTED), ("ESCALATE", LEGAL), ("withdraw", WITHDRAWN)]),
    ("REJECT", &[], BY_AI, &[("APPROVE", APPROVED), ("ESCALATE", LEGAL), ("appeal", MANUAL)]),
    ("MANUAL_REVIEW", &[], MANUAL, &[("APPROVE", APPROVED), ("REJECT", REJECTED), ("ESCALATE", LEGAL), ("withdraw", WITHDRAWN)]),
    ("MANUAL_REVIEW", &["REJECT"], REJECTED, &[("appeal", MANUAL)]),
    ("MANUAL_REVIEW", &["ESCALATE"], LEGAL, &[("APPROVE", APPROVED), ("REJECT", REJECTED), ("UPHOLD", UPHELD), ("withdraw", WITHDRAWN)]),
    ("APPROVE", &[], APPROVED, &[
        ("AGREE_REMOVE", REMOVED), ("DISPUTE", ESCALATED), ("COUNTER_CLAIM", COUNTERED), ("REJECT", REJECTED),
        ("ESCALATE", LEGAL), ("withdraw", WITHDRAWN),
    ]),
    ("APPROVE", &["AGREE_REMOVE"], REMOVED, &[("appeal", ESCALATED)]),
    ("APPROVE", &["AGREE_REMOVE", "appeal"], ESCALATED, &[
        ("CONFIRM_REMOVAL", REMOVED), ("REJECT", REJECTED), ("ESCALATE", LEGAL), ("UPHOLD", UPHELD), ("withdraw", WITHDRAWN),
    ]),
    ("APPROVE", &["COUNTER_CLAIM"], COUNTERED, &[("REJECT", REJECTED), ("ESCALATE", LEGAL), ("UPHOLD", UPHELD), ("withdraw", WITHDRAWN)]),
    ("APPROVE", &["DISPUTE", "UPHOLD"], UPHELD, &[("creator's appeal", ESCALATED), ("withdraw", WITHDRAWN)]),
    ("APPROVE", &["DISPUTE", "REJECT", "appeal", "REJECT"], REJECTED, &[]),
    ("APPROVE", &["withdraw"], WITHDRAWN, &[]),
];

#[tokio::test]
async fn from_every_status_each_step_leads_where_it_should_or_is_refused() {
    let desk = Desk::open(&[("PICKET_CONFIRM_COMPLAINANTS", "on")]).await;
    for (recommendation, path, from, onward) in TRANSITIONS {
        desk.web.json(MODEL, answer(recommendation, 90, recommendation != "REJECT"));
        let reach = async || {
            let case = desk.file(json!({})).await;
            for step in (!recommendation.is_empty()).then_some(&"confirm").into_iter().chain(path) {
                case.step(step).await;
            }
            case
        };
        let case = reach().await;
        for step in STEPS.iter().filter(|step| onward.iter().all(|(allowed, _)| allowed != *step)) {
            assert!(matches!(case.try_step(step).await.status, 404 | 409), "{step} when {from}");
        }
        assert_eq!(case.status().await, from);
        for &(step, to) in onward {
            let case = reach().await;
            desk.host.take();
            assert_eq!(case.step(step).await, to, "{step} when {from}");
            let news = desk.host.take_news("copyright.status_changed");
            assert_eq!([texts(&news, "previous_status"), texts(&news, "status")], [[from], [to]]);
        }
    }
    let covered: BTreeSet<&str> = TRANSITIONS.iter().map(|row| row.2).collect();
    assert_eq!(covered, Status::ALL.iter().map(|status| status.code()).collect());
}

#[tokio::test]
async fn each_party_reads_only_their_share() {
    let desk = Desk::open(&[]).await;
    desk.web.json(MODEL, answer("REJECT", 90, false));
    let case = desk.file(json!({ "complainant_address": "1 Quay Lane" })).await;
    for step in ["appeal", "APPROVE", "DISPUTE", "UPHOLD", "creator's appeal"] {
        case.step(step).await;
    }
    let (own, other) = (format!("{API}/my-requests/{}", case.id), desk.picket.user("other").await);
    let (creator, complainant) = (desk.maker().get(&own).await, case.complainant.get(STATUS).await);
    let admin = case.read().await.to_string();
    for (text, for_creator, for_complainant) in [
        ("The stated reason", true, true),
        ("My answer", true, true),
        ("A private note", false, false),
        ("painter0@example.org", false, false),
        ("1 Quay Lane", false, false),
        ("The model's grounds", false, true),
        ("The grounds of the appeal", false, true),
        ("The grounds of the creator's appeal", true, false),
    ] {
        let shown = [&admin, creator.text(200), complainant.text(200)].map(|page| page.contains(text));
        assert_eq!(shown, [true, for_creator, for_complainant], "{text}");
    }
    assert!(desk.picket.outside.take_mail().iter().all(|letter| !letter.text.contains("A private note")));
    other.get(&own).await.refused(404, "copyright request");
    other.post(&format!("{API}/{}/respond", case.id), json!({ "response_type": "AGREE_REMOVE" })).await.json(404);
    assert_eq!(other.read(&format!("{API}/my-requests")).await["requests"], json!([]));
}

#[tokio::test]
async fn a_dispute_and_a_verdict_need_their_grounds() {
    let desk = Desk::open(&[]).await;
    let case = desk.file(json!({})).await;
    let respond = format!("{API}/{}/respond", case.id);
    desk.maker().post(&respond, json!({ "response_type": "DISPUTE" })).await.refused(400, "response_message");
    desk.maker().post(&respond, json!({ "response_type": "IGNORE" })).await.refused(400, "COUNTER_CLAIM");
    case.step("DISPUTE").await;
    let review = format!("{API}/admin/{}/review", case.id);
    desk.picket.admin().post(&review, json!({ "decision": "UPHOLD" })).await.refused(400, "reason");
    desk.picket.admin().post(&review, json!({ "decision": "REJECT", "admin_notes": "No proof" })).await.json(200);
    let request = case.read().await;
    assert_eq!(
        ["admin_review_decision", "admin_review_notes", "reviewed_by"].map(|field| &request[field]),
        ["REJECT", "No proof", "admin"]
    );
}

#[tokio::test]
async fn the_queue_has_legal_matters_and_then_the_longest_wait() {
    let desk = Desk::open(&[]).await;
    let mut ids = Vec::new();
    for step in ["COUNTER_CLAIM", "withdraw", "DISPUTE", "ESCALATE"] {
        let case = desk.file(json!({})).await;
        case.step(step).await;
        desk.picket.clock.advance(MINUTE);
        ids.push(case.id);
    }
    let list = async |path: &str| desk.picket.admin().read(&format!("{API}/admin/{path}")).await["requests"].take();
    assert_eq!(texts(&list("queue").await, "id"), [&ids[3], &ids[0], &ids[2]]);
    assert_eq!(texts(&list("all").await, "status"), [LEGAL, ESCALATED, WITHDRAWN, COUNTERED]);
    assert_eq!(texts(&list("all?status=counter_claim_filed").await, "id"), [&ids[0]]);
    desk.picket.admin().get(&format!("{API}/admin/all?status=OPEN")).await.refused(400, "a status");
}
