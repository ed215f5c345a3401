use std::time::Duration;

use serde_json::json;
use tokio_util::sync::CancellationToken;

use super::{DAY, HOUR, readers};
use crate::harness::{MINUTE, MailTrouble, Picket, table::Trouble};

async fn with_readers(count: usize) -> Picket {
    let picket = Picket::new(&[("PICKET_RATE_LIMITS", "off")]);
    for number in 0..count {
        picket
            .subscribe(&format!("r{number}"), json!({ "province": if number % 10 == 0 { "AB" } else { "ON" } }))
            .await;
    }
    picket
}

#[tokio::test]
async fn digests_gather_a_day_and_a_week_and_leave_out_what_was_withdrawn() {
    let picket = Picket::new(&[]);
    for (name, province) in [("instant", "ON"), ("daily", "ON"), ("weekly", "ON"), ("daily", "BC")] {
        picket.subscribe(&format!("{name}.{province}"), json!({ "province": province, "frequency": name })).await;
    }
    let after = async |time: Duration| {
        picket.wait(time).await;
        picket.outside.take_mail()
    };
    // Monday, an hour after the week's digest.
    after(6 * HOUR).await;
    for title in ["First", "Second"] {
        picket.warn(title, json!({ "target_provinces": ["ON"] })).await;
    }
    let mistake = picket.warn("Mistake", json!({})).await;
    picket.admin().delete(&format!("/api/alerts/{mistake}")).await.text(204);
    assert_eq!(readers(&after(22 * HOUR).await), ["instant.on"; 2]);
    let daily = after(2 * HOUR).await;
    assert_eq!((readers(&daily), &*daily[0].subject), (vec!["daily.on"], "2 scam warnings"));

    picket.warn("Third", json!({})).await;
    let next = after(DAY).await;
    assert_eq!(readers(&next), ["daily.bc", "daily.on", "instant.on"]);
    assert!(next.iter().all(|letter| letter.subject == "Third"));
    assert!(after(4 * DAY).await.is_empty());
    let weekly = after(DAY).await;
    assert_eq!((readers(&weekly), &*weekly[0].subject), (vec!["weekly.on"], "3 scam warnings"));
    assert!(after(8 * DAY).await.is_empty());
    assert_eq!(picket.alerts().await[0]["sent_count"], 4);
}

#[tokio::test]
async fn a_worker_that_dies_mid_batch_is_resumed_and_repeats_only_those_in_flight() {
    let picket = with_readers(60).await;
    picket.warn("Careful", json!({})).await;
    picket.deliver(&picket.outside.take_messages()[0], CancellationToken::new()).await;
    let batches = picket.outside.take_messages();
    assert_eq!(batches.len(), 3, "6 in Alberta, and 50 and 4 in Ontario");

    picket.outside.trouble_mail(MailTrouble::Hangs);
    tokio::select! {
        _ = picket.deliver(&batches[0], CancellationToken::new()) => unreachable!(),
        () = picket.outside.mail_hangs.notified() => {}
    }
    picket.cold_start();
    picket.wait(5 * MINUTE).await;
    let mail = picket.outside.take_mail();
    let mut reached = readers(&mail);
    reached.dedup();
    assert!(reached.len() == 60 && (61..=65).contains(&mail.len()), "{} letters to {}", mail.len(), reached.len());
    assert_eq!(picket.alerts().await[0]["sent_count"], 60);
}

#[tokio::test]
async fn any_one_write_can_fail_and_everybody_is_still_reached_and_counted_once() {
    let picket = with_readers(7).await;
    for trouble in [Trouble::LoseWrite, Trouble::LoseReply] {
        for write in 0.. {
            picket.warn("Careful", json!({})).await;
            picket.outside.trouble_table(Some(trouble(write)));
            picket.work().await;
            let was_past_the_last = picket.outside.trouble_table(None).is_some();
            picket.wait(5 * MINUTE).await;
            let mail = picket.outside.take_mail();
            let mut reached = readers(&mail);
            reached.dedup();
            assert!(reached.len() == 7 && mail.len() == 7, "{:?}", trouble(write));
            assert_eq!(picket.alerts().await[0]["sent_count"], 7, "{:?}", trouble(write));
            if was_past_the_last {
                break;
            }
        }
    }
}
