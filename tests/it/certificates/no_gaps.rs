//! Whatever breaks, and wherever, each match is stored and alerted exactly once.

use std::sync::Arc;

use picket_domain::certificates::log::list::Protocol;
use serde_json::json;
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;

use crate::harness::{
    MINUTE, Picket,
    log::{TestLog, Trick, certificate},
    table::Trouble,
    texts,
};

/// More than one transaction holds.
fn names() -> Vec<String> {
    (0..40).map(|n| format!("acme-login-{n:02}.example")).collect()
}

async fn assert_complete(picket: &Picket, context: &str) {
    let admin = picket.admin();
    assert_eq!(admin.domains("sort=domain_asc").await, names(), "{context}");
    assert_eq!(admin.read("/matches").await["total"], 40, "{context}");
    let messages = admin.read("/api/notifications/messages").await["items"].take();
    let alerted: usize =
        messages.as_array().unwrap().iter().map(|message| message["paragraphs"].as_array().unwrap().len()).sum();
    assert_eq!(alerted, 40, "{context}");
}

#[tokio::test]
async fn any_one_write_can_be_lost_or_be_made_but_reported_as_failed() {
    for trouble in [Trouble::LoseWrite, Trouble::LoseReply] {
        // The write to break moves on until it is past the last one.
        for write in 0.. {
            let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
            log.issue(&names());
            picket.tick("poll-logs").await;
            picket.outside.trouble_table(Some(trouble(write)));
            picket.work().await;
            picket.wait(MINUTE).await;
            let was_past_the_last = picket.outside.trouble_table(None).is_some();

            picket.wait(3 * MINUTE).await;
            picket.poll().await;
            picket.wait(MINUTE).await;
            assert_complete(&picket, &format!("{:?}", trouble(write))).await;
            assert!(!picket.outside.take_mail().is_empty());
            if was_past_the_last {
                assert!(write > 10);
                break;
            }
        }
    }
}

#[tokio::test]
async fn two_logs_that_carry_the_same_certificates_can_be_read_at_once() {
    let (picket, first) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let second = TestLog::start("Second", Protocol::Tiled).await;
    picket.follow(&[&first, &second]);
    let entries: Vec<_> = names().iter().map(|name| certificate(&[name])).collect();
    [first, second].iter().for_each(|log| log.append(entries.clone()));
    picket.poll().await;
    picket.wait(MINUTE).await;
    assert_complete(&picket, "").await;
    assert_eq!(picket.status().await["state"], "idle");
}

/// Starts a run that hangs on its first request for entries, and returns its message and a signal that it has.
async fn hanging_run(picket: &Picket, log: &TestLog) -> ((String, String), Arc<Notify>) {
    log.issue(&names());
    let (hangs, mut first) = (Arc::new(Notify::new()), true);
    let signal = hangs.clone();
    log.play(move |path| {
        (path.contains("data") && std::mem::take(&mut first)).then(|| signal.notify_one()).map(|()| Trick::Stall)
    });
    picket.tick("poll-logs").await;
    (picket.outside.take_messages().remove(0), hangs)
}

#[tokio::test]
async fn a_worker_that_outlives_its_lease_cannot_undo_its_successors_work() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let ((message, hangs), stop) = (hanging_run(&picket, &log).await, CancellationToken::new());
    let successor = async {
        hangs.notified().await;
        assert_eq!(picket.status().await["state"], "running");
        picket.poll().await;
        assert_eq!(picket.admin().domains("").await, [""; 0], "the lease keeps a second worker out");
        picket.wait(2 * MINUTE).await;
        stop.cancel();
    };
    tokio::join!(picket.deliver(&message, stop.clone()), successor);

    picket.wait(MINUTE).await;
    assert_complete(&picket, "").await;
    assert_eq!(picket.status().await["logs"][0]["position"], 40);
    let runs = picket.admin().read("/monitor/runs").await["items"].take();
    assert_eq!((texts(&runs, "state"), &runs[1]["error_code"]), (vec!["success", "error"], &json!("RUN_INTERRUPTED")));
}

#[tokio::test]
async fn a_run_that_is_out_of_time_ends_well_and_the_next_continues() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let ((message, hangs), stop) = (hanging_run(&picket, &log).await, CancellationToken::new());
    tokio::join!(picket.deliver(&message, stop.clone()), async {
        hangs.notified().await;
        stop.cancel();
    });
    let status = picket.status().await;
    assert_eq!((&status["state"], &status["logs"][0]["lag"]), (&json!("idle"), &json!(40)));
    picket.poll().await;
    picket.wait(MINUTE).await;
    assert_complete(&picket, "").await;
}
