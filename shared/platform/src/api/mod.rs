//! What all routes share: errors, reading requests, and shaping lists.

mod client_address;
mod error;
mod extract;
mod large_body;
mod middleware;

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

pub use client_address::{Peer, client_address};
pub use error::{ApiError, ApiResult, ErrorBody, ErrorCode};
pub use extract::{Id, JsonBody, MAX_BODY_BYTES, Params, RawBody, loose, loose_list, trimmed, within};
pub use large_body::LargeBody;
pub use middleware::finish;

use crate::table::Page;

/// A page of a list. Pass `next_cursor` as `cursor` until it is null.
#[derive(Debug, Serialize, ToSchema)]
pub struct List<T> {
    pub items: Vec<T>,
    pub next_cursor: Option<String>,
}

impl<T> List<T> {
    pub fn of<R>(page: Page<R>, view: impl FnMut(R) -> T) -> Self {
        Self { items: page.items.into_iter().map(view).collect(), next_cursor: page.next_cursor }
    }
}

#[derive(Debug, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct CursorParams {
    /// The `next_cursor` of the page before.
    #[serde(default, deserialize_with = "trimmed")]
    pub cursor: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct ImportParams {
    /// Say what would happen, and change nothing.
    #[serde(default, deserialize_with = "loose")]
    pub dry_run: Option<bool>,
    /// For a file that is neither Unicode nor Windows-1252, such as `shift_jis`.
    #[serde(default, deserialize_with = "trimmed")]
    pub encoding: Option<String>,
}
