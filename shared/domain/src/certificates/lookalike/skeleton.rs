//! A text reduced to what a hurried reader sees: one shape per letter, and no punctuation.
//!
//! `we11-point` and `wellpoint` have the same shapes, so a search for the keyword's shapes finds all of its disguises
//! without listing them.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::unicode::imitated;

/// A DNS name has at most 253 characters (RFC 1035), so only junk is cut short.
const CAPACITY: usize = 255;

/// The shape of every character that resembles nothing in ASCII.
pub(super) const FOREIGN: u8 = b'?';

/// The shape of punctuation, which is left out.
const NONE: u8 = 0;

/// The shape of each ASCII character. `i`, `l` and `1` share one; other digits read as they do in leetspeak.
const SHAPES: [u8; 128] = {
    let (written, read) = (b"abcdefghijklmnopqrstuvwxyz0123456789", b"abcdefghljklmnopqrstuvwxyzol2eas6tbg");
    let mut shapes = [NONE; 128];
    let mut index = 0;
    while index < written.len() {
        shapes[written[index] as usize] = read[index];
        index += 1;
    }
    shapes
};

/// Lives on the stack, since one is made for every name in every log.
pub(super) struct Skeleton<'a> {
    text: &'a str,
    len: usize,
    shapes: [u8; CAPACITY + 1],
    /// Where each letter starts and ends in `text`.
    bounds: [[u16; 2]; CAPACITY + 1],
    word_count: usize,
    /// The first letter of each word.
    word_starts: [u8; CAPACITY + 1],
}

impl<'a> Skeleton<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let (mut shapes, mut bounds, mut word_starts) = ([NONE; _], [[0; 2]; _], [0; _]);
        let (mut len, mut word_count, mut previous, mut start) = (0_u8, 0_u8, NONE, 0);
        for character in text.chars().take(CAPACITY) {
            let (shape, bytes) = shape_of(character);
            let end = start + bytes;
            if let Some(merged) = merged(previous, shape, character) {
                shapes[usize::from(len - 1)] = merged;
                bounds[usize::from(len - 1)][1] = end;
                previous = merged;
            } else {
                // Punctuation is written too, and then overwritten: that is cheaper than a branch.
                shapes[usize::from(len)] = shape;
                bounds[usize::from(len)] = [start, end];
                word_starts[usize::from(word_count)] = len;
                len += u8::from(shape != NONE);
                word_count += u8::from((shape != NONE) & (previous == NONE));
                previous = shape;
            }
            start = end;
        }
        Self { text, len: len.into(), shapes, bounds, word_count: word_count.into(), word_starts }
    }

    pub(super) fn shapes(&self) -> &[u8] {
        &self.shapes[..self.len]
    }

    /// The bytes of the text that a run of one or more letters came from.
    pub(super) fn span(&self, letters: &Range<usize>) -> Range<usize> {
        self.bounds[letters.start][0].into()..self.bounds[letters.end - 1][1].into()
    }

    /// How a run of letters was written: `m`, `rn` or `ṃ`.
    pub(super) fn written(&self, letters: &Range<usize>) -> &'a str {
        &self.text[self.span(letters)]
    }

    pub(super) fn word_count(&self) -> usize {
        self.word_count
    }

    /// A run of letters between punctuation, counting from the left.
    pub(super) fn word(&self, position: usize) -> Range<usize> {
        let end = if position + 1 < self.word_count { self.word_starts[position + 1].into() } else { self.len };
        self.word_starts[position].into()..end
    }

    /// Whether the letter comes first, or after punctuation.
    fn starts_word(&self, letter: usize) -> bool {
        letter == 0 || self.bounds[letter - 1][1] != self.bounds[letter][0]
    }

    /// How many times punctuation interrupts a run of letters.
    pub(super) fn breaks(&self, letters: &Range<usize>) -> usize {
        letters.clone().skip(1).filter(|&letter| self.starts_word(letter)).count()
    }
}

/// The shape of a letter together with the character after it, if the two read as one.
fn merged(previous: u8, shape: u8, character: char) -> Option<u8> {
    match &[previous, shape] {
        pair if pair == b"rn" => Some(b'm'),
        pair if pair == b"vv" => Some(b'w'),
        _ => (shape == FOREIGN && previous != NONE && is_combining_mark(character)).then_some(previous),
    }
}

/// A character's shape, and its length in UTF-8.
fn shape_of(character: char) -> (u8, u16) {
    if let Some(&shape) = SHAPES.get(character as usize) {
        return (shape, 1);
    }
    let shape = imitated(character).map_or(FOREIGN, |ascii| SHAPES[usize::from(ascii)]);
    (shape, character.len_utf8().try_into().expect("a character has at most four bytes"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn disguises_share_the_shapes_of_the_original() {
        for disguise in ["we11point", "vvell-p0int", "w.e.l.l_polnt", "wéllpоint", "wellp\u{331}oint"] {
            assert_eq!(Skeleton::of(disguise).shapes(), Skeleton::of("wellpoint").shapes(), "{disguise}");
        }
    }

    #[test]
    fn a_pair_is_one_letter_unless_punctuation_parts_it() {
        assert_eq!(Skeleton::of("rn").shapes(), b"m");
        assert_eq!(Skeleton::of("r-n").shapes(), b"rn");
    }

    #[test]
    fn remembers_how_each_letter_was_written() {
        let skeleton = Skeleton::of("*.rné-日");
        assert_eq!(skeleton.shapes(), b"me?");
        assert_eq!([0, 1, 2].map(|letter| skeleton.written(&(letter..letter + 1))), ["rn", "é", "日"]);
        assert_eq!([skeleton.word(0), skeleton.word(1)], [0..2, 2..3]);
        assert_eq!(skeleton.breaks(&(0..3)), 1);
    }

    #[test]
    fn stops_at_its_capacity() {
        assert_eq!(Skeleton::of(&"a".repeat(1000)).shapes().len(), CAPACITY);
    }
}
