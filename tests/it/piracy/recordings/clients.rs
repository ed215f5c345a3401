use axum::http::StatusCode;
use picket_domain::{
    evidence::timestamp::{BadTimestamp, Request},
    piracy::telegram::Preview,
};
use serde_json::{Value, json};

use crate::{
    harness::{
        recorded::{json_lines, recording},
        texts,
    },
    piracy::{COPY, Studio, billing::Shop},
};

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn search_replies_give_their_results_and_their_failures() {
    let studio = Studio::new(&[]).await;
    for (file, status, outcome, urls, first) in [
        ("google_2025", 200, "completed", 9, "https://en.wikipedia.org/wiki/Isaac_Asimov"),
        ("bing_2025", 200, "completed", 9, "https://interestingliterature.com/2023/10/best-isaac-asimov-books/"),
        ("google_legacy_coffee", 200, "completed", 10, "https://portlandroastingcoffee.com/"),
        ("reconstructed/no_results_200", 200, "completed", 0, ""),
        ("error_credit_legacy", 200, "failed", 0, ""),
        ("reconstructed/error_401_invalid_key", 401, "failed", 0, ""),
        ("reconstructed/error_429_out_of_searches", 429, "failed", 0, ""),
    ] {
        studio
            .web
            .reply("/search.json", (StatusCode::from_u16(status).unwrap(), recording(&format!("serpapi/{file}.json"))));
        let results = studio.scan(&[]).await;
        let found = results["urls"].as_array().unwrap();
        assert_eq!((&results["scan"]["status"], found.len()), (&json!(outcome), urls), "{file}");
        assert_eq!(found.iter().find(|url| url["rank"] == 1).map_or("", |url| url["url"].as_str().unwrap()), first);
        assert_eq!(studio.web.take_calls("/search.json").len(), if outcome == "failed" { 1 } else { 10 });
    }

    let studio = Studio::new(&[("PICKET_SERPAPI_KEY", ""), ("PICKET_BRAVE_KEY", "key")]).await;
    studio.web.reply("/res/v1/web/search", recording("brave/web_laravel_news.json"));
    let urls = studio.scan(&[]).await["urls"].take();
    assert!(texts(&urls, "url").len() == 10 && texts(&urls, "url").contains(&"https://laravel-news.com/"));
    assert!(texts(&urls, "snippet").iter().all(|snippet| !snippet.is_empty() && !snippet.contains("<strong>")));
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn telegrams_pages_give_posts_audiences_and_removals() {
    let preview = |file: &str| Preview::read(&String::from_utf8(recording(&format!("telegram/{file}.html"))).unwrap());
    let audiences =
        ["card_channel", "card_group", "card_bot", "s_channel_feed"].map(|file| preview(file).audience.unwrap());
    assert_eq!(audiences, [11_286_994, 97_957, 8_122_955, 11_300_000]);
    assert_eq!(preview("card_unclaimed_name").title, None);
    let posts = preview("s_channel_feed").posts;
    assert_eq!((posts.len(), posts[0].0.url().as_str()), (20, "https://t.me/durov/519"));
    assert!(posts.iter().filter(|(_, page)| !page.headings.is_empty()).count() > 10);

    let studio = Studio::new(&[("PICKET_TELEGRAM_PREVIEWS", "on")]).await;
    for (file, outcome) in [
        ("copyright", "gone"),
        ("post_not_found", "gone"),
        ("channel_not_found", "gone"),
        ("restricted", "infringement"),
    ] {
        studio.web.reply("/loaves/1", recording(&format!("telegram/reconstructed/embed_{file}.html")));
        let results = studio.scan(&["t.me/loaves/1"]).await;
        assert_eq!(results["urls"][0]["outcome"], outcome, "{file}");
        assert!(outcome == "gone" || results["items"][0]["liveness"]["state"] == "unknown");
    }
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn each_ses_report_reaches_its_action() {
    let studio = Studio::new(&[]).await;
    for (file, delivery, status) in [
        ("event_delivery", "delivered", "sent"),
        ("identity_delivery", "delivered", "sent"),
        ("event_delivery_delay", "delayed", "sent"),
        ("event_bounce", "bounced", "failed"),
        ("identity_bounce_dsn", "bounced", "failed"),
        ("identity_bounce_no_dsn", "bounced", "failed"),
        ("event_reject", "bounced", "failed"),
        ("event_complaint", "complained", "sent"),
        ("identity_complaint_feedback", "complained", "sent"),
        ("identity_complaint_no_feedback", "complained", "sent"),
    ] {
        let action = studio.approve(&studio.open(&format!("/{file}"), COPY).await).await;
        studio.picket.work().await;
        let (mut event, id) =
            (json_lines(&format!("ses/{file}.json")).remove(0), studio.take_notices().remove(0).notice_id);
        // An event repeats the mail's tags, and an identity's notification only its headers.
        match event["mail"]["tags"].is_object() {
            true => event["mail"]["tags"]["X-Picket-Notice"] = json!([id]),
            false => {
                event["mail"]["headers"].as_array_mut().unwrap().push(json!({ "name": "X-Picket-Notice", "value": id }))
            }
        }
        studio.picket.hear(json!({ "Message": event.to_string() })).await;
        let action = studio.me().read(&action).await;
        assert_eq!([&action["delivery"], &action["status"]], [delivery, status], "{file}");
    }
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn stripes_objects_are_read_in_their_old_and_new_shapes() {
    let event = |file: &str| {
        let recorded = json_lines(&format!("stripe/{file}.json")).remove(0);
        recorded.get("body").unwrap_or(&recorded).clone()
    };
    let current =
        json!({ "type": "customer.subscription.updated", "data": { "object": event("current-objects/subscription") } });
    let files = ["sync-engine", "reconstructed"].into_iter().flat_map(|folder| {
        ["created", "updated", "deleted"].map(|kind| format!("{folder}/customer.subscription.{kind}"))
    });
    for mut event in
        files.chain(["2022-11-15/customer.subscription.created".into()]).map(|file| event(&file)).chain([current])
    {
        let object = event["data"]["object"].clone();
        let item = &object["items"]["data"][0];
        let shop = Shop::new(&format!("pro={}", item["price"]["id"].as_str().unwrap())).await;
        shop.web.json(&format!("/v1/subscriptions/{}", object["id"].as_str().unwrap()), object.clone());
        event["data"]["object"]["metadata"]["picket_account"] = shop.account_id.as_str().into();
        shop.deliver(&event).await.json(200);
        let billing = shop.user().read("/api/billing").await;
        let end = item["current_period_end"].as_u64().or(object["current_period_end"].as_u64()).unwrap();
        assert_eq!(billing["subscription"]["current_period_end"], json!(picket_domain::Time::from_millis(end * 1000)));
        assert_eq!(billing["plan"]["plan_tier"], if object["status"] == "canceled" { "scout" } else { "pro" });
    }

    let (shop, mut completed) =
        (Shop::new("pro=price_1M3wjkE0b6fckueSKPgfRMSG").await, event("2022-11-15/checkout.session.completed"));
    let (session, subscription) =
        (event("current-objects/checkout.session"), event("2022-11-15/customer.subscription.created"));
    shop.web.json("/v1/checkout/sessions", session.clone());
    assert_eq!(
        shop.user().post("/api/billing/checkout", json!({ "plan_tier": "pro" })).await.json(200)["url"],
        session["url"]
    );
    assert_eq!(shop.deliver(&completed).await.json(200)["applied"], false, "it names no account");
    completed["data"]["object"]["client_reference_id"] = Value::from(shop.account_id.as_str());
    shop.web.json("/v1/subscriptions/sub_1MhUT5E0b6fckueSYAo1LoiF", subscription["data"]["object"].clone());
    shop.deliver(&completed).await.json(200);
    assert_eq!(shop.user().read("/api/me").await.to_string().matches("\"pro\"").count(), 1);
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn real_timestamps_verify_and_no_changed_one_does() {
    let digest = hex::decode(
        "fb71a6009f6fa1f43baf746a09cb6339df7f1ad46ee62390847d92438c23abf4f50b0de3f1c2e1cd6cf40dc5bf42e30852c744ddcb2a47e0c3e2f8061223cc64",
    )
    .unwrap();
    for (file, nonce, time) in [
        ("digicert", 0x201D_06BC_8ADB_3F1C_u64, "2025-03-24T11:17:47Z"),
        ("valid_timestamp", 0xF370_A130_ED46_E488, "2025-03-11T10:43:58Z"),
    ] {
        let (request, reply) =
            (Request::new(&digest, nonce.to_be_bytes()).unwrap(), recording(&format!("rfc3161/{file}.tsr")));
        assert_eq!(request.verify(&reply, None), Ok(time.parse().unwrap()));
        assert_eq!(Request::new(&digest, [1; 8]).unwrap().verify(&reply, None), Err(BadTimestamp::OtherRequest));
        assert_eq!(
            Request::new(&[0; 64], nonce.to_be_bytes()).unwrap().verify(&reply, None),
            Err(BadTimestamp::OtherRequest)
        );
        for at in [reply.windows(6).position(|year| year == b"202503").unwrap() + 3, reply.len() - 1] {
            let mut changed = reply.clone();
            changed[at] ^= 1;
            assert_eq!(request.verify(&changed, None), Err(BadTimestamp::Signature));
        }
        assert_eq!(request.verify(&reply[..reply.len() / 2], None), Err(BadTimestamp::Malformed));
    }
}
