use serde_json::{Value, json};

use super::{Stack, sample_event};
use crate::{
    harness::{address_of, web::Web},
    scams::surge::{Host, warn_the_right_people},
};

impl Host for Stack {
    async fn ask(&self, person: u16, method: &str, path: &str, body: Value) -> Value {
        let mut event = sample_event(if person == 0 { "campaigns" } else { "fingerprint" });
        event["requestContext"]["http"]["sourceIp"] = address_of(person).to_string().into();
        let response = self.request_as(event, method, path, "", Some(body)).await;
        assert!(matches!(response["statusCode"].as_u64(), Some(200 | 201)), "{response}");
        serde_json::from_str(response["body"].as_str().unwrap()).unwrap()
    }

    async fn settle(&self) {
        for kind in ["dispatch-alerts", "deliver-alerts"] {
            self.drain(kind).await;
        }
    }
}

#[tokio::test]
#[ignore = "needs PICKET_FUNCTIONS, PICKET_FAKETIME and moto_server"]
async fn ten_people_cause_an_alert_and_the_matcher_is_saved() {
    let (mut stack, web) = (Stack::deploy().await, Web::start().await);
    stack.settings = web.settings().into_iter().map(|(name, value)| (name.into(), value.into())).collect();
    warn_the_right_people(&stack, &web).await;

    stack.ahead.set(crate::harness::MINUTE);
    stack.invoke("sweep-jobs", sample_event("sweep-jobs")).await;
    stack.drain("save-matcher").await.unwrap();
    assert!(stack.moto.has_object("scams/matcher-1").await);
    let answer = stack.ask(1, "POST", "/api/fingerprint", json!({ "content": crate::scams::PARCEL })).await;
    assert_eq!(answer["matched_by"], "wording");
}
