//! The file that says what each test is worth.
//!
//! ```text
//! 2    loops/            # each test in the folder
//! 0.5  loops/empty.c     # the longest name that fits counts
//! ```

use std::path::Path;

use rightmost_diagnostics::{Source, did_you_mean, quote};

use super::points::Points;
use crate::golden::is_hidden;
use crate::outcome::Failure;

pub(super) const FILE_NAME: &str = "weights";

pub(super) struct Weights(Vec<(String, Points)>);

impl Weights {
    /// Each line must be for at least one of the `tests`, so that a slip of the pen changes no grade unseen.
    pub(super) fn read(path: &Path, tests: &[&str]) -> Result<Self, Failure> {
        let source = match Source::read(path) {
            Err(error) if error.is_missing() => return Ok(Self(Vec::new())),
            outcome => outcome?,
        };
        let mut weights = Self(Vec::new());
        for (index, line) in source.text().lines().enumerate() {
            let is_comment = |&(at, _): &(usize, _)| at == 0 || line[..at].ends_with([' ', '\t']);
            let line = line[..line.match_indices('#').find(is_comment).map_or(line.len(), |(at, _)| at)].trim();
            if !line.is_empty() {
                let refuse = |cause| Failure::Message(format!("{}:{}: {cause}", path.display(), index + 1));
                weights.add(line, tests).map_err(refuse)?;
            }
        }
        Ok(weights)
    }

    fn add(&mut self, line: &str, tests: &[&str]) -> Result<(), String> {
        let form = "a line is the points and then a test or a folder, such as `2 loops/`";
        let (points, name) = line.split_once([' ', '\t']).ok_or(form)?;
        let points = points.parse().map_err(|cause| format!("{} is no weight: {cause}", quote(points)))?;
        let name = name.trim_start().trim_end_matches('/');
        // Students may be given the folder of tests with the hidden ones taken out.
        let is_withdrawn = is_hidden(&format!("{name}/")) && !tests.iter().any(|test| is_hidden(test));
        if !is_withdrawn && !tests.iter().any(|test| covers(name, test)) {
            let folders = tests.iter().filter_map(|test| Some(test.rsplit_once('/')?.0));
            let meant = did_you_mean(name, tests.iter().copied().chain(folders));
            let hint = meant.map(|meant| format!("; did you mean {}?", quote(meant))).unwrap_or_default();
            return Err(format!("there is no test or folder {}{hint}", quote(name)));
        }
        if self.0.iter().any(|(earlier, _)| earlier == name) {
            return Err(format!("{} has a weight already", quote(name)));
        }
        self.0.push((name.to_owned(), points));
        Ok(())
    }

    pub(super) fn of(&self, test: &str) -> Points {
        let fitting = self.0.iter().filter(|(name, _)| covers(name, test));
        fitting.max_by_key(|(name, _)| name.len()).map_or(Points::ONE, |&(_, points)| points)
    }
}

fn covers(name: &str, test: &str) -> bool {
    test.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}
