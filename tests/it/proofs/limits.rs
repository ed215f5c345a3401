//! Input past its limits. Where it never ends, a reply proves that it was not read to the end.

use std::{convert::Infallible, io::Write, sync::LazyLock};

use axum::{
    body::{Body, Bytes},
    response::{IntoResponse, Redirect, Response},
};
use flate2::{Compression, write::GzEncoder};
use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::{
    io::{AsyncBufReadExt, AsyncRead, AsyncWriteExt, BufReader},
    net::TcpStream,
    process::Command,
};

use super::routes::{self, DOCUMENT};
use crate::{
    copyright,
    harness::{
        ADMIN_TOKEN,
        chain::Key,
        host::Host,
        process::{Server, eventually, http, reply},
        world::{World, text},
    },
    moderation, phishing, piracy,
};

/// On the heap and the threads' stacks together. It is less than the largest body that a route takes.
const CAP_KB: usize = 192 << 10;

async fn serve_capped(data: &TempDir, settings: &[(&str, &str)]) -> Server {
    let serve = Server::command(data.path());
    let (serve, mut command) = (serve.as_std(), Command::new("/bin/sh"));
    command.args(["-c", &format!("ulimit -d {CAP_KB} && exec \"$@\""), "sh"]).arg(serve.get_program());
    command.args(serve.get_args()).env_clear().envs(serve.get_envs().map(|(name, value)| (name, value.unwrap())));
    Server::start(command.envs(settings.iter().copied()).env("TOKIO_WORKER_THREADS", "2").kill_on_drop(true)).await
}

/// Sends a request up to its body.
async fn begin(server: &Server, token: &str, target: &str, framing: &str) -> TcpStream {
    let mut connection = TcpStream::connect(server.url.trim_start_matches("http://")).await.unwrap();
    let head = format!("{target} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\n{framing}\r\n\r\n");
    connection.write_all(head.as_bytes()).await.unwrap();
    connection
}

async fn status(reply: impl AsyncRead + Unpin) -> String {
    BufReader::new(reply).lines().next_line().await.unwrap().unwrap()[9..12].to_owned()
}

/// The status of the reply to a body that goes on for ever.
async fn send_endlessly(server: &Server, token: &str, method: &str, path: &str) -> String {
    let connection = begin(server, token, &format!("{method} {path}"), "Transfer-Encoding: chunked").await;
    let (reply, mut request) = connection.into_split();
    let write = async {
        let chunk = format!("10000\r\n{}\r\n", " ".repeat(0x10000));
        while request.write_all(chunk.as_bytes()).await.is_ok() {}
        std::future::pending().await
    };
    tokio::select! { biased; status = status(reply) => status, never = write => never }
}

#[tokio::test]
async fn every_route_refuses_an_endless_body_deep_nesting_and_a_long_query_under_a_memory_cap() {
    let (world, data) = (World::start().await, TempDir::new().unwrap());
    let server = serve_capped(&data, &world.settings()).await;
    let mut names = world.furnish(&server).await;
    names.extend([("admin", ADMIN_TOKEN.into()), ("slug", moderation::SLUG.into())]);
    // No complainant's token is at hand here, and Stripe and Telegram are not set up.
    for route in routes::all().filter(|route| !["pass", "signed"].contains(&route.audience)) {
        let ([path, _], token) = (route.request(&names), route.token(&names));
        if route.operation()["parameters"].as_array().into_iter().flatten().any(|parameter| parameter["in"] == "query")
        {
            let long = format!("{}?q={}", path.split('?').next().unwrap(), "a".repeat(20_000));
            let reply = server.send(0, Some(token), route.method, &long, Value::Null).await;
            assert_eq!(reply.status, 413, "{path}");
        }
        let body = &route.operation()["requestBody"]["content"];
        if body.is_object() {
            assert_eq!(send_endlessly(&server, token, route.method, &path).await, "413", "{path}");
        }
        if body["application/json"].is_object() {
            let request = http().request(route.method.parse().unwrap(), format!("{}{path}", server.url));
            let nested = request.bearer_auth(token).body("{\"a\":".repeat(100_000));
            reply(nested).await.refused(400, "recursion limit");
        }
    }
}

#[tokio::test]
async fn a_client_that_reads_only_after_sending_everything_gets_the_refusal() {
    let data = TempDir::new().unwrap();
    let server = serve_capped(&data, &[]).await;
    let body = vec![b' '; 32 << 20];
    for (token, expected) in [(ADMIN_TOKEN, "413"), ("wrong", "401")] {
        let mut connection =
            begin(&server, token, "POST /api/products", &format!("Content-Length: {}", body.len())).await;
        connection.write_all(&body).await.unwrap();
        assert_eq!(status(connection).await, expected);
    }
}

#[tokio::test]
async fn a_body_that_is_announced_as_too_large_is_refused_before_it_is_sent() {
    let data = TempDir::new().unwrap();
    let server = serve_capped(&data, &[]).await;
    for target in ["POST /api/products", "POST /api/admin/scams/cafc"] {
        let connection = begin(&server, ADMIN_TOKEN, target, "Content-Length: 300000000\r\nExpect: 100-continue").await;
        assert_eq!(status(connection).await, "413", "{target}");
    }
}

#[tokio::test]
async fn a_crowd_of_writers_is_served_under_a_memory_cap() {
    let data = TempDir::new().unwrap();
    let server = serve_capped(&data, &[]).await;
    let (client, url) = (http(), format!("{}/api/products", server.url));
    let add = |number| {
        reply(client.post(&url).bearer_auth(ADMIN_TOKEN).body(json!({ "name": format!("Atlas {number}") }).to_string()))
    };
    for reply in futures::future::join_all((0..300).map(add)).await {
        reply.json(201);
    }
}

