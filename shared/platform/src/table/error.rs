use aws_sdk_dynamodb::{
    Error,
    error::{BuildError, ProvideErrorMetadata, SdkError},
};

use super::FORMAT_VERSION;

#[derive(Debug, thiserror::Error)]
pub enum TableError {
    /// Nothing was written. `index` is the first write whose condition did not hold.
    #[error("the condition on write {index} did not hold")]
    Condition { index: usize },
    /// Nothing was written: other writes to the same items, or throttling, outlasted the retries.
    #[error("the table is too busy")]
    Busy,
    #[error("the table is unavailable")]
    Unavailable(#[source] Box<Error>),
    /// A fault in Picket: trying again will not help.
    #[error("the table refused a request")]
    Refused(#[source] Box<dyn std::error::Error + Send + Sync>),
    #[error("an item does not have the expected shape")]
    Shape(#[from] serde_dynamo::Error),
    #[error("an index summary does not have the expected shape")]
    Summary(#[from] serde_json::Error),
    #[error("an item has format version {0}, and this release reads up to {FORMAT_VERSION}; upgrade Picket")]
    NewerFormat(u32),
    #[error("the cursor is not one that this list gave out")]
    BadCursor,
}

impl<E, R> From<SdkError<E, R>> for TableError
where
    Error: From<SdkError<E, R>>,
{
    fn from(error: SdkError<E, R>) -> Self {
        match Error::from(error) {
            Error::ConditionalCheckFailedException(_) => Self::Condition { index: 0 },
            Error::TransactionConflictException(_) => Self::Busy,
            Error::TransactionCanceledException(cancelled) => {
                let position =
                    |code| cancelled.cancellation_reasons().iter().position(|reason| reason.code() == Some(code));
                match (position("ConditionalCheckFailed"), position("ValidationError")) {
                    (Some(index), _) => Self::Condition { index },
                    (None, Some(_)) => Self::Refused(Box::new(cancelled)),
                    (None, None) => Self::Busy,
                }
            }
            error if error.code() == Some("ValidationException") => Self::Refused(Box::new(error)),
            error => Self::Unavailable(Box::new(error)),
        }
    }
}

impl From<BuildError> for TableError {
    fn from(error: BuildError) -> Self {
        Self::Refused(Box::new(error))
    }
}
