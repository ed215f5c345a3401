//! The way to the embedded database, on which requests are checked against IAM and can be made to fail.

use std::{fmt, sync::Arc};

use aws_smithy_runtime_api::client::{
    http::{HttpConnector, HttpConnectorFuture},
    orchestrator::HttpRequest,
    result::ConnectorError,
};
use picket::host::Database;
use serde_json::Value;

use super::{Outside, adapters::Role};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    /// Every request fails.
    Down,
    /// The write that comes after this many others fails, and is not made.
    LoseWrite(usize),
    /// The write that comes after this many others is made, but reported as failed.
    LoseReply(usize),
}

impl Outside {
    /// Returns the last trouble if it has not happened yet.
    pub fn trouble_table(&self, trouble: Option<Trouble>) -> Option<Trouble> {
        std::mem::replace(&mut self.table_trouble.lock(), trouble)
    }

    /// A line for each request that `work` makes of the table.
    pub async fn overhear_table(&self, work: impl Future<Output = ()>) -> String {
        *self.table_requests.lock() = Some(String::new());
        work.await;
        self.table_requests.lock().take().unwrap()
    }
}

pub(super) struct Watched {
    pub database: Database,
    pub role: Arc<Role>,
}

impl Watched {
    fn check(&self, operation: &str, body: &Value) {
        if let Some(requests) = &mut *self.role.outside.table_requests.lock() {
            *requests += &format!("{operation} {body}\n");
        }
        let uses = |action: &str, resource, key: &Value| {
            self.role.uses(&format!("dynamodb:{action}"), resource, key["S"].as_str().or(Some("")))
        };
        let key_of = |request: &Value| request.get("Item").unwrap_or(&request["Key"])["pk"].clone();
        match operation {
            "Query" => {
                let resource = if body["IndexName"].is_null() { "Table.Arn" } else { "${Table.Arn}/index/any" };
                uses(operation, resource, &body["ExpressionAttributeValues"][":partition"]);
            }
            "BatchGetItem" => {
                body["RequestItems"]["picket"]["Keys"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .for_each(|key| uses(operation, "Table.Arn", &key["pk"]));
            }
            "TransactWriteItems" => {
                for (action, request) in
                    body["TransactItems"].as_array().unwrap().iter().flat_map(|write| write.as_object().unwrap())
                {
                    uses(&format!("{action}Item"), "Table.Arn", &key_of(request));
                }
            }
            _ => uses(operation, "Table.Arn", &key_of(body)),
        }
    }

    /// Whether the request arrives, and whether its reply does.
    fn fate(&self, is_write: bool) -> (bool, bool) {
        let mut trouble = self.role.outside.table_trouble.lock();
        match &mut *trouble {
            Some(Trouble::Down) => (false, false),
            Some(Trouble::LoseWrite(0) | Trouble::LoseReply(0)) if is_write => {
                (trouble.take() == Some(Trouble::LoseReply(0)), false)
            }
            Some(Trouble::LoseWrite(others) | Trouble::LoseReply(others)) if is_write => {
                *others -= 1;
                (true, true)
            }
            _ => (true, true),
        }
    }
}

impl HttpConnector for Watched {
    fn call(&self, request: HttpRequest) -> HttpConnectorFuture {
        let operation = request.headers().get("x-amz-target").unwrap().rsplit('.').next().unwrap();
        self.check(operation, &serde_json::from_slice(request.body().bytes().unwrap()).unwrap());
        let (arrives, is_answered) = self.fate(!matches!(operation, "GetItem" | "BatchGetItem" | "Query"));
        let reply = arrives.then(|| self.database.call(request));
        HttpConnectorFuture::new(async move {
            match futures::future::OptionFuture::from(reply).await {
                Some(reply) if is_answered => reply,
                _ => Err(ConnectorError::io("the connection broke".into())),
            }
        })
    }
}

impl fmt::Debug for Watched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.database.fmt(f)
    }
}
