//! Text as people type and paste it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::{Serialize, de::DeserializeOwned};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::Invalid;

/// Characters that come along with pasted text and cannot be seen.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

/// Drops invisible characters and surrounding space, and composes accents.
pub fn tidy(text: &str) -> String {
    let visible: String = text.chars().filter(|&c| !is_invisible(c)).nfc().collect();
    visible.trim().to_owned()
}

/// The form in which two texts are equal if they differ only in case or in what [`tidy`] removes.
pub fn fold(text: &str) -> String {
    caseless::default_case_fold_str(&tidy(text)).nfc().collect()
}

/// One tidy line of 1 to `max_chars` characters. `what` starts the error's sentence.
pub fn line(what: &str, text: &str, max_chars: usize) -> Result<String, Invalid> {
    let text = tidy(text);
    match text.chars().count() {
        0 => Err(Invalid(format!("{what} cannot be empty."))),
        n if n > max_chars => Err(Invalid(format!("{what} can have at most {max_chars} characters; this has {n}."))),
        _ if text.contains(char::is_control) => {
            Err(Invalid(format!("{what} cannot contain line breaks, tabs or other control characters.")))
        }
        _ => Ok(text),
    }
}

/// The longest start of `text` that fits in `max_bytes`.
pub fn clip(text: &str, max_bytes: usize) -> &str {
    &text[..text.floor_char_boundary(max_bytes)]
}

/// The text of a file saved as UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Invalid> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or_else(|| {
        let valid = &bytes[..Encoding::utf8_valid_up_to(bytes)];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        Invalid(format!("Line {line} is not {} text. Save the file as UTF-8.", encoding.name()))
    })
}

/// `1 match`, `2 matches`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Reads the usual spellings of yes and no.
pub fn switch(text: &str) -> Result<bool, Invalid> {
    match fold(text).as_str() {
        "1" | "true" | "yes" | "on" => Ok(true),
        "0" | "false" | "no" | "off" => Ok(false),
        _ => Err(Invalid::new("expected true or false")),
    }
}

/// Like [`line`], where blank means absent.
pub fn optional_line(what: &str, text: &str, max_chars: usize) -> Result<Option<String>, Invalid> {
    (!tidy(text).is_empty()).then(|| line(what, text, max_chars)).transpose()
}

/// Tidy text of any number of lines, where blank means absent.
pub fn passage(what: &str, text: &str, max_chars: usize) -> Result<Option<String>, Invalid> {
    let text =
        tidy(&text.replace("\r\n", "\n").replace('\r', "\n")).replace(|c: char| c.is_control() && c != '\n', " ");
    match text.chars().count() {
        0 => Ok(None),
        n if n > max_chars => Err(Invalid(format!("{what} can have at most {max_chars} characters; this has {n}."))),
        _ => Ok(Some(text)),
    }
}

/// Like [`passage`], where there must be some.
pub fn required_passage(what: &str, text: &str, max_chars: usize) -> Result<String, Invalid> {
    passage(what, text, max_chars)?.ok_or_else(|| Invalid(format!("{what} cannot be empty.")))
}

/// On one line, with single spaces.
pub fn squeeze(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Only the words, in lower case and without accents or apostrophes, separated by single spaces.
pub fn words(text: &str) -> String {
    let is_kept = |&c: &char| !is_invisible(c) && !is_combining_mark(c) && !"'’".contains(c);
    let plain = text.nfkd().filter(is_kept).flat_map(char::to_lowercase);
    squeeze(&plain.map(|c| if c.is_alphanumeric() { c } else { ' ' }).collect::<String>())
}

/// Whether the [`words`] of `phrase` are among those of `text`, whole and in order.
pub fn has_words(text: &str, phrase: &str) -> bool {
    format!(" {} ", words(text)).contains(&format!(" {} ", words(phrase)))
}

/// Without those that [`fold`] to the same as an earlier one.
pub fn distinct(texts: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    texts.into_iter().filter(|text| seen.insert(fold(text))).collect()
}

/// Whether `host` is `domain` or a subdomain of it.
pub fn is_within(host: &str, domain: &str) -> bool {
    host.strip_suffix(domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

/// `12,400`.
pub fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// An enum's variant from its name in the API, in any letter case.
pub fn variant<T: DeserializeOwned>(typed: &str) -> Result<T, Invalid> {
    serde_json::from_value(fold(clip(typed, 80)).into()).map_err(|error| Invalid(error.to_string()))
}

/// A variant's name in the API.
pub fn name(variant: impl Serialize) -> String {
    serde_json::to_value(variant).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_word_fold_alike() {
        for typed in ["Café", " CAFE\u{301}\u{a0}", "\u{feff}ca\u{200b}fé\r\n"] {
            assert_eq!(fold(typed), "café");
        }
        assert_eq!(fold("Straße"), fold("STRASSE"));
    }

    #[test]
    fn a_line_is_limited_in_characters_not_bytes() {
        assert_eq!(line("A name", " éé ", 2).unwrap(), "éé");
        assert_eq!(line("A name", "ééé", 2).unwrap_err().0, "A name can have at most 2 characters; this has 3.");
        assert_eq!(line("A name", " \u{200b} ", 2).unwrap_err().0, "A name cannot be empty.");
        assert!(line("A name", "a\nb", 9).unwrap_err().0.contains("line breaks"));
    }

    #[test]
    fn unicode_encodings_are_recognised_and_code_pages_are_not_guessed() {
        for saved in [&b"a\xc3\xa9"[..], b"\xef\xbb\xbfa\xc3\xa9", b"\xff\xfea\0\xe9\0", b"a\0\xe9\0", b"\0a\0\xe9"] {
            assert_eq!(decode(saved).unwrap(), "aé");
        }
        assert_eq!(decode(b"a\ncaf\xe9\n").unwrap_err().0, "Line 2 is not UTF-8 text. Save the file as UTF-8.");
    }

    #[test]
    fn clipping_keeps_whole_characters() {
        assert_eq!(clip("aé", 2), "a");
        assert_eq!(clip("aé", 9), "aé");
    }
}
