//! Logs that sign or serve what they should not.

use std::sync::Arc;

use picket_demo_log::DemoLog;
use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{
    Picket,
    log::{PROTOCOLS, TestLog, Trick, certificate, is_entries, is_head},
    start,
};

/// The first `shared` entries of `log`, then others up to `size`, under the same key.
fn fork(log: &TestLog, shared: usize, size: usize) -> Arc<DemoLog> {
    let fork = log.replica(shared as u64);
    fork.append(vec![certificate(&["planted.acme.example"]); size - shared], start()).unwrap();
    fork
}

/// Polls, and checks that the lie is caught, that its evidence is kept, and that nothing came of it.
async fn catch(picket: &Picket, log: &TestLog, code: &str) {
    let before = picket.admin().domains("").await;
    picket.poll().await;
    let status = picket.status().await["logs"][0].take();
    assert_eq!((&status["state"], &status["last_error_code"]), (&json!("error"), &json!(code)), "{:?}", log.protocol);
    assert_eq!(picket.admin().domains("").await, before);
    let report =
        picket.admin().read(&format!("/monitor/violations/{}", status["last_violation"]["id"].as_str().unwrap())).await;
    assert!(report["code"] == code && report["evidence"].is_object() && report["log"]["url"] == log.url, "{report}");
    log.behave();
}

#[tokio::test]
async fn each_lie_has_its_own_code_and_reading_resumes_when_it_stops() {
    for protocol in PROTOCOLS {
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        log.pad(300);
        picket.poll().await;
        log.issue(&["real.acme.example"]);
        log.pad(9);

        log.on(is_head, Trick::AnswerFrom(Arc::new(DemoLog::new("Test", start()).unwrap())));
        catch(&picket, &log, "CT_BAD_SIGNATURE").await;
        for size in [300, 310] {
            log.on(|_| true, Trick::AnswerFrom(fork(&log, 299, size)));
            catch(&picket, &log, "CT_INCONSISTENT_HEAD").await;
        }
        log.on(is_head, Trick::AnswerFrom(fork(&log, 100, 200)));
        catch(&picket, &log, "CT_INCONSISTENT_HEAD").await;
        log.on(is_entries, Trick::AnswerFrom(fork(&log, 309, 310)));
        catch(&picket, &log, "CT_ENTRY_MISMATCH").await;

        picket.poll().await;
        assert_eq!(picket.status().await["state"], "idle");
        assert_eq!(picket.admin().domains("").await, ["real.acme.example"]);
    }
}

#[tokio::test]
async fn a_first_run_mid_log_verifies_too_and_keeps_its_starting_place() {
    for protocol in PROTOCOLS {
        let (picket, log) = Picket::monitoring(protocol, &[("PICKET_CT_START", "recent")]).await;
        log.pad(650);
        log.issue(&["real.acme.example"]);
        log.pad(49);
        log.on(is_entries, Trick::AnswerFrom(fork(&log, 650, 700)));
        catch(&picket, &log, "CT_ENTRY_MISMATCH").await;
        log.on(is_head, Trick::AnswerFrom(fork(&log, 10, 700)));
        catch(&picket, &log, "CT_INCONSISTENT_HEAD").await;

        log.pad(500);
        picket.poll().await;
        assert_eq!(picket.admin().domains("").await, ["real.acme.example"]);
    }
}

#[tokio::test]
async fn a_lie_is_reported_to_the_operator_once_and_other_logs_go_on() {
    let (picket, liar) = Picket::monitoring(Protocol::Rfc6962, &[]).await;
    let honest = TestLog::start("Honest", Protocol::Tiled).await;
    picket.follow(&[&liar, &honest]);
    picket.user("bystander").await;
    liar.pad(5);
    liar.on(is_entries, Trick::AnswerFrom(fork(&liar, 0, 5)));
    honest.issue(&["acmeology.example"]);
    for _ in 0..4 {
        picket.poll().await;
    }
    assert_eq!(picket.admin().domains("").await, ["acmeology.example"]);
    let [mail] = &picket.outside.take_mail()[..] else { panic!("expected one mail") };
    assert!(mail.to == "admin@localhost" && mail.text.contains("CT_ENTRY_MISMATCH"), "{mail:?}");
    picket.admin().get("/monitor/violations/..%2Flogs").await.refused(404, "violation");
}
