//! Log entries as the two protocols encode them. Nothing is copied.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::merkle::Hash;

/// The version and leaf type that turn a `TimestampedEntry` into a `MerkleTreeLeaf`.
const LEAF_HEADER: [u8; 2] = [0, 0];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum EntryType {
    Certificate,
    Precertificate,
}

/// The part of an entry that is in the log's tree, and so can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Logged<'a> {
    pub entry_type: EntryType,
    /// A whole certificate, or a precertificate's `TBSCertificate`.
    pub der: &'a [u8],
}

impl<'a> Logged<'a> {
    /// Parses the `leaf_input` of a `get-entries` reply.
    pub fn from_leaf(leaf: &'a [u8]) -> Option<Self> {
        Tls(leaf.strip_prefix(&LEAF_HEADER)?).timestamped_entry()
    }
}

/// The precertificate at the start of an entry's `extra_data`.
pub fn submitted_precertificate(extra_data: &[u8]) -> Option<&[u8]> {
    Tls(extra_data).vector(3)
}

pub struct TileLeaf<'a> {
    pub hash: Hash,
    pub logged: Logged<'a>,
    pub precertificate: Option<&'a [u8]>,
}

impl<'a> TileLeaf<'a> {
    /// Takes the next leaf off the front of a data tile.
    pub fn take(tile: &mut &'a [u8]) -> Option<Self> {
        let mut tls = Tls(tile);
        let logged = tls.timestamped_entry()?;
        let hash = Hash::of(&[&[0], &LEAF_HEADER, &tile[..tile.len() - tls.0.len()]]);
        let precertificate = if logged.entry_type == EntryType::Precertificate { Some(tls.vector(3)?) } else { None };
        let _chain_fingerprints = tls.vector(2)?;
        *tile = tls.0;
        Some(Self { hash, logged, precertificate })
    }
}

/// Bytes left to read, in the presentation language of TLS.
struct Tls<'a>(&'a [u8]);

impl<'a> Tls<'a> {
    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn vector(&mut self, length_bytes: usize) -> Option<&'a [u8]> {
        let length = self.bytes(length_bytes)?.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
        self.bytes(length)
    }

    fn timestamped_entry(&mut self) -> Option<Logged<'a>> {
        let _timestamp = self.bytes(8)?;
        let entry_type = match self.bytes(2)? {
            [0, 0] => EntryType::Certificate,
            [0, 1] => self.bytes(32).map(|_issuer_key_hash| EntryType::Precertificate)?,
            _ => return None,
        };
        let der = self.vector(3)?;
        let _extensions = self.vector(2)?;
        Some(Logged { entry_type, der })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::Index};

    use super::*;

    fn vector(length_bytes: usize, content: &[u8]) -> Vec<u8> {
        [&content.len().to_be_bytes()[8 - length_bytes..], content].concat()
    }

    proptest! {
        #![proptest_config(crate::seeded::cases(256))]

        #[test]
        fn both_protocols_read_the_same_entry(der in vec(any::<u8>(), 0..600), is_precertificate: bool, cut: Index) {
            let kind = if is_precertificate { [&[0, 1][..], &[7; 32]].concat() } else { vec![0, 0] };
            let entry = [vec![9; 8], kind, vector(3, &der), vector(2, b"ext")].concat();
            let submitted = if is_precertificate { vector(3, b"submitted") } else { Vec::new() };
            let tile = [entry.clone(), submitted, vector(2, &[1; 64])].concat();
            let leaf = [&LEAF_HEADER[..], &entry].concat();

            let mut rest = &tile[..];
            let read = TileLeaf::take(&mut rest).unwrap();
            prop_assert!(rest.is_empty());
            prop_assert_eq!(read.logged.der, &der[..]);
            prop_assert_eq!(Some(read.logged), Logged::from_leaf(&leaf));
            prop_assert_eq!(read.hash, Hash::leaf(&leaf));
            prop_assert_eq!(read.precertificate, is_precertificate.then_some(&b"submitted"[..]));
            prop_assert!(TileLeaf::take(&mut &tile[..cut.index(tile.len())]).is_none());
        }
    }
}
