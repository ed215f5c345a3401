//! Where notices go. Every contact says where it was read, and when.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use url::Url;
use utoipa::ToSchema;

use super::{address, case::Case, escalation::ActionType, page::Page};
use crate::{Invalid, Time, accounts::Email, text};

static BUILT_IN: LazyLock<Vec<Contact>> =
    LazyLock::new(|| serde_json::from_str(include_str!("contacts.json")).expect("a test reads the built-in contacts"));

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = ContactKind)]
pub enum Kind {
    Platform,
    Marketplace,
    Host,
    Cdn,
    Search,
    Payment,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = NoticeChannel)]
pub enum Channel {
    /// Picket sends it.
    Email,
    /// The creator submits it, on a web form or on the recipient's own paperwork.
    Form,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Contact {
    #[serde(default)]
    #[schema(required, read_only)]
    pub id: String,
    pub name: String,
    pub kind: Kind,
    /// The domains that it answers for. A host or a CDN is matched by its name instead.
    #[serde(default)]
    #[schema(required)]
    pub domains: Vec<String>,
    pub channel: Channel,
    /// An e-mail address, or a form's URL.
    pub address: String,
    pub instructions: Option<String>,
    pub source: String,
    /// False if the source is somebody other than the recipient.
    #[serde(default)]
    #[schema(required)]
    pub is_first_party: bool,
    /// When the source was read, as a date.
    pub checked_on: String,
}

impl Contact {
    /// Checks and tidies what an admin typed.
    pub fn checked(self, id: &str) -> Result<Self, Invalid> {
        if id.is_empty() || id.len() > 40 || !id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')) {
            return Err(Invalid::new("A contact's ID is up to 40 small letters, digits and hyphens."));
        }
        if self.domains.len() > 20 {
            return Err(Invalid::new("A contact can have at most 20 domains."));
        }
        let recipient = Recipient::typed(&self.name, &self.address)?;
        if self.channel == Channel::Email && recipient.channel == Channel::Form {
            return Err(Invalid::new("address: a contact whose channel is email needs an e-mail address."));
        }
        let domain = |typed: &String| text::line("A domain", address::host(&address::parse(typed)?), 253);
        Ok(Self {
            id: id.to_owned(),
            name: recipient.target_entity,
            address: recipient.target_contact,
            domains: self.domains.iter().map(domain).collect::<Result<_, _>>()?,
            instructions: text::passage("Instructions", &self.instructions.unwrap_or_default(), 1000)?,
            source: text::line("A contact's source", &self.source, 500)?,
            checked_on: Time::span_of(&self.checked_on)
                .map_err(|problem| Invalid(format!("checked_on: {problem}.")))?
                .start()
                .date(),
            ..self
        })
    }

    fn covers(&self, url: &Url) -> bool {
        self.domains.iter().any(|domain| text::is_within(address::host(url), domain))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Recipient {
    pub target_entity: String,
    /// An e-mail address, or a form's URL. Empty until the creator gives one, where none is known.
    pub target_contact: String,
    pub channel: Channel,
    pub instructions: Option<String>,
    /// Where the contact came from.
    pub contact_source: String,
}

impl Recipient {
    pub fn typed(entity: &str, contact: &str) -> Result<Self, Invalid> {
        let (channel, target_contact) = match contact.contains('@') && !contact.contains('/') {
            true => (Channel::Email, contact.parse::<Email>()?.to_string()),
            false => (Channel::Form, address::parse(contact)?.into()),
        };
        let target_entity = text::line("A recipient's name", entity, 200)?;
        Ok(Self {
            target_entity,
            target_contact,
            channel,
            instructions: None,
            contact_source: "Entered by hand".into(),
        })
    }

    /// A site's operator, whom no registry names.
    pub(super) fn unknown(url: &Url) -> Self {
        let target_entity = format!("The operator of {}", address::site(url));
        Self {
            target_entity,
            target_contact: String::new(),
            channel: Channel::Email,
            instructions: None,
            contact_source: String::new(),
        }
    }

    fn listed(contact: &Contact) -> Self {
        let hand = if contact.is_first_party { "" } else { ", second-hand" };
        Self {
            target_entity: contact.name.clone(),
            target_contact: contact.address.clone(),
            channel: contact.channel,
            instructions: contact.instructions.clone(),
            contact_source: format!("{} ({}{hand})", contact.source, contact.checked_on),
        }
    }
}

pub struct Directory(pub Vec<Contact>);

impl Directory {
    /// Each edit replaces the contact with its ID, adds one, or with `None` removes it.
    pub fn with(edits: impl IntoIterator<Item = (String, Option<Contact>)>) -> Self {
        let mut contacts = BUILT_IN.clone();
        for (id, contact) in edits {
            contacts.retain(|other| other.id != id);
            contacts.extend(contact);
        }
        contacts.sort_by_key(|contact| text::fold(&contact.name));
        Self(contacts)
    }

    pub fn payment_processor(&self, page: &Page) -> Option<String> {
        self.of(Kind::Payment)
            .find(|contact| page.links.iter().any(|link| contact.covers(&link.url)))
            .map(|contact| contact.id.clone())
    }

    /// `None` where that step does not apply, or nobody is known for it.
    pub fn recipient(&self, action: ActionType, case: &Case) -> Option<Recipient> {
        let behind = &case.infrastructure;
        let serving = |kind| self.of(kind).find(|contact| contact.covers(&case.source_url)).map(Recipient::listed);
        let with_id = |id: &str| self.0.iter().find(|contact| contact.id == id).map(Recipient::listed);
        let provider = |kind, name: Option<&String>, email: Option<&Email>, source: &str| {
            let listed = self.of(kind).find(|contact| name.is_some_and(|name| text::has_words(name, &contact.name)));
            listed.map(Recipient::listed).or_else(|| {
                let recipient =
                    Recipient::typed(name.map_or("The hosting provider", String::as_str), email?.as_str()).ok()?;
                Some(Recipient { contact_source: source.to_owned(), ..recipient })
            })
        };
        let rdap = format!("RDAP record of {}", behind.ip_address.as_deref().unwrap_or("the address"));
        match action {
            ActionType::DmcaPlatform => serving(Kind::Platform),
            ActionType::MarketplaceReport => serving(Kind::Marketplace),
            ActionType::DmcaHost if behind.lookup_method.as_deref() == Some("manual") => {
                Recipient::typed(behind.hosting_provider.as_ref()?, behind.abuse_contact.as_ref()?.as_str()).ok()
            }
            ActionType::DmcaHost => {
                provider(Kind::Host, behind.hosting_provider.as_ref(), behind.abuse_contact.as_ref(), &rdap)
            }
            ActionType::DmcaCdn => provider(Kind::Cdn, behind.cdn.as_ref(), behind.cdn_abuse_contact.as_ref(), &rdap),
            ActionType::GoogleDeindex => with_id("google-search"),
            ActionType::BingDeindex => with_id("bing"),
            ActionType::PaymentComplaint => with_id(behind.payment_processor.as_ref()?),
            ActionType::CeaseDesist | ActionType::ManualOther => None,
        }
    }

    fn of(&self, kind: Kind) -> impl Iterator<Item = &Contact> {
        self.0.iter().filter(move |contact| contact.kind == kind)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_contact_passes_the_checks_that_an_admins_would() {
        for contact in Directory::with([]).0 {
            assert_eq!(contact.clone().checked(&contact.id), Ok(contact));
        }
    }
}
