mod crowds;
pub mod flow;
mod links;
mod recordings;
mod reports;
mod review;
mod wallets;

use serde_json::{Value, json};

use crate::harness::{Client, Picket, Reply, chain::Node, receiver::Receiver};

pub const SLUG: &str = "brave-blue-lion";
pub const LINK: &str = "/api/links/brave-blue-lion";
/// The number of the creator's key.
pub const CREATOR: u16 = 1;
const CONTENT: &str = "QmYwAPJzv5CZsnA625s3Xf2nemtYgPpHdWEz79ojWnPbdG";
const REVIEW: &str = "/api/admin/links/brave-blue-lion";

pub fn link(slug: &str) -> Value {
    json!({ "id": slug, "price_usd": 12.5, "price_eth": "0.004", "ipfs_hash": CONTENT, "title": "Lion brushes" })
}

fn because(reason: &str) -> Value {
    json!({ "reason": reason })
}

/// A platform with one link.
struct Market {
    picket: Picket,
    node: Node,
    host: Receiver,
}

impl Market {
    async fn open(settings: &[(&str, &str)]) -> Self {
        let (node, host) = (Node::start().await, Receiver::start().await);
        let picket = Picket::new(&[&node.settings()[..], &host.settings(), settings].concat());
        picket.wallet(CREATOR).await.post("/api/links", link(SLUG)).await.json(201);
        Self { picket, node, host }
    }

    async fn hiding() -> Self {
        Self::open(&[("PICKET_AUTO_HIDE", "on")]).await
    }

    /// Each of these wallets reports the link, and the trigger runs.
    async fn report(&self, wallets: impl IntoIterator<Item = u16>) {
        for wallet in wallets {
            report(&self.picket.wallet(wallet).await).await.json(201);
            self.picket.work().await;
        }
    }

    async fn try_to(&self, decision: &str) -> Reply {
        let ruling = json!({ "decision": decision, "reason": format!("Grounds to {decision}") });
        let reply = self.picket.admin().post(&format!("{REVIEW}/decisions"), ruling).await;
        self.picket.work().await;
        reply
    }

    /// Returns the status after it.
    async fn decide(&self, decision: &str) -> Value {
        self.try_to(decision).await.json(200)["status"].take()
    }

    /// The status and the score.
    async fn standing(&self) -> Value {
        let link = self.picket.admin().read(REVIEW).await;
        json!([link["status"], link["weighted_score"]])
    }
}

async fn report(wallet: &Client<'_>) -> Reply {
    wallet.post(&format!("{LINK}/reports"), because("Malware")).await
}
