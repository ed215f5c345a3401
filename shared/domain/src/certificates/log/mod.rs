//! What a log says, and how to check it: RFC 6962 and the Static CT API (<https://c2sp.org/static-ct-api>).

pub mod checkpoint;
pub mod entry;
mod fault;
pub mod head;
pub mod list;
pub mod merkle;
pub mod tiles;

pub use fault::{ErrorCode, Fault};
