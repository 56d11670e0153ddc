//! The groups of `#if`, as they are in a build that defines nothing but what the file itself does.

/// The open `#if`s, outermost first.
#[derive(Default)]
pub(super) struct Groups(Vec<Group>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    On,
    /// Off, and a later group of the same `#if` may be on.
    Waiting,
    /// Off, because an earlier one was on.
    Done,
}

impl Groups {
    pub(super) fn are_on(&self) -> bool {
        self.0.iter().all(|&group| group == Group::On)
    }

    /// Follows a directive, whose condition, if it has one, `holds` or not.
    pub(super) fn follow(&mut self, keyword: &str, holds: bool) {
        let fresh = if holds || keyword == "else" { Group::On } else { Group::Waiting };
        match (keyword, self.0.last_mut()) {
            ("if" | "ifdef" | "ifndef", _) => self.0.push(fresh),
            ("elif" | "else", Some(group)) => *group = if *group == Group::Waiting { fresh } else { Group::Done },
            ("endif", _) => _ = self.0.pop(),
            _ => {}
        }
    }
}
