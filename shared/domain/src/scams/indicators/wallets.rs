//! Bitcoin, Ethereum and XRP addresses whose checksums hold. Test networks move no money, and are left out.

use alloy_primitives::Address;

use super::{Find, Indicator, Kind};
use crate::scams::pattern;

pub(super) fn find(text: &str) -> Vec<Find> {
    let wallet = |word: regex::Match| {
        let typed = Some(word.as_str()).filter(|typed| typed.len() <= 90)?;
        let value = segwit(typed).or_else(|| ethereum(typed)).or_else(|| base58(typed)).or_else(|| xrp(typed))?;
        Some(Find { at: word.range(), indicators: vec![Indicator::new(Kind::CryptoWallet, value)] })
    };
    pattern!("[0-9A-Za-z]{14,}").find_iter(text).filter_map(wallet).collect()
}

/// BIP-173 and BIP-350.
fn segwit(typed: &str) -> Option<String> {
    let (network, version, _) = bech32::segwit::decode(typed).ok()?;
    (network == bech32::hrp::BC && version.to_u8() <= 16).then(|| typed.to_lowercase())
}

/// P2PKH and P2SH.
fn base58(typed: &str) -> Option<String> {
    let payload = bs58::decode(typed).with_check(None).into_vec().ok()?;
    (payload.len() == 21 && matches!(payload[0], 0 | 5)).then(|| typed.to_owned())
}

/// ERC-55 puts a checksum in the letters' case. An address in one case has none to check.
fn ethereum(typed: &str) -> Option<String> {
    let digits = typed.strip_prefix("0x").or(typed.strip_prefix("0X"))?;
    let address: Address = digits.parse().ok().filter(|_| digits.len() == 40)?;
    let is_one_case = digits == digits.to_lowercase() || digits == digits.to_uppercase();
    (is_one_case || address.to_checksum(None)[2..] == *digits).then(|| format!("{address:#x}"))
}

/// A classic address, or the one inside an X-address.
fn xrp(typed: &str) -> Option<String> {
    let payload = bs58::decode(typed).with_alphabet(bs58::Alphabet::RIPPLE).with_check(None).into_vec().ok()?;
    let account = match &payload[..] {
        [0, account @ ..] if account.len() == 20 => account,
        [0x05, 0x44, rest @ ..] if rest.len() == 29 => &rest[..20],
        _ => return None,
    };
    Some(bs58::encode(account).with_alphabet(bs58::Alphabet::RIPPLE).with_check_version(0).into_string())
}
