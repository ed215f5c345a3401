//! An account's matches: storing, searching, judging and exporting them.

mod export;
mod params;
mod record;
mod routes;
mod search;
mod store;
pub(super) mod tally;
mod triage;
mod views;

pub(super) use export::routes as export_routes;
pub(super) use record::record;
pub(super) use routes::routes;
