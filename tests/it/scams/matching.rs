use serde_json::{Value, json};

use super::{ARREST, PARCEL, campaign, pick};
use crate::harness::{MINUTE, Picket, texts};

#[tokio::test]
async fn a_match_gives_the_campaign_the_variant_and_what_is_demanded() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let answer = picket.check(ARREST).await;
    assert_eq!(
        pick(
            &answer,
            "matched confidence matched_by campaign/name campaign/category campaign/status campaign/report_count"
        ),
        json!([true, 1.0, "wording", "Tax arrest", "CRA_IRS", "dormant", 0])
    );
    assert_eq!(
        pick(&answer, "variant/number variant/template_text variant/demand_amount_range payment_methods indicators"),
        json!([1, ARREST, { "min": 1800.0, "max": 1800.0, "currency": "CAD" }, ["gift card"], [{ "type": "phone", "value": "+16135550142" }]])
    );
    assert_eq!(texts(&answer["related_indicators"], "value"), ["+16135550142"]);
}

#[tokio::test]
async fn disguises_and_changed_details_are_seen_through() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let wording = PARCEL.split("https").next().unwrap();
    let spaced: String = wording.chars().flat_map(|c| [c, ' ']).collect();
    let padded: String = wording.chars().flat_map(|c| [c, '\u{200b}']).collect();
    let cyrillic = wording.replace('a', "а").replace('e', "е").replace('o', "о").replace('p', "р");
    let renamed = format!("Hi Sam, {}", wording.replace("Maple", "Birch").replace("2.99", "14"));
    for text in
        [spaced, padded, cyrillic, renamed, wording.replace(' ', ""), wording.to_uppercase(), wording.replace('o', "0")]
    {
        assert_eq!(picket.name_of(&format!("{text} hxxp://other[.]example[.]net/x")).await, "Parcel fee", "{text}");
    }
}

#[tokio::test]
async fn the_starter_families_know_new_wordings_in_both_languages_and_leave_honest_texts_alone() {
    let picket = Picket::new(&[]);
    assert_eq!(picket.visitor().read("/api/campaigns").await["items"], json!([]));
    let load = async || {
        pick(
            &picket.admin().post("/api/admin/scams/starter", json!({})).await.json(200),
            "campaigns_added variants_added",
        )
    };
    assert_eq!([load().await, load().await], [json!([20, 80]), json!([0, 0])]);
    for (text, expected) in [
        (
            "POSTES CANADA: colis retenu, adresse incomplete. Mettez a jour votre adresse ici pc.example.net/a",
            json!("Parcel redelivery fee"),
        ),
        (
            "You have an unpaid toll on your vehicle. Settle now to avoid late fees: toll.example.net/p",
            json!("Unpaid toll or ticket"),
        ),
        (
            "Netflix: votre dernier paiement a échoué, abonnement suspendu. Mettez à jour: nf.example.net/a",
            json!("Streaming account on hold"),
        ),
        (
            "Hi mum, dropped my phone in the water, this is my new number. Can you send $400 for an urgent bill?",
            json!("Family emergency"),
        ),
        ("RBC: did you try to spend $212.40 at a gas station on card ending 4410? Reply YES or NO.", Value::Null),
        ("Desjardins : votre code de sécurité est 448120. Ne le partagez avec personne.", Value::Null),
        (
            "Canada Post: we attempted to deliver your parcel. Pick it up at the post office. Track: canadapost.ca/track",
            Value::Null,
        ),
        (
            "INTERAC e-Transfer: Sam sent you money. Select your bank to deposit the funds: https://etransfer.interac.ca/a1",
            Value::Null,
        ),
        ("Hi mom, my phone is nearly dead, I'll be home after the game.", Value::Null),
    ] {
        assert_eq!(picket.name_of(text).await, expected, "{text}");
    }
    let family = picket.visitor().read("/api/campaigns").await["items"][0].take();
    let family = picket.visitor().read(&format!("/api/campaigns/{}", family["id"].as_str().unwrap())).await;
    assert_eq!(pick(&family, "report_count cost/demands indicators variants/0/is_example"), json!([0, null, [], true]));
}

#[tokio::test]
async fn the_real_notice_that_a_scam_copies_is_not_called_one_and_no_match_is_not_called_safe() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let answer = picket.check(&PARCEL.replace("parcel.example.com", "www.canadapost.ca")).await;
    assert_eq!(
        pick(&answer, "matched campaign similar_campaigns official_contacts_only"),
        json!([false, null, [], true])
    );
    assert!(answer["advice"].as_str().unwrap().contains("does not mean it is safe"));
    for decoy in
        ["canadapost.ca.example.net", "canadapost.ca@x.example.net", "canadapost.ca or x.example.net", "bit.ly"]
    {
        assert_eq!(picket.name_of(&PARCEL.replace("parcel.example.com", decoy)).await, "Parcel fee", "{decoy}");
    }
}

