//! A program's diagnostics: those of each stage, in order, at their places in the files.

use std::sync::atomic::Ordering;

use rightmost_diagnostics::{Code, Diagnostic, Source};
use rightmost_runtime::Parse;
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::Program;
use crate::check::{Unit, check_unit};
use crate::codes;
use crate::options::{Standard, within_limit};
use crate::preprocess::Slip;
use crate::slips::advise_in;

/// How many bytes the trials of one program's macros may read. There is always one trial.
const TRIAL_BUDGET: usize = 8 << 20;
const MAX_TRIALS: usize = 16;

/// What the checker says of a form that the grammar has only for GNU C.
const OF_SYNTAX: [Code; 5] =
    [codes::GNU_FORM, codes::BAD_NUMBER, codes::BAD_SPECIFIERS, MISSING_TOKEN, UNEXPECTED_TOKEN];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Syntax,
    Meaning,
}

/// The diagnostics of a program, and how bad they are: the errors up to the parser, then the checker's.
struct Findings {
    diagnostics: Vec<Diagnostic>,
    errors: (usize, usize),
    /// The files that they point into, if those are more than the program's.
    sources: Option<Vec<Source>>,
}

impl Program<'_> {
    /// `#define N 10;` fails only where `N` is used. So where there are errors, each macro with such a token is tried
    /// without it, and if the program is then better, the token is the error.
    pub(super) fn diagnose(&self, parse: &Parse<'_>, depth: Depth) -> Vec<Diagnostic> {
        let mut best = self.findings(parse, depth);
        let mut suspects: Vec<&Slip> = self.slips.iter().filter(|_| best.errors != (0, 0)).collect();
        suspects.sort_by_key(|slip| !best.is_near(slip, best.sources.as_ref().unwrap_or(&self.sources)));
        suspects.truncate((TRIAL_BUDGET / self.text().len().max(1)).clamp(1, MAX_TRIALS));
        let (mut slips, mut left_out) = (Vec::new(), Vec::new());
        for slip in suspects {
            left_out.push(slip.token);
            let source = self.sources[0].clone();
            let trial = Program::new(self.dialect, source, &self.path, self.options, self.files, &left_out);
            let found = trial.findings(&trial.parse(), depth);
            let has_same_files = trial.sources.iter().map(Source::name).eq(self.sources.iter().map(Source::name));
            if has_same_files && found.is_better_than(&best, self.options.max_errors) {
                slips.push(slip.error.clone());
                best = found;
            } else {
                left_out.pop();
            }
        }
        best.sources.into_iter().for_each(|sources| _ = self.all_sources.set(sources));
        slips.sort_by_key(|slip| slip.location);
        within_limit(slips.into_iter().chain(best.diagnostics), self.options.max_errors)
    }

    fn findings(&self, parse: &Parse<'_>, depth: Depth) -> Findings {
        let count = |all: &[Diagnostic]| all.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let syntax = self.syntax_errors(parse);
        let early = count(&syntax) + self.diagnostics.iter().filter(|(_, diagnostic)| diagnostic.is_error()).count();
        if depth == Depth::Meaning && early == 0 && self.lowering.is_none() && !self.meanings.is_empty() {
            return self.findings_when_lowered();
        }
        // One misuse of a construct may be many errors in its meaning, of which one is told.
        let room =
            if self.lowering.is_some() { self.options.max_errors.saturating_mul(16) } else { self.options.max_errors };
        let checked = self.checked(parse, depth, room.saturating_sub(early));
        let errors = (early, count(&checked));
        let mut explainer =
            self.lowering.as_ref().zip(self.map()).map(|(it, map)| it.explainer(self.meanings, map, &self.sources));
        let placed = |diagnostic: Diagnostic| {
            let offset = diagnostic.location.span.start;
            Some(match (&mut explainer, self.map()) {
                (Some(explainer), _) => (offset, explainer.explain(diagnostic)?),
                (None, Some(map)) => (offset, map.diagnostic(diagnostic)),
                (None, None) => (offset, diagnostic),
            })
        };
        let mut all = self.diagnostics.clone();
        all.extend(checked.into_iter().chain(syntax).filter_map(placed));
        all.sort_by_key(|&(offset, _)| offset);
        // An argument that a macro uses twice is still one mistake.
        let mut seen = rustc_hash::FxHashSet::default();
        all.retain(|(_, it)| self.mapped.is_none() || seen.insert((it.location, it.code, it.message.clone())));
        Findings { diagnostics: all.into_iter().map(|(_, diagnostic)| diagnostic).collect(), errors, sources: None }
    }

    fn findings_when_lowered(&self) -> Findings {
        let (lowered, warnings) = (self.lowered(), self.diagnostics.iter().map(|(_, warning)| warning.clone()));
        if lowered.has_errors() {
            let diagnostics = warnings.chain(lowered.diagnostics().iter().cloned()).collect();
            return Findings { diagnostics, errors: (0, 1), sources: Some(lowered.sources().to_vec()) };
        }
        let program = Program::of_lowered(self.dialect, self.meanings, lowered, &self.path, self.options, self.files);
        let Findings { diagnostics, errors, .. } = program.findings(&program.parse(), Depth::Meaning);
        let diagnostics = warnings.chain(diagnostics).collect();
        Findings { diagnostics, errors: (0, errors.0 + errors.1), sources: Some(program.sources) }
    }

    pub(super) fn unit(&self) -> Unit<'_> {
        let (notes, map, sources, grammars) = (&self.notes, self.map(), &self.sources[..], self.meanings.sources());
        Unit { standard: self.options.standard, notes, map, sources, grammars, lowering: self.lowering.as_ref() }
    }

    fn checked(&self, parse: &Parse<'_>, depth: Depth, max_errors: usize) -> Vec<Diagnostic> {
        let unit = self.unit();
        match depth {
            _ if self.options.start.is_some() => Vec::new(),
            Depth::Meaning => check_unit(parse, Some(unit), max_errors),
            // The grammar has the GNU forms, and it is the checker that knows where they are allowed.
            Depth::Syntax
                if unit.standard == Standard::C17
                    && (self.has_gnu_form.load(Ordering::Relaxed) || may_have_binary_number(self.text())) =>
            {
                let mut found = check_unit(parse, Some(unit), usize::MAX);
                found.retain(|error| OF_SYNTAX.contains(&error.code));
                found
            }
            Depth::Syntax => Vec::new(),
        }
    }

    fn syntax_errors(&self, parse: &Parse<'_>) -> Vec<Diagnostic> {
        let mut errors = match self.options.start {
            Some(_) => parse.diagnostics.clone(),
            None => advise_in(self.dialect.language(), parse, Some(self)),
        };
        if let Some(fatal) = self.notes.fatal_offset {
            let edits =
                |error: &Diagnostic| error.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span.end).max();
            errors.retain(|error| error.location.span.end.max(edits(error).unwrap_or(0)) < fatal);
        }
        errors
    }
}

impl Findings {
    /// Whether a macro's name stands on the line of an error.
    fn is_near(&self, slip: &Slip, sources: &[Source]) -> bool {
        self.diagnostics.iter().any(|Diagnostic { location, .. }| {
            let source = &sources[location.file.index()];
            let line = source.line(source.position(location.span.start).line).unwrap_or_default();
            source.text()[line.range()].contains(&slip.name)
        })
    }

    /// At the limit the counts say nothing, and it is better to get further.
    fn is_better_than(&self, other: &Self, max_errors: usize) -> bool {
        let first = |findings: &Self| findings.diagnostics.iter().find(|it| it.is_error()).map(|it| it.location);
        let is_at_limit = self.errors == other.errors && self.errors.0 + self.errors.1 >= max_errors;
        self.errors < other.errors || (is_at_limit && first(self) > first(other))
    }
}

pub(super) fn may_have_binary_number(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_number = |at: usize| {
        matches!(bytes.get(at + 2), Some(b'0' | b'1')) && !bytes[..at].last().is_some_and(u8::is_ascii_alphanumeric)
    };
    ["0b", "0B"].iter().any(|prefix| memchr::memmem::find_iter(bytes, prefix).any(is_number))
}
