use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{MINUTE, Picket, log::TestLog, texts};

async fn with_matches(names: &[impl AsRef<str>]) -> (Picket, TestLog, Vec<String>) {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    log.issue(names);
    picket.poll().await;
    let ids =
        picket.admin().get("/export.csv?columns=id").await.csv().into_iter().map(|row| row["id"].clone()).collect();
    (picket, log, ids)
}

#[tokio::test]
async fn verdicts_can_be_changed_and_the_kpis_follow_them() {
    let (picket, _, ids) =
        with_matches(&(0..80).map(|n| format!("n{n:02}.acmeology.example")).collect::<Vec<_>>()).await;
    let admin = picket.admin();
    picket.clock.advance(24 * 60 * MINUTE);
    assert_eq!(
        admin.post("/matches/verdicts", json!({ "verdict": "false_positive", "ids": ids[..60] })).await.json(200)["changed"],
        60
    );
    let relevant = json!({ "verdict": "relevant", "all_matching": true });
    assert_eq!(admin.post("/matches/verdicts?q=n0", relevant.clone()).await.json(200)["changed"], 10);
    assert_eq!(admin.post("/matches/verdicts?q=n0", relevant).await.json(200)["changed"], 0);
    for id in &ids[10..20] {
        assert_eq!(
            admin.patch(&format!("/matches/{id}"), json!({ "verdict": "unreviewed" })).await.json(200)["verdict"],
            "unreviewed"
        );
    }
    assert_eq!(admin.read("/matches?verdict=false_positive").await["total"], 40);

    let kpis = admin.read("/monitor/kpis").await;
    let counts = ["matches", "relevant", "false_positive", "exports", "active_keywords", "processed_last_run"]
        .map(|name| &kpis[name]);
    assert_eq!(json!(counts), json!([80, 10, 40, 1, 1, 80]));
    assert_eq!((&kpis["precision"], &kpis["reviewed_precision"]), (&json!(0.125), &json!(0.2)));
    assert_eq!((&kpis["daily"][5]["date"], &kpis["daily"][5]["relevant"]), (&json!("2026-12-21"), &json!(10)));
    assert_eq!(admin.read("/monitor/kpis?days=1").await["precision"], json!(null));
}

#[tokio::test]
async fn racing_verdicts_leave_the_counts_true() {
    let (picket, _, ids) = with_matches(&["acme.example"]).await;
    let (admin, path) = (picket.admin(), format!("/matches/{}", ids[0]));
    let verdicts = ["relevant", "false_positive"]
        .repeat(5)
        .into_iter()
        .map(|verdict| admin.patch(&path, json!({ "verdict": verdict })));
    futures::future::join_all(verdicts).await;
    let (verdict, kpis) = (admin.read(&path).await["verdict"].take(), admin.read("/monitor/kpis").await);
    for name in ["relevant", "false_positive"] {
        assert_eq!(kpis[name], u8::from(verdict == name));
    }
}

#[tokio::test]
async fn another_accounts_match_cannot_be_judged_and_an_unknown_id_changes_nothing() {
    let (picket, _, ids) = with_matches(&["acme.example"]).await;
    let (other, path) = (picket.user("other").await, format!("/matches/{}", ids[0]));
    other.patch(&path, json!({ "verdict": "relevant" })).await.refused(404, "match");
    other.post(&format!("{path}/ours"), json!({})).await.refused(404, "match");
    picket
        .admin()
        .post("/matches/verdicts", json!({ "verdict": "relevant", "ids": [ids[0], "unknown"] }))
        .await
        .refused(404, "match");
    picket.admin().post("/matches/verdicts", json!({ "verdict": "relevant" })).await.refused(400, "either");
    assert_eq!(picket.admin().read(&path).await["verdict"], "unreviewed");
}

#[tokio::test]
async fn a_domain_called_ours_is_silenced_for_past_pending_and_future_matches() {
    let (picket, log, ids) = with_matches(&["login.acme-secure.example", "verify.acme-secure.example"]).await;
    let (admin, ours) = (picket.admin(), format!("/matches/{}/ours", ids[0]));
    assert_eq!(admin.domains("suspicious=true").await.len(), 2);
    admin.post(&ours, json!({ "domain": "other.example" })).await.refused(400, "not within");
    let claimed = admin.post(&ours, json!({})).await.json(200);
    assert_eq!((&claimed["own"], &claimed["risk_score"]), (&json!(true), &json!(0)));
    assert_eq!(admin.read("/keywords").await["items"][0]["own_domains"], json!(["acme-secure.example"]));

    log.issue(&["account.acme-secure.example", "acme-secure.example.login.test"]);
    picket.poll().await;
    picket.wait(MINUTE).await;
    assert_eq!(admin.domains("own=true").await.len(), 3);
    assert_eq!(admin.domains("min_risk=1").await, ["acme-secure.example.login.test"]);
    let messages = admin.read("/api/notifications/messages").await;
    assert_eq!(
        texts(&messages["items"], "title"),
        ["Suspicious certificate for \"acme\": acme-secure[.]example[.]login[.]test"]
    );
}

#[tokio::test]
async fn a_keywords_own_domains_can_be_replaced() {
    let (picket, _, _) = with_matches(&["acme-login.example"]).await;
    let admin = picket.admin();
    let keyword = format!("/keywords/{}", texts(&admin.read("/keywords").await["items"], "id")[0]);
    for (domains, suspicious) in [(json!(["WWW.Acme-Login.example"]), 0), (json!([]), 1)] {
        admin.patch(&keyword, json!({ "own_domains": domains })).await.json(200);
        assert_eq!(admin.domains("suspicious=true").await.len(), suspicious);
    }
}
