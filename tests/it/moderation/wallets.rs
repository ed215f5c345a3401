use alloy_primitives::eip191_hash_message;
use serde_json::json;

use crate::harness::{
    DAY, MINUTE, Picket,
    chain::{Key, Node, challenge},
    texts,
};

const VERIFY: &str = "/api/auth/wallet/verify";

#[tokio::test]
async fn a_nonce_works_once_and_for_ten_minutes() {
    let (picket, key) = (Picket::new(&[]), Key::new(1));
    let (visitor, proof, slow) = (picket.visitor(), key.prove(&picket).await, key.prove(&picket).await);
    let replies = futures::future::join_all((0..10).map(|_| visitor.post(VERIFY, proof.clone()))).await;
    let (accepted, refused): (Vec<_>, Vec<_>) = replies.iter().partition(|reply| reply.status == 200);
    assert_eq!(accepted.len(), 1);
    assert_eq!(accepted[0].json(200)["address"], "0x7e5f4552091a69125d5dfcb7b8c2659029395bdf");
    refused.iter().for_each(|reply| reply.refused(401, "nonce"));
    picket.clock.advance(10 * MINUTE);
    visitor.post(VERIFY, slow).await.refused(401, "nonce");
}

#[tokio::test]
async fn a_message_for_another_site_chain_time_or_wallet_is_refused_and_keeps_its_nonce() {
    let (picket, key) = (Picket::new(&[]), Key::new(1));
    let message = key.message(&challenge(&picket).await);
    for (changed, status, cause) in [
        (message.replacen("picket.example", "picket.example.net", 1), 401, "another domain"),
        (message.replace("Chain ID: 1", "Chain ID: 10"), 401, "chain 10"),
        (format!("{message}\nExpiration Time: 2026-12-21T09:00:00Z"), 401, "expired"),
        (format!("{message}\nNot Before: 2026-12-21T09:00:01Z"), 401, "not valid yet"),
        (message.replace("Nonce: ", "Nonce: 0"), 401, "nonce"),
        (message.replace(&key.checksummed(), &Key::new(2).checksummed()), 401, "not that of the wallet"),
        (message.replace('\n', "\r\n"), 400, "LF"),
        (message.replace("Sign in to", &"x".repeat(5000)), 400, "at most"),
        ("Hello".into(), 400, "EIP-4361"),
    ] {
        picket.visitor().post(VERIFY, key.sign(&changed)).await.refused(status, cause);
    }
    picket.visitor().post(VERIFY, json!({ "message": message, "signature": "signed" })).await.refused(400, "signature");
    picket.visitor().post(VERIFY, key.sign(&message)).await.json(200);
}

#[tokio::test]
async fn a_session_ends_with_its_message_after_a_day_or_on_request_and_opens_no_account() {
    let (picket, key) = (Picket::new(&[]), Key::new(1));
    let message = format!("{}\nExpiration Time: 2026-12-21T10:05:00+01:00", key.message(&challenge(&picket).await));
    let brief = picket.visitor().post(VERIFY, key.sign(&message)).await.json(200);
    let (brief, left, lasting) =
        (picket.holding(brief["token"].as_str().unwrap()), picket.wallet(1).await, picket.wallet(1).await);
    assert_eq!([lasting.get("/api/me").await.status, picket.admin().get("/api/my-links").await.status], [401, 401]);
    left.delete("/api/auth/wallet/session").await.text(204);
    for (time, expected) in [(4 * MINUTE, [200, 401, 200]), (MINUTE, [401, 401, 200]), (DAY, [401; 3])] {
        picket.clock.advance(time);
        for (wallet, status) in [&brief, &left, &lasting].into_iter().zip(expected) {
            wallet.get("/api/my-links").await.json(status);
        }
    }
}

#[tokio::test]
async fn a_contract_wallet_is_asked_and_a_silent_chain_is_not_a_no() {
    let (node, contract) = (Node::start().await, Key::new(9));
    let picket = Picket::new(&node.settings());
    let message = contract.message(&challenge(&picket).await);
    let proof = |signature: &str| json!({ "message": message, "signature": signature });
    let data = format!("0x1626ba7e{:x}{:064x}{:064x}{:0<64}", eip191_hash_message(&message), 64, 2, "abcd");
    let question = json!({ "to": contract.address(), "data": data });

    picket.visitor().post(VERIFY, proof("0xabcd")).await.refused(401, "not that of the wallet");
    node.web.status("/", 502);
    picket.visitor().post(VERIFY, proof("0xabcd")).await.unavailable("chain is not answering");
    node.answer(move |call| format!("0x{:0<64}", if *call == question { "1626ba7e" } else { "ffffffff" }));
    picket.visitor().post(VERIFY, proof("0xabce")).await.refused(401, "not that of the wallet");
    picket.visitor().post(VERIFY, proof(&"6492".repeat(20))).await.refused(401, "not deployed");
    assert_eq!(picket.visitor().post(VERIFY, proof("0xabcd")).await.json(200)["address"], contract.address());
}

#[tokio::test]
async fn a_wallet_belongs_to_the_account_that_proved_it_last() {
    let (picket, key) = (Picket::new(&[]), Key::new(1));
    let (first, second) = (picket.user("first").await, picket.user("second").await);
    let proof = key.prove(&picket).await;
    first.post("/api/wallets", proof.clone()).await.json(201);
    second.post("/api/wallets", proof).await.refused(401, "nonce");
    second.post("/api/wallets", key.prove(&picket).await).await.json(201);
    assert_eq!(first.read("/api/wallets").await["items"], json!([]));
    assert_eq!(texts(&second.read("/api/wallets").await["items"], "address"), [key.address()]);

    let path = format!("/api/wallets/{}", key.checksummed());
    first.delete(&path).await.refused(404, "wallet");
    second.delete(&path).await.text(204);
    assert_eq!(second.read("/api/wallets").await["items"], json!([]));
}
