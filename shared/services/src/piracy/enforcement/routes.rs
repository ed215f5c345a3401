//! `/api/enforcement`: reading and drafting actions.

use axum::{Json, extract::State, http::StatusCode};
use picket_domain::{
    accounts::AccountId,
    piracy::{
        action::{Action, ActionStatus},
        docket::{Docket, DraftRequest},
        escalation::ActionType,
        notice::Notice,
        profile::Tone,
        status::Trigger,
    },
};
use picket_platform::{
    api::{ApiError, ApiResult, CursorParams, Id, JsonBody, List, Params, loose, loose_list, trimmed},
    table::Page,
};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::{router::OpenApiRouter, routes};

use super::{approval, feedback, responses};
use crate::{App, accounts::Caller, piracy::cases};

pub(crate) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(list_actions, draft_action))
        .routes(routes!(get_action, responses::update_action))
        .routes(routes!(generate_notice))
        .routes(routes!(approval::send_notice))
        .routes(routes!(approval::send_notices))
        .routes(routes!(responses::record_counter_notice))
        .routes(routes!(responses::retract_notice))
        .routes(routes!(feedback::take_mail_report))
}

#[derive(Serialize, ToSchema)]
pub(crate) struct ActionView {
    #[serde(flatten)]
    action: Action,
    /// The statuses that the creator can record next.
    next_statuses: Vec<ActionStatus>,
}

impl From<Action> for ActionView {
    fn from(action: Action) -> Self {
        Self { next_statuses: action.status.reportable().to_vec(), action }
    }
}

pub(super) fn view(docket: &Docket, action_id: &str) -> ApiResult<Json<ActionView>> {
    docket.action(action_id).map(|action| Json(action.clone().into())).ok_or_else(|| ApiError::not_found("action"))
}

pub(super) async fn find(app: &App, account: &AccountId, id: &str) -> ApiResult<Action> {
    let place = cases::place_of(&app.table, id).await?.filter(|place| place.account_id == *account);
    let docket = cases::get(&app.table, account, &place.ok_or_else(|| ApiError::not_found("action"))?.case_id).await?;
    docket.action(id).cloned().ok_or_else(|| ApiError::not_found("action"))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct ActionFilter {
    #[serde(default, deserialize_with = "trimmed")]
    infringement_id: Option<String>,
    /// Applied to each page of 100, so a page may be short.
    #[serde(default, deserialize_with = "loose_list")]
    status: Vec<ActionStatus>,
}

/// The caller's actions, newest first.
#[utoipa::path(get, path = "/api/enforcement", tag = "piracy", params(ActionFilter, CursorParams), responses((status = OK, body = List<ActionView>)))]
async fn list_actions(
    State(app): State<App>,
    caller: Caller,
    Params(filter): Params<ActionFilter>,
    Params(page): Params<CursorParams>,
) -> ApiResult<Json<List<ActionView>>> {
    let mut page = match &filter.infringement_id {
        Some(id) => Page {
            items: cases::get(&app.table, caller.id(), id).await?.actions.into_iter().rev().collect(),
            next_cursor: None,
        },
        None => cases::actions(&app.table, caller.id(), page.cursor.as_deref()).await?,
    };
    page.items.retain(|action| filter.status.is_empty() || filter.status.contains(&action.status));
    Ok(Json(List::of(page, ActionView::from)))
}

/// One action.
#[utoipa::path(get, path = "/api/enforcement/{id}", tag = "piracy", params(("id" = String, Path)), responses((status = OK, body = ActionView)))]
async fn get_action(State(app): State<App>, caller: Caller, Id(id): Id) -> ApiResult<Json<ActionView>> {
    Ok(Json(find(&app, caller.id(), &id).await?.into()))
}

/// What is left out comes from the case's draft, or else from the chain of escalation and the profile.
#[derive(Deserialize, ToSchema)]
struct NoticeRequest {
    infringement_id: String,
    #[serde(default, deserialize_with = "loose")]
    action_type: Option<ActionType>,
    #[serde(default, alias = "notice_tone", deserialize_with = "loose")]
    tone: Option<Tone>,
    #[serde(default, deserialize_with = "trimmed")]
    target_entity: Option<String>,
    /// An e-mail address, or a form's URL.
    #[serde(default, deserialize_with = "trimmed")]
    target_contact: Option<String>,
    /// A paragraph of your own. The statements that the law asks for cannot be edited.
    #[schema(max_length = 2000)]
    message: Option<String>,
}

impl NoticeRequest {
    fn split(self) -> (String, DraftRequest) {
        let Self { infringement_id, action_type, tone, target_entity, target_contact, message } = self;
        (infringement_id.trim().to_owned(), DraftRequest { action_type, tone, target_entity, target_contact, message })
    }
}

/// Drafts a notice, in place of the draft that the case has. Nothing is sent.
#[utoipa::path(post, path = "/api/enforcement", tag = "piracy", request_body = NoticeRequest, responses((status = CREATED, body = ActionView)))]
async fn draft_action(
    State(app): State<App>,
    caller: Caller,
    JsonBody(request): JsonBody<NoticeRequest>,
) -> ApiResult<(StatusCode, Json<ActionView>)> {
    let (case_id, request) = request.split();
    let (id, docket) =
        cases::edit(&app, caller.id(), &case_id, Trigger::User, |docket, context| docket.make_draft(&request, context))
            .await?;
    Ok((StatusCode::CREATED, view(&docket, &id)?))
}

/// The words of a notice. Nothing is stored or sent.
#[utoipa::path(post, path = "/api/enforcement/generate-notice", tag = "piracy", request_body = NoticeRequest, responses((status = OK, body = Notice)))]
async fn generate_notice(
    State(app): State<App>,
    caller: Caller,
    JsonBody(request): JsonBody<NoticeRequest>,
) -> ApiResult<Json<Notice>> {
    let (case_id, request) = request.split();
    let docket = cases::get(&app.table, caller.id(), &case_id).await?;
    let context = cases::context(&app, caller.id(), &docket.case.product_id, Trigger::User).await?;
    docket.preview(&request, &context).map(Json).map_err(cases::refused)
}
