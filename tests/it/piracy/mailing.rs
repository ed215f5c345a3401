//! A notice is never sent twice, and what is not known is shown as unknown.

use futures::future::join_all;
use serde_json::json;
use tokio_util::sync::CancellationToken;

use super::{COPY, DAY, Studio};
use crate::harness::{MINUTE, MailTrouble, table::Trouble, texts};

#[tokio::test(flavor = "multi_thread")]
async fn fifty_approvals_of_one_action_send_one_mail() {
    let studio = Studio::new(&[]).await;
    let (me, id) = (studio.me(), studio.open("/copy", COPY).await);
    let approval = json!({ "action_id": studio.last_action(&id).await["id"], "fair_use_considered": true });
    let replies = join_all((0..50).map(|_| me.post("/api/enforcement/send", approval.clone()))).await;
    assert_eq!([200, 409].map(|status| replies.iter().filter(|reply| reply.status == status).count()), [1, 49]);

    let messages = studio.picket.outside.take_messages();
    join_all((0..50).map(|_| studio.picket.deliver(&messages[0], CancellationToken::new()))).await;
    studio.picket.wait(10 * MINUTE).await;
    assert_eq!(studio.take_notices().len(), 1);
    assert_eq!(texts(&studio.case(&id).await["transitions"], "to_status"), ["verified", "enforced", "waiting"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn fifty_automatic_notices_at_once_respect_a_cap_of_ten_and_the_rest_wait_for_tomorrow() {
    let studio = Studio::new(&[]).await;
    studio.automate(10).await;
    let urls: Vec<String> = (0..50).map(|number| studio.web.page(&format!("/{number}"), COPY)).collect();
    studio.scan(&urls.iter().map(String::as_str).collect::<Vec<_>>()).await;
    let letters = studio.take_notices();
    assert_eq!(letters.len(), 10);
    assert!(letters[0].text.contains("sent by software"));
    assert_eq!(studio.me().read("/api/dashboard/stats").await["by_status"], json!({ "verified": 40, "waiting": 10 }));
    studio.pass(DAY).await;
    assert_eq!(studio.take_notices().len(), 10);
}

#[tokio::test]
async fn a_worker_that_dies_mid_send_leaves_an_unknown_outcome_until_ses_reports() {
    let studio = Studio::new(&[]).await;
    let id = studio.open("/copy", COPY).await;
    let action = studio.approve(&id).await;
    studio.picket.outside.trouble_mail(MailTrouble::Hangs);
    tokio::select! {
        () = studio.picket.work() => panic!("the send should hang"),
        () = studio.picket.outside.mail_hangs.notified() => {}
    }
    studio.picket.wait(5 * MINUTE).await;
    assert_eq!(studio.me().read(&action).await["status"], "unknown");
    assert_eq!(studio.case(&id).await["needs"], "outcome");
    let notices = studio.take_notices();
    assert_eq!(notices.len(), 1);

    let delivery =
        json!({ "eventType": "Delivery", "mail": { "tags": { "X-Picket-Notice": [notices[0].notice_id] } } });
    studio.picket.hear(json!({ "Message": delivery.to_string() })).await;
    let action = studio.me().read(&action).await;
    assert_eq!([&action["status"], &action["delivery"]], ["sent", "delivered"]);
}

#[tokio::test]
async fn only_a_send_that_certainly_failed_is_tried_again() {
    for (trouble, letters, status) in
        [(MailTrouble::Busy, 1, "sent"), (MailTrouble::Rejects, 0, "failed"), (MailTrouble::LosesReply, 1, "unknown")]
    {
        let studio = Studio::new(&[]).await;
        studio.picket.outside.trouble_mail(trouble);
        let (_, action) = studio.noticed().await;
        studio.picket.wait(5 * MINUTE).await;
        assert_eq!(
            (studio.take_notices().len(), studio.me().read(&action).await["status"].take()),
            (letters, json!(status))
        );
    }
}

#[tokio::test]
async fn any_one_write_can_fail_without_a_second_mail_or_a_false_status() {
    for trouble in [Trouble::LoseWrite, Trouble::LoseReply] {
        for write in 0.. {
            let studio = Studio::new(&[]).await;
            let action = studio.approve(&studio.open("/copy", COPY).await).await;
            studio.picket.outside.trouble_table(Some(trouble(write)));
            studio.picket.work().await;
            let was_past_the_last = studio.picket.outside.trouble_table(None).is_some();
            studio.picket.wait(5 * MINUTE).await;
            let outcome = (studio.take_notices().len(), studio.me().read(&action).await["status"].take());
            assert!(
                matches!((outcome.0, outcome.1.as_str().unwrap()), (1, "sent") | (0 | 1, "unknown")),
                "{:?}: {outcome:?}",
                trouble(write)
            );
            if was_past_the_last {
                assert!(write > 3);
                break;
            }
        }
    }
}

#[tokio::test]
async fn a_dispute_or_a_new_authorisation_stops_a_notice_that_has_not_left() {
    let studio = Studio::new(&[]).await;
    let (disputed, licensed) = (studio.open("/1", COPY).await, studio.open("/2", COPY).await);
    let actions = [studio.approve(&disputed).await, studio.approve(&licensed).await];
    studio.set_status(&disputed, "disputed").await;
    let places = json!({ "authorized_marketplaces": ["pirate.localhost/2"] });
    studio.me().patch(&format!("/api/products/{}", studio.product_id), places).await.json(200);
    studio.picket.work().await;
    assert!(studio.take_notices().is_empty());
    for action in actions {
        assert_eq!(studio.me().read(&action).await["status"], "cancelled");
    }
    assert_eq!(studio.set_status(&disputed, "verified").await["actions"][1]["action_type"], "dmca_host");
}

#[tokio::test]
async fn switching_automatic_notices_off_stops_one_that_has_not_left() {
    let studio = Studio::new(&[]).await;
    let id = studio.open("/copy", COPY).await;
    studio.automate(10).await;
    studio.set_status(&id, "disputed").await;
    assert_eq!(studio.set_status(&id, "verified").await["actions"][0]["status"], "queued");
    studio.me().patch("/api/profile", json!({ "enforcement_prefs": { "auto_enforce": false } })).await.json(200);
    studio.picket.work().await;
    assert!(studio.take_notices().is_empty());
    assert_eq!(texts(&studio.case(&id).await["actions"], "status"), ["cancelled", "draft"]);
}

#[tokio::test]
async fn a_bounce_from_a_mail_server_fails_the_action_once_and_moves_the_case_on() {
    let studio = Studio::new(&[]).await;
    let (id, action) = studio.noticed().await;
    let notice_id = studio.take_notices().remove(0).notice_id.unwrap();
    let report = |fields: &str| {
        format!("Content-Type: message/delivery-status\r\n\r\n{fields}\r\n\r\nx-picket-notice: {notice_id}\r\n")
    };
    let bounce = report("Action: failed\r\nDiagnostic-Code: smtp; 550 no such\r\n mailbox");
    for source in [bounce.clone(), bounce, report("Action: delivered")] {
        assert_eq!(
            studio.me().send("POST", "/api/enforcement/feedback", source).await.json(200)["notice_id"],
            notice_id
        );
    }
    let action = studio.me().read(&action).await;
    assert_eq!(
        [&action["status"], &action["delivery"], &action["history"][3]["note"]],
        ["failed", "bounced", "smtp; 550 no such mailbox"]
    );
    let case = studio.case(&id).await;
    assert_eq!([&case["escalation_count"], &case["transitions"][3]["triggered_by"]], [&json!(1), &json!("webhook")]);
    studio.me().send("POST", "/api/enforcement/feedback", "Hello").await.refused(400, "not a delivery report");
}
