use anyhow::bail;
use async_trait::async_trait;
use aws_config::SdkConfig;
use aws_sdk_sqs::{Client, types::SendMessageBatchRequestEntry};
use picket_platform::jobs::Queue;

/// The most that `SendMessageBatch` takes.
const MAX_BATCH: usize = 10;

pub(crate) struct SqsQueue {
    client: Client,
    /// A job's kind completes it.
    url_prefix: String,
}

impl SqsQueue {
    pub(crate) fn new(aws: &SdkConfig, url_prefix: String) -> Self {
        Self { client: Client::new(aws), url_prefix }
    }
}

#[async_trait]
impl Queue for SqsQueue {
    async fn wake(&self, kind: &str, ids: &[String]) -> anyhow::Result<()> {
        let mut refusals = Vec::new();
        for batch in ids.chunks(MAX_BATCH) {
            let entry = |(place, id): (usize, &String)| {
                SendMessageBatchRequestEntry::builder().id(place.to_string()).message_body(id).build()
            };
            let entries = batch.iter().enumerate().map(entry).collect::<Result<_, _>>()?;
            let request = self.client.send_message_batch().queue_url(format!("{}{kind}", self.url_prefix));
            refusals.extend(request.set_entries(Some(entries)).send().await?.failed);
        }
        if let Some(first) = refusals.first() {
            bail!("SQS refused {} of {} messages: {}", refusals.len(), ids.len(), first.code);
        }
        Ok(())
    }
}
