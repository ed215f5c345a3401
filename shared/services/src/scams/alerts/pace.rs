//! How hard one instance may press on the services that carry its alerts.

use std::time::Duration;

use parking_lot::Mutex;
use picket_domain::Time;
use picket_platform::clock::Clock;
use tokio::sync::{Semaphore, SemaphorePermit};

/// One machine would otherwise run dozens, which is more connections than a mail server takes, and more to repeat
/// after a crash.
const BATCHES_AT_ONCE: usize = 4;
/// Telegram takes about 30 messages a second from a bot, and on AWS two instances send.
const BOT_INTERVAL: Duration = Duration::from_millis(75);

pub(in crate::scams) struct Pace {
    batches: Semaphore,
    next_bot_message: Mutex<Time>,
}

impl Default for Pace {
    fn default() -> Self {
        Self { batches: Semaphore::new(BATCHES_AT_ONCE), next_bot_message: Mutex::default() }
    }
}

impl Pace {
    pub(super) async fn batch(&self) -> Option<SemaphorePermit<'_>> {
        self.batches.acquire().await.ok()
    }

    pub(super) async fn bot_message(&self, clock: &dyn Clock) {
        let turn = {
            let mut next = self.next_bot_message.lock();
            let turn = clock.now().max(*next);
            *next = turn + BOT_INTERVAL;
            turn
        };
        clock.sleep_until(turn).await;
    }
}
