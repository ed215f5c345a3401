//! Every route, as every kind of caller.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::routes::{self, DOCUMENT, Route};
use crate::harness::{
    Picket, Reply, table,
    world::{Names, PRIVATE},
};

const CALLERS: [&str; 7] = ["nobody", "wallet", "creator", "pass", "other", "admin", "owner"];

/// The caller that the route is for.
fn principal(audience: &str) -> Option<&str> {
    match audience {
        "anyone" => Some("nobody"),
        "account" => Some("owner"),
        "signed" => None,
        audience => Some(audience),
    }
}

/// The statuses with which `caller` must be turned away. Empty if they are let in.
fn refusals(audience: &str, caller: &str) -> &'static [u16] {
    match (audience, caller) {
        _ if principal(audience) == Some(caller) => &[],
        ("anyone", _) | ("account", "other" | "admin") | ("wallet", "creator") => &[],
        ("owner", "other" | "admin") | ("creator", "wallet") => &[404],
        ("admin", "other" | "owner") => &[403],
        ("signed", _) => &[400, 401],
        _ => &[401],
    }
}

async fn call(picket: &Picket, names: &Names, route: &Route, caller: &str) -> Reply {
    let [path, body] = route.request(names);
    names.get(caller).map_or(picket.visitor(), |token| picket.holding(token)).send(route.method, &path, body).await
}

/// What a reply shows, with an archive opened.
fn shown(reply: &Reply) -> String {
    let files =
        if reply.body.starts_with(b"PK") { reply.unzip().into_values().collect() } else { vec![reply.body.to_vec()] };
    String::from_utf8_lossy(&files.concat()).into_owned()
}

#[test]
fn every_route_has_an_expectation_that_agrees_with_its_documented_security() {
    let paths = DOCUMENT["paths"].as_object().unwrap().iter();
    let documented: BTreeSet<String> = paths
        .flat_map(|(path, methods)| methods.as_object().unwrap().keys().map(move |method| format!("{method} {path}")))
        .collect();
    let stated = routes::all().map(|route| format!("{} {}", route.method.to_lowercase(), route.template())).collect();
    assert_eq!(Vec::from_iter(documented.symmetric_difference(&stated)), [""; 0], "add these to routes.txt");

    for route in routes::all() {
        let expected = match route.audience {
            "anyone" | "signed" => json!({}),
            "wallet" | "creator" => json!({ "wallet": [] }),
            "pass" => json!({ "pass": [] }),
            _ => Value::Null,
        };
        assert_eq!(route.operation()["security"][0], expected, "{}", route.template());
    }
}

#[tokio::test]
async fn each_caller_is_let_in_or_turned_away_as_stated_and_never_sees_or_changes_anothers_data() {
    let (_world, picket, names) = routes::stage().await;
    let (before, mut wrong) = (picket.items().await, Vec::new());
    let mut judge = |route: &Route, caller: &str, reply: &Reply, is_right: bool| {
        let (shown, is_for_all) = (shown(reply), route.template() == "/openapi.json");
        let leaks = caller != "owner" && !is_for_all && PRIVATE.iter().any(|word| shown.contains(word));
        if leaks || !is_right {
            wrong.push(format!("{} {} as {caller}: {} {shown:.200}", route.method, route.template(), reply.status));
        }
    };

    for route in routes::all() {
        for caller in CALLERS.into_iter().filter(|caller| !refusals(route.audience, caller).is_empty()) {
            let reply = call(&picket, &names, &route, caller).await;
            judge(&route, caller, &reply, refusals(route.audience, caller).contains(&reply.status));
        }
    }
    assert!(picket.items().await == before, "a refused request changed something");

    for route in routes::all() {
        let Some(principal) = principal(route.audience) else { continue };
        let fork = if route.method == "GET" { None } else { Some(picket.fork().await) };
        let picket = fork.as_ref().unwrap_or(&picket);
        let is_let_in = |caller: &&str| *caller != principal && refusals(route.audience, caller).is_empty();
        let mut others: Vec<&str> = CALLERS.into_iter().filter(is_let_in).collect();
        // Other accounts go first, with the owner's IDs. A proof works only once, so there they wait their turn.
        if route.audience == "account" && route.template() != "/api/wallets" {
            for caller in std::mem::take(&mut others) {
                let mut reply = None;
                let calling = async { reply = Some(call(picket, &names, &route, caller).await) };
                let (requests, reply) = (picket.outside.overhear_table(calling).await, reply.unwrap());
                let is_about_owner = |request: &&str| request.contains(&names["account"]);
                let writes = requests.lines().filter(is_about_owner).any(table::is_write);
                judge(&route, caller, &reply, !matches!(reply.status, 401 | 500..) && !writes);
            }
        }
        let reply = call(picket, &names, &route, principal).await;
        judge(&route, principal, &reply, route.status.map_or(reply.status < 400, |status| reply.status == status));
        for caller in others {
            let reply = call(picket, &names, &route, caller).await;
            judge(&route, caller, &reply, reply.status < 500);
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
