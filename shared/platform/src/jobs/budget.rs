use std::time::Duration;

use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

/// How long a job may go on. A long one watches it, saves its place and returns.
#[derive(Debug, Clone)]
pub struct Budget {
    deadline: Instant,
    stop: CancellationToken,
}

impl Budget {
    /// Cancelling `stop` ends it early.
    pub fn new(time: Duration, stop: CancellationToken) -> Self {
        Self { deadline: Instant::now() + time, stop }
    }

    pub fn remaining(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// The result of `work`, or `None` if the budget ran out first and the work was dropped.
    pub async fn allow<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        tokio::select! {
            biased;
            () = self.stop.cancelled() => None,
            () = tokio::time::sleep_until(self.deadline) => None,
            result = work => Some(result),
        }
    }
}
