//! Sign-In with Ethereum (EIP-4361).

use alloy_primitives::{B256, Signature, eip191_hash_message, hex};
use signinwithethereum::{Message, TimeStamp};
use url::Url;

use super::Wallet;
use crate::{Invalid, Time};

const MAX_MESSAGE_BYTES: usize = 4 << 10;
/// A contract wallet's may hold many owners' signatures, or a passkey's.
const MAX_SIGNATURE_BYTES: usize = 8 << 10;

/// A message and a signature that are well formed. Nothing about them has been checked yet.
#[derive(Debug)]
pub struct Signed {
    message: Message,
    /// Of the bytes that were received, not of the message as it would be written again.
    pub hash: B256,
    pub signature: Vec<u8>,
}

impl Signed {
    pub fn read(message: &str, signature: &str) -> Result<Self, Invalid> {
        if message.len() > MAX_MESSAGE_BYTES {
            return Err(Invalid(format!("message: it can have at most {MAX_MESSAGE_BYTES} bytes.")));
        }
        let signature = hex::decode(signature.trim().to_lowercase()).ok();
        let signature = signature.filter(|bytes| bytes.len() <= MAX_SIGNATURE_BYTES).ok_or_else(|| {
            Invalid(format!("signature: expected 0x and up to {MAX_SIGNATURE_BYTES} bytes in hexadecimal."))
        })?;
        let parsed = message.parse().map_err(|error| match message.contains('\r') {
            true => Invalid::new("message: its lines must end in LF alone, as when it was signed."),
            false => Invalid(format!("message: it does not follow EIP-4361 ({}).", format!("{error}").trim())),
        })?;
        Ok(Self { message: parsed, hash: eip191_hash_message(message), signature })
    }

    pub fn wallet(&self) -> Wallet {
        self.message.address.into()
    }

    pub fn nonce(&self) -> &str {
        &self.message.nonce
    }

    pub fn expires_at(&self) -> Option<Time> {
        self.message.expiration_time.as_ref().map(instant)
    }

    /// Whether the message is meant for this site and chain, and for now. The error says which it is not.
    pub fn check(&self, site: &Url, chain_id: u64, now: Time) -> Result<(), String> {
        let Message { scheme, domain, not_before, .. } = &self.message;
        let named = Url::parse(&format!("{}://{domain}", scheme.as_deref().unwrap_or(site.scheme())));
        if !named.is_ok_and(|named| named.origin() == site.origin() && !domain.as_str().contains('@')) {
            Err(format!("The message is for another domain than {}.", site.origin().ascii_serialization()))
        } else if self.message.chain_id != chain_id {
            Err(format!("The message is for chain {}, and this site is on chain {chain_id}.", self.message.chain_id))
        } else if self.expires_at().is_some_and(|end| end <= now) {
            Err("The message has expired.".into())
        } else if not_before.as_ref().is_some_and(|start| now < instant(start)) {
            Err("The message is not valid yet.".into())
        } else {
            Ok(())
        }
    }

    /// Whether the wallet's own key signed it. A contract wallet has none, and has to be asked.
    pub fn is_by_key(&self) -> bool {
        let signature = match self.signature.len() {
            64 => Some(Signature::from_erc2098(&self.signature)),
            _ => Signature::from_raw(&self.signature).ok(),
        };
        signature.and_then(|signature| signature.recover_address_from_prehash(&self.hash).ok()) == Some(self.wallet().0)
    }

    /// ERC-6492 marks the signature of a contract wallet that does not exist yet.
    pub fn is_by_undeployed_wallet(&self) -> bool {
        self.signature.ends_with(&[0x64, 0x92].repeat(16))
    }
}

fn instant(stamp: &TimeStamp) -> Time {
    Time::from_millis(stamp.as_ref().unix_timestamp_nanos() / 1_000_000)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn message(domain: &str) -> String {
        format!(
            "{domain} wants you to sign in with your Ethereum account:\n0x{}\n\n\nURI: https://picket.example\n\
             Version: 1\nChain ID: 1\nNonce: 12345678\nIssued At: 2026-12-21T09:00:00Z",
            "1".repeat(40)
        )
    }

    #[test]
    fn only_this_origin_is_this_site() {
        let site = "https://picket.example".parse().unwrap();
        let fits = |domain| Signed::read(&message(domain), "0x").unwrap().check(&site, 1, Time::EPOCH).is_ok();
        assert_eq!(["picket.example", "PICKET.example:443", "https://picket.example"].map(fits), [true; 3]);
        let others = ["picket.example:8443", "http://picket.example", "picket.example.net", "a.example@picket.example"];
        assert_eq!(others.map(fits), [false; 4]);
    }

    proptest! {
        #![proptest_config(crate::seeded::cases(128))]

        #[test]
        fn nothing_made_up_is_signed_by_a_key(
            at in 0..200_usize, junk in "\\PC{0,3}", signature in prop::collection::vec(any::<u8>(), 63..67),
        ) {
            let mut message = message("picket.example");
            message.insert_str(at.min(message.len()), &junk);
            prop_assert!(!Signed::read(&message, &hex::encode(signature)).is_ok_and(|signed| signed.is_by_key()));
        }
    }
}
