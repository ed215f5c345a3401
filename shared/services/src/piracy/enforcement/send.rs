//! The job that mails a notice. Unlike other jobs it must not do its work twice, so it stores a claim first.

use picket_domain::{
    accounts::AccountId,
    piracy::{action::Action, docket, profile::Profile, status::Trigger},
};
use picket_platform::{
    ids,
    jobs::{Budget, Job},
    mail::{Mail, Message, OnBehalf},
};
use serde::{Deserialize, Serialize};

use crate::{App, entry_points::Task, mailing, piracy::cases};

#[derive(Serialize, Deserialize)]
pub(crate) struct SendNotice {
    pub account_id: AccountId,
    pub notice_id: String,
    pub case_ids: Vec<String>,
}

impl Job for SendNotice {
    const KIND: &'static str = "send-notice";
}

impl Task for SendNotice {
    async fn run(self, app: &App, _: &Budget) -> anyhow::Result<()> {
        let (Self { account_id, notice_id, case_ids }, attempt_id) = (&self, ids::unordered());
        let (claimed, _) = cases::edit_together(app, account_id, case_ids, Trigger::System, |dockets, context| {
            Ok(docket::claim(dockets, notice_id, &attempt_id, context).map(|action| (action, context.profile.clone())))
        })
        .await?;
        let Some((action, profile)) = claimed else { return Ok(()) };

        let (mailed, ending) = mailing::send_once(app, notice_id, compose(app, action, &profile)).await;
        cases::edit_together(app, account_id, case_ids, Trigger::System, |dockets, context| {
            dockets.iter_mut().for_each(|docket| docket.finish_mailing(notice_id, &mailed, context));
            Ok(())
        })
        .await?;
        ending
    }
}

fn compose(app: &App, action: Action, profile: &Profile) -> anyhow::Result<Message> {
    let sender = profile.sender()?;
    let on_behalf =
        OnBehalf { name: sender.name.to_owned(), reply_to: sender.email.clone(), tracking_id: action.notice_id };
    let mail = Mail::new(
        action.recipient.target_contact.parse()?,
        action.subject.unwrap_or_default(),
        action.notice_content.unwrap_or_default(),
    );
    Mail { on_behalf: Some(on_behalf), ..mail }.compose(&app.settings.site.mail_from, app.now())
}
