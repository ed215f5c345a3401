//! An entry in the encodings of both protocols.

use picket_domain::{Time, certificates::log::merkle::Hash};
use x509_parser::{certificate::X509Certificate, prelude::FromDer};

#[derive(Debug, Clone)]
pub struct Entry {
    /// A `TimestampedEntry`.
    timestamped: Vec<u8>,
    precertificate: Option<Vec<u8>>,
}

impl Entry {
    /// `der` is not looked at, so it need not be a certificate.
    pub fn certificate(der: &[u8], now: Time) -> Self {
        Self { timestamped: timestamped(now, &[&[0, 0], &vector::<3>(der)]), precertificate: None }
    }

    pub fn precertificate(der: &[u8], now: Time) -> anyhow::Result<Self> {
        let (_, parsed) = X509Certificate::from_der(der)?;
        let issuer_key_hash = Hash::of(&[parsed.issuer().as_raw()]);
        let timestamped =
            timestamped(now, &[&[0, 1], &issuer_key_hash.0, &vector::<3>(parsed.tbs_certificate.as_ref())]);
        Ok(Self { timestamped, precertificate: Some(vector::<3>(der)) })
    }

    pub(crate) fn leaf_input(&self) -> Vec<u8> {
        [&[0, 0], &self.timestamped[..]].concat()
    }

    /// With an empty chain.
    pub(crate) fn extra_data(&self) -> Vec<u8> {
        [self.precertificate.as_deref().unwrap_or_default(), &vector::<3>(&[])].concat()
    }

    pub(crate) fn tile_leaf(&self) -> Vec<u8> {
        [&self.timestamped, self.precertificate.as_deref().unwrap_or_default(), &vector::<2>(&[])].concat()
    }
}

fn timestamped(now: Time, entry: &[&[u8]]) -> Vec<u8> {
    [&now.millis().to_be_bytes()[..], &entry.concat(), &vector::<2>(&[])].concat()
}

/// `content` after its length in `N` bytes.
pub(crate) fn vector<const N: usize>(content: &[u8]) -> Vec<u8> {
    [&(content.len() as u64).to_be_bytes()[8 - N..], content].concat()
}
