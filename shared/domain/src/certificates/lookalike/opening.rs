//! Chooses the words of a name in which a badly misspelled keyword could still deceive.

use std::ops::Range;

use super::alignment::Allowance;
use super::initial_index::Extent;
use super::skeleton::Skeleton;
use super::vocabulary::is_ending;

/// A reader takes in the first few words of a name. Further on, machines write enough to resemble anything.
const OPENING_WORDS: usize = 4;

/// Calls `visit` with each opening word that is long enough to misspell a keyword, less any trailing number.
///
/// Ordinarily the whole word must resemble the keyword. Before a false ending, as in `acnecard.co.jp.evil.net`, the
/// word is plainly imitating somebody, and its start is enough.
pub(super) fn opening_words(name: &Skeleton, mut visit: impl FnMut(Range<usize>, Extent)) {
    let count = name.word_count();
    let is_false_ending = |&position: &usize| {
        let word = name.word(position);
        word.len() <= 3 && is_ending(name.written(&word), name.written(&name.word(position + 1)))
    };
    // The last two words may be the real ending.
    let false_ending = (1..count.saturating_sub(2).min(OPENING_WORDS + 1)).find(is_false_ending).unwrap_or(0);
    for position in 0..count.min(OPENING_WORDS) {
        let word = name.word(position);
        if word.len() < Allowance::SHORTEST {
            continue;
        }
        let number = name.written(&word).bytes().rev().take_while(u8::is_ascii_digit).count();
        if word.len() - number >= Allowance::SHORTEST {
            visit(word.start..word.end - number, if position < false_ending { Extent::Start } else { Extent::Whole });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn opening(name: &str) -> Vec<(&str, Extent)> {
        let (skeleton, mut words) = (Skeleton::of(name), Vec::new());
        opening_words(&skeleton, |word, extent| words.push((skeleton.written(&word), extent)));
        words
    }

    #[test]
    fn skips_short_words_numbers_and_everything_past_the_opening() {
        assert_eq!(opening("www.first24-2048.last.beyond.org"), [("first", Extent::Whole), ("last", Extent::Whole)]);
    }

    #[test]
    fn only_a_false_ending_loosens_the_words_before_it() {
        assert_eq!(opening("card.co.jp.evil.net"), [("card", Extent::Start), ("evil", Extent::Whole)]);
        assert_eq!(opening("card.co.jp"), [("card", Extent::Whole)]);
    }
}
