//! One wording of a campaign.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    demands::{AmountRange, Demands, PaymentMethod},
    digest,
    indicators::{Indicator, Kind, Scan},
    message::Message,
    redact::redacted,
};
use crate::{Invalid, Time, text};

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[schema(as = ScamVariantInput)]
pub struct VariantInput {
    pub template_text: String,
    /// Written to show the scam, rather than received from one.
    #[serde(default)]
    pub is_example: bool,
}

/// A variant that has been read, and has no number yet.
#[derive(Debug, Clone)]
pub struct Draft {
    pub id: String,
    pub message: Message,
    pub is_example: bool,
}

impl Draft {
    pub fn read(what: &str, input: &VariantInput) -> Result<Self, Invalid> {
        let message = Message::read(what, &input.template_text)?;
        Ok(Self { id: Self::id_of(&message), message, is_example: input.is_example })
    }

    pub fn id_of(message: &Message) -> String {
        digest(&text::words(&message.text))
    }

    pub fn read_all(inputs: &[VariantInput]) -> Result<Vec<Self>, Invalid> {
        super::campaign::check_size(inputs.len())?;
        inputs
            .iter()
            .zip(1..)
            .map(|(input, number)| Self::read(&format!("Variant {number}'s template_text"), input))
            .collect()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = ScamVariant)]
pub struct Variant {
    /// From its words, so a campaign has each wording once.
    pub id: String,
    pub campaign_id: String,
    pub variant_number: u32,
    pub template_text: String,
    pub language_hash: String,
    pub phone_numbers: Vec<String>,
    pub urls: Vec<String>,
    pub email_addresses: Vec<String>,
    pub crypto_wallets: Vec<String>,
    pub payment_methods: Vec<PaymentMethod>,
    /// Of the template and the reports that matched it.
    pub demand_amount_range: Option<AmountRange>,
    pub first_seen: Time,
    pub report_count: u32,
    pub is_example: bool,
}

impl Variant {
    /// `indicators` are the draft's, less those on the safelist.
    pub fn new(draft: &Draft, indicators: &[Indicator], campaign_id: &str, variant_number: u32, now: Time) -> Self {
        let values =
            |kind| indicators.iter().filter(|found| found.kind == kind).map(|found| found.value.clone()).collect();
        let Demands { payment_methods, amounts } = draft.message.demands();
        Self {
            id: draft.id.clone(),
            campaign_id: campaign_id.to_owned(),
            variant_number,
            template_text: draft.message.text.clone(),
            language_hash: draft.message.wording.language_hash(),
            phone_numbers: values(Kind::Phone),
            urls: values(Kind::Url),
            email_addresses: values(Kind::Email),
            crypto_wallets: values(Kind::CryptoWallet),
            payment_methods,
            demand_amount_range: amounts.iter().fold(None, AmountRange::with),
            first_seen: now,
            report_count: 0,
            is_example: draft.is_example,
        }
    }

    pub fn redacted_template(&self) -> String {
        redacted(&Scan::of(&self.template_text))
    }

    pub fn report(&mut self, demands: &Demands) {
        self.report_count += 1;
        self.demand_amount_range = demands.amounts.iter().fold(self.demand_amount_range, AmountRange::with);
        self.payment_methods.extend(&demands.payment_methods);
        self.payment_methods.sort();
        self.payment_methods.dedup();
    }
}
