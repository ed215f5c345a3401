use serde_json::{Value, json};

use super::{CREATOR, LINK, Market, REVIEW, SLUG, because, link};
use crate::harness::{HOUR, MINUTE, chain::Key, texts};

async fn in_status(status: &str) -> Market {
    let market = Market::hiding().await;
    (2..6).for_each(|buyer| market.node.sell(SLUG, buyer));
    match status {
        "active" => market.report([2]).await,
        "flagged" => market.report(2..4).await,
        "hidden" => market.report(2..6).await,
        _ => {
            market.report([2]).await;
            market.decide("ban").await;
        }
    }
    assert_eq!(market.standing().await[0], status);
    market.host.take();
    market
}

#[tokio::test]
async fn each_decision_from_each_status_has_its_result_for_the_link_the_reporter_and_the_host() {
    let (dismissed, hidden, banned) =
        (Some(("active", "dismissed")), Some(("hidden", "upheld")), Some(("banned", "upheld")));
    for (from, results) in [
        ("active", [dismissed, None, hidden, banned]),
        ("flagged", [dismissed, dismissed, hidden, banned]),
        ("hidden", [dismissed, dismissed, hidden, banned]),
        ("banned", [None, Some(("active", "overturned")), hidden, None]),
    ] {
        for (decision, result) in ["dismiss", "restore", "hide", "ban"].into_iter().zip(results) {
            let market = in_status(from).await;
            let Some((status, outcome)) = result else {
                market.try_to(decision).await.conflicts("what can be decided now");
                continue;
            };
            assert_eq!(market.decide(decision).await, status, "{decision} when {from}");
            let reports = market.picket.wallet(2).await.read("/api/my-reports").await;
            assert_eq!(texts(&reports["items"], "outcome"), [outcome], "{decision} when {from}");
            let told = Vec::from_iter((status != from).then_some(status));
            assert_eq!(texts(&market.host.take_news("link.status_changed"), "status"), told);
            assert_eq!(market.picket.admin().read("/api/admin/review-queue").await["items"], json!([]));
        }
    }
}

#[tokio::test]
async fn after_a_dismissal_only_new_reports_count() {
    let market = in_status("flagged").await;
    market.decide("dismiss").await;
    super::report(&market.picket.wallet(2).await).await.refused(409, "already");
    market.report(10..13).await;
    assert_eq!(market.standing().await, json!(["active", 3]));
    market.report([13]).await;
    assert_eq!(market.standing().await, json!(["flagged", 4]));
}

#[tokio::test]
async fn reports_that_cross_with_a_ban_leave_it_standing() {
    let market = Market::hiding().await;
    for wallet in 2..8 {
        market.node.sell(SLUG, wallet);
        super::report(&market.picket.wallet(wallet).await).await.json(201);
    }
    market.decide("ban").await;
    assert_eq!(market.standing().await, json!(["banned", 0]));
    super::report(&market.picket.wallet(9).await).await.refused(404, "link");
}

#[tokio::test]
async fn the_queue_has_hidden_then_flagged_then_reported_links() {
    let market = in_status("flagged").await;
    let (picket, creator) = (&market.picket, market.picket.wallet(CREATOR).await);
    for (slug, buyers) in [("quiet", 0), ("reported", 1), ("worse", 3), ("hidden", 4)] {
        creator.post("/api/links", link(slug)).await.json(201);
        for wallet in 2..2 + buyers {
            market.node.sell(slug, wallet);
            picket.wallet(wallet).await.post(&format!("/api/links/{slug}/reports"), because("Scam")).await.json(201);
        }
    }
    picket.work().await;
    let queue = picket.admin().read("/api/admin/review-queue").await["items"].take();
    assert_eq!(texts(&queue, "slug"), ["hidden", "worse", SLUG, "reported"]);
    assert_eq!([&queue[2]["weighted_score"], &queue[2]["reasons"]], [&json!(4), &json!(["Malware", "Malware"])]);
}

