//! Signing up for alerts. There is no account: a private token manages a subscription, and deletes it.

mod routes;
pub(super) mod store;
mod telegram;

use picket_domain::{
    feedback::lost_recipients,
    scams::subscriber::{Address, Subscriber},
};
use picket_platform::table::TableError;
use utoipa_axum::router::OpenApiRouter;

use crate::App;

pub(super) fn routes() -> OpenApiRouter<App> {
    routes::routes().merge(telegram::routes())
}

/// The token is in the fragment, which a browser sends to no server.
pub(super) fn manage_link(app: &App, subscriber: &Subscriber) -> String {
    let query = subscriber.preferences.language.pick("", "?lang=fr");
    app.settings.site.link(&format!("alerts/manage{query}#token={}", subscriber.token()))
}

/// Drops the addresses that bounced for good, or whose owners complained.
pub(crate) async fn hear_ses(app: &App, message: &serde_json::Value) -> Result<(), TableError> {
    for id in lost_recipients(message).into_iter().filter_map(|email| Address::Email(email).subscriber_id()) {
        store::delete(&app.table, &id).await?;
    }
    Ok(())
}
