//! Logs that fail without lying.

use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{
    MINUTE, Picket,
    log::{PROTOCOLS, TestLog, Trick, is_entries, is_head},
};

#[tokio::test]
async fn each_fault_has_its_code_holds_the_position_and_clears_by_itself() {
    let html = Trick::Rewrite(|_| b"<html>Down for maintenance</html>".into());
    let cut = Trick::Rewrite(|body| body[..body.len() / 2].into());
    for protocol in PROTOCOLS {
        let unreadable = if protocol == Protocol::Tiled { "CT_BAD_DATA" } else { "CT_BAD_JSON" };
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        let faults = [
            (is_entries as fn(&str) -> bool, Trick::Status(500), "CT_HTTP_ERROR", "500"),
            (is_entries, Trick::Status(429), "CT_HTTP_ERROR", "429"),
            (is_entries, html.clone(), unreadable, "33 bytes"),
            (is_entries, cut.clone(), unreadable, "bytes"),
            (is_head, html.clone(), unreadable, "33 bytes"),
            (is_head, Trick::Status(404), "CT_HTTP_ERROR", "404"),
        ];
        for (position, (is_affected, trick, code, detail)) in faults.into_iter().enumerate() {
            log.issue(&["acme.example"]);
            log.on(is_affected, trick);
            picket.poll().await;
            let status = picket.status().await;
            assert_eq!((&status["state"], &status["last_error_code"]), (&json!("error"), &json!(code)));
            assert!(status["last_error_message"].as_str().unwrap().contains(detail), "{status}");
            assert_eq!(status["logs"][0]["position"], position);

            log.behave();
            picket.poll().await;
            assert_eq!(picket.status().await["state"], "idle");
            assert_eq!(picket.admin().domains("").await.len(), position + 1);
        }
    }
}

#[tokio::test]
async fn a_log_that_stalls_times_out_and_does_not_hold_up_another() {
    let (picket, stalled) = Picket::monitoring(Protocol::Rfc6962, &[("PICKET_CT_TIMEOUT_SECONDS", "3")]).await;
    let other = TestLog::start("Other", Protocol::Tiled).await;
    picket.follow(&[&stalled, &other]);
    stalled.pad(5);
    stalled.on(is_entries, Trick::Stall);
    other.issue(&["acme.example"]);
    picket.poll().await;

    let logs = picket.status().await["logs"].take();
    assert_eq!(
        (&logs[0]["last_error_code"], &logs[0]["lag"], &logs[1]["state"]),
        (&json!("CT_TIMEOUT"), &json!(5), &json!("idle"))
    );
    assert_eq!(picket.admin().domains("").await, ["acme.example"]);
}

#[tokio::test]
async fn a_passing_404_or_a_lagging_replicas_400_is_retried_in_place() {
    for (protocol, status) in [(Protocol::Tiled, 404), (Protocol::Rfc6962, 400)] {
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        log.pad(600);
        let mut failed = std::collections::HashSet::new();
        log.play(move |path| (!is_head(path) && failed.insert(path.to_owned())).then_some(Trick::Status(status)));
        picket.poll().await;
        let status = picket.status().await;
        assert_eq!((&status["last_error_code"], &status["logs"][0]["position"]), (&json!(null), &json!(600)));
    }
}

#[tokio::test]
async fn the_tiles_before_a_missing_one_are_not_read_again() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    log.pad(1024);
    log.on(|path| path == "/tile/data/002", Trick::Status(404));
    picket.poll().await;
    assert_eq!(picket.status().await["logs"][0]["position"], 512);

    log.behave();
    log.take_requests();
    picket.poll().await;
    assert_eq!(picket.status().await["logs"][0]["position"], 1024);
    assert!(!log.take_requests().iter().any(|path| ["/tile/data/000", "/tile/data/001"].contains(&path.as_str())));
}

#[tokio::test]
async fn a_partial_tile_that_is_gone_is_read_from_the_full_one() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    log.pad(300);
    log.issue(&["acme.example"]);
    log.pad(211);
    let earlier = log.replica(300);
    log.play(move |path| match path {
        "/checkpoint" => Some(Trick::AnswerFrom(earlier.clone())),
        "/tile/data/001.p/44" | "/tile/0/001.p/44" => Some(Trick::Status(404)),
        _ => None,
    });
    picket.poll().await;
    assert_eq!(picket.status().await["logs"][0]["position"], 300);
    assert_eq!(picket.admin().domains("").await, [""; 0]);
}

#[tokio::test]
async fn an_older_head_from_a_replica_is_no_fault() {
    for protocol in PROTOCOLS {
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        log.pad(300);
        picket.poll().await;
        for is_affected in [is_head as fn(&str) -> bool, |_| true] {
            log.on(is_affected, Trick::AnswerFrom(log.replica(100)));
            picket.poll().await;
            let status = picket.status().await;
            assert_eq!((&status["state"], &status["logs"][0]["tree_size"]), (&json!("idle"), &json!(300)));
        }
    }
}

#[tokio::test]
async fn a_long_retry_after_pauses_all_of_that_operators_logs_and_no_others() {
    for retry_after in ["600", "Mon, 21 Dec 2026 09:11:00 GMT"] {
        let (picket, throttled) = Picket::monitoring(Protocol::Rfc6962, &[]).await;
        let (sibling, other) =
            (TestLog::start("Test", Protocol::Tiled).await, TestLog::start("Other", Protocol::Tiled).await);
        let logs = [&throttled, &sibling, &other];
        picket.follow(&logs);
        throttled.on(is_head, Trick::RetryAfter(retry_after));
        picket.poll().await;
        assert_eq!(throttled.take_requests().len(), 1);
        throttled.behave();

        let asked_after = async |minutes: u32| {
            logs.iter().for_each(|log| drop(log.take_requests()));
            picket.clock.advance((minutes - 1) * MINUTE);
            picket.cold_start();
            picket.poll().await;
            logs.map(|log| log.take_requests().len())
        };
        assert_eq!(asked_after(9).await, [0, 0, 1]);
        assert_eq!(asked_after(1).await, [1, 1, 1]);
    }
}

#[tokio::test]
async fn the_operator_is_told_once_that_a_log_is_behind_and_once_that_it_recovered() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    picket.poll().await;
    log.pad(40);
    log.on(is_entries, Trick::Status(503));
    for _ in 0..20 {
        picket.poll().await;
    }
    assert_eq!(picket.status().await["logs"][0]["health"], "behind");
    let [behind] = &picket.outside.take_mail()[..] else { panic!("expected one mail") };
    assert!(behind.subject.ends_with("has fallen behind") && behind.text.contains("40 known entries"), "{behind:?}");
    assert!(picket.admin().read("/monitor/kpis").await["seconds_in_error"].as_u64().unwrap() >= 19 * 60);

    log.behave();
    for _ in 0..3 {
        picket.poll().await;
    }
    assert!(matches!(&picket.outside.take_mail()[..], [only] if only.subject.ends_with("has recovered")));
}

#[tokio::test]
async fn a_log_that_signs_nothing_new_for_a_day_is_frozen() {
    let (picket, _log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    picket.clock.advance(24 * 60 * MINUTE);
    picket.poll().await;
    picket.poll().await;
    assert_eq!(picket.status().await["logs"][0]["health"], "frozen");
    assert!(picket.outside.take_mail()[0].subject.ends_with("has stopped signing"));
}
