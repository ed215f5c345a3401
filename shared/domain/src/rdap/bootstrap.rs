//! Which server to ask, from IANA's bootstrap files (RFC 9224).

use std::net::IpAddr;

use ipnet::IpNet;
use serde::Deserialize;
use url::Url;

/// Country codes whose registries answer RDAP without being in IANA's file, as github.com/case/iana-data lists them.
const UNLISTED: [(&str, &str); 6] = [
    ("ac ag bz io lc me mn pr sc sh vc", "https://rdap.identitydigital.services/rdap/"),
    ("ch", "https://rdap.nic.ch/"),
    ("co", "https://rdap.registry.co/co/"),
    ("de", "https://rdap.denic.de/"),
    ("li", "https://rdap.nic.li/"),
    ("us", "https://rdap.nic.us/"),
];

#[derive(Debug, Deserialize)]
pub struct Bootstrap {
    /// Each has the suffixes or ranges that it covers, and its servers.
    services: Vec<(Vec<String>, Vec<String>)>,
}

impl Bootstrap {
    /// `None` is a normal answer: many country codes have no RDAP.
    pub fn domain_url(&self, domain: &str) -> Option<Url> {
        let listed = self.longest(|suffix| crate::text::is_within(domain, suffix).then_some(suffix.len()));
        let code = domain.rsplit('.').next()?;
        let unlisted = UNLISTED.iter().find(|(codes, _)| codes.split(' ').any(|other| other == code));
        below(listed.or(unlisted.map(|&(_, server)| server))?, &format!("domain/{domain}"))
    }

    pub fn address_url(&self, address: IpAddr) -> Option<Url> {
        let covers = |range: &str| range.parse().ok().filter(|range: &IpNet| range.contains(&address));
        below(self.longest(|range| Some(covers(range)?.prefix_len().into()))?, &format!("ip/{address}"))
    }

    fn longest(&self, match_length: impl Fn(&str) -> Option<usize>) -> Option<&str> {
        let entries =
            self.services.iter().flat_map(|(entries, servers)| entries.iter().map(move |entry| (entry, servers)));
        let matches = entries.filter_map(|(entry, servers)| Some((match_length(entry)?, servers)));
        let (_, servers) = matches.max_by_key(|&(length, _)| length)?;
        servers.iter().find(|server| server.starts_with("https:")).or(servers.first()).map(String::as_str)
    }
}

fn below(server: &str, path: &str) -> Option<Url> {
    format!("{}/{path}", server.trim_end_matches('/')).parse().ok()
}
