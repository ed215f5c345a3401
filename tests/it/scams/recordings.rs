//! Real scam texts, published test vectors and the Anti-Fraud Centre's own rows.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::{campaign, pick};
use crate::harness::{
    Picket,
    recorded::{json_lines, recording},
    texts,
};

fn unlimited() -> Picket {
    Picket::new(&[("PICKET_RATE_LIMITS", "off")])
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn real_scams_are_matched_and_honest_texts_are_not() {
    let (picket, known) = (unlimited(), json_lines("scams/known.jsonl"));
    let mut campaigns: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    known.iter().for_each(|row| {
        campaigns.entry(row["campaign"].as_str().unwrap()).or_default().push(row["text"].as_str().unwrap())
    });
    for (name, templates) in campaigns {
        picket.admin().post("/api/campaigns", campaign(name, "OTHER", &templates)).await.id();
    }
    let mut outcomes: BTreeMap<&str, Vec<bool>> = BTreeMap::new();
    for query in json_lines("scams/queries.jsonl") {
        let (name, expected) = (picket.name_of(query["text"].as_str().unwrap()).await, &query["expected"]);
        let is_wrong = !name.is_null() && name != *expected;
        let measures = match query["kind"].as_str() {
            _ if !expected.is_null() => vec![("recall", name == *expected), ("wrong_campaign", is_wrong)],
            Some("service") => vec![("benign_matched", is_wrong), ("service_matched", is_wrong)],
            _ => vec![("benign_matched", is_wrong)],
        };
        measures.into_iter().for_each(|(measure, outcome)| outcomes.entry(measure).or_default().push(outcome));
    }
    for (measure, bar) in json_lines("scams/bar.json")[0].as_object().unwrap() {
        let (all, bar) = (&outcomes[measure.as_str()], bar.as_f64().unwrap());
        let percent = 100.0 * all.iter().filter(|&&outcome| outcome).count() as f64 / all.len() as f64;
        assert!(if measure == "recall" { percent >= bar } else { percent <= bar }, "{measure}: {percent}");
    }
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn every_indicator_and_wallet_vector_holds() {
    let picket = unlimited();
    let set = |list: &Value| {
        list.as_array().unwrap().iter().map(|found| pick(found, "type value").to_string()).collect::<BTreeSet<_>>()
    };
    for case in json_lines("scams/indicators.jsonl") {
        assert_eq!(
            set(&picket.check(case["text"].as_str().unwrap()).await["indicators"]),
            set(&case["expect"]),
            "{case}"
        );
    }
    for vector in json_lines("scams/wallet_vectors.jsonl") {
        let address = vector["address"].as_str().unwrap();
        let found = picket.check(&format!("Send it to {address}.")).await["indicators"].take();
        let is_wallet = vector["valid"] == true && vector["mainnet"] != false;
        let expected = if vector["chain"] == "xrp" { address.to_owned() } else { address.to_lowercase() };
        assert_eq!(texts(&found, "value"), Vec::from_iter(is_wallet.then_some(expected)), "{vector}");
    }
}

#[tokio::test]
#[ignore = "needs PICKET_RECORDINGS"]
async fn the_centres_rows_add_up_and_it_has_every_category_that_a_family_names() {
    let (picket, file) = (unlimited(), recording("scams/cafc_sample.csv"));
    let import = picket.admin().send("POST", "/api/admin/scams/cafc", file.clone()).await.json(200);
    assert_eq!(pick(&import, "rows repeated rejected_count"), json!([400, 0, 0]));
    let loss =
        |row: csv::Result<csv::StringRecord>| row.unwrap()[20].replace(['$', ',', '.'], "").parse::<f64>().unwrap();
    let cents = |category: &Value| (100.0 * category["total_loss"].as_f64().unwrap()).round();
    assert_eq!(
        import["summary"]["categories"].as_array().unwrap().iter().map(cents).sum::<f64>(),
        csv::Reader::from_reader(&file[..]).records().map(loss).sum::<f64>()
    );

    let themes = &json_lines("scams/cafc_profile.json")[0]["values"]["Fraud and Cybercrime Thematic Categories"];
    let by_default = picket_domain::scams::category::Category::ALL
        .iter()
        .filter_map(|category| Some(category.cafc_theme()?.to_owned()));
    let named = picket_domain::scams::campaign::starter_families()
        .into_iter()
        .filter_map(|family| family.details.cafc_category);
    by_default.chain(named).for_each(|theme| assert!(themes[&theme].is_number(), "{theme}"));
}
