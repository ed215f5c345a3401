//! Records that are read, changed and written back, where the first of two writers wins and the other tries again.

use std::time::Duration;

use picket_platform::{
    api::{ApiError, ApiResult},
    jobs::JobRow,
    table::{Record, TableError, Write},
};
use serde::{Deserialize, Serialize};

use crate::App;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Stored<T> {
    pub value: T,
    /// Zero until it is first saved.
    revision: u64,
}

impl<T> Stored<T>
where
    Self: Record,
{
    pub(super) fn new(value: T) -> Self {
        Self { value, revision: 0 }
    }

    pub(super) fn save(&mut self) -> Write {
        self.revision += 1;
        match self.revision {
            1 => Write::put(self).if_absent(),
            revision => Write::put(self).if_equal("revision", revision - 1),
        }
    }

    pub(super) fn delete(&self) -> Write {
        Write::delete(self.key()).if_equal("revision", self.revision)
    }
}

/// Commits for a loop that reads first, and goes round again while another writer gets in between.
pub(super) struct Race {
    what: &'static str,
    losses: u32,
}

impl Race {
    const MAX_LOSSES: u32 = 20;

    pub(super) fn over(what: &'static str) -> Self {
        Self { what, losses: 0 }
    }

    /// False if it has to be tried again.
    pub(super) async fn commit(&mut self, app: &App, writes: Vec<Write>, jobs: &[JobRow]) -> ApiResult<bool> {
        match app.jobs.commit(writes, jobs).await {
            Ok(()) => {
                self.losses = 0;
                Ok(true)
            }
            Err(TableError::Condition { .. }) if self.losses < Self::MAX_LOSSES => {
                self.losses += 1;
                tokio::time::sleep(Duration::from_millis(fastrand::u64(..5 << self.losses.min(7)))).await;
                Ok(false)
            }
            Err(TableError::Condition { .. }) => Err(ApiError::raced(self.what)),
            Err(error) => Err(error.into()),
        }
    }
}
