//! Proposes the keywords that a word may misspell too badly for the gram index: short ones, and any with two typos.
//!
//! Such a misspelling is only recognisable at the start of a word and with its first letter intact. So keywords are
//! partitioned by first letter and length, and within a part their sets of letters, one bit each, rule out nearly all.

use std::ops::RangeInclusive;

use super::alignment::Allowance;

/// Keywords of this length and more share the last part.
const LONGEST: usize = 24;

/// How much of a word a misspelling must cover.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    Start,
}

pub(super) struct InitialIndex {
    /// Where each part starts in the two lists below, and where the last ends.
    starts: Vec<usize>,
    letter_sets: Vec<u32>,
    keywords: Vec<usize>,
}

impl InitialIndex {
    /// Keywords are known afterwards by their position.
    pub(super) fn new<'a>(keywords: impl Iterator<Item = &'a [u8]>) -> Self {
        let keywords = keywords.enumerate().filter(|(_, shapes)| Allowance::of(shapes.len()).typos > 0);
        let mut entries: Vec<_> =
            keywords.map(|(keyword, shapes)| (part(shapes[0], shapes.len()), letter_set(shapes), keyword)).collect();
        entries.sort_unstable();
        let parts = 0..=part(u8::MAX, LONGEST) + 1;
        Self {
            starts: parts.map(|part| entries.partition_point(|entry| entry.0 < part)).collect(),
            letter_sets: entries.iter().map(|entry| entry.1).collect(),
            keywords: entries.iter().map(|entry| entry.2).collect(),
        }
    }

    /// Calls `propose` with every keyword that `word` misspells within its [`Allowance`] and with the first letter
    /// intact, and with some false leads.
    pub(super) fn candidates(&self, word: &[u8], extent: Extent, mut propose: impl FnMut(usize)) {
        let Some(&initial) = word.first() else { return };
        let longest = word.len() + Allowance::of(word.len() + 2).losses.max(1);
        if extent == Extent::Whole {
            return self.scan(initial, word.len().saturating_sub(2)..=longest, letter_set(word), 0, &mut propose);
        }
        for len in Allowance::SHORTEST..=longest.min(LONGEST) {
            let read = if len < LONGEST { word.len().min(len + Allowance::of(len).typos) } else { word.len() };
            self.scan(initial, len..=len, letter_set(&word[..read]), u32::MAX, &mut propose);
        }
    }

    /// Proposes keywords that lose few letters to `seen`, and to which it adds few besides those that are `excused`.
    fn scan(&self, initial: u8, lens: RangeInclusive<usize>, seen: u32, excused: u32, propose: &mut impl FnMut(usize)) {
        let parts = self.starts[part(initial, *lens.start())]..self.starts[part(initial, *lens.end()) + 1];
        let second_loss = if Allowance::of(*lens.end()).losses > 1 { u32::MAX } else { 0 };
        let is_near = |set: u32| {
            let (lost, added) = (less_one(set & !seen), less_one(seen & !set & !excused));
            lost & (less_one(lost) | !second_loss) | less_one(added) == 0
        };
        let (sets, keywords) = (&self.letter_sets[parts.clone()], &self.keywords[parts]);
        for (position, &set) in sets.iter().enumerate() {
            if is_near(set) {
                propose(keywords[position]);
            }
        }
    }
}

fn part(initial: u8, len: usize) -> usize {
    usize::from(initial % 32) * (LONGEST + 1) + len.min(LONGEST)
}

/// Letters each have their own bit. Other shapes may share one, which only lets more through.
fn letter_set(shapes: &[u8]) -> u32 {
    shapes.iter().fold(0, |set, shape| set | 1 << (shape % 32))
}

/// A set without its lowest member. Applied n times it empties any set of n or fewer, faster than baseline x86-64
/// counts bits.
fn less_one(set: u32) -> u32 {
    set & set.wrapping_sub(1)
}
