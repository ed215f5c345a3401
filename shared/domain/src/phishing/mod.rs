//! Having a phishing site taken down: a look-alike domain, or a link from a scam.

pub mod case;
pub mod look;
pub mod report;
#[cfg(test)]
mod tests;
pub mod text;
pub mod xarf;
