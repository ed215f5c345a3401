//! Keeping proof, and handing it out.

mod capture;
mod packet;
mod routes;
mod vault;

pub(super) use capture::{capture, stamp_late};
pub(super) use routes::routes;
