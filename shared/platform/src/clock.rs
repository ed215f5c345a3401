//! The time, and waiting for it. Tests supply a clock of their own.

use async_trait::async_trait;
use picket_domain::Time;

#[async_trait]
pub trait Clock: Send + Sync {
    fn now(&self) -> Time;

    /// Returns at once if `time` has passed.
    async fn sleep_until(&self, time: Time);
}

pub struct SystemClock;

#[async_trait]
impl Clock for SystemClock {
    fn now(&self) -> Time {
        jiff::Timestamp::now().into()
    }

    async fn sleep_until(&self, time: Time) {
        let wait = time.since(self.now());
        if !wait.is_zero() {
            tokio::time::sleep(wait).await;
        }
    }
}
