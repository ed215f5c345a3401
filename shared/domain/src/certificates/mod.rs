//! Finding watched names in Certificate Transparency logs.

pub mod certificate;
pub mod keywords;
pub mod log;
pub mod matches;
pub mod monitor;
pub mod page;
pub mod watchlist;
