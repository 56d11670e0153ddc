//! The answers about a grammar file. Its names are known while it is broken too.

use std::path::Path;
use std::sync::Arc;

use rightmost_diagnostics::{FileId, Location, Source, Span};
use rightmost_parsergen::Definition;
use rightmost_parsergen::grammar::{NonterminalId, Symbol, TerminalId};
use rightmost_parsergen::mentions::{self, Mention, Sort};
use rightmost_parsergen::sets::{Sets, TerminalSet};
use rightmost_pipeline::GrammarFiles;
use rightmost_runtime::tables::ParserTables;

use super::named::{Hover, Named};
use super::outline::{Entry, Icon};
use super::question::Question;
use crate::checks::Served;
use crate::grammars::{self, Built};
use crate::places::{Places, Spot};
use crate::work::World;

pub(super) struct Grammar<'a> {
    world: &'a World,
    /// The file and its bases.
    sources: Vec<Source>,
    /// If the files do not load, that of the last texts that did.
    definition: Option<Arc<Definition>>,
    mentions: Vec<(FileId, Mention)>,
}

impl<'a> Grammar<'a> {
    pub(super) fn asked_of(question: &'a Question) -> Option<Self> {
        let Served::Grammar(files, built) = &question.served else { return None };
        Some(Self::new(&question.world, files, built))
    }

    pub(super) fn new(world: &'a World, files: &GrammarFiles, built: &Built) -> Self {
        let load = |files| grammars::load(files, &world.files).map(Arc::new);
        let alone = GrammarFiles::new(&files.grammar, None);
        let loaded = load(files).or_else(|found| if files.lexer.is_some() { load(&alone) } else { Err(found) });
        let mut sources = loaded.as_ref().map_or_else(|found| found.sources.clone(), |it| it.sources().to_vec());
        // A scanner gives the samples, and has no names to find.
        sources.truncate(if files.lexer.is_some() { 1 } else { usize::MAX });
        let grammar = loaded.as_ref().ok().map(|definition| definition.grammar());
        // A syntax error keeps the bases from being read.
        if let Some(earlier) = built.definition.as_ref().filter(|_| loaded.is_err() && files.lexer.is_none()) {
            let current = |base: &Source| world.files.unsaved(Path::new(base.name())).unwrap_or_else(|| base.clone());
            sources.extend(earlier.sources().iter().skip(sources.len()).map(current));
        }
        let of_file =
            |(index, source)| mentions::of(source, grammar).into_iter().map(move |it| (FileId::new(index), it));
        let mut mentions: Vec<_> = sources.iter().enumerate().flat_map(of_file).collect();
        // Those of a yacc or textbook file are found by the grammar that it gives.
        if let (Some(earlier), [source, ..]) = (&built.definition, &sources[..])
            && loaded.is_err()
            && mentions.is_empty()
        {
            mentions.extend(surviving(earlier, source.text()).map(|it| (FileId::FIRST, it)));
        }
        Self { world, sources, mentions, definition: loaded.ok().or_else(|| built.definition.clone()) }
    }

    pub(super) fn named_at(&self, offset: u32) -> Option<Named> {
        Some(self.places_of(self.mention_at(offset)?))
    }

    /// What another grammar declares at a place, if this one extends that.
    pub(super) fn named(&self, spot: &Spot) -> Option<Named> {
        let place = Places::new(self.world, &self.sources).location(spot)?;
        Some(self.places_of(*self.mentions.iter().find(|(file, it)| (*file, it.span) == (place.file, place.span))?))
    }

    /// Of a rule: FIRST, FOLLOW and a sample. Of anything else, its declaration.
    pub(super) fn hover(&self, offset: u32) -> Option<Hover> {
        let own @ (_, mention) = self.mention_at(offset)?;
        let (name, hover) = (self.text(own), Hover::new(mention.span));
        let definition = self.definition.as_ref().filter(|_| family(mention.sort) == Sort::Symbol);
        let grammar = definition.map(|definition| definition.grammar());
        let rule = grammar.and_then(|it| it.nonterminal_ids().find(|&id| it.nonterminal(id).name == name));
        if let Some((definition, rule)) = definition.zip(rule) {
            return Some(describe_rule(definition, rule, hover));
        }
        let declared =
            self.alike(own).filter(|(_, it)| it.sort != Sort::Kind).find_map(|(file, it)| Some((file, it.definition?)));
        let declared = declared.map(|(file, span)| &self.sources[file.index()].text()[span.range()]);
        let token = grammar.and_then(|it| it.terminal_ids().find(|&id| it.terminal(id).name == name));
        let Some((definition, token)) = definition.zip(token) else { return Some(hover.code("", declared?)) };
        let (hover, sample) = (hover.code("", declared.unwrap_or(name)), spell(definition, &[token]));
        let is_plain = sample == name.trim_matches(['"', '\'']);
        Some(if is_plain { hover.words("A token.") } else { hover.words("A token, such as:").code("", &sample) })
    }

