use picket_demo_log::{Authority, Entry};
use picket_domain::certificates::log::list::Protocol;
use serde_json::json;

use crate::harness::{MINUTE, Picket, log::certificate, start, texts};

/// Three matches on one day, two on the next, and one of the first seen again on the third with a last new one.
async fn three_days() -> Picket {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    picket.admin().watch("Globex").await;
    let repeated = certificate(&["c.acmeology.example"]);
    log.append([repeated.clone(), certificate(&["acmeglobexes.example"])]);
    picket.poll().await;
    picket.clock.advance(24 * 60 * MINUTE);
    let other_issuer = Authority::new("E5", "Other Issuer").unwrap().issue(&["b.globexes.example"], start()).unwrap();
    log.append([Entry::certificate(&other_issuer, start()), certificate(&["xn--glbex-login-snj.example"])]);
    picket.poll().await;
    picket.clock.advance(24 * 60 * MINUTE);
    log.append([repeated, certificate(&["d.acmeology.example"])]);
    picket.poll().await;
    picket
}

#[tokio::test]
async fn every_filter_and_sort_gives_the_same_rows_in_the_list_and_the_export() {
    let picket = three_days().await;
    // A match is named by its domain's first letter.
    for (query, expected) in [
        ("", "dbxaac"),
        ("sort=last_seen_desc", "cdbxaa"),
        ("sort=DOMAIN_ASC", "aabcdx"),
        ("keyword=+GLOBEX", "bxa"),
        ("keyword=acme&keyword=globex&keyword=", "dbxaac"),
        ("keyword=acm", ""),
        ("q=OLOGY", "dc"),
        ("q=other+iss", "b"),
        ("q=hxxps://c.acmeology[.]example/", "c"),
        ("issuer=test+trust", "dxaac"),
        ("from=2026-12-22", "dbx"),
        ("to=22+Dec+2026", "bxaac"),
        ("from=2026/12/22&to=2026-12-22&sort=last_seen_desc", "bx"),
        ("from=2026-12-21T10:01:00%2B01:00&to=2026-12-21T09:01:00Z&sort=domain_asc", "aac"),
        ("new_only=true", "d"),
        ("new_only=1&to=2026-12-21", ""),
        ("new_only=false&q=&from=", "dbxaac"),
        ("match_kind=substring", "dbaac"),
        ("match_kind=homograph,typo", "x"),
        ("suspicious=true&match_kind=homograph", "x"),
        ("registrable_domain=www.acmeology.example", "dc"),
        ("keyword=acme&q=ology&to=2026-12-22", "c"),
    ] {
        let page = picket.admin().read(&format!("/matches?{query}")).await;
        let domains = texts(&page["items"], "domain");
        assert_eq!(domains.iter().map(|domain| &domain[..1]).collect::<String>(), expected, "{query}");
        assert_eq!((&page["total"], &page["total_is_exact"]), (&json!(expected.len()), &json!(true)), "{query}");
        assert_eq!(picket.admin().domains(query).await, domains, "{query}");
    }
}

#[tokio::test]
async fn a_look_alike_shows_its_unicode_form_its_deceptive_characters_and_why() {
    let found = three_days().await.admin().read("/matches?match_kind=homograph").await["items"][0].take();
    assert_eq!(
        (&found["domain_unicode"], &found["deceptive_characters"]),
        (&json!("gl\u{43e}bex-login.example"), &json!([2]))
    );
    assert!(found["suspicious"] == true && found["reasons"].to_string().contains("login"), "{found}");
}

#[tokio::test]
async fn a_wrong_parameter_is_refused_by_name() {
    let picket = Picket::new(&[]);
    for (query, cause) in [
        ("page=0", "page: "),
        ("page=-1", "page: expected a whole number"),
        ("page=99999999", "page: "),
        ("page_size=20", "10, 25 or 50"),
        ("sort=newest", "first_seen_desc"),
        ("from=01/02/2026", "from: "),
        ("from=2026-12-22&to=2026-12-21", "after"),
        ("new_only=maybe", "new_only: expected true or false"),
        ("match_kind=fuzzy", "substring"),
        ("min_risk=101", "min_risk"),
        ("cursor=abc", "cursor"),
    ] {
        picket.admin().get(&format!("/matches?{query}")).await.refused(400, cause);
    }
}

#[tokio::test]
async fn pages_and_cursors_cover_every_match_once() {
    let (picket, log) = Picket::monitoring(Protocol::Tiled, &[]).await;
    let (admin, names) = (picket.admin(), (0..60).map(|n| format!("n{n:02}.acme.example")).collect::<Vec<_>>());
    log.issue(&names);
    picket.poll().await;
    assert_eq!(texts(&admin.read("/matches").await["items"], "domain"), names[..25]);
    for (filter, size) in [("", 10), ("q=acme", 25), ("sort=domain_asc", 50)] {
        let mut cursor = String::new();
        for (page, expected) in (1..).zip(names.chunks(size)) {
            let by_page = admin.read(&format!("/matches?{filter}&page_size={size}&page={page}")).await;
            let by_cursor = admin.read(&format!("/matches?{filter}&page_size={size}&cursor={cursor}")).await;
            assert_eq!(texts(&by_page["items"], "domain"), expected);
            assert_eq!((&by_page["total"], &by_cursor["items"]), (&json!(60), &by_page["items"]));
            cursor = by_cursor["next_cursor"].as_str().unwrap_or("end").to_owned();
        }
        assert_eq!(cursor, "end");
    }
    assert_eq!(admin.read("/matches?page=9").await["items"], json!([]));

    let cursor = admin.read("/matches").await["next_cursor"].take();
    let other = picket.user("other").await;
    assert_eq!(other.read(&format!("/matches?cursor={}", cursor.as_str().unwrap())).await["items"], json!([]));
}

#[tokio::test]
async fn a_domains_certificates_are_grouped() {
    let picket = three_days().await;
    let groups = picket.admin().read("/matches/domains").await["items"].take();
    let expected = ["acmeology.example", "globexes.example", "xn--glbex-login-snj.example", "acmeglobexes.example"];
    assert_eq!(texts(&groups, "registrable_domain"), expected);
    let counts =
        |group: usize| ["match_count", "certificate_count"].map(|field| groups[group][field].as_u64().unwrap());
    assert_eq!([counts(0), counts(3)], [[2, 2], [2, 1]]);
    assert_eq!(groups[3]["keywords"], json!(["acme", "globex"]));
    assert_eq!(
        picket.admin().read("/matches/domains?sort=risk_desc").await["items"][0]["riskiest"]["match_kind"],
        "homograph"
    );
}
