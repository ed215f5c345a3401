//! The platform's interfaces, on AWS services.

pub(crate) mod secrets;
mod ses;
mod sqs;

pub(crate) use picket_aws::S3Blobs;
pub(crate) use ses::SesMailer;
pub(crate) use sqs::SqsQueue;