    /// The rules, each with its kinds of node, and the named parts of the lexer.
    pub(super) fn outline(&self) -> Vec<Entry> {
        let mut entries = Vec::<Entry>::new();
        for &own @ (_, mention) in self.mentions.iter().filter(|(file, _)| *file == FileId::FIRST) {
            let icon = match mention.sort {
                Sort::Rule => Icon::Function,
                Sort::Token => Icon::Constant,
                Sort::Mode => Icon::Namespace,
                Sort::Kind => Icon::Constructor,
                _ => Icon::Variable,
            };
            let is_literal = self.text(own).starts_with(['"', '\'']);
            let Some(whole) = mention.definition.filter(|_| !is_literal) else { continue };
            let entry = Entry::new(self.text(own), icon, mention.span, whole);
            match entries.last_mut().filter(|rule| icon == Icon::Constructor && rule.whole.contains(whole)) {
                Some(rule) if rule.children.iter().any(|kind| kind.name == entry.name) => {}
                Some(rule) => rule.children.push(entry),
                None => entries.push(entry),
            }
        }
        entries
    }

    fn mention_at(&self, offset: u32) -> Option<(FileId, Mention)> {
        let is_there = |(file, it): &(FileId, Mention)| *file == FileId::FIRST && it.span.contains(Span::point(offset));
        self.mentions.iter().copied().rfind(is_there)
    }

    fn text(&self, (file, mention): (FileId, Mention)) -> &str {
        &self.sources[file.index()].text()[mention.span.range()]
    }

    /// The mentions of the same thing, in all the files.
    fn alike(&self, own: (FileId, Mention)) -> impl Iterator<Item = (FileId, Mention)> {
        let is_alike =
            move |&it: &(FileId, Mention)| family(it.1.sort) == family(own.1.sort) && self.text(it) == self.text(own);
        self.mentions.iter().copied().filter(is_alike)
    }

    fn places_of(&self, own @ (file, mention): (FileId, Mention)) -> Named {
        let places = Places::new(self.world, &self.sources);
        if mention.sort == Sort::Base {
            return Named::defined_at(
                places.spot(Location { file: FileId::new(file.index() + 1), span: Span::default() }),
            );
        }
        let spots = |are_definitions: bool| -> Vec<_> {
            let mentions = self.alike(own).filter(|(_, it)| it.definition.is_some() == are_definitions);
            mentions.filter_map(|(file, it)| places.spot(Location { file, span: it.span })).collect()
        };
        Named { uses: spots(false), is_shared: true, ..Named::defined_at(spots(true)) }
    }
}

/// The mentions of an earlier text that lie before or after all that has changed since, at their places now.
fn surviving(earlier: &Definition, new: &str) -> impl Iterator<Item = Mention> {
    let source = &earlier.sources()[0];
    let (old_bytes, new_bytes) = (source.text().bytes(), new.bytes());
    let start = old_bytes.clone().zip(new_bytes.clone()).take_while(|(old, new)| old == new).count();
    let tail = old_bytes.skip(start).rev().zip(new_bytes.skip(start).rev()).take_while(|(old, new)| old == new).count();
    let (old_end, new_end) = (source.text().len() - tail, new.len() - tail);
    let after = move |offset: usize| offset.max(old_end) - old_end + new_end;
    mentions::of(source, Some(earlier.grammar())).into_iter().filter_map(move |mut mention| {
        let span = mention.span.range();
        // A rule that the change touches takes all of it in.
        let moved = |span: Span| {
            let std::ops::Range { start: first, end: last } = span.range();
            let first = if first > old_end { after(first) } else { new.floor_char_boundary(first.min(start)) };
            Span::new(first, if last < start { last } else { new.ceil_char_boundary(after(last)) })
        };
        (mention.span, mention.definition) = (moved(mention.span), mention.definition.map(moved));
        (span.end < start || span.start > old_end).then_some(mention)
    })
}

/// Rules and tokens share their names, and patterns, modes and kinds each have their own.
fn family(sort: Sort) -> Sort {
    if matches!(sort, Sort::Rule | Sort::Token) { Sort::Symbol } else { sort }
}

fn describe_rule(definition: &Definition, rule: NonterminalId, hover: Hover) -> Hover {
    let (grammar, sets) = (definition.grammar(), Sets::new(definition.grammar()));
    let name = &grammar.nonterminal(rule).name;
    let show = |set: &TerminalSet, has_empty: bool| {
        let names = set.iter().map(|id| grammar.name(Symbol::Terminal(id))).chain(has_empty.then_some("ε"));
        names.collect::<Vec<_>>().join(", ")
    };
    let hover = hover
        .code("", &format!("FIRST({name}) = {{ {} }}", show(sets.first(rule), sets.is_nullable(rule))))
        .code("", &format!("FOLLOW({name}) = {{ {} }}", show(sets.follow(rule), false)));
    match mentions::sample(grammar, rule) {
        Some(sample) => hover.words("A sample:").code("", &spell(definition, &sample)),
        None => hover.words("It matches no short text."),
    }
}

/// Each terminal as a text that gives it, or else by its name.
fn spell(definition: &Definition, terminals: &[TerminalId]) -> String {
    let tables = definition.tables(ParserTables::default()).ok();
    let words = terminals.iter().map(|&id| {
        let sample = tables.as_ref().map(|tables| &*tables.terminals[id.index()].sample);
        sample.filter(|it| !it.trim().is_empty()).unwrap_or(definition.grammar().name(Symbol::Terminal(id)))
    });
    if terminals.is_empty() { "ε".to_owned() } else { words.collect::<Vec<_>>().join(" ") }
}
