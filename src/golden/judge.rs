//! Comparing what came of a program with its marks and its golden files.

use rightmost_runtime::tables::Kind;

use super::case::Case;
use super::diff::{diff, significant_lines};
use super::marks::Marks;
use super::observed::Observed;
use super::outline;
use super::part::Part;
use super::pins::{self, Pin};
use super::report::Report;
use super::strictness::Strictness;
use super::token_lines::{self, Names};
use super::verdict::Problem;

/// What tests are run for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Check,
    Bless,
    /// The results are for a student, who can neither bless nor be trusted.
    Grade,
}

pub(super) struct Judge<'a> {
    pub(super) case: &'a Case,
    pub(super) observed: &'a Observed,
    /// Those of the grammar that made the tree, if one did.
    pub(super) kinds: Option<&'a [Kind]>,
    pub(super) strictness: Strictness,
    pub(super) purpose: Purpose,
}

impl Judge<'_> {
    /// What goes against the marks, which no blessing mends; and what goes against the golden files.
    pub(super) fn problems(&self, marks: Marks<'_>) -> (Vec<Problem>, Vec<Problem>) {
        let Marks { pins, malformed: mut against_marks } = marks;
        let mut against_files = Vec::new();
        let has_marks = !pins.is_empty();
        let mut expects_error = pins.iter().any(Pin::is_error);
        if has_marks {
            against_marks.extend(self.check_errors(pins, expects_error));
        } else if self.strictness > Strictness::All {
            let pins = self.recorded_errors();
            expects_error = !pins.is_empty() || self.recorded_status().is_some_and(|status| status != 0);
            against_files = self.check_errors(pins, expects_error);
        }
        match self.strictness {
            _ if has_marks && !self.case.has_golden_file() => {}
            Strictness::All => against_files = self.compare_files(),
            Strictness::Tree => {
                against_files.extend(self.compare_tokens());
                // The tree of a wrong program shows a repair, and two right grammars may choose different ones.
                if !expects_error && !self.observed.is_rejection() {
                    against_files.extend(self.compare_outlines());
                }
            }
            Strictness::Codes | Strictness::Lines | Strictness::Verdict => {}
        }
        (against_marks, against_files)
    }

    /// The errors in the golden files: in a command's own if it has any, or else in `.errors`.
    fn recorded_errors(&self) -> Vec<Pin<'static>> {
        let has_own = Part::OF_COMMAND.iter().any(|&part| self.case.expected(part).is_some());
        let parts = if has_own { &[Part::Stderr, Part::Stdout][..] } else { &[Part::Diagnostics] };
        let texts = parts.iter().filter_map(|&part| self.case.expected(part));
        let reports = texts.flat_map(|text| Report::read_all(text, self.case.source.name()));
        reports.filter(Report::is_error).map(|report| Pin::of(&report)).collect()
    }

    fn recorded_status(&self) -> Option<i32> {
        self.case.expected(Part::Status)?.trim().parse().ok()
    }

    fn check_errors(&self, pins: Vec<Pin<'_>>, expects_error: bool) -> Vec<Problem> {
        let Observed { reports, status, .. } = self.observed;
        let unrecorded = status.filter(|&status| status != self.recorded_status().unwrap_or(0));
        let mut problems = match self.strictness {
            Strictness::Verdict if expects_error => Vec::new(),
            Strictness::Verdict => pins::check(Vec::new(), reports, Strictness::Lines),
            strictness => pins::check(pins, reports, strictness),
        };
        // A script that wraps the compiler tells of a crash by its status, which must not pass for a rejection.
        if let Some(status @ (126 | 127 | 129..=159)) = unrecorded {
            let cause = if status < 128 { "a command that it cannot run" } else { "a crash" };
            problems = vec![Problem::new(format!("the exit status is {status}, which a shell gives for {cause}"))];
        }
        let is_pinned_down = self.strictness == Strictness::All && self.case.has_golden_file();
        let is_rewritten = self.strictness == Strictness::All && self.purpose == Purpose::Bless;
        if problems.is_empty() && !is_pinned_down && !is_rewritten && expects_error != self.observed.is_rejection() {
            problems.push(Problem::new(match status.filter(|_| !expects_error) {
                Some(status) => format!("no error is expected, but the exit status is {status}"),
                None => "an error is expected, but the program is accepted".to_owned(),
            }));
        }
        // What a command printed is the best clue when none of it reads as an error.
        if let Some(last) = problems.last_mut().filter(|_| reports.is_empty()) {
            last.details = self.observed.quotation();
        }
        problems
    }

    fn compare_files(&self) -> Vec<Problem> {
        let Observed { outputs, status, .. } = self.observed;
        if status.is_some() && !self.case.has_golden_file() {
            return vec![Problem { details: self.observed.quotation(), ..self.missing(Part::Stdout) }];
        }
        let compare = |(part, actual): &(Part, String)| match part {
            Part::Tokens => self.compare_tokens(),
            _ => self.compare_exactly(*part, actual),
        };
        outputs.iter().filter_map(compare).collect()
    }

    fn expected_lines(&self, part: Part) -> Vec<&str> {
        significant_lines(self.case.expected(part).unwrap_or(part.default_text()))
    }

    pub(super) fn agrees_exactly(&self, part: Part, actual: &str) -> bool {
        let (expected, actual) = (self.expected_lines(part), significant_lines(actual));
        expected.len() == actual.len()
            && expected.iter().zip(actual).all(|(&old, new)| old == new || is_reworded(old, new))
    }

    fn compare_exactly(&self, part: Part, actual: &str) -> Option<Problem> {
        if self.agrees_exactly(part, actual) {
            return None;
        }
        let expected = self.expected_lines(part);
        let details = || diff(&expected, &significant_lines(actual));
        Some(match (part, self.case.expected(part)) {
            (Part::Status, _) => Problem::new(format!("the exit status is {actual}, not {}", expected.join(" "))),
            (_, Some(_)) => self.mismatch(part, part.noun(), details()),
            // A whole new tree is no news, but new errors are.
            (Part::Tree, None) => self.missing(part),
            (_, None) => Problem { details: details(), ..self.missing(part) },
        })
    }

    fn compare_tokens(&self) -> Option<Problem> {
        let actual = significant_lines(self.observed.output(Part::Tokens)?);
        let Some(expected) = self.case.expected(Part::Tokens) else { return Some(self.missing(Part::Tokens)) };
        let names = if self.strictness == Strictness::All { Names::Kept } else { Names::Ignored };
        let details = token_lines::difference(&significant_lines(expected), &actual, names)?;
        Some(self.mismatch(Part::Tokens, "tokens", details))
    }

    /// A command's tree is its output, which is held to `.ast` unless it has a file of its own.
    fn compare_outlines(&self) -> Option<Problem> {
        let (own, actual) =
            [Part::Tree, Part::Stdout].into_iter().find_map(|it| Some((it, self.observed.output(it)?)))?;
        let Some(part) = [own, Part::Tree].into_iter().find(|&part| self.case.expected(part).is_some()) else {
            return (own == Part::Stdout || !actual.trim().is_empty()).then(|| self.missing(own));
        };
        let kinds: Option<Vec<&str>> = self.kinds.map(|kinds| kinds.iter().map(|kind| &*kind.name).collect());
        let (expected, program) = (self.expected_lines(part), self.case.source.text());
        let details = outline::difference(&expected, &significant_lines(actual), program, kinds.as_deref())?;
        Some(self.mismatch(part, "shape or text of the tree", details))
    }

    fn mismatch(&self, part: Part, what: &str, details: Vec<String>) -> Problem {
        Problem { headline: format!("`{}` (-) does not match the {what} (+)", self.case.name_of(part)), details }
    }

    fn missing(&self, part: Part) -> Problem {
        let (file, what) = (self.case.name_of(part), part.noun());
        Problem::new(match self.purpose {
            Purpose::Grade => format!("the test expects no {what}"),
            Purpose::Check | Purpose::Bless => format!("`{file}` is missing; `--bless` writes the {what} there"),
        })
    }
}

/// Golden files from 0.1.0 have "insert a name such as `a`" where the advice now says what is missing.
fn is_reworded(old: &str, new: &str) -> bool {
    let Some((advice, _)) = old.split_once(" such as `").filter(|_| old.trim_start().starts_with("= help: ")) else {
        return false;
    };
    let article = |line: &str| [" a ", " an "].iter().filter_map(|article| line.rfind(article)).max();
    article(advice).zip(article(new)).is_some_and(|(old_end, new_end)| advice[..old_end] == new[..new_end])
}
