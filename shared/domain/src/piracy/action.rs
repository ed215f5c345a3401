//! One notice about one case, to one recipient.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{contacts::Recipient, escalation::ActionType, notice::Field, profile::Tone};
use crate::Time;

/// Past any honest history. Beyond it the latest entry is replaced.
const MOST_EVENTS: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ActionStatus {
    Draft,
    /// Approved, and about to be mailed.
    Queued,
    Sending,
    /// Approved, for a recipient that takes only its own form.
    AwaitingSubmission,
    Sent,
    /// The mail may or may not have left. Picket will not send it again.
    Unknown,
    Acknowledged,
    ActionTaken,
    Removed,
    Refused,
    NoResponse,
    /// It did not reach the recipient.
    Failed,
    /// Never sent.
    Cancelled,
    Countered,
    Retracted,
}

impl ActionStatus {
    /// What the creator may record next.
    pub fn reportable(self) -> &'static [Self] {
        use ActionStatus::*;
        match self {
            Draft => &[Cancelled],
            AwaitingSubmission => &[Sent, Cancelled],
            Unknown => &[Sent, Failed],
            Sent => &[Acknowledged, ActionTaken, Removed, Refused, NoResponse, Failed],
            Acknowledged => &[ActionTaken, Removed, Refused, NoResponse],
            ActionTaken => &[Removed, Refused, NoResponse],
            NoResponse => &[Acknowledged, ActionTaken, Removed, Refused],
            Refused => &[Removed],
            Queued | Sending | Removed | Failed | Cancelled | Countered | Retracted => &[],
        }
    }

    /// Whether the recipient has it, or may have.
    pub fn has_left(self) -> bool {
        use ActionStatus::*;
        !matches!(self, Draft | Queued | Sending | AwaitingSubmission | Failed | Cancelled)
    }

    /// Whether an answer is still expected.
    pub(super) fn is_open(self) -> bool {
        matches!(self, Self::Sent | Self::Unknown | Self::Acknowledged | Self::ActionTaken)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = MailDelivery)]
pub enum Delivery {
    Delayed,
    Delivered,
    Bounced,
    Complained,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = ActionEvent)]
pub struct Event {
    pub status: ActionStatus,
    pub at: Time,
    pub note: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = EnforcementAction)]
pub struct Action {
    pub id: String,
    pub infringement_id: String,
    pub source_url: String,
    pub action_type: ActionType,
    /// Its place among the case's actions, from 1.
    pub escalation_step: usize,
    /// The case's round that it counts in, or 0 if the case changed before it could leave.
    pub round: u32,
    #[serde(flatten)]
    pub recipient: Recipient,
    pub notice_tone: Tone,
    /// The creator's own paragraph.
    pub message: Option<String>,
    /// Named in the notice. Actions that went in one notice share it.
    pub notice_id: String,
    /// The cases that the notice is about.
    pub covers: Vec<String>,
    pub subject: Option<String>,
    /// Fixed at approval. A draft's is null while the profile lacks what a notice needs.
    pub notice_content: Option<String>,
    /// What to enter in the recipient's form.
    pub form_fields: Vec<Field>,
    pub status: ActionStatus,
    /// Picket drafted it, and redrafts it as it learns more.
    pub is_suggested: bool,
    /// Picket approved it, under the creator's authorisation.
    pub is_automatic: bool,
    /// The action that this one withdraws.
    pub retracts: Option<String>,
    /// What the mail system last reported.
    pub delivery: Option<Delivery>,
    pub history: Vec<Event>,
    pub sent_at: Option<Time>,
    pub response_at: Option<Time>,
    pub resolved_at: Option<Time>,
    pub deadline_at: Option<Time>,
    pub missed_deadline: bool,
    pub created_at: Time,
    pub updated_at: Time,
    /// Names the attempt that is sending it.
    pub attempt_id: Option<String>,
}

impl Action {
    pub(super) fn mark(&mut self, status: ActionStatus, note: Option<String>, now: Time) {
        use ActionStatus::*;
        if matches!(status, Sent | Unknown) && self.sent_at.is_none() {
            self.sent_at = Some(now);
            self.deadline_at = self.retracts.is_none().then(|| self.action_type.deadline(now));
        }
        if matches!(status, Acknowledged | ActionTaken | Removed | Refused | Countered) {
            self.response_at.get_or_insert(now);
        }
        if status == Removed {
            self.resolved_at = Some(now);
        }
        (self.status, self.updated_at) = (status, now);
        self.history.truncate(MOST_EVENTS - 1);
        self.history.push(Event { status, at: now, note });
    }

    pub(super) fn running_deadline(&self) -> Option<Time> {
        self.deadline_at.filter(|_| self.status.is_open() && !self.missed_deadline)
    }

    /// Approved, and neither answered nor out of time.
    pub(super) fn is_pending(&self) -> bool {
        use ActionStatus::*;
        self.retracts.is_none()
            && (matches!(self.status, Queued | Sending | AwaitingSubmission) || self.running_deadline().is_some())
    }
}
