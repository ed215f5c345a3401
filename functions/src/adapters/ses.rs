use async_trait::async_trait;
use aws_config::{SdkConfig, retry::RetryConfig};
use aws_sdk_sesv2::{
    Client, config,
    types::{EmailContent, MessageTag, RawMessage},
};
use picket_domain::feedback::TRACKING_HEADER;
use picket_platform::mail::{Mailer, Message, NotSent};

pub(crate) struct SesMailer {
    client: Client,
    /// Publishes what becomes of tracked mail.
    configuration_set: Option<String>,
}

impl SesMailer {
    /// `SendEmail` has no idempotency token, so whether to try again is left to the job.
    pub(crate) fn new(aws: &SdkConfig, configuration_set: Option<String>) -> Self {
        let config = config::Builder::from(aws).retry_config(RetryConfig::disabled());
        Self { client: Client::from_conf(config.build()), configuration_set }
    }
}

#[async_trait]
impl Mailer for SesMailer {
    async fn send(&self, message: Message) -> anyhow::Result<()> {
        let content = EmailContent::builder().raw(RawMessage::builder().data(message.formatted().into()).build()?);
        // SES takes the sender and the recipients from the headers.
        let mut request = self.client.send_email().content(content.build());
        if let Some(id) = message.headers().get_raw(TRACKING_HEADER) {
            let tag = MessageTag::builder().name(TRACKING_HEADER).value(id).build()?;
            request = request.email_tags(tag).set_configuration_set_name(self.configuration_set.clone());
        }
        let Err(error) = request.send().await else { return Ok(()) };
        let is_refusal = error.raw_response().is_some_and(|response| response.status().is_client_error());
        let is_final = error
            .as_service_error()
            .is_some_and(|error| error.is_message_rejected() || error.is_bad_request_exception());
        Err(match (is_refusal, is_final) {
            (true, true) => anyhow::Error::new(error).context(NotSent::Rejected),
            (true, false) => anyhow::Error::new(error).context(NotSent::ForNow),
            (false, _) => error.into(),
        })
    }
}
