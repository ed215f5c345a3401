//! Who is written to next, and how long they get.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Time, accounts::PlanTier};

const DAY: Duration = Duration::from_hours(24);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ActionType {
    DmcaPlatform,
    DmcaHost,
    DmcaCdn,
    GoogleDeindex,
    BingDeindex,
    CeaseDesist,
    PaymentComplaint,
    MarketplaceReport,
    ManualOther,
}

impl ActionType {
    /// When to recheck and escalate. These are Picket's own timers: the law sets none, and no notice may claim one.
    pub fn deadline(self, submitted_at: Time) -> Time {
        match self {
            Self::DmcaPlatform | Self::MarketplaceReport | Self::DmcaCdn => submitted_at + 2 * DAY,
            Self::DmcaHost => submitted_at + 3 * DAY,
            Self::PaymentComplaint => after_business_days(submitted_at, 5),
            Self::GoogleDeindex | Self::BingDeindex | Self::CeaseDesist | Self::ManualOther => submitted_at + 7 * DAY,
        }
    }

    pub fn is_included_in(self, plan: PlanTier) -> bool {
        self != Self::PaymentComplaint || matches!(plan, PlanTier::Pro | PlanTier::Business)
    }
}

/// Counts Monday to Friday in UTC. Public holidays are not known.
pub fn after_business_days(start: Time, count: usize) -> Time {
    // 1970 began on a Thursday.
    let is_weekday = |day: &Time| (day.seconds() / DAY.as_secs() + 3) % 7 < 5;
    (1..).map(|days| start + days * DAY).filter(is_weekday).take(count).last().unwrap_or(start)
}

/// The parties that are known to stand behind a copy.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Parties {
    pub marketplace: bool,
    pub platform: bool,
    /// Behind a CDN it is unknown until the CDN names it.
    pub host: bool,
    pub cdn: bool,
    /// Set only if the creator allows complaints to it.
    pub payment_processor: bool,
}

impl Parties {
    /// The first step that applies and has not been tried. `None` once the chain is exhausted.
    pub fn next_action(self, tried: &[ActionType], plan: PlanTier) -> Option<ActionType> {
        use ActionType::*;
        let chain = [
            (MarketplaceReport, self.marketplace),
            (DmcaPlatform, self.platform && !self.marketplace),
            (DmcaHost, self.host),
            (DmcaCdn, self.cdn),
            (GoogleDeindex, true),
            (BingDeindex, true),
            (PaymentComplaint, self.payment_processor),
            (CeaseDesist, plan == PlanTier::Business),
        ];
        let mut steps = chain.into_iter().filter_map(|(action, applies)| applies.then_some(action));
        steps.find(|action| action.is_included_in(plan) && !tried.contains(action))
    }
}

#[cfg(test)]
mod tests {
    use super::{ActionType::*, *};

    fn chain(parties: Parties, plan: PlanTier) -> Vec<ActionType> {
        let mut tried = Vec::new();
        while let Some(next) = parties.next_action(&tried, plan) {
            tried.push(next);
        }
        tried
    }

    #[test]
    fn the_chain_skips_what_does_not_apply_and_ends() {
        let parties = Parties { host: true, payment_processor: true, ..Parties::default() };
        assert_eq!(chain(parties, PlanTier::Starter), [DmcaHost, GoogleDeindex, BingDeindex]);
        assert_eq!(chain(parties, PlanTier::Business)[3..], [PaymentComplaint, CeaseDesist]);
    }

    #[test]
    fn a_host_that_the_cdn_names_is_written_to_next() {
        let hidden = Parties { cdn: true, ..Parties::default() };
        assert_eq!(hidden.next_action(&[], PlanTier::Scout), Some(DmcaCdn));
        assert_eq!(Parties { host: true, ..hidden }.next_action(&[DmcaCdn], PlanTier::Scout), Some(DmcaHost));
    }

    #[test]
    fn business_days_pass_over_weekends() {
        let deadline = |sent: &str| PaymentComplaint.deadline(format!("{sent}T15:00:00Z").parse().unwrap()).date();
        // A Monday, a Friday and a Saturday.
        assert_eq!(
            ["2026-11-02", "2026-11-06", "2026-11-07"].map(deadline),
            ["2026-11-09", "2026-11-13", "2026-11-13"]
        );
    }
}
