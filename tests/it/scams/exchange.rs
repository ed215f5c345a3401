use serde_json::{Value, json};

use super::{ARREST, PARCEL, campaign, pick};
use crate::harness::{Picket, process, texts};

const COUNTS: &str = "campaigns_added variants_added indicators_added existing rejected_count";

async fn export(picket: &Picket, file: &str) -> String {
    picket.admin().get(&format!("/api/admin/scams/export/{file}")).await.text(200).to_owned()
}

async fn import(picket: &Picket, what: &str, file: impl Into<Vec<u8>>) -> Value {
    picket.admin().send("POST", &format!("/api/admin/scams/import/{what}"), file.into()).await.json(200)
}

#[tokio::test]
async fn an_export_imports_into_another_picket_as_it_was() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let templates =
        ["=SUM(1) you owe us; pay at \"the desk\",\nor else", "- \"Félicitations\", vous avez gagné un \"canot\""];
    let mut odd = campaign("#1 canoe", "PRIZE", &templates);
    (odd["target_banks"], odd["target_age_ranges"], odd["description_fr"]) =
        (json!(["TD", "RBC"]), json!(["65+"]), json!("Un canot."));
    let id = picket.admin().post("/api/campaigns", odd).await.id();
    picket.admin().post("/api/campaigns", campaign("Empty", "OTHER", &[])).await.id();
    picket
        .admin()
        .post("/api/admin/scams/indicators", json!({ "value": "416 555 0100", "campaign_id": id }))
        .await
        .json(201);
    let sorted = async |picket, file| {
        let mut lines: Vec<String> = export(picket, file).await.lines().map(Into::into).collect();
        lines.sort();
        lines
    };
    assert!(export(&picket, "campaigns.csv").await.contains("'=SUM(1)"));
    let copies = [Picket::new(&[]), Picket::new(&[])];
    for (format, copy) in ["csv", "jsonl"].into_iter().zip(&copies) {
        let [campaigns, indicators] = [
            export(&picket, &format!("campaigns.{format}")).await,
            export(&picket, &format!("indicators.{format}")).await,
        ];
        assert_eq!(pick(&import(copy, "campaigns?dry_run=true", &*campaigns).await, COUNTS), json!([4, 4, 0, 0, 0]));
        assert_eq!(pick(&import(copy, "campaigns", &*campaigns).await, COUNTS), json!([4, 4, 0, 0, 0]));
        assert_eq!(pick(&import(copy, "campaigns", &*campaigns).await, COUNTS), json!([0, 0, 0, 4, 0]));
        assert_eq!(pick(&import(copy, "indicators", indicators).await, COUNTS), json!([0, 0, 1, 3, 0]));
        for file in ["campaigns.csv", "indicators.csv"] {
            assert_eq!(sorted(copy, file).await, sorted(&picket, file).await, "{file} by way of {format}");
        }
    }
}

#[tokio::test]
async fn an_import_names_the_lines_that_it_leaves_out() {
    let picket = Picket::new(&[]);
    let sheet = format!("Our list\n\nText;Category;Name\n{ARREST};cra irs;Impôt\n{PARCEL};boats;Parcel\na;OTHER;b;c\n");
    let report = import(&picket, "campaigns", encoding_rs::WINDOWS_1252.encode(&sheet).0).await;
    assert_eq!(pick(&report, "campaigns_added rejected/0/line rejected/1/line"), json!([1, 5, 6]));
    assert_eq!(picket.name_of(ARREST).await, "Impôt");

    let report =
        import(&picket, "indicators", "value,campaign\n416-555-0100,IMPÔT\nbit.ly,\n416-555-0101,Other\nnothing,\n")
            .await;
    assert_eq!(
        pick(&report, "indicators_added rejected_count rejected/1/message"),
        json!([1, 3, "There is no campaign named \"Other\"."])
    );
    let lines = "```json\r\n# Ours\r\n{\"value\": \"café.example.com\"},\r\n{\"value\": 4}\r\n```";
    let report = import(&picket, "indicators", encoding_rs::WINDOWS_1252.encode(lines).0).await;
    assert_eq!(pick(&report, "indicators_added rejected_count rejected/0/line"), json!([1, 1, 4]));
    let list = "[2001:db8::1]\nhxxps://a[.]example[.]com/x,y\n(416) 555-0100\n";
    assert_eq!(pick(&import(&picket, "indicators", list).await, COUNTS), json!([0, 0, 2, 1, 0]));
    assert_eq!(picket.look_up("a.example.com/x,y").await["found"], true);
    for (file, cause) in [("a,b\n1,2".to_owned(), "must name the columns"), ("{}\n".repeat(5001), "at most 5000")] {
        picket.admin().send("POST", "/api/admin/scams/import/campaigns", file).await.refused(400, cause);
    }
}

