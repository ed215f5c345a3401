//! The monitor on logs that behave.

use picket_demo_log::Entry;
use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{
    Picket,
    log::{AUTHORITY, PROTOCOLS, TestLog, certificate, is_head},
    start, texts,
};

#[tokio::test]
async fn certificates_and_precertificates_are_matched_on_every_name() {
    for protocol in PROTOCOLS {
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        let many: Vec<String> = (0..120).map(|n| format!("n{n}.example")).chain(["last.acme.example".into()]).collect();
        let precertificate = AUTHORITY.issue(&["WWW.Acme.example", "*.acme.example"], start()).unwrap();
        log.append([
            Entry::precertificate(&precertificate, start()).unwrap(),
            Entry::certificate(b"junk", start()),
            certificate(&many),
        ]);
        picket.poll().await;

        let found = picket.admin().read("/matches").await["items"].take();
        assert_eq!(texts(&found, "domain"), ["*.acme.example", "last.acme.example", "www.acme.example"]);
        assert_eq!(texts(&found, "matched_field"), ["san", "san", "both"]);
        assert_eq!(texts(&found, "entry_type"), ["precertificate", "certificate", "precertificate"]);
        let digest = aws_lc_rs::digest::digest(&aws_lc_rs::digest::SHA256, &precertificate);
        assert_eq!(
            found[0]["cert_fingerprint_sha256"],
            digest.as_ref().iter().map(|byte| format!("{byte:02x}")).collect::<String>()
        );
        let detail = picket.admin().read(&format!("/matches/{}", found[1]["id"].as_str().unwrap())).await;
        assert_eq!((&detail["name_count"], &detail["names_truncated"]), (&json!(121), &json!(true)));

        let status = picket.status().await;
        let counts =
            ["processed_count", "match_count", "parse_error_count"].map(|name| &status["metrics_last_run"][name]);
        assert_eq!((counts, &status["state"]), ([&json!(3), &json!(3), &json!(1)], &json!("idle")));
    }
}

#[tokio::test]
async fn no_log_is_read_until_there_is_a_keyword() {
    let (picket, log) = (Picket::new(&[]), TestLog::start("Test", Protocol::Tiled).await);
    picket.follow(&[&log]);
    log.issue(&["acme.example"]);
    picket.poll().await;
    assert_eq!((log.take_requests().len(), &picket.status().await["waiting_for_keywords"]), (0, &json!(true)));
    picket.admin().post("/monitor/runs", json!({})).await.json(409);

    picket.admin().watch("acme").await;
    picket.admin().post("/monitor/runs", json!({})).await.text(202);
    picket.work().await;
    assert_eq!(picket.admin().domains("").await, ["acme.example"]);
}

#[tokio::test]
async fn the_first_run_takes_the_recent_batch_and_the_next_continues_unless_sampling() {
    for (protocol, mode, second) in
        [(PROTOCOLS[0], "follow", 612), (PROTOCOLS[1], "follow", 612), (PROTOCOLS[1], "sample", 812)]
    {
        let (picket, log) =
            Picket::monitoring(protocol, &[("PICKET_CT_START", "recent"), ("PICKET_CT_MODE", mode)]).await;
        // The batch starts at 512, from which a proof leaves out the old root.
        log.pad(511);
        log.issue(&["before.acme.example", "first.acme.example"]);
        log.pad(99);
        picket.poll().await;
        log.pad(300);
        picket.poll().await;

        let runs = picket.admin().read("/monitor/runs").await["items"].take();
        let range =
            |run: usize| ["range_start", "range_end", "ct_tree_size"].map(|field| runs[run][field].as_u64().unwrap());
        assert_eq!([range(1), range(0)], [[512, 611, 612], [second, 911, 912]]);
        assert_eq!(picket.admin().domains("").await, ["first.acme.example"]);
    }
}

#[tokio::test]
async fn an_empty_or_unchanged_log_is_asked_for_its_head_alone() {
    for protocol in PROTOCOLS {
        let (picket, log) = Picket::monitoring(protocol, &[]).await;
        for added in [0, 300] {
            log.pad(added);
            picket.poll().await;
            log.take_requests();
            picket.poll().await;
            assert!(matches!(&log.take_requests()[..], [only] if is_head(only)));
            let status = picket.status().await;
            assert_eq!((&status["state"], &status["logs"][0]["position"]), (&json!("idle"), &json!(added)));
        }
    }
}

#[tokio::test]
async fn short_pages_lose_nothing_and_later_requests_are_whole_aligned_pages() {
    let (picket, log) = Picket::monitoring(Protocol::Rfc6962, &[]).await;
    let names: Vec<String> = (0..200).map(|n| format!("n{n:03}.acme.example")).collect();
    log.issue(&names[..10]);
    picket.poll().await;
    log.issue(&names[10..]);
    log.take_requests();
    picket.poll().await;

    assert_eq!(picket.admin().domains("sort=domain_asc").await, names);
    let mut asked: Vec<_> =
        log.take_requests().iter().filter_map(|path| Some(path.split_once("entries?")?.1.to_owned())).collect();
    asked.sort();
    let expected = [(10, 199), (128, 159), (160, 191), (192, 199), (32, 199), (64, 95), (96, 127)];
    assert_eq!(asked, expected.map(|(start, end)| format!("start={start}&end={end}")));
}

#[tokio::test]
async fn a_certificate_seen_again_in_another_log_is_the_same_match() {
    let (picket, first) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let (second, entry) = (TestLog::start("Second", Protocol::Rfc6962).await, certificate(&["acme.example"]));
    picket.follow(&[&first, &second]);
    first.append([entry.clone(), entry.clone()]);
    picket.poll().await;
    second.append([entry]);
    picket.poll().await;

    let page = picket.admin().read("/matches").await;
    let found = ["first_seen_at", "last_seen_at", "source_ct_log"].map(|field| texts(&page["items"], field));
    assert_eq!(
        found,
        [["2026-12-21T09:01:00.000Z"], ["2026-12-21T09:02:00.000Z"], [first.url[7..].trim_end_matches('/')]]
    );
    assert_eq!((&page["total"], &page["items"][0]["is_new"]), (&json!(1), &json!(false)));
}

#[tokio::test]
async fn each_account_sees_only_its_own_matches_and_keeps_them_after_deleting_the_keyword() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let user = picket.user("analyst").await;
    let keyword = user.watch("globex").await;
    log.issue(&["acme.example", "globex.example", "www.globex.example"]);
    picket.poll().await;
    assert_eq!(picket.status().await["metrics_last_run"]["match_count"], 1);
    assert_eq!(user.read("/monitor/runs").await["items"][0]["match_count"], 2);

    user.delete(&keyword).await.text(204);
    log.issue(&["new.globex.example"]);
    picket.poll().await;
    let found = user.read("/matches").await["items"].take();
    assert_eq!(
        (texts(&found, "domain"), &found[0]["keyword_active"]),
        (vec!["globex.example", "www.globex.example"], &json!(false))
    );
    picket.admin().get(&format!("/matches/{}", found[0]["id"].as_str().unwrap())).await.refused(404, "match");
}
