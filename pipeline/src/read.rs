//! Reading a program: its own tree or the lowered one, with an analysis or without.

use std::collections::BTreeMap;
use std::path::Path;

use rightmost_diagnostics::{Location, Source};
use rightmost_frontend::{Analysis, Dialect, Program, analyze, c};
use rightmost_runtime::dump::Fact;
use rightmost_runtime::tables::KindId;
use rightmost_runtime::{Lowered, Node, Step, Walk};

use crate::pipeline::Pipeline;
use crate::reading::{Depth, Findings, Reading, View};

type Show<'a> = &'a mut dyn FnMut(Reading<'_>);

/// What the analysis of a lowered program says of the nodes at each place in the files, the outermost first.
type ByPlace = BTreeMap<Location, Vec<(KindId, Vec<(&'static str, Fact)>)>>;

impl Pipeline {
    /// Takes a program to its tree, analysis and diagnostics, and gives what `show` makes of them. They borrow from
    /// texts that last only as long as the call.
    ///
    /// `show` is not called if the view is [lowered](View::lowered) and an error keeps the program from that.
    pub fn read<R>(
        &self,
        source: Source,
        path: impl AsRef<Path>,
        view: View,
        show: impl FnOnce(Reading<'_>) -> R,
    ) -> (Findings, Option<R>) {
        let (mut show, mut shown) = (Some(show), None);
        let findings = self.show(source, path.as_ref(), view, &mut |it| shown = show.take().map(|show| show(it)));
        (findings, shown)
    }

    fn show(&self, source: Source, path: &Path, view: View, show: Show<'_>) -> Findings {
        let lowered = view.is_lowered.then(|| self.lower(source.clone(), path));
        match (self.dialect(), lowered) {
            (_, Some(refused)) if refused.has_errors() => Findings::from(&refused),
            (Some(dialect), lowered) => self.show_c17(dialect, source, lowered, path, view, show),
            (None, None) if !view.has_analysis => self.show_plain(source, path, view.depth, show),
            (None, lowered) => self.show_smaller(source, lowered, path, view, show),
        }
    }

    fn show_c17(
        &self,
        dialect: &Dialect,
        source: Source,
        lowered: Option<Lowered>,
        path: &Path,
        view: View,
        show: Show<'_>,
    ) -> Findings {
        let (options, files) = (&self.options, &*self.files);
        let read_lowered = |lowered| dialect.read_lowered(dialect.language(), lowered, path, options, files);
        let mut diagnostics = lowered.as_ref().map(|lowered| lowered.diagnostics().to_vec()).unwrap_or_default();
        let program = lowered.map_or_else(|| dialect.read(source, path, options, files), read_lowered);
        let mut parse = program.parse();
        let analysis = view
            .has_analysis
            .then(|| if view.trusts_repairs { program.analyze_repaired(&parse.tree) } else { program.analyze(&parse) });
        diagnostics.extend(match (&analysis, view.depth) {
            _ if view.trusts_repairs => Vec::new(),
            (Some(analysis), _) => analysis.diagnostics().to_vec(),
            (None, Depth::Meaning) => program.check(&parse),
            (None, Depth::Syntax) => program.check_syntax(&parse),
        });
        let has_constructs =
            view.has_analysis && !view.is_lowered && !view.trusts_repairs && !dialect.language().meanings().is_empty();
        let meant = has_constructs.then(|| program.lower(&parse)).filter(|lowered| !lowered.has_errors());
        let meant = meant.map(|lowered| by_place(&read_lowered(lowered))).unwrap_or_default();
        if !view.has_includes {
            program.hide_includes(&mut parse);
        }
        let annotate =
            |node: Node<'_>| analysis.as_ref().map(|it| facts(node, it, &program, &meant)).unwrap_or_default();
        show(Reading {
            tree: &parse.tree,
            map: program.map(),
            sources: program.sources(),
            diagnostics: &diagnostics,
            analysis: analysis.as_ref().map(|analysis| (analysis, &annotate as _)),
            program: Some(&program),
        });
        Findings { sources: program.into_sources(), diagnostics }
    }

    /// The tree of the file as it stands.
    fn show_plain(&self, source: Source, path: &Path, depth: Depth, show: Show<'_>) -> Findings {
        let mut parse = self.parse_with(self.language(), source.text());
        let findings = match depth {
            Depth::Meaning if self.checks_another_tree() => self.check(source.clone(), path, depth),
            _ => Findings { sources: Vec::new(), diagnostics: self.diagnose(&mut parse, depth) },
        };
        let sources = if findings.sources.is_empty() { std::slice::from_ref(&source) } else { &findings.sources };
        let diagnostics = &findings.diagnostics;
        show(Reading { tree: &parse.tree, map: None, sources, diagnostics, analysis: None, program: None });
        if findings.sources.is_empty() { Findings { sources: vec![source], ..findings } } else { findings }
    }

    /// A lowered tree or an analysis, in a language with no preprocessor.
    fn show_smaller(
        &self,
        source: Source,
        lowered: Option<Lowered>,
        path: &Path,
        view: View,
        show: Show<'_>,
    ) -> Findings {
        // The prelude may be for another tool, so it is not parsed.
        let without_prelude = |lowered: &Lowered| {
            let start = lowered.map().included().last().map_or(0, |prelude| prelude.range().end);
            " ".repeat(start) + &lowered.text()[start..]
        };
        let text = lowered.as_ref().map_or_else(|| source.text().to_owned(), without_prelude);
        let mut findings = match &lowered {
            _ if view.trusts_repairs => Findings::new(vec![source], Vec::new()),
            Some(lowered) if view.depth == Depth::Syntax => Findings::from(lowered),
            _ => self.check(source, path, Depth::Meaning),
        };
        // The map leads into the grammar's files too.
        if let Some(lowered) = lowered.as_ref().filter(|lowered| lowered.sources().len() > findings.sources.len()) {
            findings.sources = lowered.sources().to_vec();
        }
        // `c` takes all of simplified C, and its repairs get past what an extension adds.
        let guess = || (view.trusts_repairs && self.is_c()).then(c::language);
        let as_c = self.as_c().or_else(guess).filter(|_| view.has_analysis);
        let parse = as_c.map_or_else(|| self.parse_text(&text), |language| self.parse_with(language, &text));
        let parse = if view.trusts_repairs { parse.tree.into() } else { parse };
        let (analysis, map) = (as_c.map(|_| analyze(&parse, 0)), lowered.as_ref().map(Lowered::map));
        let annotate = |node: Node<'_>| analysis.as_ref().map(|it| it.facts(node, map)).unwrap_or_default();
        show(Reading {
            tree: &parse.tree,
            map,
            sources: &findings.sources,
            diagnostics: &findings.diagnostics,
            analysis: analysis.as_ref().map(|analysis| (analysis, &annotate as _)),
            program: None,
        });
        findings
    }
}

fn by_place(lowered: &Program<'_>) -> ByPlace {
    let (parse, mut places) = (lowered.parse(), ByPlace::new());
    let analysis = lowered.analyze(&parse);
    for step in Walk::new(parse.tree.root()) {
        if let (Step::Enter(node), Some(map)) = (step, lowered.map()) {
            places.entry(map.locate(node.span())).or_default().push((node.kind(), analysis.facts(node, Some(map))));
        }
    }
    places
}

/// A node of an extension's own tree is told by the lowered node in its place. All that a macro makes has one place.
fn facts(node: Node<'_>, own: &Analysis, program: &Program<'_>, meant: &ByPlace) -> Vec<(&'static str, Fact)> {
    let map = program.map().filter(|map| !meant.is_empty() && map.origin(node.span()).expansion().is_none());
    let there = map.and_then(|map| meant.get(&map.locate(node.span()))).map_or(&[][..], Vec::as_slice);
    let same_kind = there.iter().find(|(kind, _)| *kind == node.kind() && own.expression(node).is_none());
    same_kind.or(there.first()).map_or_else(|| own.facts(node, program.map()), |(_, facts)| facts.clone())
}
