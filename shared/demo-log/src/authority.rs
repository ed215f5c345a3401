//! A certificate authority that nobody trusts.

use std::time::Duration;

use picket_domain::Time;
use rcgen::{CertificateParams, DistinguishedName, DnType, Issuer, KeyPair};

const VALIDITY: Duration = Duration::from_hours(90 * 24);

pub struct Authority {
    issuer: Issuer<'static, KeyPair>,
    subject_key: KeyPair,
}

impl Authority {
    pub fn new(common_name: &str, organization: &str) -> anyhow::Result<Self> {
        let mut params = CertificateParams::default();
        params.distinguished_name.push(DnType::CommonName, common_name);
        params.distinguished_name.push(DnType::OrganizationName, organization);
        Ok(Self { issuer: Issuer::new(params, KeyPair::generate()?), subject_key: KeyPair::generate()? })
    }

    /// A new certificate in DER. The first name is also its common name.
    pub fn issue(&self, names: &[impl AsRef<str>], now: Time) -> anyhow::Result<Vec<u8>> {
        let mut params = CertificateParams::new(names.iter().map(|name| name.as_ref().to_owned()).collect::<Vec<_>>())?;
        params.distinguished_name = DistinguishedName::new();
        if let Some(first) = names.first() {
            params.distinguished_name.push(DnType::CommonName, first.as_ref());
        }
        params.serial_number = Some(fastrand::u64(..).into());
        params.not_before = rcgen::date_time_ymd(1970, 1, 1) + Duration::from_secs(now.seconds());
        params.not_after = params.not_before + VALIDITY;
        Ok(params.signed_by(&self.subject_key, &self.issuer)?.der().to_vec())
    }
}
