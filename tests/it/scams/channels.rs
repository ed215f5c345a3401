use axum::{Json, http::StatusCode};
use base64::prelude::*;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::{Value, json};

use super::{DAY, pick, surge::Browser};
use crate::harness::{MINUTE, Picket, start, web::Web};

async fn subscribe(picket: &Picket, push_token: Value) -> String {
    let receipt = picket
        .visitor()
        .post("/api/subscriptions", json!({ "province": "ON", "push_token": push_token }))
        .await
        .json(201);
    format!("/api/subscriptions/{}", receipt["token"].as_str().unwrap())
}

#[tokio::test]
async fn a_push_is_signed_for_its_service_and_opens_with_the_browsers_keys() {
    let (web, browser) = (Web::start().await, Browser::new());
    let picket = Picket::new(&web.settings());
    for _ in 0..2 {
        subscribe(&picket, browser.subscription(&web, "/push")).await;
    }
    let longest = json!({ "title": "\u{1f6a8}".repeat(150), "body": "\"".repeat(1000) });
    let id = picket.admin().post("/api/alerts", longest).await.id();
    picket.work().await;
    let [push] = &web.take_calls("/push")[..] else { panic!("one browser is one subscriber") };
    assert!(
        push.body.len() <= 4096 && push.headers["content-encoding"] == "aes128gcm" && push.headers.contains_key("ttl")
    );
    assert_eq!(
        pick(&browser.read(&push.body), "title tag url"),
        json!(["\u{1f6a8}".repeat(150), id, "https://picket.example/alerts"])
    );

    let (token, key) =
        push.headers["authorization"].to_str().unwrap().strip_prefix("vapid t=").unwrap().split_once(", k=").unwrap();
    assert_eq!(picket.visitor().read("/api/subscriptions/options").await["vapid_public_key"], key);
    let mut validation = Validation::new(Algorithm::ES256);
    validation.set_audience(&[&web.origin]);
    validation.validate_exp = false;
    let key = DecodingKey::from_ec_der(&BASE64_URL_SAFE_NO_PAD.decode(key).unwrap());
    let claims = jsonwebtoken::decode::<Value>(token, &key, &validation).unwrap().claims;
    assert_eq!(pick(&claims, "sub exp"), json!(["https://picket.example", start().seconds() + 12 * 3600]));
}

#[tokio::test]
async fn a_dead_endpoint_is_dropped_a_busy_one_is_retried_and_a_refusing_one_gets_a_month() {
    let (web, browser) = (Web::start().await, Browser::new());
    let (picket, mut paths) = (Picket::new(&web.settings()), Vec::new());
    for status in [201, 404, 410, 429, 403] {
        paths.push(subscribe(&picket, browser.subscription(&web, &format!("/push/{status}"))).await);
        web.status(&format!("/push/{status}"), status);
    }
    let statuses = async || {
        futures::future::join_all(paths.iter().map(async |path| picket.visitor().get(path).await.status)).await
    };
    picket.warn("Careful", json!({})).await;
    picket.work().await;
    assert_eq!((web.take_calls("/push").len(), statuses().await), (5, vec![200, 404, 404, 200, 200]));

    web.status("/push/429", 201);
    picket.wait(MINUTE).await;
    assert_eq!(Vec::from_iter(web.take_calls("/push").into_iter().map(|call| call.path)), ["/push/429"]);
    assert_eq!(picket.alerts().await[0]["sent_count"], 2);

    picket.clock.advance(30 * DAY);
    picket.warn("Again", json!({})).await;
    picket.work().await;
    assert_eq!(statuses().await, [200, 404, 404, 200, 404]);
}

#[tokio::test]
async fn a_telegram_chat_confirms_hears_and_leaves() {
    let web = Web::start().await;
    let bot = [
        ("PICKET_TELEGRAM_BOT_URL", &*web.origin),
        ("PICKET_TELEGRAM_BOT_TOKEN", "12:ab"),
        ("PICKET_TELEGRAM_BOT_NAME", "@example_bot"),
    ];
    let picket = Picket::new(&bot);
    web.json("/bot12:ab/setWebhook", json!({ "ok": true, "result": true }));
    web.on("/bot12:ab/sendMessage", |call| {
        match serde_json::from_slice::<Value>(&call.body).unwrap()["chat_id"].as_i64() {
            Some(4) => (
                StatusCode::FORBIDDEN,
                Json(
                    json!({ "ok": false, "error_code": 403, "description": "Forbidden: bot was blocked by the user" }),
                ),
            ),
            _ => (StatusCode::OK, Json(json!({ "ok": true, "result": {} }))),
        }
    });
    picket.admin().post("/api/admin/telegram-webhook", json!({})).await.text(204);
    let webhook: Value = serde_json::from_slice(&web.take_calls("/bot")[0].body).unwrap();
    assert_eq!(webhook["url"], "https://picket.example/api/webhooks/telegram");
    picket.visitor().post("/api/webhooks/telegram", json!({})).await.refused(401, "not from Telegram");
    let telegram = picket.visitor().with("x-telegram-bot-api-secret-token", webhook["secret_token"].as_str().unwrap());
    let say = async |chat: i64, text: &str| {
        let update = json!({ "update_id": 1, "message": { "chat": { "id": chat, "type": "private" }, "text": text } });
        telegram.post("/api/webhooks/telegram", update).await.json(200)["text"].as_str().unwrap().to_owned()
    };
    for chat in 1..=4 {
        let receipt =
            picket.visitor().post("/api/subscriptions", json!({ "province": "ON", "telegram": true })).await.json(201);
        let code = receipt["telegram_link"].as_str().unwrap().strip_prefix("https://t.me/example_bot?start=").unwrap();
        picket.visitor().post(&format!("/api/subscriptions/{code}/confirm"), json!({})).await.conflicts("Start");
        assert!(code.len() <= 64 && say(chat, &format!("/start {code}")).await.contains("/alerts/manage#token="));
        assert!(say(9, &format!("/start {code}")).await.starts_with("Sign up"), "a link works once");
    }
    assert!(say(2, "/stop").await.contains("deleted"));
    let blocked = json!({ "my_chat_member": { "chat": { "id": 3 }, "new_chat_member": { "status": "kicked" } } });
    telegram.post("/api/webhooks/telegram", blocked).await.json(200);

    for expected in [&[1, 4][..], &[1]] {
        picket.warn("*Careful*", json!({})).await;
        picket.work().await;
        let mut sent: Vec<Value> =
            web.take_calls("/bot").iter().map(|call| serde_json::from_slice(&call.body).unwrap()).collect();
        sent.sort_by_key(|message| message["chat_id"].as_i64());
        assert_eq!(Vec::from_iter(sent.iter().map(|message| message["chat_id"].as_i64().unwrap())), expected);
        assert!(
            sent[0]["text"].as_str().unwrap().starts_with("*Careful*\nDo not open parcel[.]example[.]com")
                && sent[0]["parse_mode"].is_null()
        );
    }
}
