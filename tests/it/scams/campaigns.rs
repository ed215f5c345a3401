use serde_json::{Value, json};

use super::{ARREST, PARCEL, campaign, pick};
use crate::harness::{Picket, texts};

const CANOE: &str = "You have won a cedar canoe in our spring raffle. Claim it before Friday at [link]";

#[tokio::test]
async fn each_change_applies_to_the_next_check_of_a_warm_function() {
    let (picket, [parcel, arrest]) = Picket::with_scams(&[]).await;
    let (admin, variants) = (picket.admin(), format!("{parcel}/variants"));
    assert_eq!(picket.name_of(CANOE).await, Value::Null);
    let added = admin.post(&variants, campaign("", "", &[&PARCEL.to_uppercase(), CANOE, CANOE])).await.json(200);
    assert_eq!(texts(&added["variants"], "template_text"), [PARCEL, CANOE]);
    assert_eq!(pick(&picket.check(CANOE).await, "campaign/name variant/number"), json!(["Parcel fee", 2]));

    admin.delete(&format!("{variants}/{}", added["variants"][1]["id"].as_str().unwrap())).await.text(204);
    assert_eq!(picket.name_of(CANOE).await, Value::Null);
    let again = admin.post(&variants, campaign("", "", &[CANOE])).await.json(200);
    assert_eq!(pick(&again, "variant_count variants/1/variant_number"), json!([2, 3]));

    admin.delete(&arrest).await.text(204);
    assert_eq!(
        [picket.name_of(ARREST).await, picket.look_up("6135550142").await["indicator"].take()],
        [Value::Null, Value::Null]
    );
    admin.get(&arrest).await.refused(404, "campaign");
    admin.post("/api/campaigns", campaign("Tax arrest", "OTHER", &[])).await.id();
}

#[tokio::test]
async fn an_indicator_added_by_itself_outlives_a_campaign_that_also_had_it() {
    let picket = Picket::new(&[]);
    let (admin, indicators) = (picket.admin(), "/api/admin/scams/indicators");
    let add = async |value: &str| admin.post(indicators, json!({ "value": value })).await.json(201);
    add("before.example.com").await;
    let text = "Claim your canoe at before.example.com, after.example.com, imported.example.com or neither.example.com";
    let id = admin.post("/api/campaigns", campaign("Canoe", "OTHER", &[text])).await.id();
    add("after.example.com").await;
    admin.send("POST", "/api/admin/scams/import/indicators", "imported.example.com").await.json(200);
    admin.delete(&format!("/api/campaigns/{id}")).await.text(204);
    let listed = admin.read(indicators).await;
    let mut left = texts(&listed["items"], "value");
    left.sort();
    assert_eq!(left, ["after.example.com", "before.example.com", "imported.example.com"]);
}

#[tokio::test]
async fn a_name_belongs_to_one_campaign_and_is_freed_by_renaming() {
    let (picket, [parcel, _]) = Picket::with_scams(&[]).await;
    let admin = picket.admin();
    admin.post("/api/campaigns", campaign(" PARCEL  fee", "OTHER", &[])).await.refused(409, "already");
    admin.send("PUT", &parcel, campaign("tax arrest", "OTHER", &[]).to_string()).await.refused(409, "already");
    let details = json!({ "family_name": "Depot fee", "category": "tech support", "target_banks": ["td bank", "TD"] });
    let renamed = admin.send("PUT", &parcel, details.to_string()).await.json(200);
    assert_eq!(pick(&renamed, "category target_banks variant_count"), json!(["TECH_SUPPORT", ["TD"], 1]));
    admin.post("/api/campaigns", campaign("Parcel fee", "OTHER", &[])).await.id();
    assert_eq!(texts(&admin.read("/api/campaigns").await["items"], "name"), ["Depot fee", "Parcel fee", "Tax arrest"]);
}

#[tokio::test]
async fn a_bad_campaign_is_refused_whole_and_a_large_one_is_kept_whole() {
    let picket = Picket::new(&[]);
    let admin = picket.admin();
    admin.post("/api/campaigns", campaign("Canoe", "BOATS", &[])).await.refused(400, "is not a category");
    admin.post("/api/campaigns", campaign("Canoe", "OTHER", &[CANOE, " "])).await.refused(400, "Variant 2");
    let many: Vec<String> = (0..120).map(|number| format!("{CANOE} https://c{number}.example.com/a")).collect();
    let id = admin
        .post("/api/campaigns", campaign("Canoe", "OTHER", &Vec::from_iter(many.iter().map(String::as_str))))
        .await
        .id();
    let (mut numbers, mut cursor) = (Vec::new(), json!(""));
    while let Some(after) = cursor.as_str() {
        let mut page = admin.read(&format!("/api/campaigns/{id}/variants?cursor={after}")).await;
        numbers.extend(page["items"].as_array().unwrap().iter().map(|variant| variant["variant_number"].clone()));
        cursor = page["next_cursor"].take();
    }
    assert_eq!(numbers, Vec::from_iter(1..=120));
    assert_eq!(picket.name_of("c119.example.com").await, "Canoe");
    admin.delete(&format!("/api/campaigns/{id}")).await.text(204);
    assert_eq!(admin.read("/api/admin/scams/indicators").await["items"], json!([]));
}
