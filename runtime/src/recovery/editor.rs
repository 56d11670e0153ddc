//! The loop of recovery: parse until an error, edit the words, and go on.

use std::sync::OnceLock;

use rightmost_diagnostics::{Diagnostic, Span};

use super::blocks::Blocks;
use super::completion::Completions;
use super::input::Reader;
use super::margins::margin;
use super::placeholders;
use super::progress::{Effort, MAX_DEPTH, Progress};
use super::report::{Fixer, Incident, expected, syntax_error};
use super::safe_point::{self, SafePoints};
use super::search::{self, TokenEdit, Window};
use super::stack::{Stack, Stacks};
use super::vocabulary::Vocabulary;
use super::word::{Change, Trust, Word};
use super::{Repair, Repaired};
use crate::codes;
use crate::mistakes::Stop;
use crate::tables::TerminalId;
use crate::token::Token;

/// Once the searches have taken this many steps, errors get a slight one, so that time is linear in the text.
const MAX_SEARCH_STEPS: usize = 1 << 22;

/// A far-fetched repair is borne out once this many words follow it.
const MUDDLE_LENGTH: usize = 8;

/// This many errors that others have caused are repaired in silence, for the sake of the tree.
const MAX_SILENT_REPAIRS: usize = 256;

/// The most tokens that a repair inserts to end what is open.
const MAX_CLOSED: usize = 10;

pub(super) struct Editor<'a> {
    vocabulary: &'a Vocabulary<'a>,
    text: &'a str,
    stacks: Stacks<'a>,
    completions: &'a OnceLock<Completions>,
    blocks: Blocks,
    search_steps: usize,
    /// The word after the last repair that was far-fetched. An error just after that is of the repair's making.
    muddled: Option<Word>,
    silent_repairs: usize,
    pub(super) progress: Progress<'a>,
    /// All but the tokens, and in no order.
    pub(super) result: Repaired,
}

impl<'a> Editor<'a> {
    pub(super) fn new(
        Fixer { vocabulary, text }: Fixer<'a>,
        stacks: Stacks<'a>,
        completions: &'a OnceLock<Completions>,
        reader: Reader<'a>,
    ) -> Self {
        let (blocks, search_steps, muddled, silent_repairs, result) = Default::default();
        let progress = Progress::new(reader);
        Self { vocabulary, text, stacks, completions, blocks, search_steps, muddled, silent_repairs, progress, result }
    }

    /// Every repair gets past its error, so this ends.
    pub(super) fn run(&mut self, max_errors: usize) {
        while let Some(word) = self.progress.advance(&mut self.stacks) {
            if self.stacks.depth(self.progress.stack) >= MAX_DEPTH {
                return self.refuse_depth(word);
            }
            let (Progress { reader, taken, .. }, indentation) = (&self.progress, self.vocabulary.indentation);
            let lately = taken.len().checked_sub(MUDDLE_LENGTH).map_or(0, |index| taken[index].span.start);
            let is_muddled = self.muddled.is_some_and(|it| it.line == word.line && lately <= it.span().start);
            let is_silent = reader.fatal_offset.is_some_and(|offset| offset <= word.span().start) && !word.is_junk
                || is_muddled && word.cause.is_none()
                || indentation.is_some_and(|it| self.blocks.forgives(it, &self.progress, &self.result.damage, word));
            let faults = reader.faults.partition_point(|fault| fault.error.span.start < word.span().start);
            let is_new = !is_silent && (word.is_junk || word.cause.is_none());
            self.silent_repairs += usize::from(is_silent);
            if is_new && self.result.diagnostics.len() + faults >= max_errors
                || self.silent_repairs > MAX_SILENT_REPAIRS
            {
                self.result.is_cut_short = true;
                return self.skip_to_end(word);
            }
            let mend = |it| self.blocks.mend(it, &mut self.progress, &mut self.stacks, self.text);
            if let Some(error) = indentation.and_then(mend) {
                self.blocks.unsure = self.progress.previous().filter(|_| is_silent).map(|it| it.indent);
                self.result.damage.push(word.span());
                self.result.diagnostics.extend(is_new.then_some(error));
                continue;
            }
            let (stack, steps) = (self.progress.stack, self.stacks.steps());
            let effort = if is_muddled || self.search_steps > MAX_SEARCH_STEPS { Effort::SLIGHT } else { Effort::FULL };
            let (changes, trust) = self.repair(word, effort);
            self.search_steps += self.stacks.steps() - steps;
            if let (Trust::FarFetched, Some(last)) = (trust, changes.last()) {
                let moves_blocks =
                    last.next.line != word.line || last.inserted.iter().any(|&it| self.vocabulary.is_layout(it));
                (self.muddled, self.blocks.unsure) =
                    (Some(Word { line: word.line, ..last.next }), moves_blocks.then_some(word.indent));
            }
            let is_finished = self.progress.ahead.is_empty();
            match word.cause {
                _ if is_silent => {}
                Some(fault) => {
                    let fault = &mut self.progress.reader.faults[fault.index()];
                    fault.changes.extend(changes);
                    fault.is_mended &= trust == Trust::Convincing;
                }
                None => self.report(word, stack, &changes, trust),
            }
            if is_finished {
                return;
            }
        }
    }

