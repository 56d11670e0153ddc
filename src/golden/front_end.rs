//! Running a program through a grammar.

use std::path::Path;
use std::time::Duration;

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_pipeline::{Depth, Findings, Pipeline, Reading, View};
use rightmost_runtime::dump::{self, TokenFormat};

use super::case::Case;
use super::discover::Program;
use super::observed::Observed;
use super::part::Part;
use super::report::Report;
use super::verdict::TestResult;
use crate::deadline;

/// Which programs have their tokens tested.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tokens {
    /// Those with a `.tokens` file.
    WhereExpected,
    Everywhere,
}

pub(crate) struct FrontEnd {
    pub(crate) pipeline: Pipeline,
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
        let has_parser = self.pipeline.language().has_parser();
        let depth = (has_parser && self.tokens.leave_to_parse(&case.program)).then_some(self.depth);
        let has_tokens = depth.is_none() || self.tokens == Tokens::Everywhere || case.expected(Part::Tokens).is_some();
        let (pipeline, source, path) = (self.pipeline.clone(), case.source.clone(), case.program.path.clone());
        deadline::within(self.timeout, move || observe(&pipeline, source, &path, depth, has_tokens))
            .map_err(|cause| TestResult::stopped(format!("reading the program {cause}")))
    }
}

/// With no depth, the program is only lexed.
fn observe(pipeline: &Pipeline, source: Source, path: &Path, depth: Option<Depth>, has_tokens: bool) -> Observed {
    let (mut tokens, mut lexical_errors) = (Vec::new(), Vec::new());
    if has_tokens {
        // Writing to memory cannot fail.
        lexical_errors = pipeline.write_tokens(&source, TokenFormat::Text, &mut tokens).unwrap_or_default();
    }
    let dumped = |reading: Reading<'_>| dump::to_string(reading.tree().root(), dump::Format::Tree);
    let (Findings { sources, diagnostics, .. }, tree) = match depth {
        Some(depth) => pipeline.read(source, path, View::new(depth), dumped),
        None => (Findings::new(vec![source], lexical_errors), None),
    };
    let rendered = diagnostics.iter().map(|diagnostic| render(diagnostic, &sources, Format::Human, Color::Off));
    let mut outputs = vec![(Part::Diagnostics, rendered.collect())];
    outputs.extend(has_tokens.then(|| (Part::Tokens, String::from_utf8_lossy(&tokens).into_owned())));
    outputs.extend(tree.map(|tree| (Part::Tree, tree)));
    let reports = diagnostics.iter().map(|diagnostic| Report::of(diagnostic, &sources[0])).collect();
    Observed { outputs, reports, status: None }
}
