use std::io::Write;

use axum::response::Redirect;
use serde_json::{Value, json};

use super::{COPY, NAMESAKE, Studio};

/// What a search that finds only this page makes of it: its case, or else its finding.
async fn judge(studio: &Studio, path: &str, html: &str) -> Value {
    judge_url(studio, &studio.web.page(path, html)).await
}

async fn judge_url(studio: &Studio, url: &str) -> Value {
    studio.web.finds(&[url]);
    let results = studio.scan(&[]).await;
    results["items"].get(0).unwrap_or(&results["urls"][0]).clone()
}

#[tokio::test]
async fn the_score_is_the_rubrics_and_says_what_drove_it() {
    let studio = Studio::new(&[]).await;
    let case = judge(&studio, "/1", &format!("{COPY}<p>Covers starter care, hydration and scalding.")).await;
    let drivers =
        ["selling_product", "direct_download", "high_search_visibility", "multiple_keywords", "exact_title_match"];
    assert_eq!([&case["severity_score"], &case["drivers"]], [&json!(95), &json!(drivers)]);
    assert_eq!([&case["risk_level"], &case["match_type"]], ["critical", "phrase"]);
    assert_eq!(case["evidence"]["matched_excerpts"][0], "The Rye Baking Masterclass - Free Download");
    assert_eq!(case["evidence"]["detection_metadata"]["search_engine"], "serpapi_google");
    assert_eq!(case["infrastructure"]["payment_processor"], "paypal");
}

#[tokio::test]
async fn reviews_own_pages_shops_and_namesakes_are_never_enforced() {
    let studio = Studio::new(&[]).await;
    studio.automate(10).await;
    let places = json!({ "authorized_domains": ["partner.localhost"], "authorized_marketplaces": ["market.localhost/shop/ours"] });
    studio.me().patch(&format!("/api/products/{}", studio.product_id), places).await.json(200);
    let about = "<p>By Example Creator. Twelve filmed lessons that take you from a jar of flour to an open crumb.";

    for (number, (html, reason)) in [
        (format!("<h1>The Rye Baking Masterclass review</h1>{about}<p>$149 <a href=/cart>Buy now</a>"), "review"),
        (format!("<h1>The Rye Baking Masterclass</h1>{about}<p>Pros and cons, and my verdict. <a href=https://bakery.example/s.pdf>Download</a>"), "review"),
        ("<h1>The Rye Baking Masterclass for Children</h1><a href=/x.zip>Free download</a>".into(), "does not name"),
    ]
    .iter()
    .enumerate()
    {
        let finding = judge(&studio, &format!("/{number}"), html).await;
        assert!(finding["outcome"] == "excluded" && finding["reason"].as_str().unwrap().contains(reason), "{finding}");
    }
    studio.web.page("/shop/ours/1", COPY);
    studio.web.reply("/short", Redirect::temporary(&studio.web.url("partner", "/shop/ours/1")));
    for (site, path) in [("eu.partner", "/shop/ours/1"), ("market", "/shop/ours/1"), ("links", "/short")] {
        assert_eq!(judge_url(&studio, &studio.web.url(site, path)).await["outcome"], "excluded", "{site}");
    }
    for (path, html, doubt) in [
        (
            "/shop",
            format!("<h1>The Rye Baking Masterclass</h1>{about}<p>$149 <a href=/cart>Buy now</a>"),
            "legitimate seller",
        ),
        (
            "/namesake",
            format!("{NAMESAKE}<p>Free download! $5, buy now. Starter, hydration, scalding."),
            "another work",
        ),
        (
            "/sequel",
            COPY.replace("Masterclass", "Masterclass Vol. 2").replace("Twelve filmed", "By Example Creator. Six"),
            "sequel",
        ),
        (
            "/companion",
            COPY.replace("The Rye", "Advanced Rye").replace("Twelve filmed", "By Example Creator. Six"),
            "sequel",
        ),
        (
            "/blog",
            format!(
                "<h1>The Rye Baking Masterclass</h1>{about}<p>$149 <a href=/cart>Buy now</a> <a href=/n.pdf>Download my notes</a>"
            ),
            "legitimate seller",
        ),
        ("/mixed", format!("{}<p>My verdict, with pros and cons.", COPY), "review"),
    ] {
        let case = judge(&studio, path, &html).await;
        assert_eq!([&case["status"], &case["needs"]], ["new", "review"], "{case}");
        assert!(case["doubts"].to_string().contains(doubt), "{case}");
    }
    assert!(studio.take_notices().is_empty());

    studio.web.page("/shop/ours-too/1", COPY);
    for site in ["notpartner", "market"] {
        assert_eq!(judge_url(&studio, &studio.web.url(site, "/shop/ours-too/1")).await["status"], "waiting");
    }
}

