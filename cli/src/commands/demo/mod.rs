//! `--demo`: the real Picket, in a made-up world on loopback.

mod logs;
mod moderation;
mod scams;
mod web;

use std::path::Path;

use picket_platform::settings::Env;
use picket_services::App;
use tokio::task::JoinSet;

type Tasks = JoinSet<anyhow::Result<()>>;

/// The world runs until this is dropped.
pub(super) struct Demo(#[expect(dead_code, reason = "dropping it stops the tasks")] Tasks);

impl Demo {
    /// Starts the world, and points the settings at it.
    pub(super) async fn start(env: &mut Env, port_file: &Path) -> anyhow::Result<Self> {
        let mut tasks = Tasks::new();
        logs::start(env, &mut tasks).await?;
        moderation::start(env, &mut tasks).await?;
        web::start(env, &mut tasks, port_file).await?;
        Ok(Self(tasks))
    }

    /// Gives the first admin something to watch, to protect and to review, unless they have it already.
    pub(super) async fn furnish(&self, app: &App) -> anyhow::Result<()> {
        logs::add_keywords(app).await?;
        scams::add_reports(app).await?;
        moderation::add_links(app).await?;
        moderation::add_requests(app).await?;
        web::add_products(app).await
    }
}
