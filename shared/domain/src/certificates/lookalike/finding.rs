//! What the detector says about a name.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// The lowest score that alerts. The points are set so that a correctly spelled keyword needs a sign of intent to
/// reach it, and a homograph of four or more letters needs none.
pub const ALERT_THRESHOLD: u8 = 50;

/// How a name resembles a keyword.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MatchKind {
    /// The name contains the keyword as it is written. Takes precedence over every other kind.
    Substring,
    /// The keyword appears once punycode is decoded, or once accents and look-alike scripts are read as ASCII.
    Homograph,
    /// Digits or letters stand in for ones they resemble: `0` for `o`, `rn` for `m`.
    Swap,
    /// A letter is added, dropped, replaced or exchanged with its neighbour.
    Typo,
    /// Hyphens or dots are inserted, or the keyword's own punctuation is changed.
    Separator,
    /// One of the brand's own domains is spelled out inside someone else's.
    EmbeddedDomain,
}

impl MatchKind {
    /// Every kind, in the order of declaration.
    pub const ALL: [Self; 6] =
        [Self::Substring, Self::Homograph, Self::Swap, Self::Typo, Self::Separator, Self::EmbeddedDomain];

    /// The serialised name.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Substring => "substring",
            Self::Homograph => "homograph",
            Self::Swap => "swap",
            Self::Typo => "typo",
            Self::Separator => "separator",
            Self::EmbeddedDomain => "embedded_domain",
        }
    }
}

/// One brand's resemblance to one name.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    /// The brand's index in the list given to [`Detector::new`](super::Detector::new).
    pub brand: usize,
    pub kind: MatchKind,
    /// 0 to 100. A ranking, not a probability.
    pub risk_score: u8,
    /// Short sentences, never none: first the resemblance, then whatever raised the score.
    pub reasons: Vec<String>,
    /// The name is within one of the brand's own domains, and so scores 0.
    pub own: bool,
}

impl Finding {
    /// Whether the finding deserves an alert.
    pub fn is_suspicious(&self) -> bool {
        self.risk_score >= ALERT_THRESHOLD
    }
}
