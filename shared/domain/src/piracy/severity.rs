//! How much a copy matters. Whether it is a copy at all is a separate question.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Something seen about a copy that moves its score.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Driver {
    SellingProduct,
    DirectDownload,
    /// In the first five results for the product's name.
    HighSearchVisibility,
    /// More than 5,000 members or subscribers.
    HighAudience,
    /// Three or more of the product's keywords.
    MultipleKeywords,
    ExactTitleMatch,
    /// Reads as a review, and offers no download.
    ReviewOrCommentary,
    /// Such a place is never enforced against, whatever it scores.
    AuthorizedDomain,
}

impl Driver {
    /// The console shows these too, from its own copy.
    pub fn points(self) -> i16 {
        match self {
            Self::SellingProduct => 40,
            Self::DirectDownload => 25,
            Self::HighSearchVisibility | Self::HighAudience => 15,
            Self::MultipleKeywords => 10,
            Self::ExactTitleMatch => 5,
            Self::ReviewOrCommentary => -30,
            Self::AuthorizedDomain => -20,
        }
    }
}

/// The most urgent sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
pub enum Priority {
    #[serde(alias = "p0")]
    P0,
    #[serde(alias = "p1")]
    P1,
    #[serde(alias = "p2")]
    P2,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum RiskLevel {
    Critical,
    High,
    Medium,
    Low,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Severity {
    /// The drivers' points, held between 0 and 100.
    pub severity_score: u8,
    pub priority: Priority,
    pub risk_level: RiskLevel,
    pub drivers: Vec<Driver>,
}

impl Severity {
    pub fn of(mut drivers: Vec<Driver>) -> Self {
        drivers.sort();
        drivers.dedup();
        let points: i16 = drivers.iter().map(|driver| driver.points()).sum();
        let severity_score = u8::try_from(points.clamp(0, 100)).unwrap_or_default();
        let (priority, risk_level) = match severity_score {
            80.. => (Priority::P0, RiskLevel::Critical),
            50.. => (Priority::P1, RiskLevel::High),
            // At least a download.
            25.. => (Priority::P2, RiskLevel::Medium),
            _ => (Priority::P2, RiskLevel::Low),
        };
        Self { severity_score, priority, risk_level, drivers }
    }
}

#[cfg(test)]
mod tests {
    use super::{Driver::*, *};

    #[test]
    fn scores_are_clamped_and_each_driver_counts_once() {
        let all =
            [SellingProduct, DirectDownload, HighSearchVisibility, HighAudience, MultipleKeywords, ExactTitleMatch];
        let cases: [(&[Driver], u8, Priority); 5] = [
            (&all, 100, Priority::P0),
            (&all[..3], 80, Priority::P0),
            (&[SellingProduct, MultipleKeywords], 50, Priority::P1),
            (&[DirectDownload, DirectDownload, HighSearchVisibility, ExactTitleMatch], 45, Priority::P2),
            (&[ExactTitleMatch, ReviewOrCommentary], 0, Priority::P2),
        ];
        for (drivers, score, priority) in cases {
            let severity = Severity::of(drivers.to_vec());
            assert_eq!((severity.severity_score, severity.priority), (score, priority));
        }
    }
}
