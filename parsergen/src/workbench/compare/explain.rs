//! Saying how two grammars differ on a witness, and which of their rules have a part in it.

use rightmost_diagnostics::{Span, counted, escape, listed, quote};
use rightmost_runtime::Token;
use rightmost_runtime::tables::Action;
use unicode_width::UnicodeWidthStr;

use super::alphabet::spelling;
use super::budget::Budget;
use super::lettered::start;
use super::lexer::FOREIGN;
use super::outcome::{Difference, Pointer, Side};
use super::reading::{Finding, Judge, Parser, Phrase, Witness, clash};
use crate::chain::grammar::{Grammar, ProductionId, TerminalId};
use crate::chain::lr::{Item, ItemProduction};

const STEPS: usize = 2_000_000;
const MAX_EXPECTED: usize = 6;
const MAX_RULES: usize = 3;
/// The most reductions made in looking for the rule that a parser was in.
const MAX_REDUCTIONS: usize = 100;

struct Explainer<'a> {
    judge: &'a Judge<'a>,
    witness: &'a Witness,
    budget: Budget,
    difference: Difference,
}

pub(super) fn explain(judge: &Judge, witness: &Witness, is_shortest: bool) -> Difference {
    let (summary, picture, pointers) = Default::default();
    let difference =
        Difference { witness: witness.text.clone(), only_accepted_by: None, is_shortest, summary, picture, pointers };
    let mut explainer = Explainer { judge, witness, budget: Budget::new(STEPS), difference };
    match &witness.finding {
        &Finding::Accepted { by, stop } => explainer.acceptance(by, stop),
        Finding::Grouped { parses, counts } => explainer.grouping(parses, *counts),
        Finding::Skipped => {
            let spans = [0, 1].map(|side| witness.tokens[side].iter().map(|token| token.span).collect());
            explainer.difference.summary =
                format!("both accept {}, but skip different parts of it", shown(&witness.text));
            explainer.difference.picture = bracketed(&witness.text, spans);
            let offset = explainer.first_lexical_difference(Span::point(u32::MAX));
            explainer.point_at_patterns(offset.unwrap_or(0));
        }
    }
    explainer.difference.pointers.dedup();
    explainer.difference
}

