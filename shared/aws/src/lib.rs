//! What both the functions and `picket backup` need of AWS.

mod s3;

pub use s3::S3Blobs;
