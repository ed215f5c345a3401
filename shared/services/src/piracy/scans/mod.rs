//! Scans: a job that asks the search providers, and a job for each URL that turns up.

mod inspect;
mod providers;
mod rota;
mod routes;
mod run;
mod start;
mod store;

pub(super) use inspect::InspectUrl;
pub(super) use rota::{Rota, start_due};
pub(super) use routes::routes;
pub(super) use run::RunScan;
pub(super) use start::start;
pub(super) use store::shelves;
