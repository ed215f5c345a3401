//! Wallets that sign as a browser's does, and a JSON-RPC node on loopback.

use std::{collections::HashSet, sync::Arc};

use alloy_primitives::{Address, eip191_hash_message, hex, keccak256};
use axum::Json;
use k256::ecdsa::SigningKey;
use parking_lot::Mutex;
use serde_json::{Value, json};

use super::{Client, Picket, host::Host, web::Web};

const CONTRACT: &str = "0x00000000000000000000000000000000000c0de5";

pub struct Key(SigningKey);

impl Key {
    /// The number is the private key, so it must not be zero.
    pub fn new(number: u16) -> Self {
        Self(SigningKey::from_slice(&[&[0; 30][..], &number.to_be_bytes()].concat()).unwrap())
    }

    /// In the mixed case of EIP-55.
    pub fn checksummed(&self) -> String {
        Address::from_raw_public_key(&self.0.verifying_key().to_encoded_point(false).as_bytes()[1..]).to_string()
    }

    pub fn address(&self) -> String {
        self.checksummed().to_lowercase()
    }

    pub fn message(&self, challenge: &Value) -> String {
        let [domain, uri, nonce] = ["domain", "uri", "nonce"].map(|field| challenge[field].as_str().unwrap());
        format!(
            "{domain} wants you to sign in with your Ethereum account:\n{}\n\nSign in to Picket.\n\nURI: {uri}\n\
             Version: 1\nChain ID: {}\nNonce: {nonce}\nIssued At: 2026-12-21T09:00:00Z",
            self.checksummed(),
            challenge["chain_id"],
        )
    }

    pub fn sign(&self, message: &str) -> Value {
        let (signature, parity) = self.0.sign_prehash_recoverable(eip191_hash_message(message).as_slice()).unwrap();
        let signature = format!("0x{}{:x}", hex::encode(signature.to_bytes()), 27 + parity.to_byte());
        json!({ "message": message, "signature": signature })
    }

    pub async fn prove(&self, host: &impl Host) -> Value {
        self.sign(&self.message(&challenge(host).await))
    }

    /// Returns the session's token.
    pub async fn sign_in(&self, host: &impl Host) -> String {
        let session = host.ask(0, "POST", "/api/auth/wallet/verify", self.prove(host).await).await;
        session["token"].as_str().unwrap().to_owned()
    }
}

pub async fn challenge(host: &impl Host) -> Value {
    host.ask(0, "GET", "/api/auth/wallet/nonce", Value::Null).await
}

impl Picket {
    /// Signed in with the key of this number.
    pub async fn wallet(&self, number: u16) -> Client<'_> {
        self.holding(&Key::new(number).sign_in(self).await)
    }
}

pub struct Node {
    pub web: Web,
    /// The calls that the contract answers with a balance.
    purchases: Arc<Mutex<HashSet<String>>>,
}

impl Node {
    pub async fn start() -> Self {
        let node = Self { web: Web::start().await, purchases: Arc::default() };
        node.recover();
        node
    }

    pub fn settings(&self) -> [(&str, &str); 2] {
        [("PICKET_CHAIN_RPC_URL", &self.web.origin), ("PICKET_CHAIN_CONTRACT", CONTRACT)]
    }

    pub fn sell(&self, slug: &str, buyer: u16) {
        let selector = hex::encode(&keccak256("balanceOf(address,uint256)")[..4]);
        let call = format!("0x{selector}{:0>64}{:x}", &Key::new(buyer).address()[2..], keccak256(slug));
        self.purchases.lock().insert(call);
    }

    /// On chain 1, where `answer` gives the result of each `eth_call`.
    pub fn answer(&self, answer: impl Fn(&Value) -> String + Send + Sync + 'static) {
        self.web.on("/", move |call| {
            let question: Value = serde_json::from_slice(&call.body).unwrap();
            let result =
                if question["method"] == "eth_chainId" { "0x1".into() } else { answer(&question["params"][0]) };
            Json(json!({ "jsonrpc": "2.0", "id": question["id"], "result": result }))
        });
    }

    /// Only the one contract exists.
    pub fn recover(&self) {
        let purchases = self.purchases.clone();
        self.answer(move |call| match call["to"] == CONTRACT {
            true => format!("0x{:064x}", u8::from(purchases.lock().contains(call["data"].as_str().unwrap()))),
            false => "0x".into(),
        });
    }
}
