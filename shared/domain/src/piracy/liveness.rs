//! Whether a copy is still there. Being kept out says nothing either way, so there are three answers.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use url::Url;
use utoipa::ToSchema;

use super::{address, offer::Offer, page::Page, product::Product, telegram::Preview};
use crate::{evidence::Exchange, text};

const GONE_WORDS: &str = "not found|file was removed|file has been removed|has been removed|was removed|has been deleted|\
    was deleted|does not exist|doesn't exist|no longer available|no longer exists|has been taken down|removed due to|\
    error 404|404 error|dropbox 404|shared link error|invalid or deleted file|unavailable for legal reasons|\
    account suspended|account has been suspended|page introuvable|n'existe pas|no encontrada|nicht gefunden|не найдена";
const BARRIER_WORDS: &str = "captcha|just a moment|checking your browser|verify you are human|attention required|\
    maintenance|enter password|password protected|enable javascript|access denied|too many requests|try again later|\
    sign in to continue|log in to continue|login required|must be logged in";

const BEHIND_A_BARRIER: &str = "A challenge, a password or maintenance hides the page.";
const SAYS_GONE: &str = "The page says that the content is gone.";
const SENT_HOME: &str = "It redirects to a front page.";

/// On a longer page, a phrase outside the headings is likely a comment or a footer.
const MOST_WORDS_OF_A_MESSAGE: usize = 150;

/// MEGA's `ENOENT` and `EBLOCKED`.
const MEGA_GONE: [i64; 2] = [-9, -16];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Liveness {
    Live,
    Gone,
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Observation {
    pub state: Liveness,
    pub reason: String,
}

impl Observation {
    pub fn new(state: Liveness, reason: impl Into<String>) -> Self {
        Self { state, reason: reason.into() }
    }

    /// `was_named` is whether the page named the product when its case was opened.
    pub fn of_page(exchange: &Exchange, page: &Page, product: &Product, was_named: bool) -> Self {
        use Liveness::*;
        let (response, offer) = (&exchange.response, Offer::new(page, product));
        let is_short = offer.word_count() <= MOST_WORDS_OF_A_MESSAGE;
        let announces = |phrases| offer.is_headed(phrases) || (is_short && offer.count(phrases) > 0);
        let is_named = offer.mentions_product()
            || product.canonical_profile.signature_phrases.iter().any(|phrase| offer.says(phrase));
        let is_locker_error = response.url.path() == "/error.php"
            && matches!(response.url.query(), Some(query) if ["errno=320", "errno=378"].iter().any(|code| query.contains(code)));
        match response.status {
            status @ (404 | 410 | 451) => Self::new(Gone, format!("The server answers {status}.")),
            200..300 if is_locker_error => Self::new(Gone, "The host redirects to its page for removed files."),
            200..300 if !page.files.is_empty() => Self::new(Live, "The file is still served."),
            200..300 if is_named && (offer.has_download() || offer.is_selling()) && !offer.is_headed(GONE_WORDS) => {
                Self::new(Live, "The page still offers the product.")
            }
            200..300 if announces(BARRIER_WORDS) => Self::new(Unknown, BEHIND_A_BARRIER),
            200..300 if announces(GONE_WORDS) => Self::new(Gone, SAYS_GONE),
            200..300 if is_named => Self::new(Live, "The page still names the product."),
            200..300 if was_sent_home(exchange) => Self::new(Gone, SENT_HOME),
            200..300 if was_named && is_short => Self::new(Unknown, "The page shows too little to tell."),
            200..300 if was_named => Self::new(Gone, "The page no longer names the product."),
            200..300 => Self::new(Live, "The page answers."),
            status => Self::new(Unknown, format!("The server answers {status}.")),
        }
    }

    /// Of a URL whose content is not known, so that only the site's own word says it is gone.
    pub fn of_exchange(exchange: &Exchange) -> Self {
        use Liveness::*;
        let page = Page::read(&exchange.response);
        let all = page.texts().collect::<Vec<_>>().join(" ");
        let is_short = all.split_whitespace().nth(MOST_WORDS_OF_A_MESSAGE).is_none();
        let message = if is_short { all } else { page.headings.join(" ") };
        let announces =
            |phrases: &str| phrases.split('|').any(|phrase| text::has_words(text::clip(&message, 4000), phrase));
        match exchange.response.status {
            status @ (404 | 410 | 451) => Self::new(Gone, format!("The server answers {status}.")),
            200..300 if !page.files.is_empty() => Self::new(Live, "The file is still served."),
            200..300 if announces(BARRIER_WORDS) => Self::new(Unknown, BEHIND_A_BARRIER),
            200..300 if announces(GONE_WORDS) => Self::new(Gone, SAYS_GONE),
            200..300 if was_sent_home(exchange) => Self::new(Gone, SENT_HOME),
            200..300 => Self::new(Live, "The page answers."),
            status => Self::new(Unknown, format!("The server answers {status}.")),
        }
    }

    pub fn of_telegram(preview: &Preview, wants_post: bool) -> Self {
        use Liveness::*;
        match &preview.error {
            Some(error) => {
                let is_gone = error.contains("not found") || error.contains("copyright infringement");
                Self::new(if is_gone { Gone } else { Unknown }, format!("Telegram says: {}", text::clip(error, 200)))
            }
            None if !preview.posts.is_empty() => Self::new(Live, "Telegram still shows it."),
            None if !wants_post && preview.title.is_some() => Self::new(Live, "The channel exists."),
            // The card of an unclaimed name looks like that of a restricted one.
            None => Self::new(Unknown, "Telegram shows no preview of it."),
        }
    }

    /// From the reply to a [`mega_request`].
    pub fn of_mega(reply: &[u8]) -> Self {
        let json: Value = serde_json::from_slice(reply).unwrap_or_default();
        match json.as_i64().or(json[0].as_i64()).or(json[0]["e"].as_i64()) {
            Some(code) if MEGA_GONE.contains(&code) => {
                Self::new(Liveness::Gone, format!("MEGA answers {code}: missing or blocked."))
            }
            // A large folder's listing is cut short, and so is not JSON.
            None if reply.starts_with(b"[{") => Self::new(Liveness::Live, "MEGA still has it."),
            _ => Self::new(Liveness::Unknown, "MEGA's answer says neither."),
        }
    }
}

fn was_sent_home(exchange: &Exchange) -> bool {
    exchange.response.url.path() == "/" && exchange.redirects.first().is_some_and(|first| first.url.path() != "/")
}

/// The query string and the body that ask MEGA's API about a link. Its pages look the same whether or not it is gone.
pub fn mega_request(url: &Url) -> Option<(String, Value)> {
    let place = format!("{}#{}", url.path(), url.fragment().unwrap_or_default());
    let kinds = [("/file/", false), ("/#!", false), ("/folder/", true), ("/#F!", true)];
    let (rest, is_folder) =
        kinds.into_iter().find_map(|(start, is_folder)| Some((place.strip_prefix(start)?, is_folder)))?;
    let handle = rest.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()?;
    (address::host(url) == "mega.nz" && !handle.is_empty()).then(|| match is_folder {
        true => (format!("n={handle}"), serde_json::json!([{ "a": "f", "c": 1 }])),
        false => (String::new(), serde_json::json!([{ "a": "g", "p": handle }])),
    })
}
