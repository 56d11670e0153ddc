//! Counts and lists, as messages word them.

/// `no conflicts`, `1 conflict` or `2 conflicts`, for a noun whose plural ends in `s`.
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// `a`, `a or b`, `a, b or c`, if the conjunction is `or`.
pub fn listed(things: &[String], conjunction: &str) -> String {
    match things {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}
