//! The two halves of a proxy on loopback.

use axum::{
    Router,
    body::Bytes,
    extract::DefaultBodyLimit,
    handler::Handler,
    http::{StatusCode, request::Parts},
    response::{IntoResponse, Response},
};

use crate::harness::{
    listen,
    process::{http, reply},
};

/// Gives `handler` every request, of any size. Returns the proxy's origin.
pub async fn serve<T: 'static>(handler: impl Handler<T, ()>) -> String {
    listen(Router::new().fallback(handler).layer(DefaultBodyLimit::disable())).await
}

pub async fn forward(origin: &str, request: Parts, body: Bytes) -> Response {
    let onward = http().request(request.method, format!("{origin}{}", request.uri)).headers(request.headers);
    let answer = reply(onward.body(body)).await;
    (StatusCode::from_u16(answer.status).unwrap(), answer.headers, answer.body).into_response()
}
