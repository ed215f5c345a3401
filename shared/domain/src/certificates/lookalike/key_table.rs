//! A read-only multimap for integer keys that are looked up hundreds of times a name and are nearly always absent.
//!
//! General hash maps and automata for 5,000 keywords take megabytes, and their cache misses cost more than all the
//! rest of a check. Here an absent key costs one bit of a small filter, and a present one a single run of memory.

/// Lets through under 2% of absent keys, and keeps the filter for 5,000 keywords to 256 KiB.
const FILTER_BITS_PER_KEY: usize = 64;

/// 8 KiB fit any first-level cache, so a small table may as well let next to nothing through.
const FEWEST_WORDS: usize = 1024;

/// 2^64 divided by the golden ratio, for Fibonacci hashing.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct KeyTable<T> {
    /// As many words as a power of two. Each word is also a bucket.
    filter: Vec<u64>,
    /// Where each bucket starts in `values`, and where the last ends.
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Ord> KeyTable<T> {
    pub(super) fn new(entries: Vec<(u64, T)>) -> Self {
        let words = (entries.len() * FILTER_BITS_PER_KEY / 64).next_power_of_two().max(FEWEST_WORDS);
        let mut filter = vec![0; words];
        let mut bucketed = Vec::with_capacity(entries.len());
        for (key, value) in entries {
            let (word, bit) = slot(key, words);
            filter[word] |= 1 << bit;
            bucketed.push((word, value));
        }
        bucketed.sort_unstable();
        bucketed.dedup();

        let mut starts = vec![0; words + 1];
        for &(word, _) in &bucketed {
            starts[word + 1] += 1;
        }
        for word in 0..words {
            starts[word + 1] += starts[word];
        }
        Self { filter, starts, values: bucketed.into_iter().map(|(_, value)| value).collect() }
    }

    /// Calls `visit` with the values of each key, and with some values of other keys, which the caller must tell apart.
    #[inline]
    pub(super) fn probe<const N: usize>(&self, keys: [u64; N], mut visit: impl FnMut(&T)) {
        let words = self.filter.len();
        // Gathering the filter's answers first takes one branch for all the keys instead of one for each.
        let mut passed = 0;
        for (position, key) in keys.into_iter().enumerate() {
            let (word, bit) = slot(key, words);
            passed |= (self.filter[word] >> bit & 1) << position;
        }
        while passed != 0 {
            let (word, _) = slot(keys[passed.trailing_zeros() as usize], words);
            self.values[self.starts[word] as usize..self.starts[word + 1] as usize].iter().for_each(&mut visit);
            passed &= passed - 1;
        }
    }
}

/// The filter's word and bit for a key.
#[inline]
fn slot(key: u64, words: usize) -> (usize, u64) {
    let hash = key.wrapping_mul(MULTIPLIER);
    ((hash >> 40) as usize & (words - 1), hash >> 58)
}
