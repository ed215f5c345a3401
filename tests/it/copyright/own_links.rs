//! Requests against a link in this index.

use serde_json::{Value, json};

use super::{API, Case, Desk};
use crate::{
    harness::{Client, chain::Key},
    moderation::{CREATOR, LINK, SLUG, link},
};

async fn with_link() -> Desk {
    let desk = Desk::open(&[("PICKET_LINK_URL_PREFIX", "https://shop.example/buy")]).await;
    desk.picket.wallet(CREATOR).await.post("/api/links", link(SLUG)).await.json(201);
    desk
}

async fn hold_wallet(desk: &Desk, account: &Client<'_>) {
    account.post("/api/wallets", Key::new(CREATOR).prove(&desk.picket).await).await.json(201);
}

async fn accuse<'a>(desk: &'a Desk, username: Option<&str>) -> Case<'a> {
    let url = "http://www.shop.example/buy/Brave-Blue-Lion/?from=feed";
    desk.file(json!({ "infringing_content_url": url, "infringing_creator_username": username })).await
}

async fn standing(desk: &Desk) -> Value {
    let link = desk.picket.wallet(CREATOR).await.read(LINK).await;
    if link["standing"]["deleted_at"].is_null() { link["status"].clone() } else { "deleted".into() }
}

#[tokio::test]
async fn the_wallet_names_the_creator_and_their_agreement_deletes_the_link() {
    let desk = with_link().await;
    hold_wallet(&desk, &desk.maker()).await;
    let case = accuse(&desk, None).await;
    assert_eq!(case.step("AGREE_REMOVE").await, "RESOLVED_CONTENT_REMOVED");
    assert_eq!(standing(&desk).await, "deleted");
    assert_eq!(desk.host.take_news("link.deleted")[0]["slug"], SLUG);
}

#[tokio::test]
async fn nobody_removes_a_link_that_is_not_theirs_by_agreeing() {
    let desk = with_link().await;
    assert_eq!(accuse(&desk, Some("maker")).await.step("AGREE_REMOVE").await, "ESCALATED_TO_ADMIN");

    hold_wallet(&desk, &desk.picket.user("owner").await).await;
    let misnamed = accuse(&desk, Some("maker")).await;
    misnamed.try_step("APPROVE").await.conflicts("MANUAL_REVIEW_REQUIRED");
    desk.maker().get(&format!("{API}/my-requests/{}", misnamed.id)).await.refused(404, "copyright request");
    assert_eq!(standing(&desk).await, "active");
}

#[tokio::test]
async fn a_link_stays_banned_for_as_long_as_any_upheld_request_stands() {
    let desk = with_link().await;
    hold_wallet(&desk, &desk.maker()).await;
    let (first, second) = (accuse(&desk, None).await, accuse(&desk, None).await);
    for (case, step, status) in [
        (&first, "DISPUTE", "active"),
        (&first, "UPHOLD", "banned"),
        (&first, "creator's appeal", "banned"),
        (&second, "COUNTER_CLAIM", "banned"),
        (&second, "UPHOLD", "banned"),
        (&first, "REJECT", "banned"),
        (&second, "withdraw", "active"),
    ] {
        case.step(step).await;
        assert_eq!(standing(&desk).await, status, "after {step}");
    }
}

#[tokio::test]
async fn a_creator_without_an_account_can_still_be_decided_against_and_appeal() {
    let desk = with_link().await;
    let case = accuse(&desk, None).await;
    assert_eq!(case.status().await, "MANUAL_REVIEW_REQUIRED");
    case.step("UPHOLD").await;
    let appeal = json!({ "reason": "I have a licence" });
    let link = desk.picket.wallet(CREATOR).await.post(&format!("{LINK}/appeal"), appeal).await.json(200);
    assert_eq!(link["standing"]["restriction"]["reason"], "The stated reason");
}
