//! Approving drafts: one, or many grouped by recipient.

use std::collections::HashMap;

use axum::{Json, extract::State};
use picket_domain::{
    accounts::AccountId,
    piracy::{
        action::ActionStatus,
        docket::{self, Context, Docket, MOST_IN_A_NOTICE, Refusal},
        notice::Notice,
        status::Trigger,
    },
    text,
};
use picket_platform::api::{ApiError, ApiResult, JsonBody};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::routes::{ActionView, find, view};
use crate::{App, accounts::Caller, piracy::cases};

const MOST_SELECTED: usize = 100;

/// A case that a bulk request left alone, and why.
#[derive(Serialize, ToSchema)]
#[schema(as = SkippedCase)]
pub(crate) struct Skipped {
    infringement_id: String,
    message: String,
}

impl Skipped {
    pub(crate) fn new(infringement_id: String, error: &ApiError) -> Self {
        Self { infringement_id, message: error.to_string() }
    }
}

/// The cases that a bulk request names, each once.
pub(crate) fn selection(ids: Vec<String>) -> ApiResult<Vec<String>> {
    if !(1..=MOST_SELECTED).contains(&ids.len()) {
        return Err(ApiError::invalid(format!("infringement_ids: give from 1 to {MOST_SELECTED}.")));
    }
    Ok(text::distinct(ids.into_iter().map(|id| text::clip(id.trim(), 128).to_owned())))
}

fn require_attestation(fair_use_considered: Option<bool>) -> ApiResult<()> {
    let refusal = "fair_use_considered: send true once you have considered whether the use is fair. The notice says that you have.";
    (fair_use_considered == Some(true)).then_some(()).ok_or_else(|| ApiError::invalid(refusal))
}

#[derive(Deserialize, ToSchema)]
pub(super) struct Approval {
    #[serde(alias = "enforcement_action_id", alias = "id")]
    action_id: String,
    #[schema(required, value_type = bool)]
    fair_use_considered: Option<bool>,
}

/// Approves a draft. It is then mailed, or waits for you to submit the recipient's form.
#[utoipa::path(post, path = "/api/enforcement/send", tag = "piracy", request_body = Approval, responses((status = OK, body = ActionView)))]
pub(super) async fn send_notice(
    State(app): State<App>,
    caller: Caller,
    JsonBody(approval): JsonBody<Approval>,
) -> ApiResult<Json<ActionView>> {
    let action = find(&app, caller.id(), approval.action_id.trim()).await?;
    require_attestation(approval.fair_use_considered)?;
    let (_, docket) = cases::edit(&app, caller.id(), &action.infringement_id, Trigger::User, |docket, context| {
        match docket.action(&action.id).map(|action| action.status) {
            Some(ActionStatus::Draft) => docket::approve(std::slice::from_mut(docket), context),
            status => {
                Err(Refusal::State(format!("Only a draft can be approved, and this action is {}.", text::name(status))))
            }
        }
    })
    .await?;
    view(&docket, &action.id)
}

#[derive(Deserialize, ToSchema)]
pub(super) struct BatchApproval {
    #[schema(min_items = 1, max_items = 100)]
    infringement_ids: Vec<String>,
    /// Must be true, unless it is a dry run.
    fair_use_considered: Option<bool>,
    /// Show the notices, and approve nothing.
    dry_run: Option<bool>,
}

#[derive(Serialize, ToSchema)]
struct JointNotice {
    notice_id: String,
    infringement_ids: Vec<String>,
    #[serde(flatten)]
    notice: Notice,
}

#[derive(Default, Serialize, ToSchema)]
pub(super) struct BatchOutcome {
    notices: Vec<JointNotice>,
    skipped: Vec<Skipped>,
}

/// Approves the drafts of several cases. A product's drafts to one recipient go as one notice, of up to 15 URLs.
#[utoipa::path(post, path = "/api/enforcement/send-batch", tag = "piracy", request_body = BatchApproval, responses((status = OK, body = BatchOutcome)))]
pub(super) async fn send_notices(
    State(app): State<App>,
    caller: Caller,
    JsonBody(batch): JsonBody<BatchApproval>,
) -> ApiResult<Json<BatchOutcome>> {
    let is_dry_run = batch.dry_run == Some(true);
    if !is_dry_run {
        require_attestation(batch.fair_use_considered)?;
    }
    let (mut outcome, mut contexts, mut groups) = (BatchOutcome::default(), HashMap::new(), Vec::<Vec<Docket>>::new());
    for id in selection(batch.infringement_ids)? {
        match approvable(&app, caller.id(), &id, &mut contexts).await {
            Err(error) => outcome.skipped.push(Skipped::new(id, &error)),
            Ok(docket) => {
                match groups.iter_mut().find(|group| group.len() < MOST_IN_A_NOTICE && go_together(&group[0], &docket))
                {
                    Some(group) => group.push(docket),
                    None => groups.push(vec![docket]),
                }
            }
        }
    }
    for group in groups {
        let infringement_ids: Vec<String> = group.iter().map(|docket| docket.case.id.clone()).collect();
        let approved = match is_dry_run {
            true => docket::joint_notice(&group, &contexts[&group[0].case.product_id]).map_err(cases::refused),
            false => cases::edit_together(&app, caller.id(), &infringement_ids, Trigger::User, docket::approve)
                .await
                .map(|(notice, _)| notice),
        };
        match approved {
            Ok((notice_id, notice)) => outcome.notices.push(JointNotice { notice_id, infringement_ids, notice }),
            Err(error) => outcome.skipped.extend(infringement_ids.into_iter().map(|id| Skipped::new(id, &error))),
        }
    }
    Ok(Json(outcome))
}

/// `contexts` gains the case's product.
async fn approvable(
    app: &App,
    account: &AccountId,
    id: &str,
    contexts: &mut HashMap<String, Context>,
) -> ApiResult<Docket> {
    let docket = cases::get(&app.table, account, id).await?;
    let product_id = &docket.case.product_id;
    if !contexts.contains_key(product_id) {
        contexts.insert(product_id.clone(), cases::context(app, account, product_id, Trigger::User).await?);
    }
    docket.approvable(&contexts[product_id]).map_err(cases::refused)?;
    Ok(docket)
}

fn go_together(a: &Docket, b: &Docket) -> bool {
    a.case.product_id == b.case.product_id
        && a.draft().map(|draft| draft.envelope()) == b.draft().map(|draft| draft.envelope())
}
