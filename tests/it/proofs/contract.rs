//! Schemathesis, which makes up requests from the OpenAPI document and checks each reply against it.

use tempfile::TempDir;

use crate::harness::{ADMIN_TOKEN, process::Server, world::World};

/// These would lock the caller out, or end the session that the rest needs.
const LEFT_OUT: &str = "^(delete_own_account|sign_out_wallet|update_user|revoke_key)$";

#[tokio::test]
#[ignore = "needs schemathesis"]
async fn schemathesis_finds_no_server_error_and_no_reply_off_its_schema() {
    let (world, data, scratch) = (World::start().await, TempDir::new().unwrap(), TempDir::new().unwrap());
    let (mut command, examples) =
        (Server::command(data.path()), std::env::var("PICKET_EXAMPLES").unwrap_or("15".into()));
    let mut server = Server::start(command.envs(world.all_settings())).await;
    let names = world.furnish(&server).await;
    let promotion = serde_json::json!({ "role": "admin" });
    server.patch(&format!("/api/admin/users/{}", names["account"]), promotion).await.json(200);
    // From here on, no made-up URL may be fetched, not even on loopback.
    server.child.kill().await.unwrap();
    let server = Server::start(command.env("PICKET_FETCH_ALLOW", "")).await;

    for (token, selection) in [
        (names["owner"].as_str(), ["--exclude-operation-id-regex", LEFT_OUT]),
        (&names["creator"], ["--include-path-regex", "^/api/(links|my-)"]),
        (ADMIN_TOKEN, ["--include-operation-id-regex", LEFT_OUT]),
    ] {
        let checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
        let mut run = tokio::process::Command::new("schemathesis");
        run.args(["run", &format!("{}/openapi.json", server.url), "--checks", checks, "--max-examples", &examples]);
        run.args([
            "--phases",
            "examples,coverage,fuzzing",
            "--seed",
            "1",
            "--max-redirects",
            "0",
            "--continue-on-failure",
        ]);
        run.args(["--header", &format!("Authorization: Bearer {token}")]).args(selection);
        assert!(run.current_dir(scratch.path()).status().await.unwrap().success());
    }
}
