//! Creators' links, the reports against them, and the moderators' queue.

mod effects;
mod links;
mod notices;
pub(crate) mod overview;
mod replay;
mod reporters;
mod reports;
mod review;
mod store;
mod trigger;
mod views;

use picket_domain::{
    Invalid,
    moderation::{MAX_REASON_CHARS, listing::Slug},
    text,
};
use picket_platform::settings::Env;
use serde::Deserialize;
use url::{Position, Url};
use utoipa::ToSchema;

pub(crate) use effects::record;
pub use replay::{PastLink, add_first_links};
pub(crate) use store::find;

use crate::{App, Endpoint, Worker};

pub const LINKS: Endpoint =
    Endpoint { name: "links", routes: || links::routes().merge(reports::routes()).merge(notices::routes()) };
pub const ADMIN_LINKS: Endpoint =
    Endpoint { name: "admin-links", routes: || review::routes().merge(reporters::routes()) };
pub const CHECK_THRESHOLD: Worker = Worker::of::<trigger::CheckThreshold>();

pub struct Settings {
    /// Whether reports alone may hide a link.
    auto_hide: bool,
    /// Where the host platform shows links, up to the slug.
    link_prefix: Option<Url>,
}

impl Settings {
    pub(crate) fn read(env: &mut Env) -> Self {
        Self {
            auto_hide: env.switch("PICKET_AUTO_HIDE").unwrap_or(false),
            link_prefix: env.url("PICKET_LINK_URL_PREFIX"),
        }
    }
}

/// The slug that `url` would be the page of, here or on the host platform.
pub(crate) fn slug_in(app: &App, url: &Url) -> Option<Slug> {
    let bare = |url: &Url| url[Position::BeforeHost..Position::AfterPath].trim_start_matches("www.").to_lowercase();
    let own = app.settings.site.public_url.join("links/").ok();
    let page = bare(url);
    own.iter().chain(&app.settings.moderation.link_prefix).find_map(|prefix| {
        let slug = page.strip_prefix(bare(prefix).trim_end_matches('/'))?.strip_prefix('/')?;
        slug.trim_end_matches('/').parse().ok()
    })
}

#[derive(Deserialize, ToSchema)]
#[schema(as = ModerationReason)]
struct Reason {
    #[schema(max_length = 2000)]
    reason: String,
}

fn reason(typed: &str) -> Result<String, Invalid> {
    text::required_passage("reason: it", typed, MAX_REASON_CHARS)
}
