//! Guessing what a misspelt word was meant to be.

/// Longer words are not compared: the comparison is quadratic, and nobody types them.
const MAX_WORD_LENGTH: usize = 64;

/// The candidate that `word` is most likely a slip for, if any is close. The first wins a tie.
///
/// A close word differs only in case, or by at most one edit in three characters. An edit adds, drops or changes a
/// character, or swaps two neighbours.
///
/// ```
/// assert_eq!(rightmost_diagnostics::did_you_mean("retrun", ["repeat", "return"]), Some("return"));
/// assert_eq!(rightmost_diagnostics::did_you_mean("x", ["y"]), None);
/// ```
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > MAX_WORD_LENGTH {
        return None;
    }
    let scored = candidates.into_iter().filter_map(|candidate| Some((distance(word, candidate)?, candidate)));
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

fn distance(word: &str, candidate: &str) -> Option<usize> {
    let allowed = word.len().max(candidate.len()) / 3;
    if word == candidate || word.len().abs_diff(candidate.len()) > allowed {
        return None;
    }
    let edits = strsim::osa_distance(&word.to_lowercase(), &candidate.to_lowercase());
    let is_swapped_pair = word.len() == 2 && word.chars().rev().eq(candidate.chars());
    (edits <= allowed || is_swapped_pair).then_some(edits)
}
