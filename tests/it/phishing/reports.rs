use std::process::Command;

use base64::prelude::*;
use futures::future::join_all;
use serde_json::{Value, json};

use super::{Watch, to_host};
use crate::harness::{MINUTE, MailTrouble, texts};

#[tokio::test]
async fn what_is_mailed_is_what_was_previewed_with_the_capture_attached_and_no_legal_claim() {
    let watch = Watch::new().await;
    let case = watch.open().await;
    let report = json!({ "party": "host", "is_phishing": true, "message": "Our customers\r\nBcc: are sent there." });
    let preview = watch.me().post(&format!("{case}/preview"), report.clone()).await.json(200);
    watch.approve(&case, json!({ "party": "host" })).await.refused(400, "is_phishing");
    let replies = join_all((0..5).map(|_| watch.approve(&case, report.clone()))).await;
    assert_eq!(replies.iter().filter(|reply| reply.status == 201).count(), 1);
    watch.picket.work().await;

    let [letter] = &watch.take_reports()[..] else { panic!("one report") };
    assert_eq!(letter.text.replace('\r', "").trim(), preview["text"].as_str().unwrap().trim());
    assert_eq!(
        (letter.to.as_str(), letter.reply_to.as_deref()),
        ("abuse@hosting.example", Some("analyst@example.com"))
    );
    assert!(["DMCA", "copyright", "perjury", "http://"].iter().all(|word| !letter.text.contains(word)));
    let xarf = letter.xarf.as_ref().unwrap();
    assert_eq!([&xarf["type"], &xarf["target_brand"], &xarf["source_identifier"]], ["phishing", "acme", "127.0.0.1"]);
    let warc = BASE64_STANDARD.decode(xarf["evidence"][0]["payload"].as_str().unwrap()).unwrap();
    assert!(String::from_utf8(warc).unwrap().contains(super::LOGIN));
}

#[tokio::test]
async fn a_party_without_an_address_takes_a_typed_one_or_its_form() {
    let watch = Watch::new().await;
    let case = watch.open().await;
    watch.approve(&case, json!({ "party": "cdn", "is_phishing": true })).await.refused(400, "no address");
    watch.approve(&case, json!({ "party": "cdn", "is_phishing": true, "by_form": true })).await.json(201);
    watch.approve(&case, json!({ "party": "other", "is_phishing": true, "to": " CERT@Example.org" })).await.json(201);
    watch.picket.work().await;
    assert_eq!(texts(&watch.me().read(&case).await["reports"], "status"), ["sent", "sent"]);
    assert_eq!(Vec::from_iter(watch.take_reports().into_iter().map(|letter| letter.to)), ["cert@example.org"]);
}

#[tokio::test]
async fn a_report_goes_again_only_if_it_certainly_did_not_leave() {
    for (trouble, letters, status) in
        [(MailTrouble::Busy, 1, "sent"), (MailTrouble::Rejects, 0, "failed"), (MailTrouble::LosesReply, 1, "unknown")]
    {
        let watch = Watch::new().await;
        let case = watch.open().await;
        watch.approve(&case, to_host()).await.json(201);
        watch.picket.outside.trouble_mail(trouble);
        watch.picket.work().await;
        watch.picket.wait(5 * MINUTE).await;
        let outcome = (watch.take_reports().len(), watch.me().read(&case).await["reports"][0]["status"].take());
        assert_eq!(outcome, (letters, json!(status)));
    }
}

#[tokio::test]
async fn a_bounce_or_a_refusal_escalates_the_case_at_once() {
    let watch = Watch::new().await;
    let case = watch.open().await;
    watch.approve(&case, to_host()).await.json(201);
    watch.picket.work().await;
    let event: Value = serde_json::from_str(include_str!("../../../events/mail-feedback.json")).unwrap();
    let mut bounce: Value = serde_json::from_str(event["Records"][0]["Sns"]["Message"].as_str().unwrap()).unwrap();
    bounce["mail"]["tags"]["X-Picket-Notice"] = json!([watch.take_reports()[0].notice_id]);
    watch.picket.hear(bounce).await;
    let bounced = watch.me().read(&case).await;
    assert_eq!([&bounced["status"], &bounced["reports"][0]["status"]], ["escalated", "failed"]);

    let again = watch.approve(&case, to_host()).await.json(201);
    watch.picket.work().await;
    let report = format!("/api/phishing/reports/{}", again["reports"][1]["id"].as_str().unwrap());
    assert_eq!(watch.me().patch(&report, json!({ "status": "refused" })).await.json(200)["status"], "escalated");
    watch.me().patch(&report, json!({ "status": "sent" })).await.conflicts("once");
}

#[tokio::test]
#[ignore = "needs Python with the xarf package, as PICKET_XARF_PYTHON"]
async fn other_tools_find_the_attachment_valid_against_the_xarf_schema() {
    const CHECK: &str = "import sys, xarf; sys.exit(str(xarf.parse(sys.argv[1]).errors or '') or 0)";
    let check = |report: &Value| {
        let python = std::env::var("PICKET_XARF_PYTHON").unwrap();
        Command::new(python).args(["-c", CHECK, &report.to_string()]).output().unwrap()
    };
    let watch = Watch::new().await;
    watch.world.web.reply("/a|b[]", axum::response::Redirect::to("/login"));
    watch.world.web.status("/silent", 404);
    for path in ["/login", "/a|b[]?q=100%", "/silent"] {
        let lead = json!({ "match_id": watch.match_id, "url": watch.world.web.url("xn--bcher-kva.acme-login", path) });
        let case = format!("{}/{}", super::CASES, watch.me().post(super::CASES, lead).await.id());
        watch.picket.work().await;
        watch.approve(&case, to_host()).await.json(201);
        watch.picket.work().await;
        let mut report = watch.take_reports().remove(0).xarf.unwrap();
        assert!(check(&report).status.success(), "{:?}", check(&report));
        report["source_port"] = 0.into();
        assert!(!check(&report).status.success(), "the validator must be able to object");
    }
}

#[tokio::test]
async fn reports_are_limited_by_the_plan_and_a_refused_one_is_not_counted() {
    let watch = Watch::with(&[("PICKET_PLAN_LIMITS", "pro.notices_per_day=2")]).await;
    let case = watch.open().await;
    let to = |name: &str| json!({ "party": "other", "is_phishing": true, "to": format!("{name}@example.org") });
    watch.approve(&case, to("first")).await.json(201);
    watch.approve(&case, to("first")).await.conflicts("already");
    watch.approve(&case, to("second")).await.json(201);
    watch.approve(&case, to("third")).await.refused(429, "phishing reports");
}
