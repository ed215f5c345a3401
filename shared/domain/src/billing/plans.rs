//! What each plan allows.

use std::{str::FromStr, time::Duration};

use serde::Serialize;
use utoipa::ToSchema;

use crate::{Invalid, accounts::PlanTier, text};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
pub struct Plan {
    pub plan_tier: PlanTier,
    pub products: u32,
    /// Scans started by hand that use a search provider.
    pub scans_per_day: u32,
    /// Notices approved by hand. Automatic ones have the creator's own cap, which cannot be higher.
    pub notices_per_day: u32,
    /// Days between scheduled scans, or 0 for none.
    pub scan_interval_days: u32,
    pub payment_complaints: bool,
    pub legal_queue: bool,
}

impl Plan {
    pub fn scan_interval(&self) -> Option<Duration> {
        (self.scan_interval_days > 0).then(|| self.scan_interval_days * Duration::from_hours(24))
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plans(pub [Plan; 4]);

impl Plans {
    pub fn of(&self, tier: PlanTier) -> Plan {
        self.0[tier as usize]
    }
}

impl Default for Plans {
    fn default() -> Self {
        let plan = |plan_tier, products, scans_per_day, notices_per_day, scan_interval_days| Plan {
            plan_tier,
            products,
            scans_per_day,
            notices_per_day,
            scan_interval_days,
            payment_complaints: plan_tier >= PlanTier::Pro,
            legal_queue: plan_tier == PlanTier::Business,
        };
        Self([
            plan(PlanTier::Scout, 3, 3, 10, 0),
            plan(PlanTier::Starter, 10, 10, 50, 7),
            plan(PlanTier::Pro, 100, 50, 200, 1),
            plan(PlanTier::Business, 1000, 200, 1000, 1),
        ])
    }
}

impl FromStr for Plans {
    type Err = Invalid;

    /// Changes to the defaults, such as `scout.products=1, pro.scans_per_day=20`.
    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let mut plans = Self::default();
        for (name, value) in assignments(&text::fold(typed))? {
            let (tier, limit) = name.split_once('.').unwrap_or((name, ""));
            let plan = &mut plans.0[text::variant::<PlanTier>(tier)? as usize];
            let limit = match limit {
                "products" => &mut plan.products,
                "scans_per_day" => &mut plan.scans_per_day,
                "notices_per_day" => &mut plan.notices_per_day,
                "scan_interval_days" => &mut plan.scan_interval_days,
                _ => return Err(Invalid(format!("\"{name}\" is not a limit such as scout.products"))),
            };
            let number = value.parse().ok().filter(|&number| number <= 10_000);
            *limit = number.ok_or_else(|| Invalid(format!("{name} must be a whole number up to 10000")))?;
        }
        Ok(plans)
    }
}

/// The pairs of `a=1, b=2`.
pub(super) fn assignments(typed: &str) -> Result<Vec<(&str, &str)>, Invalid> {
    let items = typed.split([',', ';', '\n']).map(str::trim).filter(|item| !item.is_empty());
    items
        .map(|item| {
            let pair = item.split_once('=').map(|(name, value)| (name.trim(), value.trim()));
            pair.ok_or_else(|| Invalid(format!("\"{item}\" is not of the form name=value")))
        })
        .collect()
}
