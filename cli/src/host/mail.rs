//! Mail by SMTP or, without SMTP settings, to files.

use std::{error::Error, io, path::PathBuf, sync::Arc, time::Duration};

use async_trait::async_trait;
use lettre::{AsyncSmtpTransport, AsyncTransport, Tokio1Executor};
use picket_platform::{
    clock::{Clock, SystemClock},
    http::guard::{Guard, Source},
    ids,
    mail::{Mailer, Message, NotSent},
    settings::Env,
};
use url::Url;

use super::files::write_whole;

const SMTP_TIMEOUT: Duration = Duration::from_secs(20);

pub fn mailer(env: &mut Env, folder: PathBuf, guard: &Guard) -> Arc<dyn Mailer> {
    let Some(smtp) = env.read("PICKET_SMTP_URL", |url| Smtp::new(url, guard)) else {
        return Arc::new(MailFiles(folder));
    };
    if env.text("PICKET_MAIL_FROM").is_none() {
        env.refuse("PICKET_MAIL_FROM", "needed with PICKET_SMTP_URL");
    }
    Arc::new(smtp)
}

struct Smtp(AsyncSmtpTransport<Tokio1Executor>);

impl Smtp {
    /// The errors leave out the URL, which holds a password.
    fn new(url: &str, guard: &Guard) -> Result<Self, String> {
        let malformed =
            || "expected smtps://USER:PASSWORD@HOST, or smtp://USER:PASSWORD@HOST:587?tls=required".to_owned();
        let host = Url::parse(url).ok().and_then(|url| Url::parse(&format!("http://{}", url.host_str()?)).ok());
        guard.check_url(&host.ok_or_else(malformed)?, Source::Operator).map_err(|refusal| refusal.to_string())?;
        Ok(Self(AsyncSmtpTransport::<Tokio1Executor>::from_url(url).map_err(|_| malformed())?.build()))
    }
}

#[async_trait]
impl Mailer for Smtp {
    async fn send(&self, message: Message) -> anyhow::Result<()> {
        let Err(error) = tokio::time::timeout(SMTP_TIMEOUT, self.0.send(message)).await? else { return Ok(()) };
        let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>()).map(io::Error::kind);
        Err(match error.status().map(u16::from) {
            // The operator's credentials, which can be put right.
            Some(400..500 | 530 | 534 | 535) => anyhow::Error::new(error).context(NotSent::ForNow),
            Some(_) => anyhow::Error::new(error).context(NotSent::Rejected),
            None if cause == Some(io::ErrorKind::ConnectionRefused) => {
                anyhow::Error::new(error).context(NotSent::ForNow)
            }
            None => error.into(),
        })
    }
}

struct MailFiles(PathBuf);

#[async_trait]
impl Mailer for MailFiles {
    async fn send(&self, message: Message) -> anyhow::Result<()> {
        write_whole(self.0.join(format!("{}.eml", ids::new(SystemClock.now()))), message.formatted().into()).await
    }

    fn writes_files(&self) -> bool {
        true
    }
}
