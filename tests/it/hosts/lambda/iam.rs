//! IAM, in front of moto. A function's access key is its name, and it may do what template.yaml allows it.

use std::sync::Arc;

use axum::{
    body::Bytes,
    http::{StatusCode, request::Parts},
    response::IntoResponse,
};
use parking_lot::Mutex;
use serde_json::Value;

use super::proxy;
use crate::harness::{
    table,
    template::{SENDER_IDENTITY, SETTINGS_PATH, allows, queue_of},
};

pub struct Iam {
    pub url: String,
    denied: Arc<Mutex<Vec<String>>>,
}

impl Iam {
    pub async fn guard(moto: String) -> Self {
        let denied = Arc::<Mutex<Vec<String>>>::default();
        let record = denied.clone();
        let forward = async move |request: Parts, body: Bytes| {
            if let Some(denial) = denial(&request, &body) {
                record.lock().push(denial);
                return StatusCode::FORBIDDEN.into_response();
            }
            proxy::forward(&moto, request, body).await
        };
        Self { url: proxy::serve(forward).await, denied }
    }

    pub fn take_denials(&self) -> Vec<String> {
        std::mem::take(&mut self.denied.lock())
    }
}

impl Drop for Iam {
    fn drop(&mut self) {
        assert!(self.denied.lock().is_empty(), "template.yaml does not allow: {:#?}", self.take_denials());
    }
}

fn denial(request: &Parts, body: &[u8]) -> Option<String> {
    let header = |name| request.headers.get(name).map_or("", |value| value.to_str().unwrap());
    // A presigned link carries its credential in the query.
    let signature =
        format!("{}{}", header("authorization"), request.uri.query().unwrap_or_default().replace("%2F", "/"));
    let scope: Vec<&str> = signature.split_once("Credential=").unwrap().1.split('/').collect();
    let (function, service, operation) = (scope[0], scope[3], header("x-amz-target").rsplit('.').next().unwrap());
    let body: Value = serde_json::from_slice(body).unwrap_or_default();
    let one = |action: &str, resource: &str| vec![(format!("{service}:{action}"), resource.to_owned(), None)];
    let needs = match (service, request.uri.path().trim_start_matches("/picket-files").trim_start_matches('/')) {
        ("dynamodb", _) => {
            let needs = table::permissions(operation, &body).into_iter();
            needs.map(|(action, resource, key)| (action, resource.to_owned(), Some(key))).collect()
        }
        ("sqs", _) => {
            let kind = body["QueueUrl"].as_str().unwrap().split_once("/picket-").unwrap().1;
            one(operation.trim_end_matches("Batch"), queue_of(kind))
        }
        ("ssm", _) => one(operation, SETTINGS_PATH),
        ("ses", "v2/email/outbound-emails") => one("SendEmail", SENDER_IDENTITY),
        ("s3", "") => one("ListBucket", "Bucket.Arn"),
        ("s3", key) => {
            let action = match request.method.as_str() {
                "GET" | "HEAD" => "GetObject",
                "DELETE" => "DeleteObject",
                _ => "PutObject",
            };
            one(action, &format!("${{Bucket.Arn}}/{key}"))
        }
        (_, path) => one(operation, path),
    };
    let missing = needs.into_iter().find(|(action, resource, key)| !allows(function, action, resource, *key))?;
    Some(format!("{function}: {missing:?}"))
}
