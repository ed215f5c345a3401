//! One place in the table where an account has data.

use picket_domain::accounts::AccountId;
use picket_platform::table::{Index, Key, Page, Query, Record, Table, TableError};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

/// An item of any kind.
#[derive(Serialize, Deserialize)]
pub(crate) struct Row {
    pk: String,
    sk: String,
    #[serde(flatten)]
    pub fields: Map<String, Value>,
}

impl Record for Row {
    fn key(&self) -> Key {
        Key::new(&self.pk, &self.sk)
    }
}

impl Row {
    pub(crate) fn read<T: DeserializeOwned>(&self) -> Option<T> {
        T::deserialize(&self.fields).ok()
    }
}

pub(crate) struct Shelf {
    /// Its file in an export. Bookkeeping has none.
    pub(super) name: Option<&'static str>,
    query: Query,
    has_partitions: bool,
    /// Left out of an export.
    pub(super) secret: Option<&'static str>,
    /// Items that no list leads to, but whose keys follow from a row.
    pub(super) dependants: fn(&AccountId, &Row) -> Vec<Key>,
}

impl Shelf {
    fn new(name: Option<&'static str>, query: Query) -> Self {
        Self { name, query: query.limit(100), has_partitions: false, secret: None, dependants: |_, _| Vec::new() }
    }

    pub(crate) fn partition(name: &'static str, partition: String) -> Self {
        Self::new(Some(name), Query::partition(partition))
    }

    pub(crate) fn bookkeeping(partition: String) -> Self {
        Self::new(None, Query::partition(partition))
    }

    /// The items that an index has under `partition`.
    pub(crate) fn listed(name: &'static str, index: Index, partition: String) -> Self {
        Self::new(Some(name), Query::index(index, partition))
    }

    /// Each item comes with the rest of its own partition.
    pub(crate) fn with_partitions(self) -> Self {
        Self { has_partitions: true, query: self.query.limit(10), ..self }
    }

    pub(crate) fn hiding(self, secret: &'static str) -> Self {
        Self { secret: Some(secret), ..self }
    }

    pub(crate) fn with_dependants(self, dependants: fn(&AccountId, &Row) -> Vec<Key>) -> Self {
        Self { dependants, ..self }
    }

    pub(super) fn pages<'a>(&'a self, table: &'a Table) -> Pages<'a> {
        Pages { shelf: self, table, next: Some(self.query.clone()) }
    }
}

pub(super) struct Pages<'a> {
    shelf: &'a Shelf,
    table: &'a Table,
    next: Option<Query>,
}

impl Pages<'_> {
    /// An item that leads to others comes after them, so that deleting in this order can be taken up again.
    pub(super) async fn next(&mut self) -> Result<Option<Vec<Row>>, TableError> {
        let Some(query) = self.next.take() else { return Ok(None) };
        let Page { items: listed, next_cursor } = self.table.query::<Row>(&query).await?;
        self.next = next_cursor.map(|cursor| query.after(Some(&cursor)));
        let mut items = Vec::new();
        for row in listed {
            if self.shelf.has_partitions {
                let all = self.table.query_all::<Row>(Query::partition(&row.pk)).await?;
                items.extend(all.into_iter().filter(|other| other.sk != row.sk));
            }
            items.push(row);
        }
        Ok(Some(items))
    }
}
