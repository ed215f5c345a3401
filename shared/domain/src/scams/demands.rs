//! What a message asks to be paid, and how.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::pattern;
use crate::choices::choices;
use crate::{money::Money, text};

choices! {
    PaymentMethod, "a payment method" {
        GiftCard = "gift card",
        ETransfer = "e-Transfer",
        Crypto = "crypto",
        Wire = "wire",
        Card = "card",
        Cash = "cash",
        PaymentApp = "payment app",
    }
}

impl PaymentMethod {
    fn cues(self) -> &'static str {
        match self {
            Self::GiftCard => {
                "gift card,gift cards,giftcard,giftcards,itunes,google play card,google play cards,steam card,\
                 steam cards,prepaid card,prepaid cards,carte cadeau,cartes cadeaux,cartes cadeau,cartes prepayees"
            }
            Self::ETransfer => "e transfer,etransfer,interac",
            Self::Crypto => "bitcoin,bitcoins,btc,ethereum,eth,usdt,xrp,crypto,cryptocurrency,cryptomonnaie",
            Self::Wire => "wire,bank transfer,western union,moneygram,virement bancaire,transfert bancaire",
            Self::Card => {
                "credit card,debit card,card details,card number,carte de credit,carte de debit,carte bancaire"
            }
            Self::Cash => "in cash,comptant,en especes",
            Self::PaymentApp => "zelle,venmo,cash app,cashapp,by paypal,via paypal,par paypal",
        }
    }
}

choices! {
    /// A bare dollar sign is read as Canadian.
    Currency, "a currency" {
        Cad = "CAD",
        Usd = "USD",
        Eur = "EUR",
        Gbp = "GBP",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Amount {
    pub value: Money,
    pub currency: Currency,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct AmountRange {
    pub min: Money,
    pub max: Money,
    pub currency: Currency,
}

impl AmountRange {
    /// Widens `range` to take in `amount`, unless that is in another currency.
    pub fn with(range: Option<Self>, &Amount { value, currency }: &Amount) -> Option<Self> {
        Some(match range {
            None => Self { min: value, max: value, currency },
            Some(range) if range.currency != currency => range,
            Some(Self { min, max, .. }) => Self { min: min.min(value), max: max.max(value), currency },
        })
    }
}

const PAYING: &str = "pay,send,owe,owes,owing,fee,fees,fine,unpaid,overdue,outstanding,buy,bail,need,payer,payez,envoyez,\
                      envoyer,frais,amende,devez,impaye,achetez,caution,besoin";
const RECEIVING: &str = "refund,rebate,won,win,prize,reward,earn,receive,received,sent you,credited,bonus,approved,\
    salary,per day,a day,remboursement,remise,gagne,gagnez,recevoir,recu,recompense,vous a envoye,approuve,par jour";
const MAX_AMOUNTS: usize = 10;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, ToSchema)]
pub struct Demands {
    pub payment_methods: Vec<PaymentMethod>,
    /// Sums that are asked for. Those dangled as a refund, a prize or a wage are left out.
    pub amounts: Vec<Amount>,
}

impl Demands {
    pub(super) fn of(message: &str) -> Self {
        let words = padded(message);
        let clauses = pattern!(r"[.!?;,] |\n").split(message).filter(|clause| clause.contains(char::is_numeric));
        let is_demand = |clause: &&str| has_cue(&padded(clause), PAYING) || !has_cue(&padded(clause), RECEIVING);
        Self {
            payment_methods: PaymentMethod::ALL.iter().copied().filter(|way| has_cue(&words, way.cues())).collect(),
            amounts: clauses.filter(is_demand).flat_map(amounts).take(MAX_AMOUNTS).collect(),
        }
    }
}

fn padded(text: &str) -> String {
    format!(" {} ", text::words(text))
}

fn has_cue(padded_words: &str, cues: &str) -> bool {
    cues.split(',').any(|cue| padded_words.contains(&format!(" {cue} ")))
}

fn amounts(clause: &str) -> impl Iterator<Item = Amount> {
    let sums = pattern!(
        r"(?xi) (?: (?-u:\b) (?: us | ca | c ) \x20? \$ | [$€£] | (?-u:\b) (?: cad | usd | eur | gbp ) ) \x20?
                (?<after> [0-9]+ (?: [,.] [0-9]+ )* ) (?: \x20? (?: usd | cad ) (?-u:\b) )?
              | (?-u:\b) (?<before> [0-9]{1,3} (?: \x20 [0-9]{3} )+ (?: [,.] [0-9]{2} )? | [0-9]+ (?: [,.] [0-9]+ )* ) \x20?
                (?: \$ (?: \x20? us (?-u:\b) )? (?: [^0-9] | $ ) | [€£] | (?: cad | usd | eur | euros? | dollars? ) (?-u:\b) )"
    );
    sums.captures_iter(clause).filter_map(|found| {
        let value = found.name("after").or(found.name("before"))?.as_str().parse::<Money>().ok()?.as_price().ok()?;
        let written = found[0].to_lowercase();
        let signs = [
            ("us", Currency::Usd),
            ("€", Currency::Eur),
            ("eur", Currency::Eur),
            ("£", Currency::Gbp),
            ("gbp", Currency::Gbp),
        ];
        let currency =
            signs.into_iter().find(|(sign, _)| written.contains(sign)).map_or(Currency::Cad, |(_, currency)| currency);
        (value.cents() > 0).then_some(Amount { value, currency })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_is_asked_for_and_not_what_is_promised() {
        for (text, methods, sums) in [
            ("Pay $1,250.50 in gift cards or Bitcoin.", "gift card,crypto", "1250.5 CAD"),
            ("Payez 1 250,50 $ par virement Interac", "e-Transfer", "1250.5 CAD"),
            ("You won $50,000! Wire the US$300 fee.", "wire", "300 USD"),
            ("Remboursement de 458 $. Frais : 12 €", "", "12 EUR"),
            ("Ticket 4471 $35 is overdue", "", "35 CAD"),
            ("Wireless methods, 12 of them", "", ""),
        ] {
            let found = Demands::of(text);
            let sum = |amount: &Amount| format!("{} {}", f64::from(amount.value), amount.currency.code());
            assert_eq!(found.payment_methods.iter().map(|way| way.code()).collect::<Vec<_>>().join(","), methods);
            assert_eq!(found.amounts.iter().map(sum).collect::<Vec<_>>().join(","), sums, "{text}");
        }
    }
}
