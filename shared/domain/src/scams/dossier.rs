//! The record of one indicator.
//!
//! A pasted text can hold its victim's own number, and a report can be a grudge. So until an admin or several people
//! stand behind a record, it has only a hash of its value: whoever already knows the value can look it up, and nobody
//! else is shown it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    CORROBORATION, DAY,
    history::{History, Tally},
    indicators::Indicator,
    region::Region,
    safelist::Safelist,
};
use crate::Time;

const MAX_CAMPAIGNS: usize = 20;
const MAX_COMPANIONS: usize = 20;
const MAX_NOTES: usize = 10;
const UNCONFIRMED_DAYS: u32 = 90;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
#[schema(as = IndicatorRisk)]
pub enum RiskLevel {
    Low,
    Medium,
    High,
    Critical,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct CommunityReport {
    pub date: Time,
    pub region: Option<Region>,
    /// The start of the template that the text matched, or the reporter's comment with personal details taken out.
    pub excerpt: Option<String>,
}

/// How an indicator is known from one campaign.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tie {
    pub tally: Tally,
    /// When an admin put it there.
    pub vouched_at: Option<Time>,
}

impl Tie {
    pub fn first_seen(&self) -> Option<Time> {
        self.tally.first.into_iter().chain(self.vouched_at).min()
    }

    pub fn last_seen(&self) -> Option<Time> {
        self.tally.last.or(self.vouched_at)
    }

    pub fn is_firm(&self) -> bool {
        self.vouched_at.is_some() || self.tally.count >= CORROBORATION
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dossier {
    pub id: String,
    /// Present once it is confirmed.
    pub indicator: Option<Indicator>,
    pub history: History,
    /// By campaign ID.
    pub ties: BTreeMap<String, Tie>,
    /// The IDs of indicators that came in the same text, latest last.
    pub companions: Vec<String>,
    /// Latest last.
    pub notes: Vec<CommunityReport>,
    pub vouched_at: Option<Time>,
    /// An admin added it apart from any campaign, so it outlives them.
    #[serde(default)]
    pub stands_alone: bool,
    pub is_contested: bool,
    /// An admin took it down, and reports no longer bring it back.
    pub is_removed: bool,
}

impl Dossier {
    pub fn empty(id: String) -> Self {
        Self { id, ..Self::default() }
    }

    pub fn removed(id: String) -> Self {
        Self { is_removed: true, ..Self::empty(id) }
    }

    /// One more person reported it.
    pub fn report(&mut self, indicator: &Indicator, campaign_id: Option<&str>, note: CommunityReport) {
        self.history.add(note.date, note.region.as_ref());
        if let Some(tie) = self.tie(campaign_id) {
            tie.tally.add(note.date);
        }
        self.notes.push(note);
        self.notes.drain(..self.notes.len().saturating_sub(MAX_NOTES));
        if self.history.tally.count >= CORROBORATION {
            self.indicator.get_or_insert_with(|| indicator.clone());
        }
    }

    /// Whether an admin stands behind it in this campaign, or with `None` anywhere.
    pub fn is_vouched(&self, campaign_id: Option<&str>) -> bool {
        campaign_id.map_or(self.vouched_at, |id| self.ties.get(id).and_then(|tie| tie.vouched_at)).is_some()
    }

    /// Whether [`Self::vouch`] is allowed, and would change anything.
    pub fn awaits_vouching(&self, campaign_id: Option<&str>) -> bool {
        !self.is_removed && !campaign_id.map_or(self.stands_alone, |id| self.is_vouched(Some(id)))
    }

    /// An admin stands behind it.
    pub fn vouch(&mut self, indicator: &Indicator, campaign_id: Option<&str>, now: Time) {
        self.indicator.get_or_insert_with(|| indicator.clone());
        self.vouched_at.get_or_insert(now);
        self.stands_alone |= campaign_id.is_none();
        if let Some(tie) = self.tie(campaign_id) {
            tie.vouched_at.get_or_insert(now);
        }
    }

    fn tie(&mut self, campaign_id: Option<&str>) -> Option<&mut Tie> {
        let id = campaign_id.filter(|&id| self.ties.len() < MAX_CAMPAIGNS || self.ties.contains_key(id))?;
        Some(self.ties.entry(id.to_owned()).or_default())
    }

    pub fn seen_with(&mut self, others: &[Indicator]) {
        let ids: Vec<String> =
            others.iter().take(MAX_COMPANIONS).map(Indicator::id).filter(|id| *id != self.id).collect();
        self.companions.retain(|id| !ids.contains(id));
        self.companions.extend(ids);
        self.companions.drain(..self.companions.len().saturating_sub(MAX_COMPANIONS));
    }

    /// Its value, if that may be shown to somebody who did not ask for it.
    pub fn shown(&self, safelist: &Safelist) -> Option<&Indicator> {
        self.indicator.as_ref().filter(|indicator| safelist.standing(indicator).is_none())
    }

    /// For when a campaign is deleted. What only its templates vouched for is no longer confirmed.
    pub fn untie(&mut self, campaign_id: &str) {
        let was_vouched = self.ties.remove(campaign_id).is_some_and(|tie| tie.vouched_at.is_some());
        if was_vouched && !self.stands_alone && self.ties.values().all(|tie| tie.vouched_at.is_none()) {
            self.vouched_at = None;
            self.indicator.take_if(|_| self.history.tally.count < CORROBORATION);
        }
    }

    pub fn expires_at(&self) -> Option<Time> {
        let last = self.history.tally.last.filter(|_| self.indicator.is_none() && !self.is_contested)?;
        Some(last + DAY * UNCONFIRMED_DAYS)
    }

    pub fn has_record(&self, now: Time) -> bool {
        self.first_seen().is_some() && self.expires_at().is_none_or(|end| now < end)
    }

    pub fn first_seen(&self) -> Option<Time> {
        self.history.tally.first.into_iter().chain(self.vouched_at).min()
    }

    pub fn last_seen(&self) -> Option<Time> {
        self.history.tally.last.or(self.vouched_at)
    }

    /// The campaigns that a text can be matched to by this indicator alone, the most reported first. While its owner
    /// contests it, only an admin's word counts.
    pub fn linked_campaigns(&self) -> Vec<&String> {
        let is_link = |tie: &Tie| tie.vouched_at.is_some() || (tie.is_firm() && !self.is_contested);
        self.ranked_ties().into_iter().filter(|(_, tie)| is_link(tie)).map(|(id, _)| id).collect()
    }

    pub fn ranked_ties(&self) -> Vec<(&String, &Tie)> {
        let mut ties: Vec<(&String, &Tie)> = self.ties.iter().collect();
        ties.sort_by_key(|(_, tie)| std::cmp::Reverse((tie.is_firm(), tie.tally.count)));
        ties
    }

    /// Reports lose half their weight in 30 days. What an admin vouched for is never below medium.
    pub fn risk(&self, now: Time) -> RiskLevel {
        match self.history.weight(now) {
            20.0.. => RiskLevel::Critical,
            8.0.. => RiskLevel::High,
            2.25.. => RiskLevel::Medium,
            _ if self.vouched_at.is_some() => RiskLevel::Medium,
            _ => RiskLevel::Low,
        }
    }
}
