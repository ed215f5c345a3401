//! Schemathesis, which makes up requests from the OpenAPI document and checks each reply against it.

use serde_json::json;
use tempfile::TempDir;

use super::routes;
use crate::harness::{
    ADMIN_TOKEN,
    process::Server,
    world::{Names, World},
};

const CHECKS: &str = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";

/// Gives each operation its caller's token and the IDs of objects that exist, so that it gets past a 401 and a 404.
fn configuration(names: &Names) -> String {
    let section = |route: routes::Route| {
        let ([path, _], id) = (route.request(names), &route.operation()["operationId"]);
        let segments = route.template().split('/').zip(path.split(['/', '?']));
        let known = segments.filter(|(name, value)| name.starts_with('{') && !value.starts_with('$'));
        let parameters = known.map(|(name, value)| format!("\"path.{}\" = \"{value}\"", name.trim_matches(['{', '}'])));
        let (parameters, token) = (parameters.collect::<Vec<_>>().join(", "), route.token(names));
        format!(
            "[[operations]]\ninclude-operation-id = {id}\nparameters = {{ {parameters} }}\n\
             headers = {{ Authorization = \"Bearer {token}\" }}\n"
        )
    };
    routes::all().map(section).collect()
}

#[tokio::test]
#[ignore = "needs schemathesis"]
async fn schemathesis_finds_no_server_error_and_no_reply_off_its_schema() {
    let (world, data, scratch) = (World::start().await, TempDir::new().unwrap(), TempDir::new().unwrap());
    let mut command = Server::command(data.path());
    let mut server = Server::start(command.envs(world.all_settings())).await;
    let mut names = world.furnish(&server).await;
    let spare =
        server.post("/api/admin/users", json!({ "email": "spare@example.com", "username": "spare" })).await.id();
    names.extend([
        ("account", spare),
        ("admin", ADMIN_TOKEN.into()),
        ("slug", crate::moderation::SLUG.into()),
        ("export", "campaigns.csv".into()),
    ]);
    std::fs::write(scratch.path().join("schemathesis.toml"), configuration(&names)).unwrap();
    // From here on, no made-up URL may be fetched, not even on loopback.
    server.child.kill().await.unwrap();
    let server = Server::start(command.env("PICKET_FETCH_ALLOW", "")).await;

    let mut has_passed = true;
    // Reading comes first and deleting last, so that each finds its objects.
    for methods in ["GET", "POST|PUT|PATCH", "DELETE"] {
        let mut run = tokio::process::Command::new("schemathesis");
        run.args([
            "run",
            &format!("{}/openapi.json", server.url),
            "--checks",
            CHECKS,
            "--include-method-regex",
            methods,
        ]);
        run.args(["--phases", "coverage,fuzzing", "--max-examples", "25", "--seed", "1", "--max-redirects", "0"]);
        has_passed &= run.arg("--continue-on-failure").current_dir(scratch.path()).status().await.unwrap().success();
    }
    assert!(has_passed);
}
