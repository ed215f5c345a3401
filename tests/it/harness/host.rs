//! What a flow needs in order to run unchanged in one process, against `picket serve`, and through the Lambda binaries.

use std::time::Duration;

use serde_json::Value;

use super::{
    ADMIN_TOKEN, Picket, Reply, address_of,
    process::{Server, eventually, http, reply},
};

pub trait Host {
    /// From the address of `person`.
    async fn send(&self, person: u16, token: Option<&str>, method: &str, path: &str, body: Value) -> Reply;

    /// Lets time pass, and gives the jobs that are due a chance to run.
    async fn pass(&self, time: Duration);

    async fn settle(&self) {
        self.pass(Duration::ZERO).await;
    }

    /// As a visitor. Here and below, the reply must be a success.
    async fn ask(&self, person: u16, method: &str, path: &str, body: Value) -> Value {
        self.send(person, None, method, path, body).await.success()
    }

    async fn call_with(&self, token: &str, method: &str, path: &str, body: Value) -> Value {
        self.send(0, Some(token), method, path, body).await.success()
    }

    /// As the first admin.
    async fn call(&self, method: &str, path: &str, body: Value) -> Value {
        self.call_with(ADMIN_TOKEN, method, path, body).await
    }

    /// Lets jobs run until the reply to `path` has a text at `pointer`.
    async fn await_text(&self, token: &str, path: &str, pointer: &str) -> String {
        let found = async || {
            self.settle().await;
            Some(self.call_with(token, "GET", path, Value::Null).await.pointer(pointer)?.as_str()?.to_owned())
        };
        eventually(&format!("{pointer} of {path}"), found).await
    }
}

impl Host for Picket {
    async fn send(&self, person: u16, token: Option<&str>, method: &str, path: &str, body: Value) -> Reply {
        let client = token.map_or(self.visitor(), |token| self.holding(token));
        client.at(address_of(person)).send(method, path, body.to_string()).await
    }

    async fn pass(&self, time: Duration) {
        if !time.is_zero() {
            self.clock.advance(time);
            self.tick("case-checks").await;
            self.tick("sweep-jobs").await;
        }
        self.work().await;
    }
}

/// It must trust loopback as a proxy to tell people apart.
impl Host for Server {
    async fn send(&self, person: u16, token: Option<&str>, method: &str, path: &str, body: Value) -> Reply {
        let request = http().request(method.parse().unwrap(), format!("{}{path}", self.url)).body(body.to_string());
        let request = request.header("x-forwarded-for", address_of(person).to_string());
        reply(token.iter().fold(request, reqwest::RequestBuilder::bearer_auth)).await
    }

    async fn pass(&self, time: Duration) {
        assert!(time.is_zero(), "a real server keeps its own time");
    }
}
