//! Notices: drafting and approving them, mailing them, and recording what comes back.

mod approval;
mod feedback;
mod responses;
mod routes;
mod send;

pub(super) use approval::{Skipped, selection};
pub(crate) use feedback::hear_ses;
pub(super) use routes::{ActionView, routes};
pub(super) use send::SendNotice;
