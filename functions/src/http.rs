//! HTTP API events, through the same routers that `picket serve` merges.

use std::{net::Ipv4Addr, sync::OnceLock};

use axum::Router;
use lambda_http::{Error, Request, RequestExt, request::RequestContext, service_fn, tower::ServiceExt};
use picket_platform::api::{self, Peer};
use url::Url;

/// `build` is called for the first request, with the address at which API Gateway was reached.
pub(crate) async fn serve(build: impl Fn(Option<Url>) -> Router) -> Result<(), Error> {
    let router = OnceLock::new();
    lambda_http::run(service_fn(|mut request: Request| {
        // The context comes from API Gateway, unlike the headers.
        let (domain, source) = match request.request_context_ref() {
            Some(RequestContext::ApiGatewayV2(context)) => {
                (context.domain_name.as_deref(), context.http.source_ip.as_deref())
            }
            _ => (None, None),
        };
        let router =
            router.get_or_init(|| api::finish(build(domain.and_then(|name| format!("https://{name}").parse().ok()))));
        let peer = source.and_then(|address| address.parse().ok()).unwrap_or(Ipv4Addr::UNSPECIFIED.into());
        request.extensions_mut().insert(Peer(peer));
        router.clone().oneshot(request)
    }))
    .await
}
