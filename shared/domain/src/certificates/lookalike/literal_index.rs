//! Finds keywords exactly as they are written.

use super::key_table::KeyTable;
use super::window::Window;

/// A keyword is filed under this many of its first bytes, or under all it has.
const KEY_BYTES: usize = 5;

pub(super) struct LiteralIndex {
    table: KeyTable<Entry>,
    /// Keywords of one or two bytes are rare, and without them a position needs fewer probes.
    has_tiny: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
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
        Self { has_tiny: entries.iter().any(|(_, entry)| entry.len <= 2), table: KeyTable::new(entries) }
    }

    /// Calls `propose` with a keyword and a byte of `text` wherever the keyword's first eight bytes occur, sometimes
    /// twice.
    pub(super) fn candidates(&self, text: &str, mut propose: impl FnMut(usize, usize)) {
        Window::slide(text.as_bytes(), |start, window| {
            let mut check = |entry: &Entry| {
                if window.first(entry.len) == entry.head.first(entry.len) {
                    propose(entry.keyword, start);
                }
            };
            self.table.probe([window.first(3), window.first(4), window.first(KEY_BYTES)], &mut check);
            if self.has_tiny {
                self.table.probe([window.first(1), window.first(2)], &mut check);
            }
        });
    }
}
