//! A link is reported, hidden, appealed and restored, on any host.

use serde_json::{Value, json};

use super::{CREATOR, LINK, REVIEW, SLUG, because, link};
use crate::harness::{
    chain::{Key, Node},
    host::Host,
    process::{Server, eventually},
    receiver::Receiver,
    texts,
};

pub fn settings<'a>(node: &'a Node, receiver: &'a Receiver) -> Vec<(&'a str, &'a str)> {
    [&node.settings()[..], &receiver.settings(), &[("PICKET_AUTO_HIDE", "on")]].concat()
}

/// `buyers` report at once: four or more.
pub async fn hide_and_restore(host: &impl Host, node: &Node, receiver: &Receiver, buyers: u16) {
    let creator = Key::new(CREATOR).sign_in(host).await;
    host.call_with(&creator, "POST", "/api/links", link(SLUG)).await;
    let mut tokens = Vec::new();
    for buyer in 2..2 + buyers {
        node.sell(SLUG, buyer);
        tokens.push(Key::new(buyer).sign_in(host).await);
    }
    let path = format!("{LINK}/reports");
    futures::future::join_all(tokens.iter().map(|token| host.call_with(token, "POST", &path, because("Scam")))).await;
    let weighed = async || {
        host.settle().await;
        Some(host.call("GET", REVIEW, Value::Null).await).filter(|link| link["buyer_count"] == buyers)
    };
    let reviewed = eventually("every report to be weighed", weighed).await;
    assert_eq!([&reviewed["status"], &reviewed["weighted_score"]], [&json!("hidden"), &json!(2 * buyers)]);
    assert_eq!(host.call_with(&tokens[0], "GET", LINK, Value::Null).await["ipfs_hash"], Value::Null);

    host.call_with(&creator, "POST", &format!("{LINK}/appeal"), because("It works")).await;
    host.call("POST", &format!("{REVIEW}/decisions"), json!({ "decision": "restore", "reason": "It does" })).await;
    assert_eq!(host.ask(1, "GET", LINK, Value::Null).await["status"], "active");
    assert_eq!(
        host.call_with(&tokens[0], "GET", "/api/my-reports", Value::Null).await["items"][0]["outcome"],
        "dismissed"
    );
    let told = async || {
        host.settle().await;
        (receiver.count() >= 3).then(|| receiver.take_news("link.status_changed"))
    };
    assert_eq!(texts(&eventually("the host to be told", told).await, "status"), ["flagged", "hidden", "active"]);
}

#[tokio::test]
async fn fifty_buyers_on_one_machine() {
    let (node, receiver, data) = (Node::start().await, Receiver::start().await, tempfile::TempDir::new().unwrap());
    let server = Server::start(Server::command(data.path()).envs(settings(&node, &receiver))).await;
    hide_and_restore(&server, &node, &receiver, 50).await;
}
