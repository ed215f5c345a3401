use axum::{
    Json,
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use picket_domain::{Conflict, Invalid};
use serde::Serialize;
use utoipa::ToSchema;

use crate::table::TableError;

pub type ApiResult<T> = Result<T, ApiError>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ErrorCode {
    ValidationError,
    Unauthorized,
    Forbidden,
    NotFound,
    MethodNotAllowed,
    Duplicate,
    InvalidTransition,
    TooLarge,
    RateLimited,
    InternalError,
    DbUnavailable,
    /// An outside service that the request needs is not configured, or is not answering.
    ServiceUnavailable,
}

impl ErrorCode {
    fn status(self) -> StatusCode {
        match self {
            Self::ValidationError => StatusCode::BAD_REQUEST,
            Self::Unauthorized => StatusCode::UNAUTHORIZED,
            Self::Forbidden => StatusCode::FORBIDDEN,
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::MethodNotAllowed => StatusCode::METHOD_NOT_ALLOWED,
            Self::Duplicate | Self::InvalidTransition => StatusCode::CONFLICT,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Self::InternalError => StatusCode::INTERNAL_SERVER_ERROR,
            Self::DbUnavailable | Self::ServiceUnavailable => StatusCode::SERVICE_UNAVAILABLE,
        }
    }
}

#[derive(Debug, Serialize, ToSchema)]
pub struct ErrorBody {
    pub error_code: ErrorCode,
    /// For a person: what is wrong, and what to do about it.
    pub message: String,
}

/// A refusal or failure as the caller sees it. An internal cause is logged, and never shown.
#[derive(Debug, thiserror::Error)]
#[error("{}", body.message)]
pub struct ApiError {
    body: ErrorBody,
    retry_after_seconds: Option<u64>,
}

impl ApiError {
    pub fn new(error_code: ErrorCode, message: impl Into<String>) -> Self {
        Self { body: ErrorBody { error_code, message: message.into() }, retry_after_seconds: None }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::ValidationError, message)
    }

    pub fn unauthorized(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Unauthorized, message)
    }

    pub fn forbidden(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Forbidden, message)
    }

    /// Also the answer for another account's object.
    pub fn not_found(what: &str) -> Self {
        Self::new(ErrorCode::NotFound, format!("There is no such {what}."))
    }

    pub fn duplicate(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Duplicate, message)
    }

    /// The object's state does not allow it.
    pub fn conflict(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::InvalidTransition, message)
    }

    pub fn unavailable(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::ServiceUnavailable, message)
    }

    /// Someone else changed the object between this request's read and its write.
    pub fn raced(what: &str) -> Self {
        Self::conflict(format!("The {what} was changed at the same time. Try again."))
    }

    pub fn rate_limited(message: String, retry_after_seconds: u64) -> Self {
        Self { retry_after_seconds: Some(retry_after_seconds), ..Self::new(ErrorCode::RateLimited, message) }
    }

    pub fn internal(cause: impl Into<anyhow::Error>) -> Self {
        tracing::error!(event = "request_failed", error = format!("{:#}", cause.into()));
        Self::new(ErrorCode::InternalError, "Something went wrong on our side. Try again.")
    }
}

impl From<Invalid> for ApiError {
    fn from(invalid: Invalid) -> Self {
        Self::invalid(invalid.0)
    }
}

impl From<Conflict> for ApiError {
    fn from(conflict: Conflict) -> Self {
        Self::conflict(conflict.0)
    }
}

impl From<TableError> for ApiError {
    fn from(error: TableError) -> Self {
        match error {
            TableError::BadCursor => Self::invalid("cursor: it does not belong to this list. Start again without it."),
            TableError::Busy | TableError::Unavailable(_) => {
                tracing::error!(event = "table_unavailable", error = format!("{:#}", anyhow::Error::new(error)));
                Self::new(ErrorCode::DbUnavailable, "The database is not answering. Try again shortly.")
            }
            error => Self::internal(error),
        }
    }
}

impl IntoResponse for ApiError {
    fn into_response(self) -> Response {
        let code = self.body.error_code;
        let retry_after = self.retry_after_seconds.map(|seconds| [(header::RETRY_AFTER, seconds.to_string())]);
        let challenge = (code == ErrorCode::Unauthorized).then_some([(header::WWW_AUTHENTICATE, "Bearer")]);
        (code.status(), retry_after, challenge, Json(self.body)).into_response()
    }
}
