//! Request counts per fixed window, kept in the table so that every instance shares them.

use std::time::Duration;

use picket_domain::{Time, text};

use crate::{
    api::ApiError,
    ids,
    table::{Key, Table, TableError, Write},
};

#[derive(Debug, Clone, Copy)]
pub struct Limit {
    /// What is counted, in the plural; part of the key and of the refusal.
    pub name: &'static str,
    pub count: u32,
    pub window: Duration,
}

impl Limit {
    /// Counts one use by `subject`, or refuses it.
    pub async fn spend(self, table: &Table, subject: &str, now: Time) -> Result<(), ApiError> {
        let window = self.window.as_secs();
        let ends_at = now.window_end(self.window);
        let key = Key::new(format!("RATE#{}", ids::hash(subject)), format!("{}#{ends_at}", self.name));
        let count = Write::update(key).add("used", 1).expire_at(ends_at).if_below("used", self.count);
        match table.commit(vec![count]).await {
            Err(TableError::Condition { .. }) => {
                let wait = ends_at.seconds() - now.seconds();
                let Self { name, count, .. } = self;
                let message = format!(
                    "Too many {name}: the limit is {count} in {}. Try again in {}.",
                    spoken(window),
                    spoken(wait)
                );
                Err(ApiError::rate_limited(message, wait))
            }
            outcome => Ok(outcome?),
        }
    }
}

/// In the largest unit of which there are at least two, rounded up.
fn spoken(seconds: u64) -> String {
    let units = [(3600, "hour", "hours"), (60, "minute", "minutes")];
    let (length, one, many) =
        units.into_iter().find(|(length, ..)| seconds >= 2 * length).unwrap_or((1, "second", "seconds"));
    text::counted(seconds.div_ceil(length).try_into().unwrap_or(usize::MAX), one, many)
}
