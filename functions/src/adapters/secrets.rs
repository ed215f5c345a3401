//! Settings that are secret, from SSM Parameter Store.

use anyhow::Context;
use aws_config::SdkConfig;
use picket_platform::settings::Env;

/// Each parameter under `PICKET_SECRETS_PATH` becomes the setting that its last segment names.
pub(crate) async fn load(aws: &SdkConfig, env: &mut Env) -> anyhow::Result<()> {
    let Some(path) = env.text("PICKET_SECRETS_PATH") else { return Ok(()) };
    let request = aws_sdk_ssm::Client::new(aws).get_parameters_by_path().path(&path).with_decryption(true);
    let pages = request
        .into_paginator()
        .send()
        .try_collect()
        .await
        .with_context(|| format!("reading the parameters under {path}"))?;
    for parameter in pages.iter().flat_map(|page| page.parameters()) {
        if let (Some(name), Some(value)) =
            (parameter.name().and_then(|name| name.rsplit('/').next()), parameter.value())
        {
            env.set(name, value);
        }
    }
    Ok(())
}
