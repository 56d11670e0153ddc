//! Telling slips of the fingers from other names.

/// Whether two words have the same letters, in any case and order, but for one that is added or dropped.
///
/// That is what fingers do. Names that differ by another letter, as `top` and `pop` do, are often both meant.
pub(crate) fn has_same_letters(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 {
        return false;
    }
    let mut surplus = [0_i32; 256];
    a.bytes().for_each(|byte| surplus[usize::from(byte.to_ascii_lowercase())] += 1);
    b.bytes().for_each(|byte| surplus[usize::from(byte.to_ascii_lowercase())] -= 1);
    surplus.iter().map(|count| count.abs()).sum::<i32>() <= 1
}
