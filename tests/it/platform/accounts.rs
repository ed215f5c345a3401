use serde_json::json;

use crate::harness::{MINUTE, Picket, texts};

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
