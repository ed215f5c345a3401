//! Extractors that refuse in Picket's error shape, and name the field at fault.

use std::{fmt::Display, ops::RangeInclusive};

use axum::{
    body::{Bytes, HttpBody},
    extract::{DefaultBodyLimit, FromRequest, FromRequestParts, Path, Request},
    http::{StatusCode, header::CONTENT_TYPE, request::Parts},
};
use picket_domain::text;
use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeOwned},
};
use serde_json::Value;

use super::{ApiError, ApiResult, ErrorCode};

pub const MAX_BODY_BYTES: usize = 1 << 20;
/// API Gateway allows 10 KB for the request line and the headers together.
const MAX_QUERY_BYTES: usize = 8 << 10;

/// A file of up to `MAX_BYTES`, as it was saved.
pub struct RawBody<const MAX_BYTES: usize = MAX_BODY_BYTES>(pub Bytes);

impl<S: Send + Sync, const MAX_BYTES: usize> FromRequest<S> for RawBody<MAX_BYTES> {
    type Rejection = ApiError;

    async fn from_request(mut request: Request, state: &S) -> ApiResult<Self> {
        check_headers(&request, MAX_BYTES)?;
        DefaultBodyLimit::max(MAX_BYTES).apply(&mut request);
        Bytes::from_request(request, state).await.map(Self).map_err(|rejection| match rejection.status() {
            StatusCode::PAYLOAD_TOO_LARGE => too_large("body", MAX_BYTES),
            _ => broke_off(),
        })
    }
}

/// Refuses what it can before any of the body is read.
pub(super) fn check_headers(request: &Request, max_bytes: usize) -> ApiResult<()> {
    if request.headers().get(CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"multipart/")) {
        return Err(ApiError::invalid("Send the content itself as the body, not a multipart form."));
    }
    if request.body().size_hint().lower() > max_bytes as u64 { Err(too_large("body", max_bytes)) } else { Ok(()) }
}

pub(super) fn broke_off() -> ApiError {
    ApiError::invalid("The request's body broke off.")
}

/// A JSON body, whatever its `Content-Type` claims.
pub struct JsonBody<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for JsonBody<T> {
    type Rejection = ApiError;

    async fn from_request(request: Request, state: &S) -> ApiResult<Self> {
        let RawBody(bytes) = <RawBody>::from_request(request, state).await?;
        let json: Value = serde_json::from_str(&text::decode(&bytes)?)
            .map_err(|error| ApiError::invalid(format!("The body is not JSON: {error}.")))?;
        if !json.is_object() {
            return Err(ApiError::invalid("The body must be a JSON object."));
        }
        deserialize(json).map(Self)
    }
}

/// The query string. A repeated name fills a `Vec`.
pub struct Params<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Params<T> {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> ApiResult<Self> {
        let query = parts.uri.query().unwrap_or_default();
        if query.len() > MAX_QUERY_BYTES {
            return Err(too_large("query string", MAX_QUERY_BYTES));
        }
        deserialize(serde_html_form::Deserializer::from_bytes(query.as_bytes())).map(Self)
    }
}

/// The one parameter in a route's path.
pub struct Id(pub String);

impl<S: Send + Sync> FromRequestParts<S> for Id {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> ApiResult<Self> {
        let id = Path::<String>::from_request_parts(parts, state).await.ok().filter(|id| id.len() <= 128);
        id.map(|Path(id)| Self(id)).ok_or_else(|| ApiError::not_found("object"))
    }
}

pub(super) fn too_large(part: &str, limit: usize) -> ApiError {
    ApiError::new(ErrorCode::TooLarge, format!("The request's {part} is larger than {limit} bytes."))
}

fn deserialize<'de, T: Deserialize<'de>>(deserializer: impl Deserializer<'de>) -> ApiResult<T> {
    serde_path_to_error::deserialize(deserializer).map_err(|error| {
        let field = if error.path().iter().len() == 0 { String::new() } else { format!("{}: ", error.path()) };
        ApiError::invalid(format!("{}.", text::clip(&format!("{field}{}", error.inner()), 300)))
    })
}

/// For `deserialize_with`: text without the space around it, where blank means absent.
pub fn trimmed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Option::<String>::deserialize(deserializer)?.map(|typed| text::tidy(&typed)).filter(|typed| !typed.is_empty()))
}

/// For `deserialize_with`: a number, switch or enum variant from text, as people type them.
pub fn loose<'de, D: Deserializer<'de>, T: DeserializeOwned>(deserializer: D) -> Result<Option<T>, D::Error> {
    let Some(typed) = trimmed(deserializer)? else { return Ok(None) };
    let readings = [typed.parse::<u64>().ok().map(Value::from), text::switch(&typed).ok().map(Value::from)];
    match readings.into_iter().flatten().find_map(|reading| T::deserialize(reading).ok()) {
        Some(value) => Ok(Some(value)),
        None => T::deserialize(Value::from(typed.to_lowercase())).map(Some).map_err(|error| {
            // Serde's words suit an enum, but name Rust's types for the rest.
            match (T::deserialize(Value::from(0)), T::deserialize(Value::from(true))) {
                (Ok(_), _) => de::Error::custom("expected a whole number within its range"),
                (_, Ok(_)) => de::Error::custom("expected true or false"),
                _ => de::Error::custom(error),
            }
        }),
    }
}

/// For `deserialize_with`: enum variants from a parameter that is repeated, or that lists them with commas.
pub fn loose_list<'de, D: Deserializer<'de>, T: DeserializeOwned>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let lists = Vec::<String>::deserialize(deserializer)?;
    let names = lists.iter().flat_map(|list| list.split(',')).map(text::fold).filter(|name| !name.is_empty());
    names.map(|name| T::deserialize(Value::from(name)).map_err(de::Error::custom)).collect()
}

/// Checks a number that a request gave, or supplies its default.
pub fn within<N: PartialOrd + Display>(
    field: &str,
    given: Option<N>,
    allowed: RangeInclusive<N>,
    default: N,
) -> ApiResult<N> {
    match given {
        Some(number) if !allowed.contains(&number) => {
            Err(ApiError::invalid(format!("{field}: must be from {} to {}.", allowed.start(), allowed.end())))
        }
        given => Ok(given.unwrap_or(default)),
    }
}
