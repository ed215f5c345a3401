//! `picket backup` and `picket restore`, between data folders.

use std::{
    fs,
    io::{Cursor, Write},
    path::Path,
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::harness::{
    copy_of, files_in,
    host::Host,
    process::{Outcome, Server, picket, run},
    world::{Names, World},
};

async fn command(name: &str, file: &Path, data: &Path) -> Outcome {
    run(picket(&[name]).arg(file).arg("--data").arg(data), b"").await
}

/// What the owner sees of each area.
pub async fn views(host: &impl Host, names: &Names) -> Vec<Value> {
    let paths = [
        "/keywords".into(),
        format!("/matches/{}", names["match"]),
        format!("/api/phishing/cases/{}", names["site"]),
        format!("/api/infringements/{}", names["case"]),
        "/api/creator-copyright/my-requests".into(),
        "/api/links".into(),
        "/api/search?q=parcel.example.com/fee".into(),
    ];
    let mut views = Vec::new();
    for path in paths {
        let mut view = host.call_with(&names["owner"], "GET", &path, Value::Null).await;
        // It lasts only until the log is read again.
        view["is_new"].take();
        views.push(view);
    }
    views
}

/// Furnishes a server, and backs it up while it runs.
pub async fn back_up(world: &World, file: &Path) -> (Server, TempDir, Names) {
    let data = TempDir::new().unwrap();
    let mut serve = Server::command(data.path());
    let server = Server::start(serve.envs(world.settings()).env("PICKET_CT_POLL_SECONDS", "3600")).await;
    let names = world.furnish(&server).await;
    let outcome = command("backup", file, data.path()).await;
    assert!(outcome.succeeded, "{}", outcome.stderr);
    (server, data, names)
}

#[tokio::test]
async fn a_running_servers_data_and_evidence_move_to_another_folder() {
    let (world, scratch) = (World::start().await, TempDir::new().unwrap());
    let (file, new) = (scratch.path().join("picket.zip"), scratch.path().join("new"));
    let (server, old, names) = back_up(&world, &file).await;
    assert!(command("backup", &file, old.path()).await.stderr.contains("exists already"));
    assert!(command("restore", &file, old.path()).await.stderr.contains("has data already"));
    assert!(command("restore", &file, &new).await.succeeded);

    let evidence = files_in(&old.path().join("blobs/evidence"));
    assert!(evidence.len() > 2 && files_in(&new.join("blobs/evidence")) == evidence);
    let restored = Server::start(Server::command(&new).envs(world.settings())).await;
    for (new, old) in views(&restored, &names).await.iter().zip(views(&server, &names).await) {
        assert_eq!(new.to_string(), old.to_string());
    }
}

#[tokio::test]
async fn a_damaged_foreign_or_newer_backup_is_refused_before_anything_is_written() {
    let (scratch, old) = (TempDir::new().unwrap(), copy_of(&super::formats::fixture(1).join("data")));
    let (file, new) = (scratch.path().join("picket.zip"), scratch.path().join("new"));
    assert!(command("backup", &file, &new).await.stderr.contains("not a data folder"));
    assert!(command("backup", &file, old.path()).await.succeeded);
    let whole = fs::read(&file).unwrap();
    let mut flipped = whole.clone();
    flipped[1000] ^= 1;
    let made_up = |format: u32, items: u32, blob: &str| {
        let manifest = json!({ "format": format, "created_at": "2026-12-21T09:00:00Z", "is_demo": false, "items": items, "blobs": 1 });
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in
            [("manifest.json", manifest.to_string()), ("table.jsonl", String::new()), (blob, "x".into())]
        {
            zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(content.as_bytes()).unwrap();
        }
        zip.finish().unwrap().into_inner()
    };
    for (content, cause) in [
        (whole[..whole.len() / 2].to_vec(), "not a whole Picket backup"),
        (flipped, "record"),
        (made_up(99, 0, "blobs/a"), "format version 99"),
        (made_up(1, 5, "blobs/a"), "all that its manifest lists"),
        (made_up(1, 0, "blobs/../../a"), "not a name"),
    ] {
        fs::write(&file, content).unwrap();
        let outcome = command("restore", &file, &new).await;
        assert!(!outcome.succeeded && outcome.stderr.contains(cause) && !new.exists(), "{}", outcome.stderr);
    }
}
