//! Mailing a notice at most once.
//!
//! An attempt stores its claim before it sends. Whoever finds another attempt's claim knows that it died at some point
//! before or after the mail left, and records that the outcome is unknown.

use super::{Context, Docket};
use crate::{
    feedback::Fate,
    piracy::{
        action::{Action, ActionStatus, Delivery},
        status::Status,
    },
};

/// What came of an attempt.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Mailed {
    Accepted,
    /// It certainly did not leave, and may be tried again.
    NotYet,
    /// It certainly did not leave, and never will.
    Rejected(String),
    Unknown(String),
}

/// Returns the action to mail, if `attempt_id` now holds the notice.
pub fn claim(dockets: &mut [Docket], notice_id: &str, attempt_id: &str, context: &Context) -> Option<Action> {
    let actions: Vec<Action> = dockets.iter().filter_map(|docket| docket.notice(notice_id).cloned()).collect();
    let is_sendable = |docket: &Docket| {
        let stands = docket.refuse_unless_enforceable(context).is_ok() && context.profile.sender().is_ok();
        let is_authorized = context.profile.enforcement_prefs.auto_enforce;
        let may_go = |action: &Action| action.retracts.is_some() || (stands && (is_authorized || !action.is_automatic));
        docket.notice(notice_id).is_some_and(|action| action.status == ActionStatus::Queued && may_go(action))
    };
    let is_whole = dockets.iter().all(is_sendable);
    // The claim may have been stored although its reply was lost.
    let is_ours =
        |action: &Action| action.status == ActionStatus::Sending && action.attempt_id.as_deref() == Some(attempt_id);
    if actions.iter().any(is_ours) {
        return actions.into_iter().next();
    }
    for docket in dockets {
        let Some(action) = docket.notice_mut(notice_id) else { continue };
        match action.status {
            ActionStatus::Queued if is_whole => {
                action.attempt_id = Some(attempt_id.to_owned());
                action.mark(ActionStatus::Sending, None, context.now);
            }
            ActionStatus::Queued => {
                action.mark(
                    ActionStatus::Cancelled,
                    Some("A case in it, or your settings, changed before it left.".into()),
                    context.now,
                );
                action.round = 0;
                docket.escalate_if_stalled("The notice was stopped before it left.", context);
            }
            ActionStatus::Sending => {
                docket.finish_mailing(
                    notice_id,
                    &Mailed::Unknown("The worker stopped while it was sending.".into()),
                    context,
                );
            }
            _ => {}
        }
    }
    actions.into_iter().next().filter(|_| is_whole)
}

impl Docket {
    pub fn notice(&self, notice_id: &str) -> Option<&Action> {
        self.actions.iter().find(|action| action.notice_id == notice_id)
    }

    fn notice_mut(&mut self, notice_id: &str) -> Option<&mut Action> {
        self.actions.iter_mut().find(|action| action.notice_id == notice_id)
    }

    pub fn finish_mailing(&mut self, notice_id: &str, mailed: &Mailed, context: &Context) {
        let Some(action) = self.notice_mut(notice_id).filter(|action| action.status == ActionStatus::Sending) else {
            return;
        };
        let entity = action.recipient.target_entity.clone();
        match mailed {
            Mailed::NotYet => {
                action.mark(ActionStatus::Queued, Some("The mail server did not take it yet.".into()), context.now)
            }
            Mailed::Accepted => {
                action.mark(ActionStatus::Sent, None, context.now);
                self.start_waiting(&format!("The notice to {entity} was sent."), context);
            }
            Mailed::Unknown(why) => {
                action.mark(ActionStatus::Unknown, Some(why.clone()), context.now);
                let reason = format!("The notice to {entity} may or may not have been sent. {why}");
                self.start_waiting(&reason, context);
                self.tell("piracy.notice_unknown", "A notice may not have been sent", reason);
            }
            Mailed::Rejected(why) => {
                action.mark(ActionStatus::Failed, Some(why.clone()), context.now);
                self.report_undelivered(&entity, why, context);
            }
        }
    }

    /// Reports come late, twice and out of order, so one never undoes a later kind.
    pub fn take_feedback(&mut self, notice_id: &str, fate: &Fate, context: &Context) {
        use ActionStatus::*;
        let delivery = match fate {
            Fate::Delayed => Delivery::Delayed,
            Fate::Delivered => Delivery::Delivered,
            Fate::Bounced(_) => Delivery::Bounced,
            Fate::Complained => Delivery::Complained,
        };
        let is_news = |action: &&mut Action| {
            action.attempt_id.is_some() && action.delivery.is_none_or(|known| (known as u8) < delivery as u8)
        };
        let Some(action) = self.notice_mut(notice_id).filter(is_news) else { return };
        let entity = action.recipient.target_entity.clone();
        action.delivery = Some(delivery);
        match (fate, action.status) {
            (Fate::Bounced(why), Sending | Unknown | Sent | NoResponse) => {
                action.mark(Failed, Some(why.clone()), context.now);
                self.report_undelivered(&entity, why, context);
            }
            (_, Sending | Unknown) => {
                action.mark(Sent, Some("The mail system confirmed that it left.".into()), context.now);
                self.start_waiting(&format!("The notice to {entity} was sent."), context);
            }
            _ => {}
        }
        if *fate == Fate::Complained {
            let detail = format!("{entity} marked it as spam. Nothing more is sent automatically for this case.");
            self.tell("piracy.notice_complaint", "A notice was marked as spam", detail);
        }
    }

    pub(super) fn start_waiting(&mut self, reason: &str, context: &Context) {
        if self.status() == Status::Enforced {
            self.advance_if_able(Status::Waiting, reason, context);
        }
    }

    fn report_undelivered(&mut self, entity: &str, why: &str, context: &Context) {
        let reason = format!("The notice did not reach {entity}: {why}");
        self.escalate_if_stalled(&reason, context);
        self.tell("piracy.notice_failed", "A notice was not delivered", reason);
    }
}
