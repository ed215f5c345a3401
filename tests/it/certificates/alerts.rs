//! Which matches become alerts, and how they are folded into messages.

use picket_demo_log::Entry;
use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{
    MINUTE, Picket,
    log::{AUTHORITY, TestLog, certificate},
    receiver::Receiver,
    start,
};

#[tokio::test]
async fn a_domain_alerts_once_for_each_keyword_however_often_it_is_certified() {
    let (picket, first) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let second = TestLog::start("Second", Protocol::Rfc6962).await;
    picket.follow(&[&first, &second]);
    let names = ["www.acme-globex-login.example", "acme-globex-login.example", "*.acme-globex-login.example"];
    let mut subjects = Vec::new();
    for round in 0..3 {
        if round == 2 {
            picket.admin().watch("globex").await;
        }
        let precertificate = Entry::precertificate(&AUTHORITY.issue(&names, start()).unwrap(), start()).unwrap();
        first.append([precertificate.clone(), certificate(&names)]);
        second.append([precertificate]);
        picket.poll().await;
        picket.wait(MINUTE).await;
        subjects.extend(picket.outside.take_mail().into_iter().map(|mail| mail.subject));
    }
    assert_eq!(
        subjects,
        ["acme", "globex"]
            .map(|keyword| format!("Suspicious certificate for \"{keyword}\": acme-globex-login[.]example"))
    );
}

#[tokio::test]
async fn only_what_is_suspicious_alerts_and_only_the_keywords_owner() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let user = picket.user("analyst").await;
    user.post("/keywords", json!({ "value": "wellpoint", "own_domains": ["wellpoint.example"] })).await.json(201);
    log.issue(&["we11point.example", "login.wellpoint.example", "pharmacmedia.example"]);
    picket.poll().await;
    picket.wait(MINUTE).await;

    assert_eq!(picket.admin().domains("").await, ["pharmacmedia.example"]);
    let [mail] = &picket.outside.take_mail()[..] else { panic!("expected one mail") };
    assert_eq!(
        (&*mail.to, &*mail.subject),
        ("analyst@example.com", "Suspicious certificate for \"wellpoint\": we11point[.]example")
    );
    assert!(
        mail.text.contains("https://picket.example/certificates?suspicious=true")
            && !mail.text.contains("we11point.example")
    );
}

#[tokio::test]
async fn a_burst_within_the_window_is_one_message_that_leaves_nothing_out() {
    let settings = [("PICKET_FETCH_ALLOW", "127.0.0.0/8"), ("PICKET_ALERT_DIGEST_SECONDS", "600")];
    let ((picket, log), receiver) = (Picket::monitoring(Protocol::Tiled, &settings).await, Receiver::start().await);
    picket
        .admin()
        .post("/api/notifications/channels", json!({ "kind": "webhook", "target": receiver.url }))
        .await
        .json(201);
    for run in 0..3 {
        log.issue(&(0..40).map(|n| format!("acme-login-{run}-{n}.example")).collect::<Vec<_>>());
        picket.poll().await;
        picket.wait(MINUTE).await;
    }
    assert_eq!(picket.outside.take_mail().len(), 0);
    picket.wait(4 * MINUTE).await;

    let [mail] = &picket.outside.take_mail()[..] else { panic!("expected one mail") };
    assert!(mail.subject.starts_with("120 suspicious domains") && mail.text.contains("70 more domains"), "{mail:?}");
    let [post] = &receiver.take()[..] else { panic!("expected one webhook") };
    assert_eq!(post.json()["data"]["alerts"].as_array().unwrap().len(), 120);
}

#[tokio::test]
async fn a_burst_too_large_for_one_item_is_split() {
    let ((picket, log), receiver) =
        (Picket::monitoring(Protocol::Tiled, &[("PICKET_FETCH_ALLOW", "127.0.0.1")]).await, Receiver::start().await);
    picket
        .admin()
        .post("/api/notifications/channels", json!({ "kind": "webhook", "target": receiver.url }))
        .await
        .json(201);
    let names: Vec<String> = (0..600).map(|n| format!("acme-login-{n}.{0}.{0}.{0}.example", "x".repeat(60))).collect();
    log.append(names.chunks(50).map(certificate));
    picket.poll().await;
    picket.wait(MINUTE).await;
    let sizes: Vec<usize> =
        receiver.take().iter().map(|post| post.json()["data"]["alerts"].as_array().unwrap().len()).collect();
    assert!(sizes.len() > 1 && sizes.iter().sum::<usize>() == 600, "{sizes:?}");
}
