//! Keeping Picket running: health checks, the job sweep, the backlog, parked jobs and news of sent mail.

mod health;
mod parked_jobs;
mod status;

use std::time::Duration;

use utoipa_axum::routes;

pub(crate) use parked_jobs::overview as parked;

use crate::{Endpoint, Listener, Schedule, piracy, scams};

pub const HEALTH: Endpoint = Endpoint { name: "health", routes: health::routes };

pub const ADMIN_JOBS: Endpoint =
    Endpoint { name: "admin-jobs", routes: || parked_jobs::routes().routes(routes!(status::get_operations)) };

pub const SWEEP_JOBS: Schedule = Schedule {
    name: "sweep-jobs",
    period: |_| Duration::from_secs(2),
    tick: |app| Box::pin(async { Ok(app.jobs.sweep().await?) }),
};

pub const MAIL_FEEDBACK: Listener = Listener {
    name: "mail-feedback",
    hear: |app, message| {
        Box::pin(async {
            piracy::hear_ses(app, message).await?;
            Ok(scams::hear_ses(app, message).await?)
        })
    },
};
