//! Who stands behind a URL.

use std::net::IpAddr;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Time,
    accounts::Email,
    evidence::Response,
    rdap::{Network, Registration},
    text,
};

/// A CDN, a header that it adds, and a word in the name of its networks or their owner.
const CDNS: [(&str, &str, &str); 7] = [
    ("Cloudflare", "cf-ray", "cloudflare"),
    ("Fastly", "x-fastly-request-id", "fastly"),
    ("Amazon CloudFront", "x-amz-cf-id", "cloudfront"),
    ("Akamai", "akamai-grn", "akamai technologies"),
    ("Bunny", "cdn-pullzone", "bunnyway"),
    ("Sucuri", "x-sucuri-id", "sucuri"),
    ("Imperva", "x-iinfo", "incapsula"),
];

/// The desks of registries, which hold no customer's content.
const REGISTRY_DOMAINS: [&str; 8] =
    ["afrinic.net", "apnic.net", "arin.net", "iana.org", "lacnic.net", "nic.ad.jp", "nic.or.kr", "ripe.net"];

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Infrastructure {
    /// Behind a CDN it is null until the CDN names the host and the creator enters it.
    pub hosting_provider: Option<String>,
    /// The host's.
    pub abuse_contact: Option<Email>,
    pub cdn: Option<String>,
    pub cdn_abuse_contact: Option<Email>,
    pub registrar: Option<String>,
    pub registrar_abuse_contact: Option<Email>,
    pub nameservers: Vec<String>,
    pub ip_address: Option<String>,
    /// The directory's ID for a processor that the page links to.
    pub payment_processor: Option<String>,
    /// `rdap`, or `manual` once the creator has named the host.
    pub lookup_method: Option<String>,
    pub looked_up_at: Option<Time>,
    /// What could not be looked up. It is tried again at each check.
    pub lookup_errors: Vec<String>,
}

/// What DNS and RDAP said of a host name.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Lookup {
    pub address: Option<IpAddr>,
    pub network: Option<Network>,
    pub registration: Option<Registration>,
    pub errors: Vec<String>,
}

impl Infrastructure {
    pub fn of(lookup: Lookup, response: Option<&Response>, now: Time) -> Self {
        let Lookup { address, network, registration, errors } = lookup;
        let holder = network.as_ref().and_then(|network| network.owner.clone().or(network.name.clone()));
        let contact = network.as_ref().and_then(abuse_contact);
        let by_header = response.and_then(cdn_in_headers);
        let by_network =
            CDNS.iter().find(|(.., word)| holder.as_ref().is_some_and(|holder| text::words(holder).contains(word)));
        let cdn = by_network.map(|&(name, ..)| name).or(by_header);
        // Behind a CDN the address is the CDN's own.
        let (hosting_provider, abuse_contact, cdn_abuse_contact) =
            if cdn.is_some() { (None, None, contact) } else { (holder, contact, None) };
        let Registration { registrar, abuse_emails, nameservers } = registration.unwrap_or_default();
        Self {
            hosting_provider: hosting_provider.map(|name| text::squeeze(text::clip(&name, 200))),
            abuse_contact,
            cdn: cdn.map(str::to_owned),
            cdn_abuse_contact,
            registrar,
            registrar_abuse_contact: abuse_emails.into_iter().next(),
            nameservers: nameservers.iter().take(13).map(|name| text::clip(name, 253).to_owned()).collect(),
            ip_address: address.map(|address| address.to_string()),
            payment_processor: None,
            lookup_method: Some("rdap".into()),
            looked_up_at: Some(now),
            lookup_errors: errors,
        }
    }

    pub fn name_host(&mut self, provider: String, contact: Email) {
        (self.hosting_provider, self.abuse_contact, self.lookup_method) =
            (Some(provider), Some(contact), Some("manual".into()));
    }

    /// Takes a newer lookup, but keeps what it could not find out and a host that the creator named.
    pub fn refresh(&mut self, mut newer: Self) {
        if !newer.lookup_errors.is_empty() && newer.abuse_contact.is_none() && self.abuse_contact.is_some() {
            return;
        }
        if let (Some("manual"), Some(provider), Some(contact)) =
            (self.lookup_method.as_deref(), &self.hosting_provider, &self.abuse_contact)
        {
            newer.name_host(provider.clone(), contact.clone());
        }
        newer.payment_processor = newer.payment_processor.or(self.payment_processor.take());
        *self = newer;
    }
}

fn cdn_in_headers(response: &Response) -> Option<&'static str> {
    let by_name = CDNS.iter().find(|(_, header, _)| !response.header(header).is_empty()).map(|&(name, ..)| name);
    by_name.or_else(|| response.header("x-served-by").starts_with("cache-").then_some("Fastly"))
}

fn abuse_contact(network: &Network) -> Option<Email> {
    let is_registry = |email: &Email| {
        let domain = email.as_str().rsplit('@').next().unwrap_or_default();
        REGISTRY_DOMAINS.iter().any(|registry| text::is_within(domain, registry))
    };
    let candidates = network.abuse_emails.iter().chain(&network.other_abuse_emails).filter(|email| !is_registry(email));
    // A desk outlasts a person.
    candidates.min_by_key(|email| !email.as_str().contains("abuse")).cloned()
}
