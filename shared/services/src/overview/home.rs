//! `/api/home`: what needs a decision now.

use axum::{Json, extract::State};
use futures::{FutureExt, future::try_join_all};
use picket_domain::accounts::Role;
use picket_platform::api::ApiResult;
use serde::Serialize;
use utoipa::ToSchema;

use super::Group;
use crate::{App, accounts::Caller, certificates, copyright, moderation, operations, phishing, piracy, scams};

#[derive(Serialize, ToSchema)]
pub(super) struct Home {
    /// The most pressing kind first, each with up to 5 entries.
    groups: Vec<Group>,
}

/// What waits for the caller in every area. For an admin, that includes the queues.
#[utoipa::path(get, path = "/api/home", tag = "overview", responses((status = OK, body = Home)))]
pub(super) async fn get_home(State(app): State<App>, caller: Caller) -> ApiResult<Json<Home>> {
    let (app, account) = (&app, caller.id());
    app.spend(certificates::SEARCHES, &account.0).await?;
    let mut groups = vec![
        copyright::overview::awaiting_creator(app, account).boxed(),
        phishing::overview::awaiting(app, account).boxed(),
        certificates::overview::awaiting(app, account).boxed(),
        piracy::overview::awaiting(app, account).boxed(),
    ];
    if caller.account.role == Role::Admin {
        groups.extend([
            copyright::overview::awaiting_admin(app).boxed(),
            moderation::overview::awaiting(app).boxed(),
            scams::overview::contests(app).boxed(),
            scams::overview::clusters(app).boxed(),
            operations::parked(app).boxed(),
        ]);
    }
    Ok(Json(Home { groups: super::shown(try_join_all(groups).await?, 5) }))
}
