//! Proposes the patterns that may start at each letter of a name, exactly or with a typo.
//!
//! Two strings one edit apart become equal when a letter is deleted from each (the symmetric deletion of FastSS and
//! SymSpell). Only a pattern's head is indexed, so each letter of the name costs the same few probes.

use super::key_table::KeyTable;
use super::window::Window;

/// The shortest pattern that can be indexed. One or two shapes occur in nearly every name.
pub(super) const SHORTEST: usize = 3;

/// The letters of a pattern from which one is deleted. Fewer give keys that ordinary words share.
const HEAD: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tolerance {
    Exact,
    /// As far as [`covers`] says.
    OneTypo,
}

/// Whether the index finds a misspelling with one typo, given both lengths: one of the two must fill the head.
pub(super) fn covers(pattern: usize, misspelling: usize) -> bool {
    pattern.max(misspelling) >= HEAD
}

pub(super) struct GramIndex(KeyTable<Entry>);

/// Holds enough of its pattern to turn away most false leads without fetching the rest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    head: Window,
    pattern: u32,
    len: u8,
    tolerance: Tolerance,
}

impl GramIndex {
    /// Patterns are known afterwards by their position.
    pub(super) fn new<'a>(patterns: impl Iterator<Item = (&'a [u8], Tolerance)>) -> Self {
        let mut entries = Vec::new();
        for ((shapes, tolerance), pattern) in patterns.zip(0..) {
            let head = Window::of(shapes);
            let tolerance = if covers(shapes.len(), shapes.len() + 1) { tolerance } else { Tolerance::Exact };
            let entry = Entry { head, pattern, len: shapes.len().try_into().unwrap_or(u8::MAX), tolerance };
            if shapes.len() >= HEAD && tolerance == Tolerance::OneTypo {
                entries.extend((0..HEAD).map(|at| (less_one(head, at), entry)));
            } else if shapes.len() >= SHORTEST {
                entries.push((head.first(HEAD - 1), entry));
            }
        }
        Self(KeyTable::new(entries))
    }

    /// Calls `propose` with a pattern and the letter before `end` where it may start: for every occurrence within the
    /// pattern's tolerance, for some false leads, and sometimes twice.
    ///
    /// A replaced first letter is proposed one letter later, where it reads as a dropped one.
    pub(super) fn candidates(&self, shapes: &[u8], end: usize, mut propose: impl FnMut(usize, usize)) {
        let keys = |window: Window| {
            let less = |at| less_one(window, at);
            [window.first(3), window.first(4), less(1), less(2), less(3), less(4), less(5)]
        };
        let mut previous = None;
        self.0.probe(shapes, end, keys, |start, window, entry| {
            if entry.may_start(window) && previous.replace((entry.pattern, start)) != Some((entry.pattern, start)) {
                propose(entry.pattern as usize, start);
            }
        });
    }
}

impl Entry {
    #[inline]
    fn may_start(&self, text: Window) -> bool {
        let len = self.len.into();
        match self.tolerance {
            Tolerance::Exact => self.head.first(len) == text.first(len),
            Tolerance::OneTypo => self.head.may_be_misspelled_in(len, text),
        }
    }
}

#[inline]
fn less_one(window: Window, at: usize) -> u64 {
    window.without(at).first(HEAD - 1)
}
