use std::collections::BTreeSet;

use picket_domain::{
    accounts::Email,
    rdap::{Bootstrap, Network, Registration},
};
use serde_json::{Value, json};

use crate::{
    harness::recorded::{json_lines, recording},
    piracy::{COPY, Studio},
};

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

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn ianas_files_name_the_server() {
    let file = |name: &str| {
        serde_json::from_value::<Bootstrap>(json_lines(&format!("rdap/bootstrap/{name}.json")).remove(0)).unwrap()
    };
    let domain = |name| file("dns").domain_url(name).map(String::from);
    assert_eq!(domain("example.com").unwrap(), "https://rdap.verisign.com/com/v1/domain/example.com");
    assert_eq!(
        (domain("example.de").unwrap().as_str(), domain("example.ru")),
        ("https://rdap.denic.de/domain/example.de", None)
    );
    let address = |name, address: &str| file(name).address_url(address.parse().unwrap()).map(String::from);
    assert_eq!(address("ipv4", "1.1.1.1").unwrap(), "https://rdap.apnic.net/ip/1.1.1.1");
    assert_eq!(address("ipv6", "2c00::1").unwrap(), "https://rdap.afrinic.net/rdap/ip/2c00::1");
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn a_case_takes_its_host_from_the_address_and_never_writes_to_a_registry() {
    let mut contacts = Vec::new();
    for file in ["arin_13.64.0.0", "afrinic_196.11.240.215", "apnic_210.107.73.73"] {
        let studio = Studio::new(&[]).await;
        studio.web.reply("/rdap/ip/127.0.0.1", recording(&format!("rdap/ip/{file}.json")));
        studio.web.reply("/rdap/domain/pirate.localhost", recording("rdap/domain/google.com.json"));
        let behind = studio.case(&studio.open("/copy", COPY).await).await["infrastructure"].take();
        assert_eq!([&behind["registrar"], &behind["nameservers"][0]], ["MarkMonitor Inc.", "ns1.google.com"]);
        contacts.push(behind["abuse_contact"].clone());
    }
    assert_eq!(json!(contacts), json!(["abuse@microsoft.com", "abuse@mtnbusiness.co.za", "abuse@bora.net"]));
}
