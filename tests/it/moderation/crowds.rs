//! Many reports at once.

use futures::future::join_all;
use serde_json::json;
use tokio_util::sync::CancellationToken;

use super::{Market, SLUG, report};
use crate::harness::{HOUR, table::Trouble, texts};

/// Every message is delivered twice, side by side. Then whatever lost too many races is retried.
async fn work_twice(market: &Market) {
    let messages = market.picket.outside.take_messages();
    let twice = messages.iter().chain(messages.iter().rev());
    join_all(twice.map(|message| market.picket.deliver(message, CancellationToken::new()))).await;
    market.picket.work().await;
    market.picket.wait(HOUR).await;
}

#[tokio::test]
async fn fifty_wallets_give_the_exact_score_and_each_change_of_status_once() {
    let market = Market::hiding().await;
    (2..22).for_each(|buyer| market.node.sell(SLUG, buyer));
    let wallets = join_all((2..52).map(|number| market.picket.wallet(number))).await;
    assert!(join_all(wallets.iter().map(report)).await.iter().all(|reply| reply.status == 201));
    work_twice(&market).await;

    assert_eq!(market.standing().await, json!(["hidden", 20 * 2 + 30]));
    assert_eq!(texts(&market.host.take_news("link.status_changed"), "status"), ["flagged", "hidden"]);
    let log = market.picket.admin().read(&format!("/api/admin/moderation-log?slug={SLUG}")).await;
    assert_eq!(texts(&log["items"], "status"), ["hidden", "flagged", "active"]);
    assert_eq!(market.picket.outside.take_mail().len(), 2);
}

#[tokio::test]
async fn one_wallet_fifty_times_counts_once() {
    let market = Market::hiding().await;
    market.node.sell(SLUG, 2);
    let wallet = market.picket.wallet(2).await;
    let mut statuses: Vec<u16> =
        join_all((0..50).map(|_| report(&wallet))).await.iter().map(|reply| reply.status).collect();
    statuses.sort_unstable();
    assert_eq!(statuses, [&[201][..], &[409; 49]].concat());
    work_twice(&market).await;
    assert_eq!(market.standing().await, json!(["active", 2]));
}

// The embedded database runs one transaction at a time. DynamoDB refuses those that overlap.

#[tokio::test]
async fn writes_that_meet_a_transaction_are_repeated_and_count_once() {
    let market = Market::hiding().await;
    market.picket.outside.trouble_table(Some(Trouble::Conflict(true)));
    market.report(2..6).await;
    assert_eq!(market.standing().await, json!(["flagged", 4]));
    assert_eq!(texts(&market.host.take_news("link.status_changed"), "status"), ["flagged"]);
}

#[tokio::test]
async fn a_report_that_always_meets_a_transaction_is_refused_and_can_be_sent_again() {
    let market = Market::hiding().await;
    let wallet = market.picket.wallet(2).await;
    market.picket.outside.trouble_table(Some(Trouble::Gridlock));
    report(&wallet).await.refused(503, "database");
    market.picket.outside.trouble_table(None);
    market.report([2]).await;
    assert_eq!(market.standing().await, json!(["active", 1]));
}
