//! A log on loopback that can be made to misbehave.

use std::sync::{Arc, LazyLock};

use axum::{
    Router,
    extract::{Request, State},
    http::StatusCode,
    response::{IntoResponse, Response},
};
use parking_lot::Mutex;
use picket_demo_log::{Authority, DemoLog, Entry};
use picket_domain::certificates::log::list::Protocol;
use serde_json::{Value, json};
use tower::ServiceExt;

use super::{Picket, listen, start};

pub const PROTOCOLS: [Protocol; 2] = [Protocol::Rfc6962, Protocol::Tiled];

/// As Google's logs.
const PAGE_SIZE: u64 = 32;

pub static AUTHORITY: LazyLock<Authority> = LazyLock::new(|| Authority::new("T1", "Test Trust").unwrap());

pub fn certificate(names: &[impl AsRef<str>]) -> Entry {
    Entry::certificate(&AUTHORITY.issue(names, start()).unwrap(), start())
}

#[derive(Clone)]
pub enum Trick {
    Status(u16),
    /// A 429 with this `Retry-After`.
    RetryAfter(&'static str),
    Rewrite(fn(Vec<u8>) -> Vec<u8>),
    AnswerFrom(Arc<DemoLog>),
    Stall,
}

type Tricks = Box<dyn FnMut(&str) -> Option<Trick> + Send>;

struct Server {
    log: Arc<DemoLog>,
    tricks: Mutex<Tricks>,
    requests: Mutex<Vec<String>>,
}

pub struct TestLog {
    pub url: String,
    pub protocol: Protocol,
    server: Arc<Server>,
}

pub fn is_head(path: &str) -> bool {
    path.ends_with("/get-sth") || path == "/checkpoint"
}

pub fn is_entries(path: &str) -> bool {
    path.contains("/get-entries") || path.starts_with("/tile/data/")
}

impl TestLog {
    /// `name` is also its operator's.
    pub async fn start(name: &str, protocol: Protocol) -> Self {
        let log = Arc::new(DemoLog::new(name, start()).unwrap());
        let server = Arc::new(Server { log, tricks: Mutex::new(Box::new(|_| None)), requests: Mutex::default() });
        Self {
            url: format!("{}/", listen(Router::new().fallback(answer).with_state(server.clone())).await),
            protocol,
            server,
        }
    }

    pub fn listing(&self) -> Value {
        self.server.log.listing(&self.url, self.protocol)
    }

    pub fn append(&self, entries: impl IntoIterator<Item = Entry>) {
        self.server.log.append(entries, start()).unwrap();
    }

    /// A certificate for each name.
    pub fn issue(&self, names: &[impl AsRef<str>]) {
        self.append(names.iter().map(|name| certificate(&[name])));
    }

    /// Entries that match nothing.
    pub fn pad(&self, count: usize) {
        self.append(vec![certificate(&["filler.example"]); count]);
    }

    pub fn replica(&self, size: u64) -> Arc<DemoLog> {
        Arc::new(self.server.log.replica(size, start()).unwrap())
    }

    /// `tricks` is given each request's path and query.
    pub fn play(&self, tricks: impl FnMut(&str) -> Option<Trick> + Send + 'static) {
        *self.server.tricks.lock() = Box::new(tricks);
    }

    pub fn on(&self, is_affected: fn(&str) -> bool, trick: Trick) {
        self.play(move |path| is_affected(path).then(|| trick.clone()));
    }

    pub fn behave(&self) {
        self.play(|_| None);
    }

    pub fn take_requests(&self) -> Vec<String> {
        std::mem::take(&mut self.server.requests.lock())
    }
}

async fn answer(State(server): State<Arc<Server>>, request: Request) -> Response {
    let path = request.uri().to_string();
    let trick = (server.tricks.lock())(&path);
    server.requests.lock().push(path);
    let honest = async |log| picket_demo_log::router(log, PAGE_SIZE).oneshot(request).await.unwrap();
    match trick {
        None => honest(server.log.clone()).await,
        Some(Trick::AnswerFrom(other)) => honest(other).await,
        Some(Trick::Status(status)) => StatusCode::from_u16(status).unwrap().into_response(),
        Some(Trick::RetryAfter(when)) => (StatusCode::TOO_MANY_REQUESTS, [("retry-after", when)]).into_response(),
        Some(Trick::Stall) => std::future::pending().await,
        Some(Trick::Rewrite(rewrite)) => {
            let body = axum::body::to_bytes(honest(server.log.clone()).await.into_body(), usize::MAX).await.unwrap();
            rewrite(body.into()).into_response()
        }
    }
}

pub fn log_list(logs: &[&TestLog]) -> String {
    json!({ "operators": logs.iter().map(|log| log.listing()).collect::<Vec<_>>() }).to_string()
}

impl Picket {
    pub fn follow(&self, logs: &[&TestLog]) {
        std::fs::write(self.folder.path().join("logs.json"), log_list(logs)).unwrap();
    }

    /// Follows one empty log from its beginning, with the admin watching for `acme`.
    pub async fn monitoring(protocol: Protocol, settings: &[(&str, &str)]) -> (Self, TestLog) {
        let picket =
            Self::new(&[&[("PICKET_CT_START", "beginning"), ("PICKET_RATE_LIMITS", "off")], settings].concat());
        let log = TestLog::start("Test", protocol).await;
        picket.follow(&[&log]);
        picket.admin().watch("acme").await;
        (picket, log)
    }

    pub async fn status(&self) -> Value {
        self.admin().read("/monitor/status").await
    }
}
