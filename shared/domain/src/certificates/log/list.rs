//! Log lists in Chrome's v3 schema, and which of their logs to follow.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize, de::IgnoredAny};
use url::Url;
use utoipa::ToSchema;

use super::head::PublicKey;
use crate::{Invalid, Time, text};

/// About 45 logs are usable at any time.
pub const MAX_LOGS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    Rfc6962,
    Tiled,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Log {
    /// The RFC 6962 log ID in hexadecimal. It stays the same when a log moves.
    pub id: String,
    pub name: String,
    pub operator: String,
    /// Where to read it; ends with a slash.
    pub url: Url,
    pub protocol: Protocol,
    /// The name in a tiled log's checkpoints.
    pub origin: String,
    pub key: PublicKey,
}

impl Log {
    /// The URL as matches show it, such as `mon.willow.ct.letsencrypt.org/2027h1`.
    pub fn short_url(&self) -> &str {
        without_scheme(self.url.as_str())
    }
}

fn without_scheme(url: &str) -> &str {
    url.split_once("://").map_or(url, |(_, rest)| rest).trim_end_matches('/')
}

#[derive(Debug, Deserialize)]
pub struct LogList {
    #[serde(rename = "log_list_timestamp")]
    pub published_at: Option<Time>,
    operators: Vec<Operator>,
}

#[derive(Debug, Deserialize)]
struct Operator {
    #[serde(default)]
    name: String,
    logs: Option<Vec<Listed>>,
    tiled_logs: Option<Vec<Listed>>,
}

#[derive(Debug, Deserialize)]
struct Listed {
    description: Option<String>,
    key: PublicKey,
    #[serde(alias = "monitoring_url")]
    url: String,
    submission_url: Option<String>,
    state: Option<BTreeMap<String, IgnoredAny>>,
    log_type: Option<String>,
    temporal_interval: Option<Interval>,
}

#[derive(Debug, Deserialize)]
struct Interval {
    end_exclusive: Time,
}

impl Listed {
    /// Shards are cut by when certificates expire, so a future shard is live and a past one is not.
    fn takes_certificates(&self, now: Time) -> bool {
        let is_usable = |state: &BTreeMap<_, _>| state.contains_key("usable") || state.contains_key("qualified");
        // A list written by hand has no states. Nor do the test logs in a published one.
        self.state.as_ref().map_or(self.log_type.as_deref() != Some("test"), is_usable)
            && self.temporal_interval.as_ref().is_none_or(|shard| shard.end_exclusive > now)
    }

    fn to_log(&self, operator: &str, protocol: Protocol) -> Result<Log, Invalid> {
        let address = text::clip(self.url.trim(), 300);
        let url = Url::parse(&format!("{}/", address.trim_end_matches('/')))
            .ok()
            .filter(|url| matches!(url.scheme(), "http" | "https"))
            .ok_or_else(|| Invalid(format!("\"{address}\" is not a log's http or https URL")))?;
        Ok(Log {
            id: self.key.log_id().hex(),
            name: text::clip(self.description.as_deref().unwrap_or(without_scheme(address)), 100).to_owned(),
            operator: text::clip(operator, 100).to_owned(),
            origin: without_scheme(self.submission_url.as_deref().unwrap_or(address)).to_owned(),
            key: self.key.clone(),
            url,
            protocol,
        })
    }
}

impl LogList {
    pub fn parse(json: &[u8]) -> Result<Self, Invalid> {
        serde_json::from_str(&text::decode(json)?).map_err(|error| Invalid(format!("it is not a v3 log list: {error}")))
    }

    /// The logs that take new certificates, of the operators named, or of all if none is.
    pub fn current_logs(&self, operators: &[String], now: Time) -> Result<Vec<Log>, Invalid> {
        let letters = |name: &str| text::fold(name).replace(|c: char| !c.is_alphanumeric(), "");
        let is_named = |operator: &Operator, name: &str| letters(name) == letters(&operator.name);
        if let Some(unknown) = operators.iter().find(|name| !self.operators.iter().any(|known| is_named(known, name))) {
            let known = self.operators.iter().map(|operator| operator.name.as_str()).collect::<Vec<_>>().join(", ");
            return Err(Invalid(format!("it has no operator \"{unknown}\", only {known}")));
        }

        let mut logs = Vec::new();
        for operator in &self.operators {
            if !operators.is_empty() && !operators.iter().any(|name| is_named(operator, name)) {
                continue;
            }
            for (listed, protocol) in [(&operator.tiled_logs, Protocol::Tiled), (&operator.logs, Protocol::Rfc6962)] {
                for log in listed.iter().flatten().filter(|log| log.takes_certificates(now)) {
                    logs.push(log.to_log(&operator.name, protocol)?);
                }
            }
        }
        let mut seen = HashSet::new();
        logs.retain(|log| seen.insert(log.id.clone()));
        match logs.len() {
            0 => Err(Invalid::new("it has no usable log that still takes certificates")),
            count if count > MAX_LOGS => Err(Invalid(format!("it has {count} usable logs; the limit is {MAX_LOGS}"))),
            _ => Ok(logs),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn list() -> LogList {
        let log = |name: &str, state: &str, end: &str| {
            json!({
                "description": name, "key": PublicKey::from_der(name.as_bytes()), "url": format!("https://{name}.example"),
                "state": { state: {} }, "temporal_interval": { "end_exclusive": format!("{end}-01-01T00:00:00Z") },
            })
        };
        let tiled = json!({
            "key": PublicKey::from_der(b"tiled"),
            "submission_url": "https://log.example/2027h1/", "monitoring_url": "https://mon.example/2027h1/",
        });
        let logs = [
            log("current", "usable", "2027"),
            log("future", "qualified", "2029"),
            log("expired", "usable", "2026"),
            log("retired", "retired", "2027"),
            json!({ "key": PublicKey::from_der(b"staging"), "url": "https://staging.example", "log_type": "test" }),
        ];
        let list =
            json!({ "operators": [{ "name": "One", "logs": logs }, { "name": "Let's Tile", "tiled_logs": [tiled] }] });
        LogList::parse(list.to_string().as_bytes()).unwrap()
    }

    fn now() -> Time {
        "2026-12-21T00:00:00Z".parse().unwrap()
    }

    #[test]
    fn current_and_future_shards_are_followed() {
        let logs = list().current_logs(&[], now()).unwrap();
        let urls: Vec<_> = logs.iter().map(Log::short_url).collect();
        assert_eq!(urls, ["current.example", "future.example", "mon.example/2027h1"]);
        assert_eq!((logs[2].protocol, logs[2].origin.as_str()), (Protocol::Tiled, "log.example/2027h1"));
    }

    #[test]
    fn operators_are_chosen_by_name_however_it_is_typed() {
        assert_eq!(list().current_logs(&["lets tile".into()], now()).unwrap().len(), 1);
        let error = list().current_logs(&["Two".into()], now()).unwrap_err();
        assert_eq!(error.0, "it has no operator \"Two\", only One, Let's Tile");
    }
}
