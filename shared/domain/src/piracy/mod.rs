//! Finding copies of a creator's products, and seeing each takedown through.

pub mod case;
pub mod escalation;
pub mod severity;
pub mod title;
