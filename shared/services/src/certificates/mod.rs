//! The certificate monitor: keywords, reading logs, matches and alerts.

mod alerts;
mod keywords;
pub mod log_list;
mod matches;
mod monitor;
pub mod reader;
mod settings;

pub(crate) use keywords::WatchCache;
pub use keywords::import_first_keywords;
pub(crate) use monitor::check_readable;
pub use settings::Settings;

use crate::{Endpoint, Schedule, Worker};

pub const KEYWORDS: Endpoint = Endpoint { name: "keywords", routes: keywords::routes };
pub const MATCHES: Endpoint = Endpoint { name: "matches", routes: matches::routes };
pub const EXPORT: Endpoint = Endpoint { name: "export", routes: matches::export_routes };
pub const MONITOR: Endpoint = Endpoint { name: "monitor", routes: monitor::routes };

pub const READ_LOG: Worker = Worker::of::<monitor::ReadLog>();
pub const FOLD_ALERTS: Worker = Worker::of::<alerts::FoldAlerts>();

pub const POLL_LOGS: Schedule = Schedule {
    name: "poll-logs",
    period: |settings| settings.certificates.poll,
    tick: |app| Box::pin(monitor::poll(app)),
};
