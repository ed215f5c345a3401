//! Signed tree heads (RFC 6962, section 3.5).

use aws_lc_rs::signature::{self, UnparsedPublicKey, VerificationAlgorithm};
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    ErrorCode, Fault,
    merkle::{Hash, Tree},
};
use crate::Time;

/// The Static CT API numbers entries in 40 bits; the largest logs hold a few billion.
const MAX_TREE_SIZE: u64 = 1 << 40;

/// A public key: base64 of its `SubjectPublicKeyInfo`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PublicKey(String);

impl PublicKey {
    pub fn from_der(der: &[u8]) -> Self {
        Self(BASE64_STANDARD.encode(der))
    }

    /// Takes PEM, or the base64 inside it.
    pub fn from_pem(pem: &str) -> Option<Self> {
        let base64: String = pem.split("-----").filter(|part| !part.contains("PUBLIC KEY")).collect();
        let der = BASE64_STANDARD.decode(base64.split_whitespace().collect::<String>()).ok()?;
        (!der.is_empty()).then(|| Self::from_der(&der))
    }

    fn der(&self) -> Vec<u8> {
        BASE64_STANDARD.decode(&self.0).unwrap_or_default()
    }

    pub fn log_id(&self) -> Hash {
        Hash::of(&[&self.der()])
    }

    /// Checks a signature by either algorithm that RFC 6962 allows. The key decides which one can succeed.
    pub fn signed(&self, message: &[u8], signature: &[u8]) -> bool {
        let algorithms: [&'static dyn VerificationAlgorithm; 2] =
            [&signature::ECDSA_P256_SHA256_ASN1, &signature::RSA_PKCS1_2048_8192_SHA256];
        let der = self.der();
        algorithms
            .into_iter()
            .any(|algorithm| UnparsedPublicKey::new(algorithm, &der).verify(message, signature).is_ok())
    }
}

/// A log's signed statement of its tree, in the shape of a `get-sth` reply.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct TreeHead {
    pub tree_size: u64,
    pub timestamp: u64,
    pub sha256_root_hash: Hash,
    /// Base64 of a TLS `DigitallySigned`.
    pub tree_head_signature: String,
}

impl TreeHead {
    /// Parses a `get-sth` reply and checks its signature.
    pub fn from_json(body: &[u8], key: &PublicKey) -> Result<Self, Fault> {
        serde_json::from_slice::<Self>(body).map_err(|error| Fault::bad_json("get-sth", body, error))?.verified(key)
    }

    pub fn tree(&self) -> Tree {
        Tree { size: self.tree_size, root: self.sha256_root_hash }
    }

    pub fn signed_at(&self) -> Time {
        Time::from_millis(self.timestamp)
    }

    /// The `TreeHeadSignature` structure, which is what a log signs.
    pub fn message(tree: Tree, timestamp: u64) -> Vec<u8> {
        const V1_TREE_HASH: [u8; 2] = [0, 1];
        [&V1_TREE_HASH[..], &timestamp.to_be_bytes(), &tree.size.to_be_bytes(), &tree.root.0].concat()
    }

    pub(super) fn verified(self, key: &PublicKey) -> Result<Self, Fault> {
        const SHA256: u8 = 4;
        let is_signed = match BASE64_STANDARD.decode(&self.tree_head_signature).as_deref() {
            Ok([SHA256, _algorithm, _, _, signature @ ..]) => {
                key.signed(&Self::message(self.tree(), self.timestamp), signature)
            }
            _ => false,
        };
        let size = self.tree_size;
        if !is_signed {
            let message = format!("The tree head of size {size} is not signed by the log's key");
            return Err(Fault::new(ErrorCode::CtBadSignature, message).with_evidence(json!({ "head": self })));
        }
        if size > MAX_TREE_SIZE {
            return Err(Fault::new(ErrorCode::CtBadData, format!("The log claims {size} entries, more than 2^40")));
        }
        Ok(self)
    }
}
