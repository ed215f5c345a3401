//! Wallets, the messages that they sign, and the two questions that Picket asks a chain.

pub mod calls;
mod ether;
pub mod sign_in;

use std::{fmt, str::FromStr};

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub use alloy_primitives::B256;
pub use ether::Ether;

use crate::{Invalid, text};

/// An address, always written in lower case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(into = "String", try_from = "String")]
#[schema(value_type = String, pattern = "^0x[0-9a-f]{40}$")]
pub struct Wallet(Address);

impl FromStr for Wallet {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let typed = text::fold(text::clip(typed, 100));
        let refusal = |_| Invalid(format!("\"{typed}\" is not an address of 0x and 40 hexadecimal digits."));
        typed.parse().map(Self).map_err(refusal)
    }
}

impl fmt::Display for Wallet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#x}", self.0)
    }
}

impl From<[u8; 20]> for Wallet {
    fn from(bytes: [u8; 20]) -> Self {
        Self(bytes.into())
    }
}

impl From<Wallet> for String {
    fn from(wallet: Wallet) -> Self {
        wallet.to_string()
    }
}

impl TryFrom<String> for Wallet {
    type Error = Invalid;

    fn try_from(typed: String) -> Result<Self, Invalid> {
        typed.parse()
    }
}