#[tokio::test]
async fn a_page_is_read_in_any_charset_and_a_large_file_by_its_name() {
    let studio = Studio::new(&[]).await;
    studio
        .me()
        .patch(&format!("/api/products/{}", studio.product_id), json!({ "other_titles": ["Ржаной хлеб дома"] }))
        .await
        .json(200);
    let page = encoding_rs::KOI8_R
        .encode("<meta charset=koi8-r><h1>Ржаной хлеб дома</h1><a href=magnet:?xt=urn:btih:0>скачать</a>")
        .0
        .into_owned();
    studio.web.reply("/koi", ([("content-type", "text/html")], page));
    let case = judge_url(&studio, &studio.web.url("pirate", "/koi")).await;
    assert_eq!(case["match_evidence"], json!(["title_match", "download_link_present"]));

    let headers = [
        ("content-type", "application/pdf"),
        ("content-disposition", "attachment; filename=\"Rye_Baking_Masterclass.pdf\""),
    ];
    studio.web.reply("/f", (headers, vec![0_u8; 5 << 20]));
    let case = judge_url(&studio, &studio.web.url("pirate", "/f")).await;
    assert_eq!([&case["source_type"], &case["needs"]], ["direct_download", "review"]);
    assert_eq!(case["evidence"]["captures"][0]["is_cut"], true);
}

#[tokio::test]
async fn a_compressed_page_is_read_up_to_the_limit_and_no_further() {
    let studio = Studio::new(&[]).await;
    let mut page = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    page.write_all(format!("{COPY}<!--{}", " ".repeat(8 << 20)).as_bytes()).unwrap();
    studio
        .web
        .reply("/packed", ([("content-type", "text/html"), ("content-encoding", "gzip")], page.finish().unwrap()));
    let case = judge_url(&studio, &studio.web.url("pirate", "/packed")).await;
    let capture = &case["evidence"]["captures"][0];
    assert_eq!(
        (&case["status"], &capture["is_cut"], capture["bytes"].as_u64().unwrap() >> 20),
        (&json!("verified"), &json!(true), 2)
    );
}

#[tokio::test]
async fn a_lightly_edited_description_is_recognised() {
    let studio = Studio::new(&[]).await;
    let description = "This course follows one loaf through a whole weekend, from waking the starter on Friday night to \
        slicing on Monday morning. You will learn why rye needs acid, how a scald sweetens the crumb, when a wet dough is ready \
        for the tin, and what to change when the top cracks or the middle stays gummy after a long and patient bake.";
    studio
        .me()
        .patch(&format!("/api/products/{}", studio.product_id), json!({ "description": description }))
        .await
        .json(200);
    let case =
        judge(&studio, "/1", &format!("{NAMESAKE}<p>{}", description.replace("Friday", "Saturday").to_uppercase()))
            .await;
    assert_eq!([&case["match_type"], &case["status"]], ["near_hash", "verified"]);
}

#[tokio::test]
async fn a_private_address_is_not_fetched_and_a_page_behind_a_wall_waits_for_the_creator() {
    let studio = Studio::new(&[("PICKET_FETCH_ALLOW", "")]).await;
    let results = studio.scan(&[&studio.web.page("/copy", COPY)]).await;
    assert_eq!([&results["urls"][0]["outcome"], &results["items"]], [&json!("unreachable"), &json!([])]);
    assert!(studio.web.take_calls("/copy").is_empty());

    let studio = Studio::new(&[]).await;
    studio.web.status("/walled", 403);
    let case = studio.scan(&[&studio.web.url("pirate", "/walled")]).await["items"][0].take();
    assert_eq!([&case["match_type"], &case["needs"], &case["liveness"]["state"]], ["manual", "review", "unknown"]);
}
