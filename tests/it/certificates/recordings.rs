//! Real logs' entries, heads, tiles and lists.

use std::collections::BTreeSet;

use picket_domain::{
    accounts::AccountId,
    certificates::{
        log::{
            checkpoint,
            head::{PublicKey, TreeHead},
            list::LogList,
            merkle::{self, Hash},
        },
        page::Page,
        watchlist::{Watch, Watchlist},
    },
};
use picket_services::certificates::log_list::ListSource;
use serde_json::Value;

use crate::harness::{
    recorded::{json_lines, recording},
    start,
};

fn key(log: &str) -> PublicKey {
    serde_json::from_value(json_lines("ct/sth/keys.json")[0][log]["key"].clone()).unwrap()
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn heads_and_checkpoints_verify_under_their_own_key_alone() {
    let head = |log: &str, file: &str| {
        TreeHead::from_json(&recording(&format!("ct/sth/{log}/{file}.json")), &key(log)).unwrap()
    };
    head("argon2020", "get-sth");
    head("argon2025h2", "get-sth-1329315675");
    let [old, new] = ["get-sth-1425614114", "get-sth-1425633154"].map(|file| head("argon2025h1", file).tree());
    let proof =
        json_lines("ct/sth/argon2025h1/get-sth-consistency-1425614114-1425633154.json")[0]["consistency"].take();
    assert_eq!(merkle::check_prefix(old, new, &serde_json::from_value::<Vec<Hash>>(proof).unwrap()), Ok(()));

    for line in json_lines("ct/sth/pilot/get-sth-history.jsonl") {
        let verifies = |log| TreeHead::from_json(line.to_string().as_bytes(), &key(log)).is_ok();
        assert!(verifies("pilot") && !verifies("argon2020"));
    }
    for (file, origin) in [
        ("sycamore2026h1", "log.sycamore.ct.letsencrypt.org/2026h1"),
        ("arche2026h1-staging", "arche2026h1.staging.ct.transparency.dev"),
    ] {
        let verifies = |log| {
            checkpoint::open(&recording(&format!("ct/static/checkpoints/{file}.checkpoint")), origin, &key(log)).is_ok()
        };
        assert!(verifies(origin) && !verifies("pilot"));
    }
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn log_lists_parse_and_chromes_verify_under_the_built_in_key() {
    let key = ListSource::chrome_key().unwrap();
    for name in ["chrome_log_list", "chrome_all_logs_list"] {
        let [list, signature] = ["json", "sig"].map(|kind| recording(&format!("ct/loglist/{name}.{kind}")));
        assert!(key.signed(&list, &signature) && !key.signed(&list[1..], &signature));
    }
    for name in ["chrome_log_list", "chrome_all_logs_list", "apple_current_log_list", "crtsh_all_logs_list"] {
        let list = LogList::parse(&recording(&format!("ct/loglist/{name}.json"))).unwrap();
        let logs = list.current_logs(&["let's encrypt".into()], start()).unwrap();
        assert!(logs.iter().any(|log| log.short_url() == "mon.willow.ct.letsencrypt.org/2027h1"), "{name}");
        // Sycamore and Willow, two shards each. crt.sh gives no states, so its closed logs cannot be told apart.
        assert!(logs.len() == 4 || name.starts_with("crtsh"), "{name}");
    }
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn tiles_hash_and_parse_as_their_answer_key_says() {
    let every_name = Watch {
        account_id: AccountId("a".into()),
        keyword_id: String::new(),
        keyword: ".".into(),
        own_domains: Vec::new(),
    };
    let (watchlist, answers) = (Watchlist::new([every_name]), json_lines("ct/answer-keys/static-tiles.jsonl"));
    assert!(answers.len() > 256);
    for answers in answers.chunk_by(|a, b| a["file"] == b["file"]) {
        let page = Page::from_tile(
            &recording(&format!("ct/{}", answers[0]["file"].as_str().unwrap())),
            0..answers.len() as u64,
            &watchlist,
        )
        .unwrap();
        assert!(page.unparsable.is_empty());
        assert!(
            page.leaves.iter().map(Hash::hex).eq(answers.iter().map(|answer| answer["leaf_hash"].as_str().unwrap()))
        );
        for hit in page.hits {
            let answer = &answers[usize::try_from(hit.index).unwrap()];
            let names: BTreeSet<_> = hit.names.into_iter().map(|name| name.domain).collect();
            assert_eq!(
                (hit.certificate.fingerprint.as_str(), names),
                (answer["sha256"].as_str().unwrap(), names_of(answer))
            );
        }
    }
}

/// An answer's DNS names.
pub fn names_of(answer: &Value) -> BTreeSet<String> {
    let is_host = |name: &&str| name.contains('.') && !name.contains(' ') && name.parse::<std::net::IpAddr>().is_err();
    let alternative = answer["dns_sans"].as_array().unwrap().iter().filter_map(Value::as_str);
    answer["cn"].as_str().filter(is_host).into_iter().chain(alternative).map(str::to_lowercase).collect()
}
