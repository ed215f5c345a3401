//! Phishing cases: opening one from a look-alike or a scam, reporting the site, and checking until it is gone.

mod check;
mod effects;
mod open;
pub(crate) mod overview;
mod reports;
mod routes;
mod send;
mod store;

pub use open::add_first_cases;
pub(crate) use send::hear;
pub(crate) use store::shelves;

use crate::{Endpoint, Worker};

pub const PHISHING: Endpoint = Endpoint { name: "phishing", routes: routes::routes };
pub const CHECK_SITE: Worker = Worker::of::<check::CheckSite>();
pub const SEND_REPORT: Worker = Worker::of::<send::SendReport>();