    fn refuse_depth(&mut self, word: Word) {
        let message = format!(
            "the text has an error, and is nested too deeply to find it: the limit is {MAX_DEPTH} open symbols"
        );
        self.result.diagnostics.push(Diagnostic::new(codes::TOO_DEEP_TO_REPAIR, word.span(), message));
        self.result.is_cut_short = true;
        self.result.skipped.extend(self.progress.restart());
        self.skip_to_end(word);
    }

    fn report(&mut self, found: Word, stack: Stack, changes: &[Change], trust: Trust) {
        let Progress { taken, ahead, .. } = &self.progress;
        let incident = Incident {
            found,
            changes,
            trust,
            taken,
            ahead,
            expected: expected(self.vocabulary, &mut self.stacks, stack),
        };
        let error = syntax_error(Fixer { vocabulary: self.vocabulary, text: self.text }, &incident);
        let token = found.token.taken_as(self.stacks.classify(stack, found.token));
        let stacks = std::iter::successors(Some(stack), |&it| (it != Stack::START).then(|| self.stacks.pop(it, 1)));
        self.result.stops.push(Stop::new(
            &error,
            token,
            changes[0].point().start,
            stacks.map(|it| self.stacks.top(it)),
        ));
        self.result.diagnostics.push(error);
    }

    /// Edits the words so that the parse can go on, and steps back to the first edit.
    fn repair(&mut self, word: Word, effort: Effort) -> (Vec<Change>, Trust) {
        self.result.damage.push(word.span());
        if let Some(chosen) = self.recall(word) {
            return chosen;
        }
        if let Some(obvious) = (effort == Effort::FULL).then(|| self.search(&[], Effort::GLANCE)).flatten() {
            return obvious;
        }
        let ending =
            self.completions().plan(self.vocabulary.shortest, &mut self.stacks, self.progress.stack, effort.steps);
        if let Some(best) = self.search(&ending[..ending.len().min(MAX_CLOSED)], effort) {
            return best;
        }
        let change = self.skip_to_safe_point(word, ending);
        (vec![change], Trust::FarFetched)
    }

