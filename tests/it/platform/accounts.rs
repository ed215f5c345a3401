use serde_json::json;

use crate::harness::{MINUTE, Picket, texts};

#[tokio::test]
async fn only_the_listed_routes_answer_a_stranger_and_only_an_admin_reaches_admin_routes() {
    let picket = Picket::new(&[]);
    let user = picket.user("analyst").await;
    let document = picket.visitor().read("/openapi.json").await;
    let mut open = Vec::new();
    for (route, operations) in document["paths"].as_object().unwrap() {
        for method in operations.as_object().unwrap().keys().map(|method| method.to_uppercase()) {
            let path = route.replace(['{', '}'], "");
            if picket.visitor().send(&method, &path, "{}").await.status != 401 {
                open.push(format!("{method} {route}"));
            }
            let is_for_admins = [
                "/api/admin/",
                "/api/cron/",
                "/api/contacts/",
                "/api/enforcement/feedback",
                "/api/creator-copyright/admin/",
            ]
            .iter()
            .any(|start| route.starts_with(start))
                || (method != "GET"
                    && ["/monitor/runs", "/api/campaigns", "/api/alerts"].iter().any(|start| route.starts_with(start)));
            assert_eq!(user.send(&method, &path, "{}").await.status == 403, is_for_admins, "{method} {route}");
        }
    }
    let accounts = [
        "DELETE /api/auth/session",
        "GET /api/auth/callback",
        "GET /api/auth/options",
        "POST /api/auth/link",
        "POST /api/auth/session",
    ];
    let operations = [
        "GET /healthz",
        "GET /openapi.json",
        "GET /readyz",
        "POST /api/webhooks/stripe",
        "POST /api/webhooks/telegram",
    ];
    let scams = [
        "POST /api/fingerprint",
        "POST /api/compare",
        "POST /api/lookup",
        "POST /api/lookup/reports",
        "POST /api/lookup/contests",
        "GET /api/campaigns",
        "GET /api/campaigns/{id}",
        "GET /api/campaigns/{id}/variants",
        "GET /api/alerts",
        "GET /api/alerts/feed.atom",
    ];
    let subscriptions = [
        "POST /api/subscriptions",
        "GET /api/subscriptions/options",
        "GET /api/subscriptions/{token}",
        "PATCH /api/subscriptions/{token}",
        "DELETE /api/subscriptions/{token}",
        "POST /api/subscriptions/{token}/confirm",
        "GET /api/subscriptions/{token}/unsubscribe",
        "POST /api/subscriptions/{token}/unsubscribe",
    ];
    let links = [
        "GET /api/auth/wallet/nonce",
        "POST /api/auth/wallet/verify",
        "GET /api/links",
        "GET /api/links/{slug}",
        "POST /api/links/{slug}/notices",
        "GET /api/creator-copyright/policy",
        "POST /api/creator-copyright/submit",
    ];
    let mut expected = [&accounts[..], &operations, &scams, &subscriptions, &links].concat();
    open.sort();
    expected.sort_unstable();
    assert_eq!(open, expected);
}

#[tokio::test]
async fn an_address_or_username_belongs_to_one_account_however_it_is_spelled() {
    let picket = Picket::new(&[]);
    picket.user("analyst").await;
    for (email, username, cause) in [
        (" Analyst@EXAMPLE.com", "other", "e-mail address"),
        ("admin@localhost", "other", "e-mail address"),
        ("other@example.com", "ANALYST ", "username"),
        ("other@example.com", "Admin", "username"),
    ] {
        picket
            .admin()
            .post("/api/admin/users", json!({ "email": email, "username": username }))
            .await
            .refused(409, cause);
    }
    picket
        .admin()
        .post("/api/admin/users", json!({ "email": "a@example.com", "username": "a", "role": "root" }))
        .await
        .refused(400, "role");
    assert_eq!(texts(&picket.admin().read("/api/admin/users").await["items"], "username"), ["admin", "analyst"]);
}

#[tokio::test]
async fn a_change_of_standing_applies_to_the_next_request() {
    let picket = Picket::new(&[]);
    let user = picket.user("analyst").await;
    let path = format!("/api/admin/users/{}", user.read("/api/me").await["id"].as_str().unwrap());
    picket.admin().patch(&path, json!({ "role": "admin" })).await.json(200);
    user.patch("/api/admin/users/admin", json!({ "disabled": true })).await.refused(403, "first admin");
    picket.admin().patch(&path, json!({ "disabled": true })).await.json(200);
    user.get("/api/me").await.refused(401, "disabled");
}

#[tokio::test]
async fn an_api_key_works_until_it_expires_or_its_owner_revokes_it() {
    let picket = Picket::new(&[]);
    let (owner, other) = (picket.user("owner").await, picket.user("other").await);
    picket.clock.advance(MINUTE);
    let brief = owner.post("/api/me/keys", json!({ "name": "Brief", "expires_in_days": 1 })).await.json(201);
    picket.clock.advance(MINUTE);
    let lasting = owner.post("/api/me/keys", json!({ "name": "Lasting" })).await.json(201);
    let [brief_key, lasting_key] = [&brief, &lasting].map(|key| picket.holding(key["token"].as_str().unwrap()));
    assert_eq!(brief_key.read("/api/me").await["username"], "owner");
    assert!(!owner.get("/api/me/keys").await.text(200).contains(lasting["token"].as_str().unwrap()));

    picket.clock.advance(24 * 60 * MINUTE);
    brief_key.get("/api/me").await.refused(401, "expired");
    assert_eq!(texts(&owner.read("/api/me/keys").await["items"], "name"), ["Lasting", "First key"]);

    let path = format!("/api/me/keys/{}", lasting["id"].as_str().unwrap());
    other.delete(&path).await.refused(404, "API key");
    owner.delete(&path).await.text(204);
    lasting_key.get("/api/me").await.refused(401, "revoked");
    assert_eq!(
        texts(&owner.read("/api/me/activity").await["items"], "action")[..2],
        ["api_key.revoked", "api_key.created"]
    );
}

#[tokio::test]
async fn without_an_admin_token_in_the_settings_none_works() {
    let picket = Picket::new(&[("PICKET_ADMIN_TOKEN", "")]);
    picket.admin().get("/api/me").await.refused(401, "unknown");
    picket.holding("").get("/api/me").await.refused(401, "Sign in");
}
