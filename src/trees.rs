//! Which tree of a program `ast` shows: its own or the lowered one, with types or without.

use std::collections::BTreeMap;
use std::path::Path;

use rightmost_diagnostics::{Location, Source};
use rightmost_frontend::{Analysis, Dialect, Program, analyze};
use rightmost_runtime::dump::{Annotate, Fact};
use rightmost_runtime::tables::KindId;
use rightmost_runtime::{Lowered, Node, Step, Walk};

use crate::chosen::{Chosen, Depth, Findings, Includes, Parsed, Settings};

#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) includes: Includes,
    pub(crate) is_lowered: bool,
    pub(crate) has_types: bool,
}

/// Shows a tree, with what is said of its nodes.
pub(crate) type Show<'a, R> = &'a mut dyn FnMut(Parsed<'_>, Option<Annotate<'_>>) -> R;

/// What the analysis of a lowered program says of the nodes at each place in the files, the outermost first.
type ByPlace = BTreeMap<Location, Vec<(KindId, Vec<(&'static str, Fact)>)>>;

impl View {
    /// There is no result if a program cannot be lowered.
    pub(crate) fn show<R>(
        self,
        chosen: &Chosen,
        source: Source,
        path: &Path,
        show: Show<'_, R>,
    ) -> (Findings, Option<R>) {
        if !self.is_lowered && !self.has_types {
            let (findings, shown) =
                chosen.parse(source, path, Depth::Syntax, self.includes, |parsed| show(parsed, None));
            return (findings, Some(shown));
        }
        let lowered = self.is_lowered.then(|| chosen.lower(source.clone(), path));
        if let Some(refused) = lowered.as_ref().filter(|lowered| lowered.has_errors()) {
            return (Findings::of(refused), None);
        }
        let (findings, shown) = match chosen.dialect() {
            Some(dialect) => self.show_c17(dialect, chosen.settings(), source, lowered, path, show),
            None => self.show_other(chosen, source, lowered, path, show),
        };
        (findings, Some(shown))
    }

    fn show_c17<R>(
        self,
        dialect: &Dialect,
        Settings { options, disk, .. }: &Settings,
        source: Source,
        lowered: Option<Lowered>,
        path: &Path,
        show: Show<'_, R>,
    ) -> (Findings, R) {
        let read_lowered = |lowered| dialect.read_lowered(dialect.language(), lowered, path, options, disk);
        let mut diagnostics = lowered.as_ref().map(|lowered| lowered.diagnostics().to_vec()).unwrap_or_default();
        let program = lowered.map_or_else(|| dialect.read(source, path, options, disk), read_lowered);
        let mut parse = program.parse();
        let analysis = self.has_types.then(|| program.analyze(&parse));
        diagnostics
            .extend(analysis.as_ref().map_or_else(|| program.check_syntax(&parse), |it| it.diagnostics().to_vec()));
        let has_constructs = self.has_types && !self.is_lowered && !dialect.language().meanings().is_empty();
        let meant = has_constructs.then(|| program.lower(&parse)).filter(|lowered| !lowered.has_errors());
        let meant = meant.map(|lowered| by_place(&read_lowered(lowered))).unwrap_or_default();
        if self.includes == Includes::Hidden {
            program.hide_includes(&mut parse);
        }
        let (tree, map, sources) = (&parse.tree, program.map(), program.sources());
        let annotate =
            |node: Node<'_>| analysis.as_ref().map(|it| facts(node, it, &program, &meant)).unwrap_or_default();
        let shown = show(Parsed { tree, map, sources, diagnostics: &diagnostics }, self.has_types.then_some(&annotate));
        (Findings { sources: program.into_sources(), diagnostics }, shown)
    }

    fn show_other<R>(
        self,
        chosen: &Chosen,
        source: Source,
        lowered: Option<Lowered>,
        path: &Path,
        show: Show<'_, R>,
    ) -> (Findings, R) {
        // The prelude may be for another tool, so it is not parsed.
        let without_prelude = |lowered: &Lowered| {
            let start = lowered.map().included().last().map_or(0, |prelude| prelude.range().end);
            " ".repeat(start) + &lowered.text()[start..]
        };
        let text = lowered.as_ref().map_or_else(|| source.text().to_owned(), without_prelude);
        let findings = match &lowered {
            Some(lowered) if !self.has_types => Findings::of(lowered),
            _ => chosen.check(source, path, Depth::Meaning),
        };
        let as_c = chosen.as_c().filter(|_| self.has_types);
        let parse = as_c.map_or_else(|| chosen.parse_text(&text), |language| chosen.parse_with(language, &text));
        let (analysis, map) = (as_c.map(|_| analyze(&parse, 0)), lowered.as_ref().map(Lowered::map));
        let annotate = |node: Node<'_>| analysis.as_ref().map(|it| it.facts(node, map)).unwrap_or_default();
        let parsed = Parsed { tree: &parse.tree, map, sources: &findings.sources, diagnostics: &findings.diagnostics };
        let shown = show(parsed, self.has_types.then_some(&annotate));
        (findings, shown)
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
