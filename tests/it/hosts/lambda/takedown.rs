use std::time::Duration;

use picket_services::WORKERS;
use serde_json::{Value, json};

use super::{Stack, sample_event};
use crate::{
    harness::{
        process::{http, reply},
        web::Web,
    },
    piracy::takedown::{Host, see_through},
};

impl Host for Stack {
    async fn call(&self, method: &str, path: &str, body: Value) -> Value {
        let response = self.request(method, path, "", Some(body)).await;
        assert!(matches!(response["statusCode"].as_u64(), Some(200 | 201)), "{response}");
        serde_json::from_str(response["body"].as_str().unwrap()).unwrap()
    }

    async fn pass(&self, time: Duration) {
        self.ahead.set(self.ahead.get() + time);
        self.invoke("case-checks", sample_event("case-checks")).await;
        let mut is_busy = true;
        while std::mem::take(&mut is_busy) {
            for worker in WORKERS {
                is_busy |= self.drain(worker.kind).await.is_some();
            }
        }
    }
}

#[tokio::test]
#[ignore = "needs PICKET_FUNCTIONS, PICKET_FAKETIME and moto_server"]
async fn a_takedown_is_seen_through_and_a_bounce_comes_back() {
    let (mut stack, web) = (Stack::deploy().await, Web::start().await);
    stack.settings = web.settings().into_iter().map(|(name, value)| (name.into(), value.into())).collect();
    let (case, notice_id) = see_through(&stack, &web).await;
    assert_eq!(stack.moto.mails_sent().await, 6, "three notices, and three messages to the creator");

    let redirect = stack.get(&format!("{case}/evidence/packet.wacz"), "").await;
    let packet = reply(http().get(redirect["headers"]["location"].as_str().unwrap())).await;
    assert!(packet.body.starts_with(b"PK") && packet.header("content-disposition").starts_with("attachment"));

    let mut event = sample_event("mail-feedback");
    let mut report: Value = serde_json::from_str(event["Records"][0]["Sns"]["Message"].as_str().unwrap()).unwrap();
    report["mail"]["tags"]["X-Picket-Notice"] = json!([notice_id]);
    event["Records"][0]["Sns"]["Message"] = report.to_string().into();
    stack.invoke("mail-feedback", event).await;
    assert_eq!(stack.read(&case, "").await["actions"][2]["delivery"], "bounced");
}