#[tokio::test]
async fn the_stix_bundle_ties_confirmed_indicators_to_their_campaigns() {
    let (picket, _) = Picket::with_scams(&[]).await;
    picket.paste(0..1, &ARREST.replace("0142", "0177"), "").await;
    picket.admin().post("/api/admin/scams/indicators", json!({ "value": "a.example.com/o'k" })).await.json(201);
    let bundle: Value = serde_json::from_str(&export(&picket, "scams.stix.json").await).unwrap();
    let objects = bundle["objects"].as_array().unwrap();
    let find = |id: &Value| objects.iter().find(|object| object["id"] == *id).unwrap();
    let tie = |object: &Value| {
        format!("{} {}", find(&object["source_ref"])["pattern"].as_str().unwrap(), find(&object["target_ref"])["name"])
    };
    let mut ties: Vec<String> = objects.iter().filter(|object| object["type"] == "relationship").map(tie).collect();
    ties.sort();
    let expected = [
        "[domain-name:value = 'parcel.example.com'] \"Parcel fee\"",
        "[phone-number:value = '+16135550142'] \"Tax arrest\"",
        "[url:value = 'https://parcel.example.com/fee'] \"Parcel fee\"",
    ];
    assert_eq!(ties, expected);
    assert!(objects.iter().any(|object| object["pattern"] == r"[url:value = 'http://a.example.com/o\'k']"));
}

const CAFC: &str = "Number ID,Date Received / Date recue,Province/State,Fraud and Cybercrime Thematic Categories,Number of Victims,Dollar Loss\n\
    1,2023-01-05,Ontario,Extortion,1,\"$1,000.00\"\n2,2023-02-05,North West Territories,extortion,1,$50.50\n\
    2,2023-02-05,North West Territories,extortion,1,$50.50\n3,2023-03-05,Texas,Extortion,0,$0.00\n\
    4,2023-04-05,Ontario,Extortion,1,\"$9,000.00\"\n5,someday,Ontario,Job,1,$5.00\n";

#[tokio::test]
async fn the_anti_fraud_centres_figures_are_shown_with_their_source_and_add_no_reports() {
    let (picket, [parcel, arrest]) = Picket::with_scams(&[]).await;
    let file = picket.folder.path().join("cafc.csv");
    std::fs::write(&file, CAFC).unwrap();
    let summary = process::run(&mut process::picket(&["scams", "summarize-cafc", file.to_str().unwrap()]), b"").await;
    assert!(
        summary.succeeded && summary.stderr.contains("4 reports counted, 1 repeated, 1 left out"),
        "{}",
        summary.stderr
    );
    for body in [CAFC.to_owned(), summary.lines[0].to_string()] {
        assert_eq!(picket.admin().send("POST", "/api/admin/scams/cafc", body).await.json(200)["rows"], 4);
        let campaign = picket.visitor().read(&arrest).await;
        assert_eq!(
            pick(&campaign, "report_count regions cost/losses/source cost/losses/last_date"),
            json!([0, [], "Canadian Anti-Fraud Centre", "2023-04-05"])
        );
        assert_eq!(
            pick(&campaign["cost"]["losses"]["category"], "reports victims total_loss median_loss regions"),
            json!([4, 3, 10050.5, 1000.0, { "NT": 1, "ON": 2 }])
        );
    }
    assert_eq!(picket.visitor().read(&parcel).await["cost"]["losses"], Value::Null);
    picket.admin().send("POST", "/api/admin/scams/cafc", "a,b\n1,2").await.refused(400, "dollar loss");
    assert_eq!(texts(&picket.admin().read("/api/admin/scams/cafc").await["categories"], "name"), ["Extortion"]);
}

#[tokio::test]
async fn a_long_file_of_the_centres_is_counted_to_its_end_and_names_the_first_bad_lines() {
    let picket = Picket::new(&[]);
    let file = format!("Reports\r\n\r\n{}", CAFC.repeat(150));
    let import = picket.admin().send("POST", "/api/admin/scams/cafc", file).await.json(200);
    assert_eq!(pick(&import, "rows repeated rejected_count"), json!([4, 1 + 149 * 5, 150]));
    assert_eq!(pick(&import, "rejected/0/line rejected/99/line"), json!([9, 9 + 99 * 7]));
    assert_eq!(import["rejected"].as_array().unwrap().len(), 100);
}
