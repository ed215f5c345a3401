//! What a page does with a product: gives it away, sells it, or talks about it.

use url::Url;

use super::{
    address::{self, Platform},
    page::{Link, Page},
    product::Product,
    title::{Resemblance, Title},
};
use crate::text;

const FILE_ENDINGS: [&str; 16] = [
    "7z", "apk", "azw3", "djvu", "dmg", "epub", "ex4", "ex5", "iso", "mkv", "mobi", "mp4", "pdf", "rar", "torrent",
    "zip",
];

const PIRACY_WORDS: &str = "free download|download free|download for free|nulled|cracked|leaked|warez|torrent|group buy|\
    groupbuy|get it free|get it for free|descargar gratis|telecharger gratuitement|скачать бесплатно|слив";
const BUYING_WORDS: &str =
    "buy now|add to cart|add to basket|checkout|purchase|order now|pay with|instant delivery|dm to buy";
const REVIEW_HEADINGS: &str = "review|reviews|reviewed|worth it|is it legit|my experience|summary|alternatives|vs|versus|\
    interview|critique|avis|resena|rezension|обзор|отзывы";
const REVIEW_WORDS: &str = "pros and cons|verdict|affiliate link|affiliate links|commission|this review|my review|\
    in my opinion|i recommend|my rating|honest review|who is it for";

/// A page, read with one product in mind.
pub(super) struct Offer<'a> {
    pub page: &'a Page,
    product: &'a Product,
    titles: Vec<Title>,
    /// All of the text, as [`text::words`] gives it, with a space at each end.
    words: String,
}

impl<'a> Offer<'a> {
    pub(super) fn new(page: &'a Page, product: &'a Product) -> Self {
        let words = format!(" {} ", page.texts().map(text::words).collect::<Vec<_>>().join(" "));
        Self { page, product, titles: product.titles(), words }
    }

    pub(super) fn says(&self, phrase: &str) -> bool {
        let phrase = text::words(phrase);
        !phrase.is_empty() && self.words.contains(&format!(" {phrase} "))
    }

    /// How many of the phrases, separated by `|`, it has outside the product's own name.
    pub(super) fn count(&self, phrases: &str) -> usize {
        phrases.split('|').filter(|phrase| self.says(phrase) && !self.is_in_name(phrase)).count()
    }

    pub(super) fn is_headed(&self, phrases: &str) -> bool {
        let headings = self.page.headings.join(" ");
        phrases.split('|').any(|phrase| text::has_words(&headings, phrase) && !self.is_in_name(phrase))
    }

    pub(super) fn is_in_name(&self, phrase: &str) -> bool {
        self.product.names().any(|name| text::has_words(name, phrase))
    }

    pub(super) fn word_count(&self) -> usize {
        self.words.split_whitespace().count()
    }

    pub(super) fn resemblance(&self, text: &str) -> Option<Resemblance> {
        // Otherwise the "for" would read as the start of a longer title.
        let text = ["for free", "for Free", "For Free", "FOR FREE"]
            .iter()
            .fold(text.to_owned(), |text, words| text.replace(words, "free"));
        self.titles.iter().filter_map(|title| title.in_text(&text)).max()
    }

    pub(super) fn resemblance_of_url(&self, url: &Url) -> Option<Resemblance> {
        self.titles.iter().filter_map(|title| title.in_url(url)).max()
    }

    /// How well the page is titled after the product, or names a download after it.
    pub(super) fn title(&self) -> Option<Resemblance> {
        let headings = self.page.headings.iter().chain(&self.page.files).filter_map(|text| self.resemblance(text));
        headings.chain(self.downloads().filter_map(|link| self.resemblance_of_link(link))).max()
    }

    pub(super) fn mentions_product(&self) -> bool {
        self.title().is_some() || self.page.paragraphs.iter().any(|text| self.resemblance(text).is_some())
    }

    fn resemblance_of_link(&self, link: &Link) -> Option<Resemblance> {
        self.resemblance(&link.label).max(self.resemblance_of_url(&link.url))
    }

    /// Links to lockers and torrents, and to files that are named after the product or labelled as its download.
    pub(super) fn downloads(&self) -> impl Iterator<Item = &'a Link> {
        self.page.links.iter().filter(|link| {
            let is_hosted = link.url.scheme() == "magnet"
                || (Platform::of(&link.url) == Platform::Cyberlocker
                    && link.url.as_str().len() > link.url.origin().ascii_serialization().len() + 1);
            let is_copy = || {
                let label = text::words(&link.label);
                let is_extract = ["sample", "preview", "excerpt", "brochure"].iter().any(|word| label.contains(word));
                !is_extract && (label.contains("download") || self.resemblance_of_link(link).is_some())
            };
            (is_hosted || (is_file(&link.url) && is_copy())) && !self.product.authorizes(&link.url)
        })
    }

    pub(super) fn has_download(&self) -> bool {
        !self.page.files.is_empty() || self.downloads().next().is_some()
    }

    /// A price, and a way to pay that does not lead back to the creator.
    pub(super) fn is_selling(&self) -> bool {
        let is_checkout = |link: &&Link| {
            let target = address::scope(&link.url);
            BUYING_WORDS.split('|').any(|phrase| text::has_words(&link.label, phrase))
                || ["checkout", "/cart", "buy.stripe.com", "paypal."].iter().any(|mark| target.contains(mark))
        };
        let checkouts: Vec<&Link> = self.page.links.iter().filter(is_checkout).collect();
        let can_pay = match checkouts[..] {
            [] => self.count(BUYING_WORDS) > 0,
            _ => checkouts.iter().any(|link| !self.product.authorizes(&link.url)),
        };
        can_pay && self.page.texts().any(has_price)
    }

    pub(super) fn has_piracy_words(&self) -> bool {
        self.count(PIRACY_WORDS) > 0
    }

    pub(super) fn reads_as_review(&self) -> bool {
        self.is_headed(REVIEW_HEADINGS) || self.count(REVIEW_WORDS) >= 2
    }
}

pub(super) fn is_file(url: &Url) -> bool {
    url.path().rsplit_once('.').is_some_and(|(_, ending)| FILE_ENDINGS.contains(&ending.to_lowercase().as_str()))
}

fn has_price(text: &str) -> bool {
    let compact = text.replace(' ', "");
    ["$", "€", "£", "₹", "₽", "USD", "EUR"].iter().flat_map(|sign| compact.match_indices(sign)).any(|(at, sign)| {
        compact[at + sign.len()..].starts_with(|c: char| c.is_ascii_digit())
            || compact[..at].ends_with(|c: char| c.is_ascii_digit())
    })
}
