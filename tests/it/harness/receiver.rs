//! A webhook receiver on loopback.

use std::sync::{
    Arc,
    atomic::{AtomicU16, Ordering},
};

use axum::{
    Router,
    http::{HeaderMap, StatusCode},
};
use parking_lot::Mutex;
use serde_json::Value;

use super::listen;

pub struct Post {
    pub headers: HeaderMap,
    pub body: String,
}

impl Post {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap()
    }
}

pub struct Receiver {
    pub url: String,
    status: Arc<AtomicU16>,
    posts: Arc<Mutex<Vec<Post>>>,
}

impl Receiver {
    pub async fn start() -> Self {
        let (status, posts) = (Arc::new(AtomicU16::new(200)), Arc::new(Mutex::new(Vec::new())));
        let (answer, received) = (status.clone(), posts.clone());
        let receive = async move |headers, body| {
            received.lock().push(Post { headers, body });
            StatusCode::from_u16(answer.load(Ordering::SeqCst)).unwrap()
        };
        Self { url: format!("{}/hooks/secret-path", listen(Router::new().fallback(receive)).await), status, posts }
    }

    pub fn answer(&self, status: u16) {
        self.status.store(status, Ordering::SeqCst);
    }

    pub fn take(&self) -> Vec<Post> {
        std::mem::take(&mut self.posts.lock())
    }
}
