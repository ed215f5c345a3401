//! Ten people cause an alert and one person does not, on any host.

use serde_json::{Value, json};

use super::{ARREST, PARCEL, campaign};
use crate::harness::{
    Picket,
    host::Host,
    process::{Server, eventually},
    web::Web,
};

/// A browser's keys, from Mozilla's implementation of Web Push.
pub struct Browser {
    keys: ece::EcKeyComponents,
    auth: [u8; 16],
}

impl Browser {
    pub fn new() -> Self {
        let (keys, auth) = ece::generate_keypair_and_auth_secret().unwrap();
        Self { keys: keys.raw_components().unwrap(), auth }
    }

    /// At a path of `web` that takes every message.
    pub fn subscription(&self, web: &Web, path: &str) -> Value {
        use base64::prelude::*;
        web.status(path, 201);
        let [p256dh, auth] = [self.keys.public_key(), &self.auth].map(|key| BASE64_URL_SAFE_NO_PAD.encode(key));
        json!({ "endpoint": format!("{}{path}", web.origin), "expirationTime": null, "keys": { "p256dh": p256dh, "auth": auth } })
    }

    pub fn read(&self, body: &[u8]) -> Value {
        serde_json::from_slice(&ece::decrypt(&self.keys, &self.auth, body).unwrap()).unwrap()
    }
}

pub async fn warn_the_right_people(host: &impl Host, web: &Web) {
    let mut parcel = campaign("Parcel fee", "DELIVERY", &[PARCEL]);
    (parcel["target_banks"], parcel["target_carriers"], parcel["target_age_ranges"]) =
        (json!(["TD"]), json!(["Bell"]), json!(["65+"]));
    for campaign in [parcel, campaign("Tax arrest", "CRA_IRS", &[ARREST])] {
        host.call("POST", "/api/campaigns", campaign).await;
    }
    let browser = Browser::new();
    for (name, mut preferences) in [
        ("anything", json!({ "province": "ON" })),
        ("exact", json!({ "province": "ontario", "bank": "td bank", "carrier": "BELL", "age_range": "65+" })),
        ("province", json!({ "province": "BC" })),
        ("bank", json!({ "province": "ON", "bank": "RBC" })),
        ("carrier", json!({ "province": "ON", "carrier": "Telus" })),
        ("age", json!({ "province": "ON", "age_range": "18-30" })),
    ] {
        preferences["push_token"] = browser.subscription(web, &format!("/push/{name}"));
        host.ask(1, "POST", "/api/subscriptions", preferences).await;
    }
    let paste = async |person, text| {
        host.ask(person, "POST", "/api/fingerprint", json!({ "content": text, "region": "ON" })).await
    };
    let alerts = async || host.ask(1, "GET", "/api/alerts", json!({})).await["items"].take();

    for _ in 0..100 {
        assert_eq!(paste(50, ARREST).await["campaign"]["report_count"], 1);
    }
    for person in 1..10 {
        paste(person, PARCEL).await;
    }
    assert_eq!(alerts().await, json!([]));
    for person in 10..13 {
        paste(person, PARCEL).await;
    }
    let sent = async || {
        host.settle().await;
        Some(alerts().await).filter(|alerts| alerts[0]["sent_count"] != 0)
    };
    let alerts = eventually("the alert to be sent", sent).await;
    assert_eq!((alerts.as_array().unwrap().len(), &alerts[0]["sent_count"]), (1, &json!(2)));
    host.settle().await;
    let mut pushes = web.take_calls("/push");
    pushes.sort_by(|a, b| a.path.cmp(&b.path));
    assert_eq!(Vec::from_iter(pushes.iter().map(|push| &push.path)), ["/push/anything", "/push/exact"]);
    assert!(pushes.iter().all(|push| browser.read(&push.body)["title"] == "Scam going around in Ontario: Parcel fee"));
}

#[tokio::test]
async fn with_each_function_held_to_its_policy() {
    let web = Web::start().await;
    warn_the_right_people(&Picket::new(&web.settings()), &web).await;
}

#[tokio::test]
async fn on_one_machine() {
    let (web, data) = (Web::start().await, tempfile::TempDir::new().unwrap());
    let mut command = Server::command(data.path());
    command.envs(web.settings()).env("PICKET_TRUSTED_PROXIES", "127.0.0.1");
    warn_the_right_people(&Server::start(&mut command).await, &web).await;
}
