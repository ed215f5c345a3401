//! Internationalised names: decoding them, and telling which characters pass for ASCII.

use crate::homoglyphs::imitated;

/// Marks a punycode label (RFC 5890, section 2.3.2.1).
const ACE_PREFIX: &str = "xn--";

/// RFC 1035, section 2.3.4. Also bounds punycode decoding, which is quadratic.
const MAX_LABEL_BYTES: usize = 63;

/// A name as a browser would show it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnicodeName {
    pub text: String,
    /// Indexes, counted in `char`s of `text`, of the non-ASCII characters that pass for an ASCII letter or digit.
    pub deceptive: Vec<usize>,
}

/// The Unicode form of `name`, or `None` if no label of it is valid punycode.
///
/// Labels that IDNA forbids, such as those holding direction overrides, stay in their ASCII form.
pub fn display(name: &str) -> Option<UnicodeName> {
    let text = decode(name)?;
    let is_deceptive = |character: char| !character.is_ascii() && imitated(character).is_some();
    let deceptive = text.chars().enumerate().filter(|&(_, character)| is_deceptive(character));
    Some(UnicodeName { deceptive: deceptive.map(|(index, _)| index).collect(), text })
}

/// The text of [`display`]. It has as many labels as `name`.
pub(super) fn decode(name: &str) -> Option<String> {
    if !name.contains(ACE_PREFIX) {
        return None;
    }
    let labels: Vec<_> = name.split('.').map(|label| decode_label(label).unwrap_or_else(|| label.to_owned())).collect();
    Some(labels.join(".")).filter(|text| text != name)
}

fn decode_label(label: &str) -> Option<String> {
    if !label.starts_with(ACE_PREFIX) || label.len() > MAX_LABEL_BYTES || !label.is_ascii() {
        return None;
    }
    let (text, validity) = idna::domain_to_unicode(label);
    validity.is_ok().then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_the_characters_that_pass_for_ascii() {
        let shown = display("*.xn--zntro-zwe.com").unwrap();
        assert_eq!(shown, UnicodeName { text: "*.z\u{435}ntro.com".into(), deceptive: vec![3] });
    }

    #[test]
    fn marks_nothing_in_a_script_unlike_latin() {
        assert_eq!(display("xn--wgv71a.jp").unwrap(), UnicodeName { text: "日本.jp".into(), deceptive: vec![] });
    }

    #[test]
    fn shows_nothing_without_valid_punycode() {
        let reversing = format!("xn--{}.com", idna::punycode::encode_str("a\u{202e}b").unwrap());
        for name in ["example.com", "xn--.com", "xn--999999999999.com", "xn--ascii-.com", "axn--b.com", &reversing] {
            assert_eq!(display(name), None, "{name}");
        }
    }

    #[test]
    fn an_invalid_label_does_not_hide_a_valid_one() {
        assert_eq!(display("xn--.xn--wgv71a.jp").unwrap().text, "xn--.日本.jp");
    }

    #[test]
    fn reads_other_scripts_accents_and_small_capitals_as_ascii() {
        let read: Option<Vec<u8>> = "аοéṃøłкмтɢ".chars().map(imitated).collect();
        assert_eq!(read.unwrap(), b"aoemolkmtg");
    }
}
