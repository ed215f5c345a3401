//! Who a creator's notices come from, and what Picket may do in their name.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Invalid, Time, accounts::Email, text};

/// What a creator agrees to before any notice goes unseen. It is stored with the agreement.
pub const AUTHORIZATION: &str = "I authorise Picket to sign and send copyright notices in my name without showing me each \
    one. I own the rights to my listed products, or act for their owner, and have listed every place that may offer them. \
    I have considered fair use, and believe that offering a whole copy is not one. I understand that each notice holds a \
    statement under penalty of perjury, and that I am liable for a knowing misrepresentation (17 U.S.C. § 512(f)).";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    Friendly,
    #[default]
    Firm,
    Nuclear,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct EnforcementPrefs {
    pub auto_enforce: bool,
    /// Automatic notices in a UTC day.
    pub max_daily_actions: u32,
    pub allow_payment_escalation: bool,
    pub default_tone: Tone,
}

impl Default for EnforcementPrefs {
    fn default() -> Self {
        Self {
            auto_enforce: false,
            max_daily_actions: 10,
            allow_payment_escalation: false,
            default_tone: Tone::default(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Authorization {
    pub text: String,
    pub signature: String,
    pub accepted_at: Time,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Profile {
    pub full_name: Option<String>,
    pub company_name: Option<String>,
    /// Who owns the rights, if the sender acts for somebody else.
    pub rights_holder: Option<String>,
    /// Shown in notices, and where replies go.
    pub contact_email: Option<Email>,
    pub postal_address: Option<String>,
    pub phone: Option<String>,
    /// The name, typed as an electronic signature.
    pub signature: Option<String>,
    /// The ISO 4217 code of the products' prices. Null means USD.
    pub currency: Option<String>,
    pub enforcement_prefs: EnforcementPrefs,
    pub authorization: Option<Authorization>,
}

/// A field that is left out stays as it is, and empty text clears it.
#[derive(Debug, Deserialize, ToSchema)]
pub struct ProfileChange {
    pub full_name: Option<String>,
    pub company_name: Option<String>,
    pub rights_holder: Option<String>,
    pub contact_email: Option<String>,
    pub postal_address: Option<String>,
    pub phone: Option<String>,
    pub signature: Option<String>,
    pub currency: Option<String>,
    pub enforcement_prefs: Option<PrefsChange>,
    /// Agrees to `authorization_text`, or withdraws from it. Needed for `auto_enforce`.
    pub authorize_automatic_notices: Option<bool>,
}

#[derive(Debug, Default, Deserialize, ToSchema)]
pub struct PrefsChange {
    pub auto_enforce: Option<bool>,
    #[schema(maximum = 1000)]
    pub max_daily_actions: Option<u32>,
    pub allow_payment_escalation: Option<bool>,
    #[schema(value_type = Option<Tone>)]
    pub default_tone: Option<String>,
}

/// A profile that has all that a notice needs.
pub struct Sender<'a> {
    pub name: &'a str,
    pub company: Option<&'a str>,
    pub rights_holder: Option<&'a str>,
    pub email: &'a Email,
    pub address: &'a str,
    pub phone: &'a str,
    pub signature: &'a str,
}

impl Profile {
    pub fn changed(mut self, change: ProfileChange, now: Time) -> Result<Self, Invalid> {
        let signed_as = self.signature.clone();
        let one_line = |address: String| {
            address
                .lines()
                .map(|line| line.trim().trim_end_matches(','))
                .filter(|line| !line.is_empty())
                .collect::<Vec<_>>()
                .join(", ")
        };
        for (field, what, typed, max_chars) in [
            (&mut self.full_name, "A name", change.full_name, 200),
            (&mut self.company_name, "A company's name", change.company_name, 200),
            (&mut self.rights_holder, "A rights holder's name", change.rights_holder, 200),
            (&mut self.postal_address, "A postal address", change.postal_address.map(one_line), 500),
            (&mut self.phone, "A phone number", change.phone, 40),
            (&mut self.signature, "A signature", change.signature, 200),
            (&mut self.currency, "A currency code", change.currency.map(|code| code.to_uppercase()), 3),
        ] {
            if let Some(typed) = typed {
                *field = text::optional_line(what, &typed, max_chars)?;
            }
        }
        if let Some(typed) = change.contact_email {
            self.contact_email = (!text::tidy(&typed).is_empty()).then(|| typed.parse()).transpose()?;
        }
        if self.phone.as_ref().is_some_and(|phone| phone.matches(char::is_numeric).count() < 7) {
            return Err(Invalid::new("A phone number needs at least seven digits."));
        }
        if self.currency.as_ref().is_some_and(|code| code.matches(|c: char| c.is_ascii_uppercase()).count() != 3) {
            return Err(Invalid::new("A currency is a code of three letters, such as USD."));
        }

        match change.authorize_automatic_notices {
            Some(true) => {
                let signature = self.sender()?.signature.to_owned();
                self.authorization = Some(Authorization { text: AUTHORIZATION.into(), signature, accepted_at: now });
            }
            // An authorisation holds for the one who signed it.
            None if self.signature == signed_as => {}
            _ => (self.authorization, self.enforcement_prefs.auto_enforce) = (None, false),
        }
        self.enforcement_prefs = self.enforcement_prefs.changed(change.enforcement_prefs.unwrap_or_default())?;
        if self.enforcement_prefs.auto_enforce && self.authorization.is_none() {
            return Err(Invalid::new(
                "auto_enforce needs your agreement: read authorization_text, and send authorize_automatic_notices as true.",
            ));
        }
        Ok(self)
    }

    /// The fields that a notice needs and that are empty.
    pub fn missing(&self) -> Vec<&'static str> {
        let fields = [
            ("full_name", self.full_name.is_some()),
            ("contact_email", self.contact_email.is_some()),
            ("postal_address", self.postal_address.is_some()),
            ("phone", self.phone.is_some()),
            ("signature", self.signature.is_some()),
        ];
        fields.into_iter().filter_map(|(field, is_given)| (!is_given).then_some(field)).collect()
    }

    pub fn sender(&self) -> Result<Sender<'_>, Invalid> {
        let sender = || {
            Some(Sender {
                name: self.full_name.as_deref()?,
                company: self.company_name.as_deref(),
                rights_holder: self.rights_holder.as_deref(),
                email: self.contact_email.as_ref()?,
                address: self.postal_address.as_deref()?,
                phone: self.phone.as_deref()?,
                signature: self.signature.as_deref()?,
            })
        };
        sender().ok_or_else(|| {
            Invalid(format!("A notice must say who sends it. Add to your profile: {}.", self.missing().join(", ")))
        })
    }
}

impl EnforcementPrefs {
    fn changed(self, change: PrefsChange) -> Result<Self, Invalid> {
        if change.max_daily_actions.is_some_and(|cap| cap > 1000) {
            return Err(Invalid::new("max_daily_actions: must be from 0 to 1000."));
        }
        let tone = change.default_tone.map(|tone| text::variant(&tone)).transpose();
        Ok(Self {
            auto_enforce: change.auto_enforce.unwrap_or(self.auto_enforce),
            max_daily_actions: change.max_daily_actions.unwrap_or(self.max_daily_actions),
            allow_payment_escalation: change.allow_payment_escalation.unwrap_or(self.allow_payment_escalation),
            default_tone: tone
                .map_err(|problem| Invalid(format!("default_tone: {problem}.")))?
                .unwrap_or(self.default_tone),
        })
    }
}
