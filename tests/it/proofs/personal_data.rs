//! Taking an account's data away, and having it deleted.

use serde_json::json;

use super::routes::stage;
use crate::harness::{
    HOUR, MINUTE, Picket, files_in,
    table::Trouble,
    world::{Names, PRIVATE, account},
};

#[tokio::test]
async fn an_export_has_every_kind_of_record_and_the_evidence_but_no_secret() {
    let (_world, picket, names) = stage().await;
    let files = picket.holding(&names["owner"]).get("/api/me/export.zip").await.unzip();
    let empty: Vec<&String> = files.iter().filter(|(_, content)| content.is_empty()).map(|(name, _)| name).collect();
    assert_eq!(empty, ["billing.jsonl"]);
    for (file, fact) in [
        ("account.json", "owner@example.com"),
        ("matches.jsonl", "acme-login.localhost"),
        ("phishing-cases.jsonl", "I am reporting a site"),
        ("infringements.jsonl", "penalty of perjury"),
        ("copyright-requests.jsonl", "Harbour at dusk"),
    ] {
        assert!(str::from_utf8(&files[file]).unwrap().contains(fact), "{file}");
    }

    let stored = files_in(&picket.folder.path().join("blobs/evidence"));
    assert!(stored.len() > 3);
    assert!(
        stored
            .iter()
            .all(|(path, content)| files[&format!("evidence/{}", path.file_name().unwrap().display())] == *content)
    );
    let all = String::from_utf8_lossy(&files.into_values().flatten().collect::<Vec<_>>()).into_owned();
    assert!(["whsec_", &names["owner"], "other@example.com"].iter().all(|secret| !all.contains(secret)));
}

/// The kinds of item that still tell of the account.
async fn remains(picket: &Picket, names: &Names) -> Vec<String> {
    let marks = [&[&names["account"], "owner@example.com", "bakery.example"][..], &PRIVATE].concat();
    let items = picket.items().await.into_iter().map(|(key, item)| (key, item.to_string()));
    let telling = items.filter(|(_, item)| marks.iter().any(|mark| item.contains(mark)));
    let mut kinds: Vec<String> = telling.map(|(key, _)| key.split('#').next().unwrap().to_owned()).collect();
    kinds.dedup();
    kinds
}

/// Certificates are public, and a copyright request is its complainant's too. The rest expire: a run's count of
/// matches, an unused sign-in link, and what a registry said of a site.
const KEPT: [&str; 5] = ["CERT", "COPYRIGHT", "CT", "LINK", "LOOKUP"];

#[tokio::test]
async fn deleting_locks_the_account_at_once_and_then_leaves_nothing_of_it_and_all_of_the_others() {
    let (world, picket, names) = stage().await;
    let (owner, other) = (picket.holding(&names["owner"]), picket.holding(&names["other"]));
    other.watch("globex").await;
    picket.admin().delete("/api/me?confirm=admin").await.conflicts("first admin");
    owner.delete("/api/me?confirm=other").await.refused(400, "confirm");
    owner.delete("/api/me?confirm=%20Owner").await.text(202);
    owner.get("/api/me").await.refused(401, "disabled");

    picket.work().await;
    picket.wait(10 * MINUTE).await;
    assert_eq!(remains(&picket, &names).await, KEPT);
    assert!(files_in(&picket.folder.path().join("blobs/evidence")).is_empty());
    assert_eq!(other.read("/keywords").await["total"], 1);

    world.log.behave();
    world.log.issue(&["acme-again.example"]);
    for _ in 0..9 {
        picket.poll().await;
        picket.wait(24 * HOUR).await;
    }
    assert!(picket.outside.take_mail().iter().all(|letter| letter.to != "owner@example.com"));
    assert_eq!(remains(&picket, &names).await, KEPT);
    assert_eq!(picket.admin().read("/api/admin/jobs").await["items"].as_array().unwrap().len(), 1, "as before");
    let heir = picket.admin().post("/api/admin/users", account("owner")).await.json(201);
    let inbox = picket.holding(heir["token"].as_str().unwrap()).read("/api/creator-copyright/my-requests").await;
    assert_eq!(inbox["requests"], json!([]));
}

#[tokio::test]
#[ignore = "slow"]
async fn a_deletion_finishes_whichever_write_fails() {
    let (_world, picket, names) = stage().await;
    picket.holding(&names["owner"]).delete("/api/me?confirm=owner").await.text(202);
    for trouble in [Trouble::LoseWrite, Trouble::LoseReply] {
        for write in 0.. {
            let picket = picket.fork().await;
            picket.outside.trouble_table(Some(trouble(write)));
            for _ in 0..4 {
                picket.wait(11 * MINUTE).await;
            }
            assert_eq!(remains(&picket, &names).await, KEPT, "{:?}", trouble(write));
            if picket.outside.trouble_table(None).is_some() {
                assert!(write > 15);
                break;
            }
        }
    }
}