#[tokio::test]
async fn the_creator_reads_each_reason_and_appeals_each_decision_once() {
    let market = Market::open(&[]).await;
    let (picket, creator, appeal) = (&market.picket, market.picket.wallet(CREATOR).await, format!("{LINK}/appeal"));
    picket.user("maker").await.post("/api/wallets", Key::new(CREATOR).prove(picket).await).await.json(201);
    creator.post(&appeal, because("Why?")).await.conflicts("nothing to appeal");
    picket
        .admin()
        .post(&format!("{REVIEW}/decisions"), json!({ "decision": "ban", "reason": " " }))
        .await
        .refused(400, "reason");

    market.decide("hide").await;
    let letter = picket.outside.take_mail().remove(0);
    assert!(
        letter.to == "maker@example.com" && letter.text.contains("Grounds to hide") && letter.text.contains("appeal")
    );
    assert_eq!(creator.read(LINK).await["standing"]["restriction"]["reason"], "Grounds to hide");
    picket.wallet(2).await.post(&appeal, because("Not mine")).await.refused(404, "link");
    creator.post(&appeal, because("It is my own work")).await.json(200);
    let queue = picket.admin().read("/api/admin/review-queue").await;
    assert_eq!(queue["items"][0]["link"]["standing"]["appeal"]["message"], "It is my own work");
    assert_eq!(market.decide("deny_appeal").await, "hidden");
    creator.post(&appeal, because("Please")).await.conflicts("appealed already");

    market.decide("ban").await;
    creator.post(&appeal, because("Here is my proof")).await.json(200);
    assert_eq!(market.decide("restore").await, "active");
    let history = creator.read(&format!("{LINK}/history")).await["items"].take();
    assert_eq!(
        texts(&history, "action"),
        ["restored", "appealed", "banned", "appeal_denied", "appealed", "hidden", "created"]
    );
    assert!(history.as_array().unwrap().iter().all(|event| event["actor"].is_null()));
    let log = picket.admin().read(&format!("/api/admin/moderation-log?slug={SLUG}")).await;
    assert_eq!([&log["items"][0]["actor"], &log["items"][0]["reason"]], ["admin", "Grounds to restore"]);
}

#[tokio::test]
async fn one_notice_reaches_a_moderator_without_a_wallet_and_its_sender_hears_the_decision() {
    let market = Market::open(&[]).await;
    let (picket, path) = (&market.picket, format!("{LINK}/notices"));
    let notice = |email: &str, good_faith: bool| -> Value {
        json!({ "name": "A Publisher", "email": email, "reason": "It is our book.", "good_faith_statement": good_faith })
    };
    picket.visitor().post(&path, notice("legal@example.org", false)).await.refused(400, "good_faith_statement");
    picket.visitor().post(&path, notice("legal@example.org", true)).await.text(202);
    picket.visitor().post(&path, notice(" Legal@Example.org", true)).await.conflicts("already waits");
    assert_eq!(picket.admin().read("/api/admin/review-queue").await["items"][0]["notice_count"], 1);
    assert_eq!(market.standing().await, json!(["active", 0]));
    picket.work().await;
    market.decide("ban").await;

    let mut mail = picket.outside.take_mail();
    mail.retain(|letter| letter.to == "legal@example.org");
    assert!(mail.len() == 2 && mail[1].text.contains("banned") && mail[1].text.contains("Grounds to ban"), "{mail:?}");
    let history = picket.wallet(CREATOR).await.get(&format!("{LINK}/history")).await;
    assert!(!history.text(200).contains("Publisher") && !history.text(200).contains("our book"));
}

#[tokio::test]
async fn the_host_is_called_again_under_one_id_until_it_accepts() {
    let market = Market::open(&[]).await;
    market.host.answer(500);
    market.decide("ban").await;
    market.host.answer(204);
    market.picket.wait(10 * MINUTE).await;
    market.picket.wait(HOUR).await;
    let posts = market.host.take();
    assert_eq!(posts.len(), 2);
    assert_eq!((&posts[0].headers["webhook-id"], &posts[0].body), (&posts[1].headers["webhook-id"], &posts[1].body));
}

#[tokio::test]
async fn a_decision_on_a_status_that_has_passed_is_refused() {
    let market = Market::open(&[]).await;
    market.decide("ban").await;
    let (admin, path) = (market.picket.admin(), format!("{REVIEW}/decisions"));
    let restore = |seen| json!({ "decision": "restore", "reason": "It is fine", "expected_status": seen });
    admin.post(&path, restore("hidden")).await.conflicts("has changed");
    assert_eq!(admin.post(&path, restore("banned")).await.json(200)["status"], "active");
}
