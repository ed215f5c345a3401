use async_trait::async_trait;
use aws_config::{SdkConfig, retry::RetryConfig};
use aws_sdk_sesv2::{
    Client, config,
    types::{EmailContent, RawMessage},
};
use picket_platform::mail::{Mailer, Message};

pub(crate) struct SesMailer(Client);

impl SesMailer {
    /// `SendEmail` has no idempotency token, so whether to try again is left to the job.
    pub(crate) fn new(aws: &SdkConfig) -> Self {
        Self(Client::from_conf(config::Builder::from(aws).retry_config(RetryConfig::disabled()).build()))
    }
}

#[async_trait]
impl Mailer for SesMailer {
    async fn send(&self, message: Message) -> anyhow::Result<()> {
        let content = EmailContent::builder().raw(RawMessage::builder().data(message.formatted().into()).build()?);
        // SES takes the sender and the recipients from the headers.
        self.0.send_email().content(content.build()).send().await?;
        Ok(())
    }
}
