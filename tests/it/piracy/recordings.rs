//! File names from real takedown notices, and real RDAP records.

use std::collections::BTreeSet;

use picket_domain::{
    accounts::Email,
    piracy::title::Title,
    rdap::{Network, Registration},
};
use serde_json::{Value, json};

use crate::harness::recorded::json_lines;

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn reported_files_are_recognised_and_few_of_other_works() {
    let (reported, others) = (json_lines("titles/reported_pairs.jsonl"), json_lines("titles/other_works.jsonl"));
    let title = |row: &Value| Title::new(row["work"].as_str().unwrap());
    let names =
        |row: &Value, title: &Title| title.in_url(&row["reported_url"].as_str().unwrap().parse().unwrap()).is_some();
    let titles: Vec<Title> = reported.iter().map(title).collect();
    let found = reported.iter().zip(&titles).filter(|(row, title)| names(row, title)).count();
    let confused = others.iter().filter(|row| titles.iter().any(|title| names(row, title))).count();
    println!("{found} of {} recognised; {confused} of {} other works' files too", reported.len(), others.len());
    assert!(found >= 33 && confused <= 15);
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn rdap_records_yield_what_their_answer_key_says() {
    let found = |emails: &[Email]| emails.iter().map(Email::to_string).collect::<BTreeSet<_>>();
    let listed = |lists: &[&Value]| {
        lists.iter().flat_map(|list| list.as_array().unwrap()).map(|email| email.as_str().unwrap().to_owned()).collect()
    };
    for (file, expected) in json_lines("rdap/expected.json")[0].as_object().unwrap() {
        let record = &json_lines(&format!("rdap/{file}"))[0];
        let abuse_emails = if file.starts_with("domain/") {
            let Registration { registrar, abuse_emails, nameservers } = Registration::from_record(record);
            assert_eq!(
                json!([registrar, nameservers]),
                json!([expected["registrar"], expected["nameservers"]]),
                "{file}"
            );
            abuse_emails
        } else {
            let Network { name, owner, abuse_emails, other_abuse_emails } = Network::from_record(record);
            assert_eq!(json!([name, owner]), json!([expected["network_name"], expected["owner"]]), "{file}");
            let elsewhere = [&expected["abuse_emails_in_remarks"], &expected["abuse_named_emails_outside_abuse_role"]];
            assert_eq!(found(&other_abuse_emails), listed(&elsewhere), "{file}");
            abuse_emails
        };
        assert_eq!(found(&abuse_emails), listed(&[&expected["abuse_emails"]]), "{file}");
    }
}
