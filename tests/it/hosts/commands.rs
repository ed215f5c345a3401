//! `picket ct scan` and `picket names check`.

use picket_domain::certificates::export::STANDARD_COLUMNS;
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::harness::{
    log::{PROTOCOLS, TestLog, Trick, certificate, is_entries, log_list},
    process::{Outcome, picket, run},
    start, texts,
};

fn file(content: impl AsRef<[u8]>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    file
}

async fn scan(logs: &[&TestLog], arguments: &[&str]) -> Outcome {
    let list = file(log_list(logs));
    run(picket(&["ct", "scan", "--log-list"]).arg(list.path()).args(arguments), b"").await
}

async fn check(brands: &str, names: &[u8]) -> Outcome {
    run(picket(&["names", "check", "--brands"]).arg(file(brands).path()), names).await
}

#[tokio::test]
async fn a_scan_prints_each_match_from_the_index_given() {
    for protocol in PROTOCOLS {
        let log = TestLog::start("Test", protocol).await;
        log.pad(255);
        log.issue(&["acme.example", "g1obex-login.example", "initech.example"]);
        let all = scan(&[&log], &["--keyword", "ACME", "globex", "--keyword", "initech"]).await;
        assert!(all.succeeded && all.stderr.contains("258 entries verified"), "{}", all.stderr);
        assert!(STANDARD_COLUMNS.iter().all(|&column| all.lines[0][column].is_string()));
        assert_eq!(texts(&json!(all.lines), "match_kind"), ["substring", "swap", "substring"]);

        for (from, count) in [("256", 1), ("258", 0), ("999", 0)] {
            let later = scan(&[&log], &["--keyword", "acme", "initech", "--from", from]).await;
            assert_eq!((later.succeeded, later.lines.len()), (true, count), "{}", later.stderr);
        }
    }
}

#[tokio::test]
async fn a_scan_fails_on_a_lying_log_prints_nothing_from_it_and_finishes_the_others() {
    let (liar, honest) = (TestLog::start("Liar", PROTOCOLS[0]).await, TestLog::start("Honest", PROTOCOLS[1]).await);
    let fork = liar.replica(0);
    fork.append([certificate(&["planted.acme.example"])], start()).unwrap();
    liar.pad(1);
    liar.on(is_entries, Trick::AnswerFrom(fork));
    honest.issue(&["acme.example"]);
    let outcome = scan(&[&liar, &honest], &["--keyword", "acme"]).await;
    assert!(!outcome.succeeded && outcome.stderr.contains("CT_ENTRY_MISMATCH"), "{}", outcome.stderr);
    assert_eq!(texts(&json!(outcome.lines), "domain"), ["acme.example"]);
}

#[tokio::test]
async fn names_are_checked_the_same_however_they_were_saved() {
    let brands = "globex\tglobex.example globex.test\n";
    let verdicts = |outcome: Outcome| -> Vec<Value> {
        outcome.lines.iter().map(|line| json!([line["match_kind"], line["suspicious"]])).collect()
    };
    let expected = [json!(["homograph", true]), json!(["substring", false])];
    let names = "gl\u{43e}bex.example\nunrelated.example\nlogin.globex.test";
    let utf16: Vec<u8> = format!("\u{feff}{names}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let pasted = "\u{feff} https://GL\u{41e}BEX.example/login \r\n\r\nLogin.Globex[.]test.\r\n";
    for saved in [names.as_bytes(), &utf16, pasted.as_bytes()] {
        assert_eq!(verdicts(check(brands, saved).await), expected);
    }
}

#[tokio::test]
async fn a_bad_file_or_line_is_named() {
    for (outcome, cause) in [
        (check("acme\tacme.example\nglobex\tnot_a_domain\n", b"").await, "line 2: \"not_a_domain\""),
        (check("", b"").await, "no keywords"),
        (check("acme", &[b'a'; 70_000]).await, "line 1 of the names is longer"),
        (scan(&[], &["--keyword", "acme"]).await, "no usable log"),
        (scan(&[], &["--keyword", " "]).await, "cannot be empty"),
    ] {
        assert!(!outcome.succeeded && outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}

#[tokio::test]
async fn every_command_has_an_example_in_its_help_and_a_place_in_the_completions() {
    let printed =
        async |arguments: &[&str]| String::from_utf8(picket(arguments).output().await.unwrap().stdout).unwrap();
    let (mut unvisited, mut leaves) = (vec![Vec::<String>::new()], Vec::new());
    while let Some(path) = unvisited.pop() {
        let help = printed(&path.iter().map(String::as_str).chain(["--help"]).collect::<Vec<_>>()).await;
        let Some((_, list)) = help.split_once("Commands:\n") else {
            assert!(help.contains("Example") && help.contains(&format!("picket {}", path.join(" "))), "{help}");
            leaves.extend(path);
            continue;
        };
        let lines = list.lines().take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
        let names = lines.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help");
        unvisited.extend(names.map(|name| [&path[..], &[name.to_owned()]].concat()));
    }
    for shell in ["bash", "zsh", "fish"] {
        let script = printed(&["completions", shell]).await;
        assert!(leaves.len() > 7 && leaves.iter().all(|name| script.contains(name)), "{shell}");
    }
}
