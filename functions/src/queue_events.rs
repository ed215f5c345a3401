//! SQS events. Each message is a job's ID.

use std::{
    convert::Infallible,
    time::{Duration, SystemTime},
};

use aws_lambda_events::sqs::{SqsBatchResponse, SqsEvent};
use futures::future::join_all;
use lambda_runtime::LambdaEvent;
use picket_platform::jobs::Budget;
use picket_services::{App, Worker};
use tokio_util::sync::CancellationToken;

/// Kept back from the function's time, for a job to save its place.
const TIME_TO_SAVE: Duration = Duration::from_secs(10);

/// A job's own failure is recorded on its row. A message is reported as failed only when the table could not be told.
pub(crate) async fn handle(
    app: &App,
    worker: Worker,
    event: LambdaEvent<SqsEvent>,
) -> Result<SqsBatchResponse, Infallible> {
    let remaining = event.context.deadline().duration_since(SystemTime::now()).unwrap_or_default();
    let budget = Budget::new(remaining.saturating_sub(TIME_TO_SAVE), CancellationToken::new());
    let messages = &event.payload.records;
    let outcomes = join_all(
        messages.iter().map(|message| (worker.work)(app, message.body.as_deref().unwrap_or_default(), &budget)),
    );

    let mut response = SqsBatchResponse::default();
    for (message, outcome) in messages.iter().zip(outcomes.await) {
        if let Err(error) = outcome {
            tracing::error!(
                event = "message_failed",
                kind = worker.kind,
                error = format!("{:#}", anyhow::Error::new(error))
            );
            response.add_failure(message.message_id.clone().unwrap_or_default());
        }
    }
    Ok(response)
}
