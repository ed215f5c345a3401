//! Finding watched names in Certificate Transparency logs.

pub mod alerts;
pub mod certificate;
pub mod export;
pub mod keyword_list;
pub mod keywords;
pub mod log;
pub mod lookalike;
pub mod matches;
pub mod monitor;
pub mod page;
pub mod search;
pub mod troubles;
pub mod watchlist;
