//! The search box, the home page and the operations page.

use std::sync::atomic::Ordering::SeqCst;

use serde_json::{Value, json};

use crate::harness::{
    Client, DAY, HOUR, Picket, texts,
    world::{Names, World},
};

async fn furnished() -> (World, Picket, Names) {
    let world = World::start().await;
    let picket = Picket::new(&world.settings());
    let names = world.furnish(&picket).await;
    (world, picket, names)
}

async fn search(client: &Client<'_>, typed: &str) -> Value {
    let query: String = url::form_urlencoded::byte_serialize(typed.as_bytes()).collect();
    client.read(&format!("/api/search?q={query}")).await
}

/// Each group's kind and count.
fn counts(reply: &Value) -> String {
    let count = |group: &Value| format!("{} {}", group["kind"].as_str().unwrap(), group["count"]);
    reply["groups"].as_array().unwrap().iter().map(count).collect::<Vec<_>>().join(", ")
}

#[tokio::test]
async fn a_search_shows_each_caller_what_is_theirs_or_public_in_any_spelling() {
    let (_world, picket, names) = furnished().await;
    let holding = |name| picket.holding(&names[name]);
    let callers = [picket.visitor(), holding("wallet"), holding("other"), holding("owner"), picket.admin()];
    let site = "phishing_cases 1, matches 1";
    for (typed, expected) in [
        ("acme-login.localhost", ["", "", "", site, ""]),
        (" hxxps://WWW.Acme-Login[.]localhost/a?b ", ["", "", "", site, ""]),
        ("*.acme-login.localhost", ["", "", "", site, ""]),
        ("login.localhost", [""; 5]),
        ("pirate.localhost", ["", "", "", "infringements 2", ""]),
        ("platform.localhost", ["", "", "", "own_requests 1", "copyright_requests 1"]),
        (&names["creator_address"].to_uppercase().replace("0X", "0x"), ["links 1"; 5]),
        ("https://picket.example/links/brave-blue-lion", ["links 1"; 5]),
        (&names["wallet_address"], ["", "link_reports 1", "", "", "link_reports 1"]),
    ] {
        for (caller, expected) in callers.iter().zip(expected) {
            assert_eq!(counts(&search(caller, typed).await), expected, "{typed}");
        }
    }
    for caller in &callers {
        assert_eq!(search(caller, "(613) 555 0177").await["scams"]["found"], true);
        assert!(search(caller, "parcel.example.com/fee").await["scams"].to_string().contains("Parcel fee"));
    }
    picket.visitor().get("/api/search?q=hello").await.refused(400, "q: ");

    let ban = json!({ "decision": "ban", "reason": "Malware" });
    picket.admin().post("/api/admin/links/brave-blue-lion/decisions", ban).await.json(200);
    for (caller, expected) in [(picket.visitor(), ""), (holding("wallet"), ""), (holding("creator"), "links 1")] {
        assert_eq!(counts(&search(&caller, &names["creator_address"]).await), expected);
    }
}

#[tokio::test]
async fn the_home_page_lists_what_waits_until_it_is_decided() {
    let (_world, picket, names) = furnished().await;
    let home = async |client: &Client<'_>| counts(&client.read("/api/home").await);
    let owner = picket.holding(&names["owner"]);
    assert_eq!(home(&picket.holding(&names["other"])).await, "");
    assert_eq!(home(&picket.admin()).await, "links 1, scam_contests 1, scam_clusters 1");

    owner.patch(&format!("/matches/{}", names["match"]), json!({ "verdict": "unreviewed" })).await.json(200);
    picket.wait(DAY).await;
    assert_eq!(home(&owner).await, "own_requests 1, phishing_cases 1, matches 1, infringements 1");

    let respond = format!("/api/creator-copyright/{}/respond", names["request"]);
    owner.post(&respond, json!({ "response_type": "DISPUTE", "response_message": "It is mine." })).await.json(200);
    owner.patch(&format!("/api/phishing/cases/{}", names["site"]), json!({ "closed": true })).await.json(200);
    owner.patch(&format!("/matches/{}", names["match"]), json!({ "verdict": "relevant" })).await.json(200);
    let approval = json!({ "action_id": names["draft"], "fair_use_considered": true });
    owner.post("/api/enforcement/send", approval).await.json(200);
    assert_eq!(home(&owner).await, "");
    assert!(home(&picket.admin()).await.starts_with("copyright_requests 1"));
}

#[tokio::test]
async fn operations_counts_waiting_and_parked_jobs_and_shows_lag_and_services() {
    let world = World::start().await;
    let picket = Picket::new(&world.settings());
    world.watch(&picket, "analyst").await;
    let read = async || picket.admin().read("/api/admin/operations").await;
    let counts = async || {
        let jobs = read().await["jobs"].take();
        let job = jobs.as_array().unwrap().iter().find(|job| job["kind"] == "send-sign-in-link").unwrap();
        json!([job["waiting"], job["parked"]])
    };
    picket.outside.mail_is_down.store(true, SeqCst);
    picket.visitor().post("/api/auth/link", json!({ "email": "admin@localhost" })).await.text(202);
    assert_eq!((counts().await, read().await["oldest_due_at"].is_string()), (json!([1, 0]), true));
    for _ in 0..8 {
        picket.wait(HOUR).await;
    }
    assert_eq!(counts().await, json!([0, 1]));
    assert_eq!(texts(&picket.admin().read("/api/home").await["groups"], "kind"), ["parked_jobs"]);

    world.log.pad(5);
    world.log.on(crate::harness::log::is_entries, crate::harness::log::Trick::Status(404));
    picket.poll().await;
    let operations = read().await;
    assert_eq!(operations["logs"][0]["lag"], 5);
    let services = operations["services"].as_array().unwrap().iter().filter(|service| service["is_configured"] == true);
    assert_eq!(texts(&services.cloned().collect(), "name"), ["Mail", "Web search", "Language model"]);
    assert!(!operations.to_string().contains("the-search-key"));
}