impl Explainer<'_> {
    fn acceptance(&mut self, by: Side, stop: usize) {
        let (Witness { text, tokens, .. }, other) = (self.witness, by.other());
        let obstacle = tokens[other.index()].get(stop);
        let span = obstacle.map_or(Span::point(text.len() as u32), |token| token.span);
        let is_foreign = obstacle.is_some_and(|token| token.terminal == FOREIGN);
        let what = match obstacle {
            None if stop == 0 => format!("{other} does not"),
            None => format!("{other} wants more"),
            Some(_) if is_foreign => {
                let complaint = self.judge.lexers.and_then(|lexers| lexers[other.index()].complaint(text));
                complaint.unwrap_or_else(|| format!("{other} has no {}", self.quoted(span)))
            }
            Some(_) if span.is_empty() => format!("{other} stops at its end"),
            Some(_) => format!("{other} stops at {}", quote(&text[span.range()])),
        };
        let before = &tokens[other.index()][..stop];
        let expected = if is_foreign { None } else { self.expected(other, before) };
        self.difference.only_accepted_by = Some(by);
        self.difference.summary = format!("{by} accepts {}; {what}", shown(text));
        self.difference.picture = caret(text, span, expected.map(|it| format!("{other} expects {it}")));
        match self.first_lexical_difference(span) {
            Some(offset) => self.point_at_patterns(offset),
            None => {
                self.point_at_reader(by, span);
                self.point_at_open_rules(other, before);
            }
        }
    }

    /// Where the lexers first cut the text differently, or one has a keyword and the other not, up to `stop`.
    fn first_lexical_difference(&self, stop: Span) -> Option<u32> {
        self.judge.lexers?;
        let sorts = Side::BOTH.map(|side| {
            let sort = |id| (id != FOREIGN).then(|| self.grammar(side).terminal(id).literal.is_some());
            self.witness.tokens[side.index()].iter().map(|token| (token.span, sort(token.terminal))).collect::<Vec<_>>()
        });
        let alike = sorts[0].iter().zip(&sorts[1]).take_while(|(ours, theirs)| ours == theirs).count();
        let offset = sorts.iter().filter_map(|sorts| Some(sorts.get(alike)?.0.start)).min()?;
        (offset <= stop.start).then_some(offset)
    }

    fn point_at_patterns(&mut self, offset: u32) {
        let lexers = self.judge.lexers.into_iter().flatten();
        self.difference.pointers.extend(lexers.filter_map(|lexer| lexer.pointer(&self.witness.text, offset)));
    }

    /// What could come after some tokens.
    fn expected(&mut self, side: Side, before: &[Token]) -> Option<String> {
        let (parser, mut names) = (&self.judge.parsers[side.index()], Vec::new());
        let grammar = parser.grammar;
        for id in grammar.written_terminals().chain([TerminalId::END]) {
            let tokens = [before, &[Token::new(id, Span::default())]].concat();
            if parser.stop(&tokens, &mut self.budget).ok()? != Some(before.len()) {
                names.push(if id == TerminalId::END { "the end".to_owned() } else { quote(spelling(grammar, id)) });
            }
        }
        if names.len() > MAX_EXPECTED {
            let others = counted(names.len() + 1 - MAX_EXPECTED, "other");
            names.splice(MAX_EXPECTED - 1.., [others]);
        }
        (!names.is_empty()).then(|| listed(&names, "or"))
    }

    /// The rules by which the side that accepts reads the token where the other stops, and the one before.
    fn point_at_reader(&mut self, side: Side, stop: Span) -> Option<()> {
        let (parser, tokens) = (&self.judge.parsers[side.index()], &self.witness.tokens[side.index()]);
        let run = parser.runs(tokens, tokens.len() + 1, 1, &mut self.budget).ok()?.pop()?;
        let at = tokens.partition_point(|token| token.span.end <= stop.start);
        for token in &tokens[at.saturating_sub(1)..tokens.len().min(at + 1)] {
            // `stmt → "break"` is worth showing, but `expr → NAME` says little.
            let is_literal = parser.grammar.terminal(token.terminal).literal.is_some() && self.judge.lexers.is_some();
            let mut holders = run.phrases().iter().filter(|phrase| phrase.span.contains(token.span));
            let phrase = holders.clone().find(|phrase| is_literal || phrase.span != token.span).or(holders.next())?;
            self.point_at_production(side, phrase.production, &format!("reads {} by", self.quoted(phrase.span)));
        }
        Some(())
    }

    /// The rules that a parser is furthest into, once it has finished all that it can.
    fn point_at_open_rules(&mut self, side: Side, before: &[Token]) -> Option<()> {
        let parser = &self.judge.parsers[side.index()];
        let mut run = parser.runs(before, before.len(), 1, &mut self.budget).ok()?.pop()?;
        let is_complete = |item: &Item| item.dot == item.body(parser.grammar).len();
        let mut open = Vec::new();
        for _ in 0..MAX_REDUCTIONS {
            let kernel = parser.table.automaton().kernel(run.stack.last()?.0);
            let (complete, others): (Vec<_>, Vec<_>) = kernel.partition(is_complete);
            open.extend(others);
            let Some(ItemProduction::Grammar(id)) = complete.first().map(|item| item.production) else { break };
            parser.act(&mut run, Action::Reduce(id), before);
        }
        if open.is_empty() {
            // It has read a whole sentence. Often the first rule is not the one that was meant to be.
            open.push(Item { production: ItemProduction::Start(start(parser.grammar)), dot: 0 });
        }
        let furthest = open.iter().map(|item| item.dot).max()?;
        for item in open.iter().filter(|item| item.dot == furthest).take(MAX_RULES) {
            let message = match item.production {
                ItemProduction::Grammar(_) => format!("{side} has come as far as {}", item.show(parser.grammar)),
                ItemProduction::Start(id) => format!("{side} starts with {}", parser.grammar.nonterminal(id).name),
            };
            self.difference.pointers.push(Pointer { side, location: item.location(parser.grammar), message });
        }
        Some(())
    }

    fn grouping(&mut self, parses: &[Vec<Phrase>; 2], counts: [usize; 2]) {
        let text = &self.witness.text;
        let ambiguous = Side::BOTH.into_iter().find(|side| counts[side.index()] > counts[side.other().index()]);
        self.difference.summary = match ambiguous {
            Some(side) => format!("both accept {}, but {side} can group it in another way too", shown(text)),
            None => format!("both accept {}, but group it differently", shown(text)),
        };
        let place = clash([&parses[0], &parses[1]]).unwrap_or_default();
        let own_nodes = [0, 1].map(|side| {
            let is_token = |span| self.witness.tokens[side].iter().any(|token| token.span == span);
            let is_own =
                |node: &&Phrase| !is_token(node.span) && parses[1 - side].iter().all(|it| it.span != node.span);
            let is_near = |node: &&Phrase| node.span.start < place.end && place.start < node.span.end;
            let mut nodes: Vec<_> =
                parses[side].iter().filter(|it| it.is_node).filter(is_own).filter(is_near).collect();
            nodes.dedup_by_key(|node| node.span);
            nodes
        });
        self.difference.picture =
            bracketed(text, [0, 1].map(|side| own_nodes[side].iter().map(|it| it.span).collect()));
        for side in Side::BOTH {
            let around = parses[side.index()].iter().find(|phrase| phrase.span.contains(place));
            if let Some(phrase) = own_nodes[side.index()].first().copied().or(around) {
                self.point_at_production(side, phrase.production, &format!("groups {} by", self.quoted(phrase.span)));
            }
            let whole = parses[side.index()].iter().find(|it| it.span.contains(place) && it.span != place);
            self.point_at_precedence(side, whole.map_or(place, |phrase| phrase.span), &parses[side.index()]);
        }
    }

    /// The declarations that ranked the phrases within a span.
    fn point_at_precedence(&mut self, side: Side, within: Span, parse: &[Phrase]) {
        let Parser { grammar, table, .. } = &self.judge.parsers[side.index()];
        let tokens = self.witness.tokens[side.index()].iter().filter(|token| within.contains(token.span));
        let phrases = || parse.iter().filter(|phrase| within.contains(phrase.span));
        let mut ranked = Vec::new();
        for token in tokens {
            let contests = table.contests().iter().filter(|contest| contest.terminal == token.terminal);
            let is_ruled = |id| contests.clone().flat_map(|it| &it.rulings).any(|ruling| ruling.production == id);
            for phrase in phrases().filter(|phrase| phrase.span.start < token.span.start && is_ruled(phrase.production))
            {
                ranked.extend(grammar.precedence_terminal(phrase.production).into_iter().chain([token.terminal]));
            }
        }
        let mut ranked: Vec<_> =
            ranked.into_iter().filter_map(|id| Some((grammar.terminal(id).precedence?.location, id))).collect();
        ranked.sort_unstable();
        ranked.dedup();
        for (location, id) in ranked.into_iter().take(MAX_RULES) {
            let message = format!("{side} gives {} its precedence here", quote(spelling(grammar, id)));
            self.difference.pointers.push(Pointer { side, location, message });
        }
    }

    fn point_at_production(&mut self, side: Side, id: ProductionId, verb: &str) {
        let grammar = self.grammar(side);
        let (location, message) =
            (grammar.production(id).location, format!("{side} {verb} {}", grammar.show_production(id)));
        self.difference.pointers.push(Pointer { side, location, message });
    }

    fn grammar(&self, side: Side) -> &Grammar {
        self.judge.parsers[side.index()].grammar
    }

    fn quoted(&self, span: Span) -> String {
        quote(&self.witness.text[span.range()])
    }
}

