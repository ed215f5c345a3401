//! What is left of a message when all that a sender can cheaply change is taken out.

use serde::{Deserialize, Serialize};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use super::{indicators::Scan, pattern};
use crate::homoglyphs::imitated;

/// A longer message is known by its start.
const MAX_CHARS: usize = 3000;

/// Words of plain lower-case letters, without links, numbers or placeholders. `l` is written `i`, as `I` passes for both.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wording(String);

impl Wording {
    pub fn of(scan: &Scan) -> Self {
        let text = scan.replaced(|_| " ");
        let text =
            pattern!(r"\[(?:link|phone|email|wallet|name|number|address)\]|\{\{?[a-z_]+\}\}?").replace_all(&text, " ");
        let characters: Vec<char> = text.nfd().filter(|&c| !is_combining_mark(c) && c != '\'').collect();
        let is_letter = |at: usize| characters.get(at).is_some_and(|c| c.is_alphabetic());
        let letter = |(at, &c): (usize, &char)| match c {
            _ if c.is_ascii_alphabetic() => c.to_ascii_lowercase(),
            _ if c.is_alphabetic() => plain_letter(c),
            _ if is_letter(at.wrapping_sub(1)) && is_letter(at + 1) => stand_in(c),
            _ => ' ',
        };
        let letters: String = characters.iter().enumerate().map(letter).take(MAX_CHARS).collect();
        Self(letters.replace('l', "i").split_whitespace().collect::<Vec<_>>().join(" "))
    }

    pub fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.split_terminator(' ')
    }

    /// Without spaces, so that adding or dropping them changes nothing.
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.0.chars().filter(|&c| c != ' ')
    }

    /// The hash of each different run of letters of these lengths, in ascending order.
    pub fn grams(&self, lengths: std::ops::RangeInclusive<usize>) -> Vec<u32> {
        let letters: Vec<char> = self.letters().collect();
        let runs = lengths.flat_map(|length| letters.windows(length));
        let mut grams: Vec<u32> = runs.map(|run| hash(run.iter().copied())).collect();
        grams.sort_unstable();
        grams.dedup();
        grams
    }

    /// A 64-bit SimHash, for other systems to compare. Matching does not use it.
    pub fn language_hash(&self) -> String {
        let wide: Vec<u64> = self.grams(4..=4).into_iter().map(|gram| mix(gram.into())).collect();
        let is_set = |bit: &u32| 2 * wide.iter().filter(|&gram| gram >> bit & 1 == 1).count() > wide.len();
        format!("{:016x}", (0..64).filter(is_set).fold(0_u64, |hash, bit| hash | 1 << bit))
    }
}

fn plain_letter(letter: char) -> char {
    let lower = letter.to_lowercase().next().unwrap_or(letter);
    imitated(letter).or_else(|| imitated(lower)).filter(u8::is_ascii_alphabetic).map_or(lower, char::from)
}

/// The letter that a digit or sign stands for inside a word.
fn stand_in(sign: char) -> char {
    match sign {
        '0' => 'o',
        '1' | '!' | '|' => 'i',
        '3' => 'e',
        '4' | '@' => 'a',
        '5' | '$' => 's',
        _ => ' ',
    }
}

/// FNV-1a, then mixed. Stored indexes depend on it, so it must not change with the compiler as `std`'s may.
pub(super) fn hash(letters: impl IntoIterator<Item = char>) -> u32 {
    let step = |hash: u64, letter: char| (hash ^ u64::from(letter)).wrapping_mul(0x100_0000_01b3);
    (mix(letters.into_iter().fold(0xcbf2_9ce4_8422_2325, step)) >> 32) as u32
}

/// The finaliser of SplitMix64.
pub(super) fn mix(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// The items of two ascending lists that are in both.
pub(super) fn shared<'a>(first: &'a [u32], second: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
    let mut rest = second.iter().peekable();
    first.iter().copied().filter(move |gram| {
        while rest.next_if(|&other| other < gram).is_some() {}
        rest.peek() == Some(&gram)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seeded::cases;

    fn letters(text: &str) -> String {
        Wording::of(&Scan::of(text)).letters().collect()
    }

    #[test]
    fn disguises_leave_the_same_letters() {
        let plain = letters("Votre colis est bloque, payez 2,99 $ sur https://a.example.com/1");
        for disguised in [
            "VOTRE COLIS EST BLOQUÉ. Payez 14 $ sur b.example.net/zz",
            "Vоtrе соlis еst blоqué, рауеz sur [link]",
            "V o t r e  c.o.l.i.s estbloqué, pay\u{200d}ez sur",
            "V0tre coIis 𝐞𝐬𝐭 bl0qué, p@yez sur",
        ] {
            assert_eq!(letters(disguised), plain, "{disguised}");
        }
    }

    proptest! {
        #![proptest_config(cases(200))]

        #[test]
        fn spaces_and_invisible_characters_change_nothing(
            parts in prop::collection::vec(("[a-zéç]{1,6}", "[ \u{200b}\u{200c}\u{2060}\u{ad}\u{a0}\n]{0,2}"), 1..20),
        ) {
            let (plain, _): (String, String) = parts.iter().cloned().unzip();
            let padded: String = parts.into_iter().map(|(word, gap)| word + &gap).collect();
            prop_assert_eq!(letters(&padded), letters(&plain));
        }
    }
}
