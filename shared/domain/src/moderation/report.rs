//! One wallet's complaint about one link.

use alloy_primitives::keccak256;
use serde::{Deserialize, Serialize};

use super::{listing::Listing, round::Tally};
use crate::{Time, ethereum::Wallet};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    pub reporter: Wallet,
    pub reason: String,
    pub created_at: Time,
    /// The link as the reporter saw it.
    pub snapshot: Listing,
    /// Unknown until the chain has answered.
    pub is_buyer: Option<bool>,
    pub is_muted: bool,
    /// The round that it belongs to, from when the link first hears of it.
    pub round: Option<usize>,
}

impl Report {
    pub fn new(reporter: Wallet, reason: String, snapshot: Listing, created_at: Time) -> Self {
        Self { reporter, reason, created_at, snapshot, is_buyer: None, is_muted: false, round: None }
    }

    /// From the link and the wallet, so that no counter is shared. It has 53 bits, which JavaScript keeps exactly.
    pub fn id(&self) -> u64 {
        let hash = keccak256(format!("{} {}", self.snapshot.id, self.reporter));
        hash[..8].iter().fold(0, |id, &byte| id << 8 | u64::from(byte)) >> 11
    }

    /// What it adds to its round.
    pub fn tally(&self) -> Tally {
        match self.is_buyer {
            _ if self.is_muted || self.round.is_none() => Tally::default(),
            None => Tally { reports: 1, unweighed: 1, ..Tally::default() },
            Some(false) => Tally { reports: 1, score: 1, ..Tally::default() },
            Some(true) => Tally { reports: 1, score: 2, buyers: 1, ..Tally::default() },
        }
    }
}
