//! The whole program against an independent log, `PICKET_LOG_SERVER`, that serves the recorded real entries.

use std::process::Stdio;

use serde_json::Value;
use tempfile::TempDir;
use tokio::{
    io::{AsyncBufReadExt, BufReader},
    process::Command,
};

use crate::{
    certificates::recordings::names_of,
    harness::process::{Server, eventually, http, reply},
    harness::recorded::json_lines,
};

const SIZE: u64 = 2598;
const KEYWORDS: [&str; 7] = ["shop", "mail", "aws", "xn--", "test", "bank", "*.a"];

/// Sorted, and a match that two entries share only once.
fn expected_rows() -> Vec<[String; 6]> {
    let answers = ["jp-sample", "live-2026", "responses"]
        .map(|name| json_lines(&format!("ct/answer-keys/rfc6962-{name}.jsonl")))
        .concat();
    assert_eq!(answers.len() as u64, SIZE);
    let mut rows = Vec::new();
    for answer in &answers {
        let text = |field: &str| answer[field].as_str().unwrap_or_default().replace("+00:00", "Z");
        for name in names_of(answer) {
            let is_alternative = answer["dns_sans"]
                .as_array()
                .unwrap()
                .iter()
                .any(|other| other.as_str().unwrap().eq_ignore_ascii_case(&name));
            let field = match (text("cn").eq_ignore_ascii_case(&name), is_alternative) {
                (true, true) => "both",
                (true, false) => "cn",
                (false, _) => "san",
            };
            let row = |keyword: &str| {
                [text("sha256"), name.clone(), keyword.into(), field.into(), text("not_before"), text("not_after")]
            };
            rows.extend(KEYWORDS.into_iter().filter(|keyword| name.contains(keyword)).map(row));
        }
    }
    rows.sort();
    rows.dedup();
    rows
}

async fn survives_every_fault(protocol: &str) {
    let data = TempDir::new().unwrap();
    let list = data.path().join("logs.json");
    let mut command = Command::new(std::env::var("PICKET_LOG_SERVER").unwrap());
    command.args(["--protocol", protocol, "--page", "32", "--publish", "100", "--log-list"]).arg(&list);
    let mut log = command.stdout(Stdio::piped()).kill_on_drop(true).spawn().unwrap();
    let ready = BufReader::new(log.stdout.take().unwrap()).lines().next_line().await.unwrap().unwrap();
    let url = ready.trim_start_matches("ready ").trim_end_matches('/');
    let control = async |query: String| reply(http().post(format!("{url}/control?{query}"))).await.json(200);

    let settings = [("PICKET_CT_LOG_LIST", list.to_str().unwrap()), ("PICKET_CT_TIMEOUT_SECONDS", "3")];
    let start = async || Server::start(Server::command(data.path()).envs(settings)).await;
    let mut server = start().await;
    server.post("/keywords/import", KEYWORDS.join("\n")).await.json(200);
    let is_at = |size: u64| move |log: &Value| log["position"] == size && log["failing_since"].is_null();
    server.await_log("the first entries", is_at(100)).await;

    let unreadable = if protocol == "tiled" { "CT_BAD_DATA" } else { "CT_BAD_JSON" };
    let cut = if protocol == "tiled" { "CT_HTTP_ERROR" } else { "CT_BAD_JSON" };
    let faults = [
        ("429", "CT_HTTP_ERROR"),
        ("500", "CT_HTTP_ERROR"),
        ("html", unreadable),
        ("truncated", cut),
        ("stall", "CT_TIMEOUT"),
        ("bad-signature", "CT_BAD_SIGNATURE"),
        ("fork", "CT_INCONSISTENT_HEAD"),
        ("tampered-entry", "CT_ENTRY_MISMATCH"),
    ];
    for ((fault, code), size) in faults.into_iter().zip((250..).step_by(150)) {
        control(format!("fault={fault}&size={size}")).await;
        let failed = server.await_log(fault, |log| log["failing_since"].is_string()).await;
        assert_eq!(
            (failed["last_error_code"].as_str(), failed["position"].as_u64()),
            (Some(code), Some(size - 150)),
            "{fault}"
        );
        control("fault=none".into()).await;
        server.await_log("recovery", is_at(size)).await;
    }
    let heads = control("fault=stale-head".into()).await["requests"]["head"].as_u64().unwrap();
    eventually("stale heads", async || {
        (control(String::new()).await["requests"]["head"].as_u64()? > heads + 1).then_some(())
    })
    .await;
    assert!(is_at(1300)(&server.get("/monitor/status").await.json(200)["logs"][0]));

    let total = async |server: &Server| server.get("/matches").await.json(200)["total"].as_u64().unwrap();
    let before = total(&server).await;
    control(format!("fault=none&size={SIZE}")).await;
    eventually("some more matches", async || (total(&server).await > before).then_some(())).await;
    server.child.kill().await.unwrap();
    let server = start().await;
    server.await_log("the rest", is_at(SIZE)).await;

    let columns = ["cert_fingerprint_sha256", "domain", "matched_keyword", "matched_field", "not_before", "not_after"];
    let exported = server.get("/export.csv?match_kind=substring").await.csv();
    let mut rows: Vec<_> = exported.iter().map(|row| columns.map(|column| row[column].clone())).collect();
    rows.sort();
    let expected = expected_rows();
    assert!(expected.len() > 500);
    assert_eq!(rows.iter().zip(&expected).find(|(row, expected)| row != expected), None);
    assert_eq!(rows.len(), expected.len());
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS and PICKET_LOG_SERVER"]
async fn the_export_equals_the_answer_keys_over_rfc_6962() {
    survives_every_fault("rfc6962").await;
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS and PICKET_LOG_SERVER"]
async fn the_export_equals_the_answer_keys_over_tiles() {
    survives_every_fault("tiled").await;
}
