use std::time::Duration;

use async_trait::async_trait;
use aws_config::SdkConfig;
use aws_sdk_s3::{
    Client,
    config::{self, RequestChecksumCalculation},
    presigning::PresigningConfig,
    types::{CompletedMultipartUpload, CompletedPart},
};
use bytes::Bytes;
use futures::TryStreamExt;
use picket_platform::{
    blobs::{Blobs, Delivery, Download},
    ids,
};

/// The least that S3 takes for any part but the last.
const PART_BYTES: usize = 5 << 20;

const LINK_LIFETIME: Duration = Duration::from_mins(5);

pub struct S3Blobs {
    client: Client,
    bucket: String,
}

impl S3Blobs {
    pub fn new(aws: &SdkConfig, bucket: String) -> Self {
        // Each request's signature already covers a SHA-256 of its body.
        let config = config::Builder::from(aws).request_checksum_calculation(RequestChecksumCalculation::WhenRequired);
        Self { client: Client::from_conf(config.build()), bucket }
    }

    /// An upload that fails part-way is removed by the bucket's lifecycle rule.
    async fn upload(&self, key: &str, mut download: Download) -> anyhow::Result<()> {
        let Self { client, bucket } = self;
        let start = client.create_multipart_upload().bucket(bucket).key(key).content_type(download.content_type);
        let upload_id = start.content_disposition(download.disposition()).send().await?.upload_id;
        let mut parts = Vec::new();
        for number in 1.. {
            let mut part = Vec::new();
            while part.len() < PART_BYTES
                && let Some(piece) = download.content.try_next().await?
            {
                part.extend_from_slice(&piece);
            }
            let is_last = part.len() < PART_BYTES;
            let request =
                client.upload_part().bucket(bucket).key(key).set_upload_id(upload_id.clone()).part_number(number);
            let tag = request.body(part.into()).send().await?.e_tag;
            parts.push(CompletedPart::builder().part_number(number).set_e_tag(tag).build());
            if is_last {
                break;
            }
        }
        let parts = CompletedMultipartUpload::builder().set_parts(Some(parts)).build();
        client
            .complete_multipart_upload()
            .bucket(bucket)
            .key(key)
            .set_upload_id(upload_id)
            .multipart_upload(parts)
            .send()
            .await?;
        Ok(())
    }
}

#[async_trait]
impl Blobs for S3Blobs {
    async fn put(&self, key: &str, content: Bytes) -> anyhow::Result<()> {
        self.client.put_object().bucket(&self.bucket).key(key).body(content.into()).send().await?;
        Ok(())
    }

    async fn get(&self, key: &str) -> anyhow::Result<Option<Bytes>> {
        match self.client.get_object().bucket(&self.bucket).key(key).send().await {
            Err(error) if error.as_service_error().is_some_and(|error| error.is_no_such_key()) => Ok(None),
            object => Ok(Some(object?.body.collect().await?.into_bytes())),
        }
    }

    async fn list(&self, folder: &str) -> anyhow::Result<Vec<String>> {
        let pages = self.client.list_objects_v2().bucket(&self.bucket).prefix(folder).into_paginator();
        let objects = pages.send().try_collect().await?.into_iter().flat_map(|page| page.contents.unwrap_or_default());
        Ok(objects.filter_map(|object| object.key).collect())
    }

    async fn delete(&self, key: &str) -> anyhow::Result<()> {
        self.client.delete_object().bucket(&self.bucket).key(key).send().await?;
        Ok(())
    }

    async fn deliver(&self, download: Download) -> anyhow::Result<Delivery> {
        let key = format!("downloads/{}/{}", ids::unordered(), download.file_name);
        self.upload(&key, download).await?;
        let link = self
            .client
            .get_object()
            .bucket(&self.bucket)
            .key(key)
            .presigned(PresigningConfig::expires_in(LINK_LIFETIME)?);
        Ok(Delivery::Link(link.await?.uri().to_owned()))
    }
}
