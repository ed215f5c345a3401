use std::sync::Arc;

use aws_lc_rs::{
    encoding::AsDer,
    rand::SystemRandom,
    signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair},
};
use axum::{Router, http::Uri};
use base64::{Engine, prelude::BASE64_STANDARD};
use parking_lot::Mutex;
use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{
    MINUTE, Picket, listen,
    log::{TestLog, Trick, is_head},
    texts,
};

/// A signed list, served by URL.
struct Publisher {
    key: EcdsaKeyPair,
    files: Arc<Mutex<(Vec<u8>, Vec<u8>)>>,
}

impl Publisher {
    async fn start() -> (Self, Picket) {
        let key = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_ASN1_SIGNING).unwrap();
        let files = Arc::new(Mutex::new((Vec::new(), Vec::new())));
        let served = files.clone();
        let serve =
            async move |uri: Uri| if uri == "/list.sig" { served.lock().1.clone() } else { served.lock().0.clone() };
        let url = format!("{}/list.json", listen(Router::new().fallback(serve)).await);
        let public_key = BASE64_STANDARD.encode(key.public_key().as_der().unwrap().as_ref());
        let picket = Picket::new(&[("PICKET_CT_LOG_LIST", &url), ("PICKET_CT_LOG_LIST_KEY", &public_key)]);
        picket.admin().watch("acme").await;
        (Self { key, files }, picket)
    }

    fn publish(&self, day: u8, log: &TestLog) {
        let list = json!({ "log_list_timestamp": format!("2026-12-{day}T00:00:00Z"), "operators": [log.listing()] })
            .to_string();
        let signature = self.key.sign(&SystemRandom::new(), list.as_bytes()).unwrap();
        *self.files.lock() = (list.into(), signature.as_ref().into());
    }
}

async fn followed(picket: &Picket) -> Vec<String> {
    texts(&picket.status().await["logs"], "name").into_iter().map(Into::into).collect()
}

#[tokio::test]
async fn a_new_shard_is_picked_up_and_the_old_one_is_read_to_its_end_first() {
    let (publisher, picket) = Publisher::start().await;
    let (old, new) = (TestLog::start("Old", Protocol::Rfc6962).await, TestLog::start("New", Protocol::Tiled).await);
    publisher.publish(10, &old);
    picket.poll().await;
    publisher.publish(11, &new);
    old.issue(&["old.acme.example"]);
    new.issue(&["new.acme.example"]);
    picket.clock.advance(10 * MINUTE);
    for _ in 0..3 {
        picket.poll().await;
    }
    assert_eq!(followed(&picket).await, ["New"]);
    assert_eq!(picket.admin().domains("").await, ["new.acme.example", "old.acme.example"]);
    assert!(
        new.take_requests().iter().all(|path| !path.starts_with("/ct/v1/")),
        "the list says which protocol to speak"
    );
}

#[tokio::test]
async fn a_forged_or_older_list_is_an_error_and_the_last_good_one_stays_in_use() {
    let (publisher, picket) = Publisher::start().await;
    let (good, other) = (TestLog::start("Good", Protocol::Tiled).await, TestLog::start("Other", Protocol::Tiled).await);
    publisher.publish(11, &good);
    picket.poll().await;
    for (day, is_forged, cause) in [(12, true, "signature"), (10, false, "older")] {
        publisher.publish(day, &other);
        publisher.files.lock().0.extend(is_forged.then_some(b' '));
        good.issue(&["acme.example"]);
        picket.clock.advance(10 * MINUTE);
        picket.poll().await;
        let status = picket.status().await;
        assert_eq!((&status["state"], &status["last_error_code"]), (&json!("error"), &json!("CT_LOG_LIST_ERROR")));
        assert!(status["last_error_message"].as_str().unwrap().contains(cause), "{status}");
        assert_eq!(
            (followed(&picket).await, &status["metrics_last_run"]["match_count"]),
            (vec!["Good".into()], &json!(1))
        );
    }
    publisher.publish(12, &good);
    picket.poll().await;
    assert_eq!(picket.status().await["state"], "idle");
}

#[tokio::test]
async fn html_from_a_log_brings_the_next_look_at_the_list_forward() {
    let (publisher, picket) = Publisher::start().await;
    let (closed, successor) =
        (TestLog::start("Closed", Protocol::Rfc6962).await, TestLog::start("Successor", Protocol::Tiled).await);
    publisher.publish(10, &closed);
    picket.poll().await;
    publisher.publish(11, &successor);
    closed.on(is_head, Trick::Rewrite(|_| b"<html>This log has closed</html>".into()));
    picket.poll().await;
    assert_eq!(followed(&picket).await, ["Closed"]);
    picket.poll().await;
    assert_eq!(followed(&picket).await, ["Successor", "Closed"]);
}

#[tokio::test]
async fn offline_the_default_list_is_not_fetched_and_the_status_says_why() {
    let picket = Picket::new(&[("PICKET_CT_LOG_LIST", "")]);
    picket.poll().await;
    assert!(picket.status().await["last_error_message"].as_str().unwrap().contains("PICKET_OFFLINE"));
}