pub(super) fn shown(text: &str) -> String {
    if text.is_empty() { "the empty text".to_owned() } else { quote(text) }
}

/// The text, and under it a mark at the span.
pub(super) fn caret(text: &str, span: Span, caption: Option<String>) -> Vec<String> {
    let indent = escape(&text[..span.start as usize]).width() + usize::from(span.is_empty() && !text.is_empty());
    let marks = "^".repeat(escape(&text[span.range()]).width().max(1));
    let second = format!("{:indent$}{marks} {}", "", caption.unwrap_or_default());
    vec![escape(text).into_owned(), second.trim_end().to_owned()]
}

/// The text once for each side, with `«` and `»` around that side's spans.
pub(super) fn bracketed(text: &str, spans: [Vec<Span>; 2]) -> Vec<String> {
    let line = |(side, spans): (Side, Vec<Span>)| {
        let spans = spans.into_iter().filter(|span| !span.is_empty());
        let mut marks: Vec<_> = spans.flat_map(|span| [(span.start, true), (span.end, false)]).collect();
        marks.sort_unstable();
        let mut marked = text.to_owned();
        marks.iter().rev().for_each(|&(at, opens)| marked.insert(at as usize, if opens { '«' } else { '»' }));
        format!("{:<11}{}", format!("{side}:"), escape(&marked))
    };
    Side::BOTH.into_iter().zip(spans).map(line).collect()
}
