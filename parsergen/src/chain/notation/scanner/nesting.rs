//! Finding the counter of nested comments, which a stack of modes can stand in for.
//!
//! We try each variable that a condition tests, and follow the actions at a few depths. It is such a counter if every
//! way into a mode gives it one value, and within the mode each rule adds one, or leaves it alone, or takes one away and
//! at that first value goes back to where it came from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::action::{self, Change, Path, tested};
use super::model::Scanner;

const MAX_VARIABLES: usize = 16;

/// A rule, by its index, in one of its modes.
type Use = (usize, usize);

struct Trial<'a> {
    scanner: &'a Scanner,
    counter: &'a str,
    mode: usize,
    /// The first mode, and those that some action goes to.
    entered: &'a FxHashSet<usize>,
}

/// For the rules that count, what they come to with a stack.
pub(super) fn paths(scanner: &Scanner) -> FxHashMap<Use, Path> {
    let mut found = FxHashMap::default();
    let changes = scanner.rules.iter().flat_map(|rule| action::paths(&rule.steps, "", None)).flat_map(|it| it.changes);
    let target = |change| if let Change::Switch(to) | Change::Push(to) = change { to } else { 0 };
    let entered = &changes.map(target).chain([0]).collect();
    for mode in 1..scanner.modes.len() {
        let mut counters = Vec::new();
        scanner
            .rules
            .iter()
            .filter(|rule| rule.modes.contains(&mode))
            .for_each(|rule| tested(&rule.steps, &mut counters));
        let mut trials =
            counters.into_iter().take(MAX_VARIABLES).map(|counter| Trial { scanner, counter, mode, entered });
        found.extend(trials.find_map(|trial| trial.run()).into_iter().flatten());
    }
    found
}

impl Trial<'_> {
    fn run(&self) -> Option<Vec<(Use, Path)>> {
        let rules = self.scanner.rules.iter().enumerate().filter(|(_, rule)| rule.pattern.is_some());
        let (within, outside): (Vec<Use>, Vec<Use>) = rules
            .flat_map(|(index, rule)| rule.modes.iter().map(move |&mode| (index, mode)))
            .filter(|it| self.entered.contains(&it.1))
            .partition(|it| it.1 == self.mode);
        let entering = |(index, from): Use, count| {
            let path = self.only_path(index, count)?;
            let enters = matches!(path.moves(from)[..], [Change::Switch(to) | Change::Push(to)] if to == self.mode);
            enters.then_some(path)
        };
        let entries: Vec<_> = outside.into_iter().filter_map(|it| Some((it, entering(it, self.initial())?))).collect();
        let first = entries.first()?.1.count?;
        let with = |change: Option<Change>, path: &Path| Path { changes: Vec::from_iter(change), ..path.clone() };
        let mut found: Vec<_> =
            entries.iter().map(|(it, path)| (*it, with(Some(Change::Push(self.mode)), path))).collect();
        let mut has_closer = false;
        for it in within {
            let [Some(low), Some(middle), Some(high)] =
                [0, 1, 2].map(|depth| self.only_path(it.0, first.saturating_add(depth)))
            else {
                continue;
            };
            let steps_by = |path: &Path, depth: i64, step: i64| {
                path.count == first.checked_add(depth + step)
                    && path.moves(self.mode).is_empty()
                    && path.returned == low.returned
            };
            if [(&low, 0), (&middle, 1), (&high, 2)].into_iter().all(|(path, depth)| steps_by(path, depth, 1)) {
                found.push((it, with(Some(Change::Push(self.mode)), &low)));
            } else if steps_by(&middle, 1, -1) && steps_by(&high, 2, -1) {
                let goes_back = |(entry, path): &(Use, Path)| {
                    let back = if path.moves(entry.1) == [Change::Push(self.mode)] {
                        Change::Pop
                    } else {
                        Change::Switch(entry.1)
                    };
                    let again = low.count.and_then(|count| entering(*entry, count));
                    // A `BEGIN` of a saved state is read as a pop.
                    let back = if low.opaque.is_some() && low.changes == [Change::Pop] { Change::Pop } else { back };
                    low.moves(self.mode) == [back]
                        && path.count == Some(first)
                        && again.is_some_and(|it| it.count == Some(first))
                };
                has_closer = entries.iter().all(goes_back).then_some(true)?;
                found.push((it, with(Some(Change::Pop), &low)));
            }
        }
        has_closer.then_some(found)
    }

    fn only_path(&self, rule: usize, count: i64) -> Option<Path> {
        let mut paths = action::paths(&self.scanner.rules[rule].steps, self.counter, Some(count));
        let last = paths.pop()?;
        paths.into_iter().all(|other| Path { printed: last.printed.clone(), ..other } == last).then_some(last)
    }

    /// The number in its declaration, as in `int depth = 1;` or `let depth = ref 1`; else 0.
    fn initial(&self) -> i64 {
        let words: Vec<_> =
            self.scanner.other_code.iter().map(|word| word.text.as_str()).filter(|&it| it != "ref").collect();
        let declaration = words.windows(3).find(|it| it[..2] == [self.counter, "="]);
        declaration.and_then(|it| it[2].parse().ok()).unwrap_or(0)
    }
}
