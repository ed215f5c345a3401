//! One report of one site to one party. It is mailed at most once.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Time, accounts::Email, choices::choices, feedback::Fate, piracy::docket::Mailed};

choices! {
    /// In the order in which they are written to. `other` is never suggested.
    #[schema(as = PhishingParty)]
    Party, "a party" { Host = "host", Cdn = "cdn", Registrar = "registrar", Other = "other", }
}

impl Party {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Host => "host",
            Self::Cdn => "delivery network",
            Self::Registrar => "registrar",
            Self::Other => "recipient that you named",
        }
    }

    /// Picket's own timers, which no report mentions. They are short because a phishing page does its harm in hours.
    fn patience(self) -> Duration {
        Duration::from_hours(if matches!(self, Self::Host | Self::Cdn) { 24 } else { 48 })
    }
}

choices! {
    /// `unknown` means that the mail may or may not have left. Picket will not send it again.
    #[schema(as = PhishingReportStatus)]
    Status, "a report's status" {
        Queued = "queued", Sending = "sending", Sent = "sent", Unknown = "unknown", Failed = "failed",
        Refused = "refused", Cancelled = "cancelled",
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = PhishingReporter)]
pub struct Reporter {
    pub name: String,
    /// Where replies go.
    pub email: Email,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = PhishingDraft)]
pub struct Draft {
    /// The case's ID, `_`, and the report's number in it.
    pub id: String,
    pub party: Party,
    /// Null for one that is submitted through the party's own form.
    pub to: Option<Email>,
    pub reporter: Reporter,
    pub subject: String,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = PhishingReport)]
pub struct Report {
    #[serde(flatten)]
    pub draft: Draft,
    pub status: Status,
    /// Starts at 1, and rises when a site comes back.
    pub round: u32,
    pub approved_at: Time,
    pub deadline_at: Option<Time>,
    pub missed_deadline: bool,
    /// Why it failed, or its outcome is unknown.
    pub problem: Option<String>,
    /// Names the attempt that is sending it.
    pub attempt_id: Option<String>,
}

/// The case that a report's ID names.
pub fn case_of(report_id: &str) -> Option<&str> {
    report_id.split_once('_').map(|(case_id, _)| case_id)
}

impl Report {
    pub(super) fn approve(draft: Draft, round: u32, now: Time) -> Self {
        let (deadline_at, missed_deadline, problem, attempt_id) = Default::default();
        let mut report = Self {
            draft,
            status: Status::Queued,
            round,
            approved_at: now,
            deadline_at,
            missed_deadline,
            problem,
            attempt_id,
        };
        if report.draft.to.is_none() {
            report.mark(Status::Sent, None, now);
        }
        report
    }

    pub(super) fn mark(&mut self, status: Status, problem: Option<&str>, now: Time) {
        if matches!(status, Status::Sent | Status::Unknown) {
            self.deadline_at.get_or_insert(now + self.draft.party.patience());
        }
        (self.status, self.problem) = (status, problem.map(str::to_owned));
    }

    pub(super) fn running_deadline(&self) -> Option<Time> {
        self.deadline_at.filter(|_| matches!(self.status, Status::Sent | Status::Unknown) && !self.missed_deadline)
    }

    /// Approved, and neither answered nor out of time.
    pub(super) fn is_pending(&self) -> bool {
        matches!(self.status, Status::Queued | Status::Sending) || self.running_deadline().is_some()
    }

    /// Whether `attempt_id` now holds it. Another attempt's claim means that it died before or after the mail left.
    pub(super) fn claim(&mut self, attempt_id: &str, now: Time) -> bool {
        match self.status {
            Status::Queued => (self.status, self.attempt_id) = (Status::Sending, Some(attempt_id.to_owned())),
            Status::Sending if self.attempt_id.as_deref() != Some(attempt_id) => {
                self.mark(Status::Unknown, Some("The worker stopped while it was sending."), now);
            }
            _ => {}
        }
        self.status == Status::Sending
    }

    pub(super) fn finish(&mut self, mailed: &Mailed, now: Time) {
        match mailed {
            _ if self.status != Status::Sending => {}
            Mailed::Accepted => self.mark(Status::Sent, None, now),
            Mailed::NotYet => self.mark(Status::Queued, None, now),
            Mailed::Rejected(why) => self.mark(Status::Failed, Some(why), now),
            Mailed::Unknown(why) => self.mark(Status::Unknown, Some(why), now),
        }
    }

    /// News of a mail comes late, twice and out of order, so a bounce is final.
    pub(super) fn hear(&mut self, fate: &Fate, now: Time) {
        match (fate, self.status) {
            (Fate::Bounced(why), Status::Sending | Status::Unknown | Status::Sent) => {
                self.mark(Status::Failed, Some(why), now);
            }
            (_, Status::Sending | Status::Unknown) => self.mark(Status::Sent, None, now),
            _ => {}
        }
    }
}
