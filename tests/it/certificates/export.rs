use picket_demo_log::{Authority, Entry};
use picket_domain::certificates::log::list::Protocol;
use serde_json::{Value, json};

use crate::harness::{Picket, start, texts};

const HEADER: &str = "domain,matched_keyword,matched_field,issuer,not_before,not_after,cert_fingerprint_sha256,\
                      first_seen_at,last_seen_at,source_ct_log\r\n";

async fn with_hostile_certificate() -> Picket {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let authority = Authority::new("=HYPERLINK(\"x\")", "Quotes, \"Inc\"").unwrap();
    log.append([Entry::certificate(
        &authority.issue(&["*.acme-login.example", "=acme']\\.example"], start()).unwrap(),
        start(),
    )]);
    picket.poll().await;
    picket
}

#[tokio::test]
async fn an_empty_export_is_still_a_valid_file() {
    let picket = Picket::new(&[]);
    let csv = picket.admin().get("/export.csv").await;
    assert_eq!((csv.text(200), csv.header("content-type")), (HEADER, "text/csv; charset=utf-8"));
    assert_eq!(csv.header("content-disposition"), "attachment; filename=\"picket-matches-2026-12-21.csv\"");
    assert_eq!(picket.admin().get("/export.jsonl").await.text(200), "");
    assert_eq!(texts(&picket.admin().read("/export.stix.json").await["objects"], "type"), ["identity"]);
}

#[tokio::test]
async fn no_cell_of_the_csv_is_a_formula_and_json_lines_keep_the_text_as_it_is() {
    let picket = with_hostile_certificate().await;
    let rows = picket.admin().get("/export.csv").await.csv();
    assert_eq!([&rows[0]["domain"], &rows[1]["domain"]], ["*.acme-login.example", "'=acme']\\.example"]);
    assert_eq!(
        [&rows[0]["issuer"], &rows[0]["not_before"]],
        ["'=HYPERLINK(\"x\") / Quotes, \"Inc\"", "2026-12-21T09:00:00Z"]
    );

    let export = picket.admin().get("/export.jsonl").await;
    let lines: Vec<Value> = export.text(200).lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (lines.len(), &lines[1]["domain"], &lines[0]["suspicious"]),
        (2, &json!("=acme']\\.example"), &json!(true))
    );
}

#[tokio::test]
async fn further_columns_come_only_when_asked_for() {
    let picket = with_hostile_certificate().await;
    let rows = picket.admin().get("/export.csv?columns=Verdict,+match_kind,domain").await.csv();
    assert_eq!((rows[0].len(), &*rows[0]["verdict"], &*rows[0]["match_kind"]), (12, "unreviewed", "substring"));
    assert_eq!(picket.admin().get("/export.csv?columns=all").await.csv()[0].len(), 20);
    picket.admin().get("/export.csv?columns=score").await.refused(400, "risk_score");
}

#[tokio::test]
async fn a_stix_indicator_escapes_its_pattern_keeps_its_id_and_follows_the_verdict() {
    let picket = with_hostile_certificate().await;
    let indicators =
        async || picket.admin().read("/export.stix.json").await["objects"].as_array().unwrap()[1..].to_vec();
    let before = indicators().await;
    assert_eq!(before[0]["pattern"], "[domain-name:value = 'acme-login.example']");
    assert_eq!(before[1]["pattern"], r"[domain-name:value = '=acme\']\\.example']");

    picket.poll().await;
    picket.admin().post("/matches/verdicts", json!({ "verdict": "relevant", "all_matching": true })).await.json(200);
    let after = indicators().await;
    assert_eq!((&after[0]["id"], &after[0]["indicator_types"]), (&before[0]["id"], &json!(["malicious-activity"])));
    assert!(after[0]["modified"].as_str() > before[0]["modified"].as_str());
}

#[tokio::test]
async fn an_export_goes_on_past_one_page_of_the_index() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let names: Vec<String> = (0..1100).map(|n| format!("n{n:04}.acmeology.example")).collect();
    log.append(names.chunks(100).map(crate::harness::log::certificate));
    picket.poll().await;
    assert_eq!(picket.admin().domains("sort=domain_asc").await, names);
    assert_eq!(picket.admin().read("/matches?q=n1099").await["total"], 1);
    picket
        .admin()
        .post("/matches/verdicts", json!({ "verdict": "relevant", "all_matching": true }))
        .await
        .refused(400, "At most 1000");
}
