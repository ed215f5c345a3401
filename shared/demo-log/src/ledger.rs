//! The entries, and every complete subtree's hash.

use std::ops::Range;

use picket_domain::certificates::log::merkle::{self, Hash, Tree};

use crate::Entry;

#[derive(Default)]
pub(crate) struct Ledger {
    entries: Vec<Entry>,
    /// By height, from the leaves up.
    levels: Vec<Vec<Hash>>,
}

/// As much of `range` as there is.
fn part<T>(items: &[T], range: Range<u64>) -> &[T] {
    let clamp = |index: u64| usize::try_from(index).map_or(items.len(), |index| index.min(items.len()));
    items.get(clamp(range.start)..clamp(range.end)).unwrap_or_default()
}

impl Ledger {
    pub(crate) fn size(&self) -> u64 {
        self.entries.len() as u64
    }

    pub(crate) fn push(&mut self, entry: Entry) {
        let mut hash = Hash::leaf(&entry.leaf_input());
        self.entries.push(entry);
        for level in &mut self.levels {
            level.push(hash);
            match level[..] {
                [.., left, right] if level.len().is_multiple_of(2) => hash = Hash::node(left, right),
                _ => return,
            }
        }
        self.levels.push(vec![hash]);
    }

    pub(crate) fn entries(&self, range: Range<u64>) -> &[Entry] {
        part(&self.entries, range)
    }

    pub(crate) fn hashes(&self, height: u32, range: Range<u64>) -> &[Hash] {
        self.levels.get(height as usize).map_or(&[], |level| part(level, range))
    }

    pub(crate) fn tree(&self, size: u64) -> Tree {
        Tree { size, root: self.root(0..size) }
    }

    pub(crate) fn root(&self, mut span: Range<u64>) -> Hash {
        let mut subtrees = Vec::new();
        while !span.is_empty() {
            let height = (span.end - span.start).ilog2();
            let index = span.start >> height;
            subtrees.extend(self.hashes(height, index..index + 1));
            span.start += 1 << height;
        }
        merkle::join(subtrees.into_iter())
    }
}
