//! Recognising scam campaigns, looking up their numbers and links, and warning people.

mod alerts;
mod cafc;
mod campaigns;
mod check;
mod exchange;
mod indicators;
mod matcher;
pub(crate) mod overview;
mod reporter;
mod review;
mod safelist;
mod settings;
mod subscriptions;

pub use check::{PastReport, add_first_reports};
pub(crate) use indicators::lookup::{Lookup, suspect};
pub use settings::Settings;
pub(crate) use subscriptions::hear_ses;

use crate::{Endpoint, Worker};

pub const FINGERPRINT: Endpoint = Endpoint { name: "fingerprint", routes: check::routes };
pub const LOOKUP: Endpoint = Endpoint { name: "lookup", routes: indicators::public_routes };
pub const CAMPAIGNS: Endpoint = Endpoint { name: "campaigns", routes: campaigns::routes };
pub const ADMIN_SCAMS: Endpoint = Endpoint {
    name: "admin-scams",
    routes: || {
        let areas = [indicators::admin_routes(), safelist::routes(), cafc::routes(), exchange::routes()];
        areas.into_iter().fold(review::routes(), utoipa_axum::router::OpenApiRouter::merge)
    },
};
pub const ALERTS: Endpoint = Endpoint { name: "alerts", routes: alerts::routes };
pub const SUBSCRIPTIONS: Endpoint = Endpoint { name: "subscriptions", routes: subscriptions::routes };

pub const SAVE_MATCHER: Worker = Worker::of::<matcher::SaveMatcher>();
pub const DISPATCH_ALERTS: Worker = Worker::of::<alerts::Dispatch>();
pub const DELIVER_ALERTS: Worker = Worker::of::<alerts::Deliver>();

/// What an instance keeps between requests.
#[derive(Default)]
pub(crate) struct Caches {
    matcher: matcher::Cache,
    pace: alerts::Pace,
    reporter_keys: reporter::Keys,
    vapid: tokio::sync::OnceCell<picket_domain::scams::push::Vapid>,
}
