use std::sync::Arc;

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair};
use axum::{Json, Router, http::HeaderMap, routing::get};
use jsonwebtoken::{Algorithm, EncodingKey, Header, jwk::Jwk};
use parking_lot::Mutex;
use serde_json::{Value, json};

use crate::harness::{MINUTE, Picket, listen, start};

struct Issuer {
    url: String,
    published: Arc<Mutex<Vec<Jwk>>>,
}

fn new_key() -> EncodingKey {
    EncodingKey::from_ec_der(
        EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap().to_pkcs8v1().unwrap().as_ref(),
    )
}

impl Issuer {
    async fn start() -> (Self, Picket) {
        let published = Arc::new(Mutex::new(Vec::new()));
        let keys = published.clone();
        let discovery = async |headers: HeaderMap| {
            Json(json!({ "jwks_uri": format!("http://{}/keys", headers["host"].to_str().unwrap()) }))
        };
        let router = Router::new().route("/.well-known/openid-configuration", get(discovery));
        let url = listen(router.route("/keys", get(async move || Json(json!({ "keys": *keys.lock() }))))).await;
        let picket = Picket::new(&[("PICKET_OIDC_ISSUER", &url), ("PICKET_OIDC_AUDIENCE", "picket")]);
        (Self { url, published }, picket)
    }

    /// Replaces the published key.
    fn rotate(&self, id: &str) -> EncodingKey {
        let key = new_key();
        let mut public = Jwk::from_encoding_key(&key, Algorithm::ES256).unwrap();
        public.common.key_id = Some(id.into());
        *self.published.lock() = vec![public];
        key
    }

    fn token(&self, id: &str, key: &EncodingKey, changes: Value) -> String {
        let expiry = start().seconds() + 86_400;
        let mut claims =
            json!({ "iss": self.url, "sub": "subject-1", "aud": "picket", "exp": expiry, "email": "admin@localhost" });
        claims.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        jsonwebtoken::encode(&Header { kid: Some(id.into()), ..Header::new(Algorithm::ES256) }, &claims, key).unwrap()
    }
}

#[tokio::test]
async fn a_subject_is_one_ordinary_account_whatever_address_it_claims() {
    let (issuer, picket) = Issuer::start().await;
    let key = issuer.rotate("a");
    let account = picket.holding(&issuer.token("a", &key, json!({}))).read("/api/me").await;
    assert_eq!((&account["role"], &account["email"]), (&json!("user"), &Value::Null));
    for audience in [json!({ "aud": ["other", "picket"] }), json!({ "aud": null, "client_id": "picket" })] {
        assert_eq!(picket.holding(&issuer.token("a", &key, audience)).read("/api/me").await, account);
    }
    assert_ne!(
        picket.holding(&issuer.token("a", &key, json!({ "sub": "subject-2" }))).read("/api/me").await["id"],
        account["id"]
    );
}

#[tokio::test]
async fn a_token_is_refused_for_each_thing_that_can_be_wrong_with_it() {
    let (issuer, picket) = Issuer::start().await;
    let (key, now) = (issuer.rotate("a"), start().seconds());
    let shared_secret =
        jsonwebtoken::encode(&Header::default(), &json!({}), &EncodingKey::from_secret(&[7; 32]).unwrap()).unwrap();
    for (token, cause) in [
        (issuer.token("a", &key, json!({ "iss": "https://other.example" })), "another issuer"),
        (issuer.token("a", &key, json!({ "aud": "other" })), "another application"),
        (issuer.token("a", &key, json!({ "exp": now - 61 })), "expired"),
        (issuer.token("a", &key, json!({ "nbf": now + 600 })), "not valid yet"),
        (issuer.token("a", &key, json!({ "exp": null })), "exp"),
        (issuer.token("a", &new_key(), json!({})), "signature"),
        (issuer.token("b", &key, json!({})), "no such key"),
        (shared_secret, "shared secret"),
        ("eyJhbGciOiJub25lIn0.e30.".into(), "not a JWT"),
    ] {
        picket.holding(&token).get("/api/me").await.refused(401, cause);
    }
}

#[tokio::test]
async fn a_new_key_is_picked_up_within_a_minute_and_the_old_one_dropped() {
    let (issuer, picket) = Issuer::start().await;
    let old = picket.holding(&issuer.token("a", &issuer.rotate("a"), json!({})));
    old.read("/api/me").await;
    let new = picket.holding(&issuer.token("b", &issuer.rotate("b"), json!({})));
    new.get("/api/me").await.refused(401, "no such key");
    picket.clock.advance(MINUTE);
    new.read("/api/me").await;
    old.get("/api/me").await.refused(401, "no such key");
}
