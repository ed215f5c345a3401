use picket_domain::ethereum::sign_in::Signed;
use serde_json::Value;

use crate::harness::{recorded::recording, start};

fn vectors(file: &str) -> Vec<(Value, Signed)> {
    let vectors: serde_json::Map<String, Value> = serde_json::from_slice(&recording(&format!("siwe/{file}"))).unwrap();
    let read = |(name, vector): (String, Value)| {
        let signed = Signed::read(vector["message"].as_str().unwrap(), vector["signature"].as_str().unwrap_or("0x"));
        (vector, signed.unwrap_or_else(|invalid| panic!("{name}: {invalid}")))
    };
    assert!(!vectors.is_empty());
    vectors.into_iter().map(read).collect()
}

#[test]
#[ignore = "needs PICKET_RECORDINGS"]
fn the_published_vectors_are_read_and_verified() {
    for (vector, signed) in vectors("parsing_positive.json") {
        assert_eq!(signed.wallet().to_string(), vector["fields"]["address"].as_str().unwrap().to_lowercase());
        assert_eq!(signed.nonce(), vector["fields"]["nonce"]);
    }
    for (vector, signed) in vectors("expected.json") {
        assert_eq!(signed.hash.to_string(), vector["eip191_hash"]);
        assert!(signed.is_by_key());
        let site = format!("https://{}", vector["message"].as_str().unwrap().split(' ').next().unwrap());
        let is_valid = |at| signed.check(&site.parse().unwrap(), 1, at).is_ok();
        let valid_at = vector["valid_at"].as_str().map(|time| time.parse().unwrap());
        assert_eq!((is_valid(valid_at.unwrap_or(start())), is_valid(start())), (true, valid_at.is_none()));
    }
    assert!(vectors("eip1271.json").iter().all(|(_, signed)| !signed.is_by_key()), "a contract has to be asked");
}
