//! Characters that pass for ASCII.

use unicode_normalization::char::is_combining_mark;

/// Small capitals and other letters that Unicode's confusables data (UTS #39) keeps apart from the ASCII letter that
/// a reader takes them for. Its Cyrillic `к`, `м` and `т`, for instance, lead to `ĸ`, `ʍ` and `ᴛ` and stop there.
const NEAR_LETTERS: [(&str, u8); 17] = [
    ("ᴀ", b'a'),
    ("ʙƄ", b'b'),
    ("ᴅ", b'd'),
    ("ᴇꞓəǝ", b'e'),
    ("ꜰ", b'f'),
    ("ɢ", b'g'),
    ("ʜ", b'h'),
    ("ᴊȷ", b'j'),
    ("ᴋĸ", b'k'),
    ("ʟ", b'l'),
    ("ᴍʍ", b'm'),
    ("ɴπᴎ", b'n'),
    ("ᴘ", b'p'),
    ("ʀ", b'r'),
    ("ᴛ", b't'),
    ("ω", b'w'),
    ("χ", b'x'),
];

/// The lower-case ASCII letter or digit that `character` passes for: its UTS #39 skeleton, less any accents.
pub(crate) fn imitated(character: char) -> Option<u8> {
    let mut buffer = [0; 4];
    let mut bare = unicode_security::skeleton(character.encode_utf8(&mut buffer)).filter(|&c| !is_combining_mark(c));
    match (bare.next()?, bare.next(), bare.next()) {
        ('r', Some('n'), None) => Some(b'm'),
        (only, None, _) if only.is_ascii_alphanumeric() => u8::try_from(only.to_ascii_lowercase()).ok(),
        (only, None, _) => NEAR_LETTERS.iter().find(|(near, _)| near.contains(only)).map(|&(_, letter)| letter),
        _ => None,
    }
}
