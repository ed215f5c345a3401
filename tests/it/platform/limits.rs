use serde_json::json;

use crate::harness::{MINUTE, Picket, table::Trouble};

#[tokio::test]
async fn a_rate_limit_is_exact_across_instances_and_is_each_accounts_own() {
    let picket = Picket::new(&[]);
    let (admin, user) = (picket.admin(), picket.user("analyst").await);
    let export = async || {
        picket.cold_start();
        admin.get("/export.csv").await
    };
    let replies = futures::future::join_all((0..35).map(|_| export())).await;
    assert_eq!(replies.iter().filter(|reply| reply.status == 200).count(), 30);
    let refusal = export().await;
    refusal.refused(429, "30 in 60 seconds");
    assert_eq!(refusal.header("retry-after"), "60");
    user.get("/export.csv").await.text(200);
    picket.clock.advance(MINUTE);
    export().await.text(200);
}

#[tokio::test]
async fn sign_in_links_are_limited_by_address_and_by_network_whatever_a_header_claims() {
    let picket = Picket::new(&[]);
    let ask = async |n: u8, email: String| {
        picket
            .visitor()
            .with("x-forwarded-for", &format!("198.51.100.{n}"))
            .post("/api/auth/link", json!({ "email": email }))
            .await
    };
    for n in 0..5 {
        ask(n, "one@example.com".into()).await.text(202);
    }
    ask(5, "ONE@example.com".into()).await.refused(429, "this address");
    for n in 6..30 {
        ask(n, format!("{n}@example.com")).await.text(202);
    }
    ask(30, "another@example.com".into()).await.refused(429, "your network");
}

#[tokio::test]
async fn a_request_that_cannot_be_read_is_refused_with_its_cause() {
    let picket = Picket::new(&[]);
    let admin = picket.admin();
    admin.send("POST", "/keywords", "value=acme").await.refused(400, "not JSON");
    admin.send("POST", "/keywords", "[".repeat(100_000)).await.refused(400, "recursion limit");
    admin.post("/keywords", json!(["acme"])).await.refused(400, "object");
    admin.post("/keywords", json!({})).await.refused(400, "value");
    admin.post("/keywords", json!({ "value": 7 })).await.refused(400, "value: ");
    admin.post("/keywords", json!({ "value": "a".repeat(1 << 20) })).await.refused(413, "1048576 bytes");
    admin.get(&format!("/matches?q={}", "a".repeat(9000))).await.refused(413, "query string");
    admin.get("/api/me/activity?cursor=nonsense").await.refused(400, "cursor");
    admin.send("PUT", "/keywords", ()).await.refused(405, "method");
    admin.send("POST", "/keywords", "\u{feff}{\"value\": \"acme\"}").await.json(201);
}

#[tokio::test]
async fn without_the_database_the_process_is_alive_but_not_ready() {
    let picket = Picket::new(&[]);
    picket.visitor().read("/readyz").await;
    picket.outside.trouble_table(Some(Trouble::Down));
    picket.visitor().read("/healthz").await;
    picket.visitor().get("/readyz").await.refused(503, "database");
    picket.admin().get("/keywords").await.refused(503, "database");
}

#[tokio::test]
async fn searches_and_exports_of_an_accounts_data_are_limited() {
    let picket = Picket::new(&[]);
    for (client, path, allowed) in
        [(picket.visitor(), "/api/search?q=example.com", 120), (picket.admin(), "/api/me/export.zip", 10)]
    {
        for _ in 0..allowed {
            assert_eq!(client.get(path).await.status, 200);
        }
        client.get(path).await.refused(429, &allowed.to_string());
    }
}
