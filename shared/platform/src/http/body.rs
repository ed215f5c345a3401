//! Reading a reply without letting its sender choose how much memory that takes.

use std::io::Read;

use bytes::Bytes;
use reqwest::{Response, header::CONTENT_ENCODING};

use super::FetchError;

/// The first `max_bytes` of the body, and whether there was more.
pub(super) async fn read_start(response: &mut Response, max_bytes: usize) -> Result<(Bytes, bool), FetchError> {
    let mut body = Vec::new();
    while body.len() <= max_bytes
        && let Some(chunk) = response.chunk().await?
    {
        body.extend_from_slice(&chunk);
    }
    let was_cut = body.len() > max_bytes;
    if is_gzip(response) {
        let mut start = Vec::new();
        let outcome =
            flate2::bufread::MultiGzDecoder::new(&body[..]).take(max_bytes as u64 + 1).read_to_end(&mut start);
        if outcome.is_err() && !was_cut {
            return Err(FetchError::BadEncoding);
        }
        body = start;
    }
    let is_cut = was_cut || body.len() > max_bytes;
    body.truncate(max_bytes);
    Ok((body.into(), is_cut))
}

pub(super) async fn read(response: &mut Response, max_bytes: usize) -> Result<Bytes, FetchError> {
    let announced = response.content_length().map_or(0, |length| usize::try_from(length).unwrap_or(usize::MAX));
    if announced > max_bytes {
        return Err(FetchError::TooLarge(max_bytes));
    }
    let mut body = Vec::with_capacity(announced);
    while let Some(chunk) = response.chunk().await? {
        if body.len() + chunk.len() > max_bytes {
            return Err(FetchError::TooLarge(max_bytes));
        }
        body.extend_from_slice(&chunk);
    }
    Ok(if is_gzip(response) { gunzip(&body, max_bytes)? } else { body }.into())
}

fn is_gzip(response: &Response) -> bool {
    response.headers().get(CONTENT_ENCODING).is_some_and(|name| name.as_bytes().eq_ignore_ascii_case(b"gzip"))
}

fn gunzip(compressed: &[u8], max_bytes: usize) -> Result<Vec<u8>, FetchError> {
    // The last four bytes claim the decompressed size.
    let claimed = compressed.last_chunk().map_or(0, |&size| u32::from_le_bytes(size) as usize);
    let mut body = Vec::with_capacity(claimed.min(max_bytes));
    let mut decoder = flate2::bufread::MultiGzDecoder::new(compressed).take(max_bytes as u64 + 1);
    match decoder.read_to_end(&mut body) {
        Ok(size) if size > max_bytes => Err(FetchError::TooLarge(max_bytes)),
        Ok(_) => Ok(body),
        Err(_) => Err(FetchError::BadEncoding),
    }
}
