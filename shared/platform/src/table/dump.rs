//! The whole table as it is stored, for backups. No request or job uses this.

use aws_sdk_dynamodb::types::{PutRequest, WriteRequest};
use serde::{Deserialize, Serialize};

use super::{FORMAT_VERSION, Index, Key, Table, TableError, back_off, record};

/// DynamoDB's limit on one `BatchWriteItem`.
pub const MAX_RAW_WRITES: usize = 25;
/// A new table takes minutes to reach its full rate.
const MAX_ATTEMPTS: u32 = 40;

/// An item of any kind. Its JSON is DynamoDB's own.
#[derive(Clone, Serialize, Deserialize)]
pub struct RawItem(serde_dynamo::Item);

impl RawItem {
    fn text(&self, name: &str) -> Option<&str> {
        match self.0.get(name)? {
            serde_dynamo::AttributeValue::S(text) | serde_dynamo::AttributeValue::N(text) => Some(text),
            _ => None,
        }
    }

    /// Its own partition, and then those that indexes have it in.
    pub fn partitions(&self) -> impl Iterator<Item = &str> {
        let names = [Index::One, Index::Two, Index::Three].map(|index| index.names()[1]);
        [record::PARTITION].into_iter().chain(names).filter_map(|name| self.text(name))
    }

    /// Whether this release can store and read it.
    pub fn check(&self) -> Result<(), TableError> {
        let [partition, sort] = [record::PARTITION, record::SORT].map(|name| self.text(name).unwrap_or_default());
        match self.text(record::FORMAT).and_then(|format| format.parse().ok()) {
            Some(version) if version > FORMAT_VERSION => Err(TableError::NewerFormat(version)),
            _ if Key::new(partition, sort).fits() => Ok(()),
            _ => Err(TableError::Refused("an item has no key".into())),
        }
    }
}

impl Table {
    /// Hands `take` every item, in no useful order.
    pub async fn scan<E: From<TableError>>(&self, mut take: impl FnMut(RawItem) -> Result<(), E>) -> Result<(), E> {
        let mut pages = self.client.scan().table_name(&self.name).consistent_read(true).into_paginator().send();
        while let Some(page) = pages.try_next().await.map_err(TableError::from)? {
            page.items.into_iter().flatten().try_for_each(|item| take(RawItem(item.into())))?;
        }
        Ok(())
    }

    /// Stores up to [`MAX_RAW_WRITES`] items, in place of any with the same keys.
    pub async fn put_raw(&self, items: Vec<RawItem>) -> Result<(), TableError> {
        let put = |RawItem(item)| {
            let request = PutRequest::builder().set_item(Some(item.into())).build()?;
            Ok(WriteRequest::builder().put_request(request).build())
        };
        let mut writes = items.into_iter().map(put).collect::<Result<Vec<_>, TableError>>()?;
        for attempt in 0..MAX_ATTEMPTS {
            if writes.is_empty() {
                return Ok(());
            }
            if attempt > 0 {
                back_off(attempt.min(9)).await;
            }
            let reply = self.client.batch_write_item().request_items(&self.name, writes).send().await?;
            writes = reply.unprocessed_items.and_then(|mut tables| tables.remove(&self.name)).unwrap_or_default();
        }
        Err(TableError::Busy)
    }
}
