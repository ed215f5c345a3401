//! Looking at a site: what it serves, who stands behind it, and whether a deadline has passed.

use std::time::Duration;

use picket_domain::{
    evidence::Exchange,
    phishing::{case::Case, look::Look},
    piracy::infrastructure::Infrastructure,
};
use picket_platform::{
    http::{Request, guard::Source},
    jobs::{Budget, Job},
};
use serde::{Deserialize, Serialize};

use super::{
    effects::{self, By},
    store,
};
use crate::{App, entry_points::Task, evidence, registries, stored::Race};

const PAGE_BYTES: usize = 2 << 20;
const TIMEOUT: Duration = Duration::from_secs(12);

#[derive(Serialize, Deserialize)]
pub(super) struct CheckSite {
    pub id: String,
}

impl Job for CheckSite {
    const KIND: &'static str = "check-site";
}

impl Task for CheckSite {
    async fn run(self, app: &App, _: &Budget) -> anyhow::Result<()> {
        let found = store::find(&app.table, &self.id).await?.map(|case| case.value);
        let Some(case) = found.filter(|case| case.next_check_at.is_some()) else { return Ok(()) };
        let request = Request::get(case.url.clone(), Source::User).timeout(TIMEOUT).keep_first(PAGE_BYTES);
        let visit = app.settings.http.send(request).await.map(Exchange::from);
        let look = match &visit {
            Ok(exchange) => Look::of(exchange, &case.suspicion.genuine_domains),
            Err(error) => Look::failed(&error.to_string(), error.is_unknown_name()),
        };
        let (account, exchange) = (&case.account_id, visit.as_ref().ok());
        let wanted = exchange.filter(|_| case.wants_capture(&look));
        let capture = evidence::capture(app, account, wanted, look.observation.state).await?;
        let stamped = evidence::stamp_late(app, account, &case.captures).await?;
        // Without a response there are no headers to tell a CDN by, so an earlier finding stands.
        let infrastructure = if exchange.is_some() || case.infrastructure.ip_address.is_none() {
            let first = exchange.and_then(|exchange| exchange.responses().next());
            Some(Infrastructure::of(registries::look_up(app, &case.url).await?, first, app.now()))
        } else {
            None
        };

        let observe = |case: &mut Case| {
            infrastructure.iter().for_each(|newer| case.infrastructure.refresh(newer.clone()));
            stamped.iter().for_each(|(at, capture)| case.captures[*at] = capture.clone());
            case.observe(&look, capture.clone(), app.now());
            Ok(())
        };
        Ok(effects::apply(app, Race::over("case"), By::Picket, &self.id, observe).await.map(drop)?)
    }
}
