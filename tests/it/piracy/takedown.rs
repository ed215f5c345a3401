//! One takedown from start to finish, on either host.

use serde_json::{Value, json};

use super::{COPY, DAY, HOUR, product, profile};
use crate::harness::{Picket, host::Host, texts, web::Web};

/// Returns the case's path, and the ID of the last notice.
pub async fn see_through(host: &impl Host, web: &Web) -> (String, Value) {
    let get = async |path: &str| host.call("GET", path, Value::Null).await;
    let approve = async |action: &Value| {
        host.call("POST", "/api/enforcement/send", json!({ "action_id": action["id"], "fair_use_considered": true }))
            .await;
        host.settle().await;
    };
    let contact = json!({
        "name": "Example Platform", "kind": "platform", "domains": ["pirate.localhost"], "channel": "email",
        "address": "dmca@platform.example", "source": "Its terms", "checked_on": "2026-12-01",
    });
    host.call("PUT", "/api/contacts/example", contact).await;
    host.call("PATCH", "/api/profile", profile()).await;
    let product = host.call("POST", "/api/products", product()).await;

    web.finds(&[&web.page("/copy", COPY), "https://bakery.example/rye"]);
    let scan = host.call("POST", "/api/scan", json!({ "product_id": product["id"] })).await;
    assert_eq!(scan["status"], "pending");
    host.settle().await;
    let results = get(&format!("/api/scan/results/{}", scan["id"].as_str().unwrap())).await;
    assert_eq!(results["scan"]["status"], "completed");
    assert_eq!(
        [&results["scan"]["infringement_count"], &results["scan"]["est_revenue_loss"]],
        [&json!(1), &json!(1490.0)]
    );
    let path = format!("/api/infringements/{}", results["items"][0]["id"].as_str().unwrap());
    let case = get(&path).await;
    assert_eq!([&case["status"], &case["priority"], &case["needs"]], ["verified", "P0", "approval"]);

    approve(&case["actions"][0]).await;
    host.pass(DAY).await;
    assert_eq!(get(&path).await["status"], "waiting");
    host.pass(DAY).await;
    let case = get(&path).await;
    assert_eq!(texts(&case["actions"], "status"), ["no_response", "draft"]);
    assert_eq!(texts(&case["actions"], "target_contact"), ["dmca@platform.example", "abuse@hosting.example"]);

    approve(&case["actions"][1]).await;
    web.status("/copy", 404);
    host.pass(6 * HOUR).await;
    assert_eq!(get(&path).await["status"], "waiting", "one look is not enough");
    host.pass(HOUR).await;
    assert_eq!(texts(&get(&path).await["actions"], "status"), ["no_response", "removed"]);
    let stats = get("/api/dashboard/stats").await;
    assert_eq!([&stats["resolved_count"], &stats["active_infringements"], &stats["total_actions_taken"]], [1, 0, 1]);
    assert_eq!(stats["revenue_protected"], 1490.0);

    web.page("/copy", COPY);
    host.pass(DAY).await;
    let case = get(&path).await;
    let statuses = ["verified", "enforced", "waiting", "escalated", "enforced", "waiting", "resolved", "escalated"];
    assert_eq!(texts(&case["transitions"], "to_status"), statuses);
    assert_eq!(
        texts(&case["transitions"], "triggered_by"),
        ["system", "user", "system", "cron", "user", "system", "cron", "cron"]
    );
    assert_eq!(texts(&case["evidence"]["captures"], "shows"), ["live", "gone", "live"]);
    assert_eq!(case["actions"][2]["target_contact"], "dmca@platform.example", "the chain starts again");
    approve(&case["actions"][2]).await;
    (path, case["actions"][2]["id"].clone())
}

#[tokio::test]
async fn a_copy_is_found_ignored_escalated_removed_and_found_again() {
    let web = Web::start().await;
    let picket = Picket::new(&web.settings());
    see_through(&picket, &web).await;

    let mail = picket.outside.take_mail();
    let sent: Vec<_> =
        mail.iter().map(|letter| (letter.to.as_str(), letter.subject.split(':').next().unwrap())).collect();
    let notice = "DMCA notice of copyright infringement";
    let expected = [
        ("dmca@platform.example", notice),
        ("admin@localhost", "A case was escalated"),
        ("abuse@hosting.example", notice),
        ("admin@localhost", "A copy was removed"),
        ("admin@localhost", "A removed copy is back"),
        ("dmca@platform.example", notice),
    ];
    assert_eq!(sent, expected);
    assert_eq!(mail[0].reply_to.as_deref(), Some("rights@bakery.example"));
    let trend = picket.admin().read("/api/dashboard/stats?days=4").await["trend"].take();
    let figures =
        |name: &str| trend.as_array().unwrap().iter().map(|day| day[name].as_i64().unwrap()).collect::<Vec<_>>();
    assert_eq!(["detected", "notices", "resolved"].map(figures), [[1, 0, 0, 0], [1, 0, 1, 1], [0, 0, 1, 0]]);
}
