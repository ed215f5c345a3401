//! Who sent a request, for limits that apply before anyone has signed in.

use std::net::IpAddr;

use axum::http::HeaderMap;
use ipnet::{IpNet, Ipv6Net};

/// The other end of the connection. The host adds it to each request's extensions.
#[derive(Debug, Clone, Copy)]
pub struct Peer(pub IpAddr);

/// The nearest address that is not a trusted proxy. Anyone can write to `X-Forwarded-For`, so an entry counts only if
/// a trusted proxy added it. An IPv6 address stands for its /64, all of which one subscriber holds.
pub fn client_address(Peer(peer): Peer, headers: &HeaderMap, trusted_proxies: &[IpNet]) -> IpAddr {
    let lines = headers.get_all("x-forwarded-for").iter().rev().map(|line| line.to_str().unwrap_or_default());
    let mut forwarded = lines.flat_map(|line| line.rsplit(',')).map(|entry| entry.trim().parse::<IpAddr>());
    let mut client = peer.to_canonical();
    while trusted_proxies.iter().any(|proxy| proxy.contains(&client))
        && let Some(Ok(address)) = forwarded.next()
    {
        client = address.to_canonical();
    }
    match client {
        IpAddr::V6(address) => Ipv6Net::new_assert(address, 64).network().into(),
        IpAddr::V4(_) => client,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn client(peer: &str, forwarded: &str) -> String {
        let headers = HeaderMap::from_iter([("x-forwarded-for".parse().unwrap(), forwarded.parse().unwrap())]);
        client_address(Peer(peer.parse().unwrap()), &headers, &["10.0.0.0/8".parse().unwrap()]).to_string()
    }

    #[test]
    fn only_what_a_trusted_proxy_added_is_believed() {
        assert_eq!(client("192.0.2.1", "198.51.100.7"), "192.0.2.1");
        assert_eq!(client("10.0.0.1", "203.0.113.9, 198.51.100.7, 10.0.0.2"), "198.51.100.7");
        assert_eq!(client("10.0.0.1", "203.0.113.9, junk"), "10.0.0.1");
    }

    #[test]
    fn one_ipv6_network_is_one_client() {
        assert_eq!(client("2001:db8::1", ""), client("2001:db8::ffff:2", ""));
    }
}
