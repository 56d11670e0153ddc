//! Ruling out most of the words that are not in a set, with no loop over their letters: a Bloom filter with one hash.

const BITS: usize = 1 << 16;

pub(crate) struct WordFilter(Box<[u64; BITS / 64]>);

impl Default for WordFilter {
    fn default() -> Self {
        Self(Box::new([0; BITS / 64]))
    }
}

impl WordFilter {
    pub(crate) fn insert(&mut self, word: &str) {
        let bit = bit_of(word.as_bytes());
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// False for most words that it does not have, and for none that it has.
    #[inline]
    pub(crate) fn may_have(&self, word: &[u8]) -> bool {
        let bit = bit_of(word);
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }
}

#[inline]
fn bit_of(word: &[u8]) -> usize {
    let (Some(&first), Some(&last)) = (word.first(), word.last()) else { return 0 };
    let mixed = u32::from_le_bytes([first, word[word.len() / 2], last, word.len() as u8]).wrapping_mul(0x9E37_79B1);
    mixed as usize >> (u32::BITS - BITS.ilog2())
}
