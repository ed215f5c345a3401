//! The evidence that a case holds. The files themselves are blobs, named by their digests.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    liveness::Liveness,
    search::{Candidate, Source},
};
use crate::{Time, evidence::warc, text};

pub const MOST_CAPTURES: usize = 10;
pub const MOST_SCREENSHOTS: usize = 10;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Evidence {
    /// Oldest first: one at detection, and one whenever the copy goes or comes back.
    pub captures: Vec<Capture>,
    pub screenshots: Vec<Screenshot>,
    pub matched_excerpts: Vec<String>,
    /// Always empty: Picket holds no copy of the work to compare files with.
    pub hash_matches: Vec<String>,
    /// The URL, where it redirected, and the downloads that it linked to.
    pub url_chain: Vec<String>,
    pub detection_metadata: Detection,
}

impl Evidence {
    /// The latest capture that shows the copy.
    pub fn of_copy(&self) -> Option<&Capture> {
        self.captures.iter().rfind(|capture| capture.shows == Liveness::Live)
    }
}

/// A WARC file of a response and the redirects that led to it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Capture {
    pub sha256: String,
    pub captured_at: Time,
    pub shows: Liveness,
    pub bytes: usize,
    /// Only the start of a large body was kept.
    pub is_cut: bool,
    pub responses: Vec<warc::Record>,
    pub timestamp: Option<Timestamp>,
    /// Why there is no timestamp.
    pub timestamp_error: Option<String>,
}

/// An RFC 3161 timestamp over a capture's digest.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = TrustedTimestamp)]
pub struct Timestamp {
    /// Of the authority's reply.
    pub sha256: String,
    pub time: Time,
    pub authority: String,
    /// Whether the signer's certificate was traced to a root that the operator gave.
    pub is_chain_verified: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Screenshot {
    pub sha256: String,
    /// Its path in the API.
    pub url: String,
    /// When it was uploaded. Picket cannot know when it was taken.
    pub captured_at: Time,
    pub description: Option<String>,
    pub bytes: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Detection {
    pub scan_id: Option<String>,
    pub detection_method: String,
    pub search_query: Option<String>,
    pub search_engine: Option<String>,
    pub result_rank: Option<usize>,
}

impl Detection {
    pub fn of(candidate: &Candidate, scan_id: Option<String>) -> Self {
        let (method, engine) = match candidate.source {
            Source::Google | Source::Bing => {
                ("keyword_search", Some(format!("serpapi_{}", text::name(candidate.source))))
            }
            Source::Brave => ("keyword_search", Some("brave".into())),
            Source::Telegram => ("channel_preview", None),
            Source::Manual => ("manual", None),
            Source::Link => ("followed_link", None),
        };
        Self {
            scan_id,
            detection_method: method.into(),
            search_query: candidate.query.clone(),
            search_engine: engine,
            result_rank: candidate.rank,
        }
    }
}
