//! Content too large for the table: S3 on AWS, files on one machine.

use async_trait::async_trait;
use axum::{
    body::Body,
    http::header::{CONTENT_DISPOSITION, CONTENT_TYPE},
    response::{IntoResponse, Redirect, Response},
};
use bytes::Bytes;
use futures::stream::BoxStream;

/// Keys are paths of ASCII letters, digits, `-` and `.`, made by Picket and never by a user.
#[async_trait]
pub trait Blobs: Send + Sync {
    /// Replaces the whole blob or none of it, and returns once that is durable.
    async fn put(&self, key: &str, content: Bytes) -> anyhow::Result<()>;

    async fn get(&self, key: &str) -> anyhow::Result<Option<Bytes>>;

    /// The keys under `folder`, which ends in a slash or is empty.
    async fn list(&self, folder: &str) -> anyhow::Result<Vec<String>> {
        anyhow::bail!("this store cannot list {folder}")
    }

    /// A missing blob is no error.
    async fn delete(&self, key: &str) -> anyhow::Result<()> {
        anyhow::bail!("this store cannot delete {key}")
    }

    /// Makes a download of any size available, in constant memory.
    async fn deliver(&self, download: Download) -> anyhow::Result<Delivery>;
}

pub struct Download {
    pub file_name: String,
    pub content_type: &'static str,
    pub content: BoxStream<'static, anyhow::Result<Bytes>>,
}

impl Download {
    pub fn disposition(&self) -> String {
        format!("attachment; filename=\"{}\"", self.file_name)
    }
}

pub enum Delivery {
    /// Streamed in the response. A failure part-way breaks the connection, so a cut file cannot pass for a whole one.
    Stream(Download),
    /// Stored, and fetched from a short-lived URL.
    Link(String),
}

impl IntoResponse for Delivery {
    fn into_response(self) -> Response {
        match self {
            Self::Link(url) => Redirect::to(&url).into_response(),
            Self::Stream(download) => {
                let headers =
                    [(CONTENT_TYPE, download.content_type.into()), (CONTENT_DISPOSITION, download.disposition())];
                (headers, Body::from_stream(download.content)).into_response()
            }
        }
    }
}