    fn completions(&self) -> &'a Completions {
        self.completions
            .get_or_init(|| Completions::new(self.stacks.tables, self.stacks.forms, self.vocabulary.shortest))
    }

    fn search(&mut self, ending: &[TerminalId], effort: Effort) -> Option<(Vec<Change>, Trust)> {
        let window = Window::new(self.vocabulary, self.text, &mut self.progress, &mut self.stacks, effort);
        let choice = search::search(&window, &mut self.stacks, ending, effort);
        let (_, trust, edits) = choice.rivals.first()?;
        self.stacks.context.choices().into_iter().for_each(|choices| choices.push(choice.clone()));
        Some((self.apply(&window, edits), *trust))
    }

    /// Makes the repair that the language chose after an earlier parse.
    fn recall(&mut self, word: Word) -> Option<(Vec<Change>, Trust)> {
        let choice = self.stacks.context.choices()?.iter().find(|choice| choice.error == word.token)?.clone();
        let window = Window::new(self.vocabulary, self.text, &mut self.progress, &mut self.stacks, choice.effort);
        let (edits, trust) = choice.repair(&window, &mut self.stacks)?;
        Some((self.apply(&window, &edits), trust))
    }

    fn apply(&mut self, window: &Window, edits: &[TokenEdit]) -> Vec<Change> {
        let (shown, second) = (edits.len(), edits.last().and_then(|last| window.relayout(last)));
        let second = second.map(|(_, second)| second).filter(|it| it.removed + it.inserted.len() > 0);
        let edits = Vec::from_iter(edits.iter().chain(&second));
        let mut changes: Vec<_> = edits.iter().map(|edit| window.change(edit)).collect();
        let mut position = edits[0].at;
        for _ in position..window.error {
            self.progress.step_back(&mut self.stacks);
        }
        let mut edited = Vec::new();
        for (edit, change) in edits.iter().zip(&mut changes) {
            edited.extend(self.progress.ahead.drain(..edit.end() - position).take(edit.at - position));
            let before = edited.iter().filter(|word: &&Word| !word.is_junk).map(|word| word.token);
            let stack = self.stacks.take_all(self.progress.stack, before.clone(), drop).unwrap_or(self.progress.stack);
            if let (Some(rules), Some(levels)) = (self.vocabulary.indentation, change.levels) {
                let (taken, after) = (self.progress.taken.iter().copied(), self.progress.ahead.iter());
                change.margin = margin(rules, self.text, taken.chain(before), after.map(|word| word.token), levels);
            }
            self.record(change, stack);
            edited.extend(change.inserted_words());
            position = edit.end();
        }
        edited.into_iter().rev().for_each(|word| self.progress.ahead.push_front(word));
        changes.truncate(shown);
        changes
    }

    fn skip_to_safe_point(&mut self, first: Word, ending: Vec<TerminalId>) -> Change {
        let (previous, stack) = (self.progress.previous(), self.progress.stack);
        let mut safe_points = SafePoints::new(&mut self.stacks, stack, ending);
        let mut last_skipped: Option<Word> = None;
        let mut words = Vec::new();
        loop {
            words.clear();
            words.extend(self.progress.peek(safe_point::PROOF_LENGTH));
            let (next, removed) = (words[0], last_skipped.map(|last| (first, last)));
            if next.is_end() {
                return self.finish(removed, next);
            }
            let starts_line = last_skipped.or(previous).is_some_and(|before| before.line != next.line);
            if let Some(inserted) = safe_points.insertion(&mut self.stacks, &words, starts_line) {
                let mut change = Change::new(previous, removed, inserted.to_vec(), next);
                change.inserted_words().rev().for_each(|word| self.progress.ahead.push_front(word));
                self.record(&mut change, stack);
                return change;
            }
            last_skipped = Some(self.progress.pop());
        }
    }

    /// Leaves the rest of the text unread.
    fn skip_to_end(&mut self, first: Word) {
        let end = Word { token: Token::new(TerminalId::END, Span::point(self.text.len() as u32)), ..first };
        let last = Word { token: Token::new(TerminalId::END, Span::point(self.text.trim_end().len() as u32)), ..end };
        self.finish((!first.is_end()).then_some((first, last)), end);
    }

    /// Ends the sentence here, and leaves no word ahead. Where precedence has made a dead end, it backs out of it.
    fn finish(&mut self, mut removed: Option<(Word, Word)>, end: Word) -> Change {
        let mut stride = 1;
        let inserted = loop {
            if let Some(inserted) =
                self.completions().finish(self.vocabulary.shortest, &mut self.stacks, self.progress.stack)
            {
                break inserted;
            }
            let backed_over =
                std::iter::from_fn(|| self.progress.step_back(&mut self.stacks)).take(stride).collect::<Vec<_>>();
            let (Some(&first), Some(&last)) = (backed_over.last(), backed_over.first()) else { break Vec::new() };
            removed = Some((first, removed.map_or(last, |(_, last)| last)));
            stride *= 2;
        };
        let mut change = Change::new(self.progress.previous(), removed, inserted, end);
        self.progress.taken.extend(change.inserted_words().map(|word| word.token));
        self.progress.ahead.clear();
        self.record(&mut change, self.progress.stack);
        change
    }

    /// `stack` is the parser's before the change.
    fn record(&mut self, change: &mut Change, stack: Stack) {
        change.placeholders = placeholders::find(self.vocabulary, &mut self.stacks, stack, change);
        let removed = change.removed_span().unwrap_or(change.point());
        self.result.skipped.extend(Some(removed).filter(|span| !span.is_empty() && !change.joins_lines()));
        self.result.damage.push(removed);
        self.result.repairs.push(Repair { removed, inserted: change.inserted.clone() });
    }
}
