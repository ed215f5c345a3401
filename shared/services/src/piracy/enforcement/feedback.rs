//! Bounces, complaints and deliveries, brought back to the notice that they are about.

use axum::{Json, extract::State};
use picket_domain::{feedback::Feedback, piracy::status::Trigger};
use picket_platform::api::{ApiError, ApiResult, RawBody};
use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;

use crate::{
    App,
    accounts::Admin,
    phishing,
    piracy::cases::{self, ActionPlace},
};

pub(crate) async fn hear_ses(app: &App, message: &Value) -> anyhow::Result<()> {
    if let Some(feedback) = Feedback::from_ses(message) {
        apply(app, feedback).await?;
    }
    Ok(())
}

#[derive(Serialize, ToSchema)]
pub(super) struct MailReportReceipt {
    /// Null if the report is not about a notice.
    notice_id: Option<String>,
}

/// Takes a report of a mail's fate, for an operator who sends by SMTP. On AWS they arrive by themselves.
#[utoipa::path(
    post, path = "/api/enforcement/feedback", tag = "piracy",
    request_body(content((String = "message/rfc822"), (String = "text/plain")), description = "A bounce or abuse report as it was received, or SES's JSON"),
    responses((status = OK, body = MailReportReceipt)),
)]
pub(super) async fn take_mail_report(
    State(app): State<App>,
    _: Admin,
    RawBody(report): RawBody,
) -> ApiResult<Json<MailReportReceipt>> {
    let feedback = match serde_json::from_slice(&report) {
        Ok(event) => Feedback::from_ses(&event),
        Err(_) => Feedback::from_report(&String::from_utf8_lossy(&report)),
    };
    let feedback =
        feedback.ok_or_else(|| ApiError::invalid("This is not a delivery report, an abuse report or an SES event."))?;
    Ok(Json(MailReportReceipt { notice_id: apply(&app, feedback).await? }))
}

async fn apply(app: &App, Feedback { tracking_id, fate }: Feedback) -> ApiResult<Option<String>> {
    let Some(notice_id) = tracking_id else { return Ok(None) };
    let Some(ActionPlace { account_id, case_id, .. }) = cases::place_of(&app.table, &notice_id).await? else {
        return Ok(phishing::hear(app, &notice_id, &fate).await?.then_some(notice_id));
    };
    let docket = cases::get(&app.table, &account_id, &case_id).await?;
    let Some(notice) = docket.notice(&notice_id) else { return Ok(None) };
    cases::edit_together(app, &account_id, &notice.covers, Trigger::Webhook, |dockets, context| {
        dockets.iter_mut().for_each(|docket| docket.take_feedback(&notice_id, &fate, context));
        Ok(())
    })
    .await?;
    Ok(Some(notice_id))
}
