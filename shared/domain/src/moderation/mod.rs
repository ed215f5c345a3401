//! Creators' links, the reports against them, and what moderators decide.

pub mod event;
pub mod link;
pub mod listing;
pub mod report;
pub mod round;
#[cfg(test)]
mod tests;

/// Of a report, a notice, a decision or an appeal.
pub const MAX_REASON_CHARS: usize = 2000;