#[tokio::test]
async fn a_known_indicator_links_a_text_and_a_shared_or_official_host_does_not() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let prize = "You have won a canoe from costco.ca, claim it at https://bit.ly/3xYz or call 1-800-959-8281";
    picket.admin().post("/api/campaigns", campaign("Canoe", "prize", &[prize])).await.id();
    let by_number = json!({ "content": "(613) 555 0142", "type": "phone", "record": false });
    let answer = picket.visitor().post("/api/fingerprint", by_number).await.json(200);
    assert_eq!(
        pick(&answer, "campaign/name matched_by variant confidence"),
        json!(["Tax arrest", "indicator", null, 0.9])
    );
    assert_eq!(picket.name_of("see bit.ly/3xYz").await, "Canoe");
    for innocent in ["The photos are at https://bit.ly/other", "Hours are on costco.ca", "Ring 1-800-959-8281"] {
        assert_eq!(picket.name_of(innocent).await, Value::Null, "{innocent}");
    }

    picket.admin().post("/api/admin/scams/safelist", json!({ "value": "613.555.0142" })).await.json(201);
    assert_eq!(picket.name_of("Ring 613-555-0142").await, Value::Null);
    assert_eq!(pick(&picket.look_up("6135550142").await, "found safelisted"), json!([false, "official"]));
    picket.admin().delete("/api/admin/scams/safelist?value=%2B16135550142").await.text(204);
    assert_eq!(picket.name_of("Ring 613-555-0142").await, "Tax arrest");
}

#[tokio::test]
async fn a_cold_function_reads_only_the_variants_that_are_newer_than_the_saved_matcher() {
    let (picket, _) = Picket::with_scams(&[]).await;
    picket.admin().post("/api/admin/scams/starter", json!({})).await.json(200);
    picket.wait(MINUTE).await;
    let canoe = "You have won a cedar canoe in our spring raffle. Claim it before Friday at [link]";
    picket.admin().post("/api/campaigns", campaign("Canoe", "PRIZE", &[canoe])).await.id();
    picket.cold_start();
    let requests =
        picket.outside.overhear_table(async { assert_eq!(picket.name_of(PARCEL).await, "Parcel fee") }).await;
    assert_eq!(requests.matches("VARIANT#").count(), 2, "the new one, and the one that matched");
    assert_eq!(picket.name_of(canoe).await, "Canoe");

    std::fs::write(picket.folder.path().join("blobs/scams/matcher-1"), "damaged").unwrap();
    picket.cold_start();
    assert_eq!(picket.name_of(PARCEL).await, "Parcel fee");
}

#[tokio::test]
async fn two_messages_are_compared() {
    let (picket, _) = Picket::with_scams(&[]).await;
    let compare = async |second: &str| {
        picket.visitor().post("/api/compare", json!({ "first": PARCEL, "second": second })).await.json(200)
    };
    let alike =
        compare("YOUR PАRCEL IS HELD at our depot! The street number is missing: parcel.example.com/other").await;
    assert_eq!(
        texts(&alike["shared_passages"], "second"),
        ["YOUR PАRCEL IS HELD at our depot!", "The street number is missing:"]
    );
    assert_eq!(texts(&alike["shared_indicators"], "value"), ["parcel.example.com"]);
    assert_eq!(texts(&alike["shared_campaigns"], "name"), ["Parcel fee"]);
    let unlike = compare(ARREST).await;
    assert_eq!(pick(&unlike, "shared_passages shared_campaigns second/campaign/name"), json!([[], [], "Tax arrest"]));
    assert!(alike["similarity"].as_f64() > Some(0.5) && unlike["similarity"].as_f64() < Some(0.1));
}

#[tokio::test]
async fn bad_input_is_refused_with_its_cause() {
    let picket = Picket::new(&[]);
    for (body, cause) in [
        (json!({ "content": " \u{200b} " }), "cannot be empty"),
        (json!({ "content": "a".repeat(10_001) }), "at most 10000 characters"),
        (json!({ "content": "a", "type": "fax" }), "type"),
        (json!({ "content": "12", "type": "phone" }), "area code"),
        (json!({ "content": "a", "region": "Atlantis" }), "region"),
    ] {
        picket.visitor().post("/api/fingerprint", body).await.refused(400, cause);
    }
}
