//! Plans, and the subscriptions that pay for them.

pub mod plans;
pub mod stripe;
