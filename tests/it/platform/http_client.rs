//! The guarded client, against servers on loopback only.

use std::io::Write;

use axum::{Router, http::HeaderMap, response::Redirect, routing::get};
use flate2::{Compression, write::GzEncoder};
use picket_platform::{
    http::{FetchError, Http, Request, guard::Source},
    settings::Env,
};

use crate::harness::listen;

async fn fetch(allowed: &str, url: String, source: Source) -> Result<String, FetchError> {
    let settings = [("PICKET_OFFLINE", "1"), ("PICKET_FETCH_ALLOW", allowed), ("PICKET_CONTACT", "ops@example.com")];
    let reply = Http::read(&mut Env::from_iter(settings))
        .send(Request::get(url.parse().unwrap(), source).max_bytes(10_000))
        .await?;
    Ok(String::from_utf8(reply.body.into()).unwrap())
}

fn gzipped(size: usize) -> ([(&'static str, &'static str); 1], Vec<u8>) {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&vec![b'a'; size]).unwrap();
    ([("content-encoding", "gzip")], encoder.finish().unwrap())
}

#[tokio::test]
async fn a_users_url_reaches_a_private_address_only_where_that_is_allowed() {
    let agent = async |headers: HeaderMap| headers["user-agent"].to_str().unwrap().to_owned();
    let onward = async |headers: HeaderMap| {
        Redirect::to(&format!("http://{}/", headers["host"].to_str().unwrap().replace(".1:", ".2:")))
    };
    let url = listen(Router::new().route("/", get(agent)).route("/onward", get(onward))).await;

    assert!(fetch("", url.clone(), Source::Operator).await.unwrap().ends_with("(+ops@example.com)"));
    fetch("127.0.0.1", url.clone(), Source::User).await.unwrap();
    for (allowed, url) in
        [("", url.clone()), ("", url.replace("127.0.0.1", "localhost")), ("127.0.0.1", format!("{url}/onward"))]
    {
        assert!(fetch(allowed, url, Source::User).await.unwrap_err().to_string().ends_with("is not a public address"));
    }
}

#[tokio::test]
async fn a_reply_is_limited_in_size_after_decompression_and_in_redirects() {
    let router = Router::new()
        .route("/small", get(async || gzipped(10_000)))
        .route("/bomb", get(async || gzipped(500_000)))
        .route("/large", get(async || "a".repeat(10_001)))
        .route("/loop", get(async || Redirect::to("/loop")));
    let url = listen(router).await;
    let fetch = async |path: &str| fetch("", format!("{url}/{path}"), Source::Operator).await;
    assert_eq!(fetch("small").await.unwrap().len(), 10_000);
    assert!(matches!(fetch("bomb").await, Err(FetchError::TooLarge(_))));
    assert!(matches!(fetch("large").await, Err(FetchError::TooLarge(_))));
    assert!(matches!(fetch("loop").await, Err(FetchError::TooManyRedirects)));
}
