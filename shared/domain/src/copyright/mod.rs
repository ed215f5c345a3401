//! Requests from one creator to another to take a copy down, and how they are settled.

pub mod claim;
pub mod letters;
pub mod model;
pub mod request;
pub mod screening;
pub mod status;
#[cfg(test)]
mod tests;
pub mod transitions;

/// Of an explanation or a response.
pub const MAX_STATEMENT_CHARS: usize = 10_000;
/// Of a reason, a note or an appeal.
pub const MAX_NOTE_CHARS: usize = 2000;
