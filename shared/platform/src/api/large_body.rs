//! A body that is too large to hold in memory on the chance that it will end within its limit.

use std::io::{self, Read, Seek};

use axum::extract::{FromRequest, Request};
use futures::TryStreamExt;
use tempfile::SpooledTempFile;
use tokio_util::io::{StreamReader, SyncIoBridge};

use super::{
    ApiError, ApiResult, MAX_BODY_BYTES,
    extract::{broke_off, check_headers, too_large},
};

/// A file of up to `MAX_BYTES`, as it was saved. It waits on disk until all of it has come.
pub struct LargeBody<const MAX_BYTES: usize>(pub Vec<u8>);

impl<S: Send + Sync, const MAX_BYTES: usize> FromRequest<S> for LargeBody<MAX_BYTES> {
    type Rejection = ApiError;

    async fn from_request(request: Request, _: &S) -> ApiResult<Self> {
        check_headers(&request, MAX_BYTES)?;
        let body =
            SyncIoBridge::new(StreamReader::new(request.into_body().into_data_stream().map_err(io::Error::other)));
        match tokio::task::spawn_blocking(|| receive(body, MAX_BYTES as u64)).await.map_err(ApiError::internal)? {
            Ok(Some(content)) => Ok(Self(content)),
            Ok(None) => Err(too_large("body", MAX_BYTES)),
            Err(error) if error.get_ref().is_some_and(|cause| cause.is::<axum::Error>()) => Err(broke_off()),
            Err(error) => Err(ApiError::internal(anyhow::Error::new(error).context("cannot use a temporary file"))),
        }
    }
}

/// `None` if there is more than `max_bytes`.
fn receive(body: impl Read, max_bytes: u64) -> io::Result<Option<Vec<u8>>> {
    let mut spool = SpooledTempFile::new(MAX_BODY_BYTES);
    let length = io::copy(&mut body.take(max_bytes + 1), &mut spool)?;
    if length > max_bytes {
        return Ok(None);
    }
    let mut content = Vec::with_capacity(length.try_into().unwrap_or_default());
    spool.rewind()?;
    spool.read_to_end(&mut content)?;
    Ok(Some(content))
}

#[cfg(test)]
mod tests {
    use axum::{body::Body, response::IntoResponse};

    use super::*;

    const LIMIT: usize = 2 * MAX_BODY_BYTES;

    async fn extract(pieces: Vec<io::Result<Vec<u8>>>) -> Result<Vec<u8>, u16> {
        let request = Request::new(Body::from_stream(futures::stream::iter(pieces)));
        let outcome = LargeBody::<LIMIT>::from_request(request, &()).await;
        outcome.map(|LargeBody(content)| content).map_err(|error| error.into_response().status().as_u16())
    }

    #[tokio::test]
    async fn a_body_comes_whole_or_is_refused() {
        let content: Vec<u8> = (0..251).cycle().take(LIMIT).collect();
        assert!(extract(vec![Ok(content.clone())]).await == Ok(content.clone()));
        assert_eq!(extract(vec![Ok(content), Ok(vec![0])]).await.err(), Some(413));
        assert_eq!(extract(vec![Ok(vec![0]), Err(io::ErrorKind::ConnectionReset.into())]).await, Err(400));
    }
}
