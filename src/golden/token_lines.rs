//! Comparing two dumps of tokens.

use std::collections::BTreeMap;

use super::diff::diff;

/// Whether it matters what terminals are called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Names {
    Kept,
    /// Tokens that share a terminal in one dump must still share one in the other.
    Ignored,
}

/// A diff, if the tokens differ. The width of the columns never counts: it follows a grammar's longest name.
pub(super) fn difference(expected: &[&str], actual: &[&str], names: Names) -> Option<Vec<String>> {
    let [expected, mut actual] = [expected, actual].map(|lines| lines.iter().map(|it| columns(it)).collect::<Vec<_>>());
    if names == Names::Ignored {
        rename(&mut actual, &expected);
    }
    if expected == actual {
        return None;
    }
    let [expected, actual] = [expected, actual].map(|rows| rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>());
    let [expected, actual] = [&expected, &actual].map(|lines| lines.iter().map(String::as_str).collect::<Vec<_>>());
    Some(diff(&expected, &actual))
}

/// The position, the terminal and the text.
fn columns(line: &str) -> [&str; 3] {
    let (position, rest) = line.split_once(' ').unwrap_or((line, ""));
    let (name, text) = rest.trim_start().split_once(' ').unwrap_or((rest.trim_start(), ""));
    [position, name, text.trim_start()]
}

/// Pairs the terminals one to one, by the first token that both dumps have in the same place.
fn rename<'a>(actual: &mut [[&'a str; 3]], expected: &[[&'a str; 3]]) {
    let by_position: BTreeMap<_, _> = expected.iter().map(|&[position, name, _]| (position, name)).collect();
    let (mut to_expected, mut to_actual) = (BTreeMap::new(), BTreeMap::new());
    for [position, name, _] in actual {
        if let Some(&wanted) = by_position.get(position)
            && !to_expected.contains_key(name)
            && *to_actual.entry(wanted).or_insert(*name) == *name
        {
            to_expected.insert(*name, wanted);
        }
        let is_taken = to_actual.contains_key(name);
        *name = to_expected.get(name).copied().unwrap_or(if is_taken { "(another)" } else { name });
    }
}
