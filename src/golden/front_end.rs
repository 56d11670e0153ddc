//! Running a program through a grammar.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_runtime::dump::{self, TokenFormat};

use super::case::Case;
use super::discover::Program;
use super::observed::Observed;
use super::part::Part;
use super::report::Report;
use super::verdict::TestResult;
use crate::chosen::{Chosen, Depth, Findings, Includes, Parsed};
use crate::deadline;

/// Which programs have their tokens tested.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tokens {
    /// Those with a `.tokens` file.
    WhereExpected,
    Everywhere,
}

pub(crate) struct FrontEnd {
    pub(crate) chosen: Arc<Chosen>,
    pub(crate) depth: Depth,
    pub(crate) tokens: Tokens,
    pub(crate) timeout: Option<Duration>,
}

impl Tokens {
    /// A program whose tokens are tested, and that has no tree beside it, is for the lexer alone.
    pub(crate) fn leave_to_parse(self, program: &Program) -> bool {
        program.has(Part::Tree) || (self == Tokens::WhereExpected && !program.has(Part::Tokens))
    }
}

impl FrontEnd {
    pub(super) fn observe(&self, case: &Case) -> Result<Observed, TestResult> {
        let has_parser = self.chosen.language().has_parser();
        let depth = (has_parser && self.tokens.leave_to_parse(&case.program)).then_some(self.depth);
        let has_tokens = depth.is_none() || self.tokens == Tokens::Everywhere || case.expected(Part::Tokens).is_some();
        let (chosen, source, path) = (Arc::clone(&self.chosen), case.source.clone(), case.program.path.clone());
        deadline::within(self.timeout, move || observe(&chosen, source, &path, depth, has_tokens))
            .map_err(|cause| TestResult::stopped(format!("reading the program {cause}")))
    }
}

/// With no depth, the program is only lexed.
fn observe(chosen: &Chosen, source: Source, path: &Path, depth: Option<Depth>, has_tokens: bool) -> Observed {
    let (mut tokens, mut lexical_errors) = (Vec::new(), Vec::new());
    if has_tokens {
        // Writing to memory cannot fail.
        lexical_errors = chosen.write_tokens(&source, TokenFormat::Text, &mut tokens).unwrap_or_default();
    }
    let dumped = |parsed: Parsed<'_>| Some(dump::to_string(parsed.tree.root(), dump::Format::Tree));
    let (Findings { sources, diagnostics }, tree) = match depth {
        Some(depth) => chosen.parse(source, path, depth, Includes::Hidden, dumped),
        None => (Findings { sources: vec![source], diagnostics: lexical_errors }, None),
    };
    let rendered = diagnostics.iter().map(|diagnostic| render(diagnostic, &sources, Format::Human, Color::Off));
    let mut outputs = vec![(Part::Diagnostics, rendered.collect())];
    outputs.extend(has_tokens.then(|| (Part::Tokens, String::from_utf8_lossy(&tokens).into_owned())));
    outputs.extend(tree.map(|tree| (Part::Tree, tree)));
    let reports = diagnostics.iter().map(|diagnostic| Report::of(diagnostic, &sources[0])).collect();
    Observed { outputs, reports, status: None }
}
