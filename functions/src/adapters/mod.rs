//! The platform's interfaces, on AWS services.

mod s3;
pub(crate) mod secrets;
mod ses;
mod sqs;

pub(crate) use s3::S3Blobs;
pub(crate) use ses::SesMailer;
pub(crate) use sqs::SqsQueue;
