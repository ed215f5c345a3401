//! Logs: one JSON object a line, on standard error.

use tracing_subscriber::EnvFilter;

/// `PICKET_LOG` takes `tracing` filter directives, such as `info,picket_services=debug`.
pub fn init() {
    let filter = EnvFilter::try_from_env("PICKET_LOG").unwrap_or_else(|_| EnvFilter::new("warn,picket=info"));
    tracing_subscriber::fmt()
        .json()
        .flatten_event(true)
        .with_span_list(false)
        .with_env_filter(filter)
        .with_writer(std::io::stderr)
        .init();
}
