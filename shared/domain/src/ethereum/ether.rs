use std::str::FromStr;

use alloy_primitives::utils::{format_ether, parse_ether};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use utoipa::ToSchema;

use crate::{Invalid, text};

/// An exact decimal, as text. As input it may also be a number, or text such as `0,05 ETH`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(try_from = "Typed")]
pub struct Ether(String);

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected an amount of ether such as 0.05")]
enum Typed {
    Number(f64),
    Text(String),
}

impl TryFrom<Typed> for Ether {
    type Error = Invalid;

    fn try_from(typed: Typed) -> Result<Self, Invalid> {
        match typed {
            Typed::Number(number) => number.to_string().parse(),
            Typed::Text(text) => text.parse(),
        }
    }
}

impl FromStr for Ether {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let shown = text::clip(typed.trim(), 60);
        let folded: String = text::fold(shown).nfkc().collect();
        let number = folded.trim_matches(|c| " ethξ".contains(c));
        let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, ""));
        let is_digits = |part: &str, most| part.len() <= most && part.bytes().all(|byte| byte.is_ascii_digit());
        // 1,000 is one ether in some countries and a thousand in others.
        let is_ambiguous = number.contains(',') && fraction.len() == 3 && !whole.trim_matches('0').is_empty();
        let is_amount = number.contains(|c: char| c.is_ascii_digit()) && is_digits(whole, 9) && is_digits(fraction, 40);
        // The library cuts the fraction at a byte, and panics if that is inside a character.
        let wei = (is_amount && !is_ambiguous).then(|| parse_ether(&format!("0{whole}.{fraction}")).ok()).flatten();
        let wei = wei.ok_or_else(|| Invalid(format!("\"{shown}\" is not an amount of ether such as 0.05")))?;
        Ok(Self(format_ether(wei).trim_end_matches('0').trim_end_matches('.').to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn an_amount_is_the_same_however_it_is_written() {
        let read = |typed| serde_json::from_value::<Ether>(typed).ok().map(|ether| ether.0);
        for typed in [json!(0.05), json!("0.050"), json!(" 0,05 ETH"), json!("Ξ.05"), json!("０．０５")] {
            assert_eq!(read(typed).unwrap(), "0.05");
        }
        assert_eq!([json!(10), json!(0), json!(1e-7)].map(|typed| read(typed).unwrap()), ["10", "0", "0.0000001"]);
        assert_eq!(read(json!("1.000000000000000001")).unwrap(), "1.000000000000000001");
        for typed in [json!(-1), json!(""), json!("1,000"), json!("0x10"), json!("1.2.3"), json!(1e30), json!("ETH")] {
            assert_eq!(read(typed.clone()), None, "{typed}");
        }
        assert_eq!(read(json!("0.12345678901234567€")), None);
    }
}
