//! Finds keywords exactly as they are written.

use super::key_table::KeyTable;
use super::window::Window;

/// A keyword is filed under this many of its first bytes, or under all it has.
const KEY_BYTES: usize = 4;

pub(super) struct LiteralIndex {
    table: KeyTable<Entry>,
    /// The lengths of the keys in use. Each costs a pass over the text, and the shortest are rare.
    key_lens: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    head: Window,
    len: usize,
    keyword: usize,
}

impl LiteralIndex {
    /// Keywords are known afterwards by their position. Empty ones are left out.
    pub(super) fn new<'a>(keywords: impl Iterator<Item = &'a str>) -> Self {
        let keywords = keywords.enumerate().filter(|(_, text)| !text.is_empty());
        let entries =
            keywords.map(|(keyword, text)| Entry { head: Window::of(text.as_bytes()), len: text.len(), keyword });
        let entries: Vec<_> = entries.map(|entry| (entry.head.first(KEY_BYTES), entry)).collect();
        let is_used = |len: &usize| entries.iter().any(|(_, entry)| entry.len.min(KEY_BYTES) == *len);
        Self { key_lens: (1..=KEY_BYTES).filter(is_used).collect(), table: KeyTable::new(entries) }
    }

    /// Calls `propose` with a keyword and a byte of `text` wherever the keyword's first eight bytes occur, sometimes
    /// twice.
    pub(super) fn candidates(&self, text: &str, mut propose: impl FnMut(usize, usize)) {
        for &key_len in &self.key_lens {
            self.table.probe(
                text.as_bytes(),
                text.len(),
                |window| [window.first(key_len)],
                |start, window, entry| {
                    if window.first(entry.len) == entry.head.first(entry.len) {
                        propose(entry.keyword, start);
                    }
                },
            );
        }
    }
}
