//! Picket's routes, jobs and stores, a module per area.
//!
//! A host builds an [`App`] from its adapters, then runs what the three lists here name: one machine runs all of them
//! in one process, and AWS runs each as a function of the same name.

pub mod accounts;
mod app;
pub mod certificates;
mod entry_points;
pub mod notifications;
pub mod openapi;
pub mod operations;

pub use app::{Adapters, App, Settings};
pub use entry_points::{Endpoint, Schedule, Worker};

pub const ENDPOINTS: &[Endpoint] = &[
    operations::HEALTH,
    operations::ADMIN_JOBS,
    openapi::OPENAPI,
    accounts::AUTH,
    accounts::ME,
    accounts::ADMIN_USERS,
    notifications::NOTIFICATIONS,
    certificates::KEYWORDS,
    certificates::MATCHES,
    certificates::EXPORT,
    certificates::MONITOR,
];

pub const WORKERS: &[Worker] =
    &[accounts::SEND_SIGN_IN_LINK, notifications::DELIVER, certificates::READ_LOG, certificates::FOLD_ALERTS];

pub const SCHEDULES: &[Schedule] = &[operations::SWEEP_JOBS, certificates::POLL_LOGS];