/// The fields of a schema, through its references and parts.
fn fields(schema: &'static Value) -> Vec<(&'static String, &'static Value)> {
    let parts = schema["allOf"].as_array().into_iter().flatten();
    let parts = parts.chain(schema["$ref"].as_str().and_then(|name| DOCUMENT.pointer(&name[1..])));
    schema["properties"].as_object().into_iter().flatten().chain(parts.flat_map(fields)).collect()
}

#[tokio::test]
async fn no_field_of_any_request_takes_an_overlong_text_or_list() {
    let (_world, picket, names) = routes::stage().await;
    let mut taken = Vec::new();
    for route in routes::all().filter(|route| route.audience != "signed") {
        let [path, body] = route.request(&names);
        for (name, schema) in fields(&route.operation()["requestBody"]["content"]["application/json"]["schema"]) {
            if schema["readOnly"] == true {
                continue;
            }
            let long = json!("word ".repeat(100_000));
            let many = (0..30_000).map(|number| format!("w{number}.example")).collect();
            for value in if schema["items"].is_object() { vec![json!([long]), many] } else { vec![long] } {
                let mut body: Value = serde_json::from_str(&body).unwrap();
                body[name] = value;
                let reply = picket.holding(route.token(&names)).send(route.method, &path, body.to_string()).await;
                // A batch answers for each of its IDs.
                let is_refused = (400..500).contains(&reply.status) || reply.text(reply.status).contains("no such");
                if !is_refused || reply.body.len() > 2000 {
                    taken.push(format!(
                        "{name} of {} {}: {} of {}",
                        route.method,
                        route.template(),
                        reply.status,
                        reply.body.len()
                    ));
                }
            }
        }
    }
    assert!(taken.is_empty(), "{taken:#?}");
}

/// Four times the cap, once it is unpacked. Its second megabyte is repeated, and it has no end.
static BOMB: LazyLock<Bytes> = LazyLock::new(|| {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&vec![b' '; 1 << 20]).unwrap();
    encoder.flush().unwrap();
    let start = encoder.get_ref().len();
    encoder.write_all(&vec![b' '; 1 << 20]).unwrap();
    encoder.flush().unwrap();
    let (head, block) = encoder.get_ref().split_at(start);
    [head, &block.repeat(4 * CAP_KB / 1024)].concat().into()
});

fn hostile_replies() -> [fn(&str) -> Response; 3] {
    let endless = |_: &str| {
        let piece = Ok::<_, Infallible>(Bytes::from(vec![b' '; 1 << 16]));
        Body::from_stream(futures::stream::repeat(piece)).into_response()
    };
    let bomb = |_: &str| ([("content-encoding", "gzip")], BOMB.clone()).into_response();
    [endless, bomb, |path| Redirect::temporary(path).into_response()]
}

#[tokio::test]
async fn outside_services_that_answer_endlessly_with_a_bomb_or_in_circles_are_survived_under_a_memory_cap() {
    for hostile in hostile_replies() {
        let (world, data) = (World::start().await, TempDir::new().unwrap());
        let node = format!("{}/node", world.web.origin);
        let more = [
            ("PICKET_TSA_URL", node.as_str()),
            ("PICKET_CHAIN_RPC_URL", &node),
            ("PICKET_CHAIN_CONTRACT", "0x00000000000000000000000000000000000c0de5"),
        ];
        let server = serve_capped(&data, &[&world.settings()[..], &more].concat()).await;
        let (token, match_id) = world.watch(&server, "owner").await;
        let paths = ["/login", "/copy", "/search.json", "/rdap/ip/127.0.0.1", "/hook", "/node", copyright::MODEL];
        paths.into_iter().for_each(|path| world.web.on(path, move |_| hostile(path)));
        let post = async |path: &str, body| server.call_with(&token, "POST", path, body).await;
        let read = async |path: &str| server.call_with(&token, "GET", path, Value::Null).await;

        let case = format!("{}/{}", phishing::CASES, text(&post(phishing::CASES, world.lead(&match_id)).await["id"]));
        server.await_text(&token, &case, "/liveness/reason").await;
        let product = post("/api/products", piracy::product()).await["id"].take();
        for urls in [vec![world.web.url("pirate", "/copy")], vec![]] {
            let id = text(&post("/api/scan", json!({ "product_id": product, "urls": urls })).await["id"]);
            let has_ended = async || {
                let status = text(&read(&format!("/api/scan/status/{id}")).await["status"]);
                (status != "pending" && status != "running").then_some(())
            };
            eventually("the scan to end", has_ended).await;
        }
        let hook = post(
            "/api/notifications/channels",
            json!({ "kind": "webhook", "target": world.web.url("hooks", "/hook") }),
        )
        .await;
        post(&format!("/api/notifications/channels/{}/test", text(&hook["id"])), json!({})).await;
        let mut proof = Key::new(2).prove(&server).await;
        proof["signature"] = "0x1234".into();
        server.send(0, None, "POST", "/api/auth/wallet/verify", proof).await.unavailable("");
        let mut claim = copyright::claim(&world.web);
        claim["infringing_creator_username"] = "owner".into();
        server.ask(1, "POST", copyright::SUBMIT, claim).await;
        server.await_text(ADMIN_TOKEN, &format!("{}/admin/queue", copyright::API), "/requests/0/id").await;

        for path in paths {
            assert!(!world.web.take_calls(path).is_empty(), "{path} was never asked");
        }
    }
}
