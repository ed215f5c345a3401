//! Reading a reply without letting its sender choose how much memory that takes.

use std::io::Read;

use bytes::Bytes;
use reqwest::{Response, header::CONTENT_ENCODING};

use super::FetchError;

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
    let is_gzip =
        response.headers().get(CONTENT_ENCODING).is_some_and(|name| name.as_bytes().eq_ignore_ascii_case(b"gzip"));
    Ok(if is_gzip { gunzip(&body, max_bytes)? } else { body }.into())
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
