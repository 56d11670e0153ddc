//! Brackets, just where a unit would not stay one node without them.
//!
//! The LR parser runs over the expanded words, and watches each unit. A unit is broken if a reduction takes its start
//! together with what lies before it, or if the token after it is shifted before it is one symbol. Then the parser
//! goes back to the unit's start, and tries it in brackets. If no pair helps, it is a fragment, and is left bare.

use super::brackets::Pair;
use super::expand::{Expanded, Item, Job, Unit, UnitId};
use super::words::Word;
use crate::tables::{Action, Build, NonterminalId, Production, ProductionId, StateId, Tables, TerminalId};

/// How many tokens are tried to tell a terminal from its alias.
const LOOKAHEAD: usize = 16;

/// How many steps the parser may take, with all its going back: so many, and some more for each item.
const MAX_STEPS: usize = 5_000_000;
const MORE_STEPS_AN_ITEM: usize = 16;

/// Where the words stopped being a sentence.
#[derive(Clone, Copy)]
pub(super) struct Misfit {
    /// The unit that was being read, or had just been.
    pub(super) unit: Unit,
    /// The word that could not come, if it lies in that unit.
    pub(super) word: Option<Word>,
    /// A mark that would have let it come.
    pub(super) missing: Option<TerminalId>,
    item: usize,
}

pub(super) enum Failure {
    Misfit(Misfit),
    TooSlow(Unit),
}

/// The parser's stack is a list that shares its tails, so that going back is only taking an older top.
#[derive(Clone, Copy)]
struct Frame {
    below: u32,
    state: StateId,
    /// How many tokens lie before its symbol.
    start: u32,
}

/// The parser just after a token.
#[derive(Clone, Copy, Default)]
struct Point {
    item: usize,
    top: u32,
    tokens: u32,
    open_unit: Option<UnitId>,
    last_unit: Option<UnitId>,
}

#[derive(Clone, Copy, Default)]
struct Watch {
    /// How many pairs have been tried.
    tried: usize,
    pair: Option<Pair>,
    is_bare: bool,
    /// Whether it was first blamed for a syntax error, which may have been the fault of a unit around it.
    is_suspect: bool,
    start: u32,
    before: Point,
}

enum Stop {
    Broken(UnitId),
    Error,
}

struct Guard<'a, 'j> {
    job: &'a mut Job<'j>,
    tables: &'j Tables,
    items: Vec<Item>,
    units: &'a [Unit],
    /// A production whose meaning must be just what it stands for, and no fragment.
    tested: Option<ProductionId>,
    watches: Vec<Watch>,
    frames: Vec<Frame>,
    at: Point,
    /// The units that have ended since the last token and are not yet one symbol, the innermost first.
    ended: Vec<UnitId>,
    /// The suspects that are now bare.
    given_up: Vec<UnitId>,
    furthest: Option<Misfit>,
    steps: usize,
}

impl Job<'_> {
    /// The words of a round, with their brackets.
    pub(super) fn guard(
        &mut self,
        expanded: Expanded,
        start: StateId,
        tested: Option<ProductionId>,
    ) -> Result<Vec<Word>, Failure> {
        let (tables, Expanded { items, units }) = (self.language.tables(), expanded);
        let (watches, frames) = (vec![Watch::default(); units.len()], vec![Frame { below: 0, state: start, start: 0 }]);
        let (at, ended, given_up, furthest, steps) = Default::default();
        let units = &units;
        let mut guard =
            Guard { job: self, tables, items, units, tested, watches, frames, at, ended, given_up, furthest, steps };
        guard.run()?;
        Ok(guard.words())
    }
}

impl Guard<'_, '_> {
    fn run(&mut self) -> Result<(), Failure> {
        while let Err(stop) = self.parse_on() {
            let culprit = match stop {
                Stop::Broken(id) => id,
                Stop::Error => match self.suspect() {
                    Some(id) => id,
                    None => return self.furthest.map_or(Ok(()), |misfit| Err(Failure::Misfit(misfit))),
                },
            };
            let (unit, is_tested) = (self.units[culprit.index()], self.is_tested(culprit));
            if self.steps > MAX_STEPS + MORE_STEPS_AN_ITEM * self.items.len() {
                return Err(Failure::TooSlow(unit));
            }
            while let Some(inner) = self.given_up.pop_if(|inner| *inner > culprit) {
                self.watches[inner.index()] = Watch::default();
            }
            let watch = &mut self.watches[culprit.index()];
            watch.is_suspect |= watch.tried == 0 && matches!(stop, Stop::Error);
            watch.pair = self.job.brackets.candidate(unit.symbol, watch.tried);
            (watch.tried, watch.is_bare) = (watch.tried + 1, watch.pair.is_none());
            if watch.is_bare && is_tested {
                return Err(Failure::Misfit(self.furthest.unwrap_or(Misfit {
                    unit,
                    word: None,
                    missing: None,
                    item: 0,
                })));
            }
            self.given_up.extend((watch.is_bare && watch.is_suspect).then_some(culprit));
            self.at = watch.before;
            self.frames.truncate(self.at.top as usize + 1);
            self.ended.clear();
        }
        Ok(())
    }

    fn parse_on(&mut self) -> Result<(), Stop> {
        let mut after_token = self.at;
        while let Some(&item) = self.items.get(self.at.item) {
            self.steps += 1;
            match item {
                Item::Start(id) => {
                    (self.watches[id.index()].start, self.watches[id.index()].before) = (self.at.tokens, after_token);
                    self.at.open_unit = Some(id);
                }
                Item::End(id) => self.end(id)?,
                _ => {}
            }
            let terminal = self.settled_terminal();
            terminal.map_or(Ok(()), |terminal| self.take(terminal))?;
            self.at.item += 1;
            after_token = if terminal.is_some() { self.at } else { after_token };
        }
        self.take(TerminalId::END)
    }

    fn end(&mut self, id: UnitId) -> Result<(), Stop> {
        let (unit, watch) = (self.units[id.index()], self.watches[id.index()]);
        (self.at.open_unit, self.at.last_unit) = (unit.parent, Some(id));
        match self.at.tokens - watch.start {
            _ if watch.is_bare => {}
            0 if self.job.brackets.own(unit.symbol).is_empty() => {}
            0 => return Err(Stop::Broken(id)),
            1 if !self.is_tested(id) => {}
            _ => self.ended.push(id),
        }
        Ok(())
    }

    /// Makes the reductions that a token calls for, and shifts it.
    fn take(&mut self, terminal: TerminalId) -> Result<(), Stop> {
        let mut top = self.at.top;
        loop {
            match self.step(&mut top, terminal) {
                Action::Reduce(id) => {
                    self.judge(&self.tables.productions[id.index()], self.frames[top as usize].start)?
                }
                Action::Error => return Err(Stop::Error),
                Action::Shift(_) | Action::Accept => break,
            }
        }
        if let Some(&outermost) = self.ended.last() {
            return Err(Stop::Broken(outermost));
        }
        (self.at.top, self.at.tokens) = (top, self.at.tokens + 1);
        Ok(())
    }

    fn step(&mut self, top: &mut u32, terminal: TerminalId) -> Action {
        self.steps += 1;
        let action = self.tables.action(self.frames[*top as usize].state, terminal);
        let (mut below, mut start) = (*top, self.at.tokens);
        let state = match action {
            Action::Shift(state) => state,
            Action::Reduce(id) => {
                let production = &self.tables.productions[id.index()];
                for _ in 0..production.body.len() {
                    Frame { below, start, .. } = self.frames[below as usize];
                }
                self.tables.goto(self.frames[below as usize].state, production.head)
            }
            Action::Accept | Action::Error => return action,
        };
        *top = self.frames.len() as u32;
        self.frames.push(Frame { below, state, start });
        action
    }

    /// Looks at what a reduction of the tokens from `start` on does to the units.
    fn judge(&mut self, production: &Production, start: u32) -> Result<(), Stop> {
        let is_list = matches!(production.build, Build::NewList { .. } | Build::Append { .. });
        let mut broken = None;
        for id in std::mem::take(&mut self.ended) {
            let watch = self.watches[id.index()];
            let is_whole = match watch.pair {
                _ if is_list => self.may_spread(id) && start <= watch.start,
                Some(pair) => start == watch.start && (!pair.is_plain || matches!(production.build, Build::Pass(_))),
                None => start == watch.start && self.tested_symbol(id).is_none_or(|symbol| symbol == production.head),
            };
            if !is_whole {
                // Brackets that make a node of their own, as `({ … })` does, have not just grouped.
                let is_lost = start < watch.start || (start == watch.start && watch.pair.is_some() && !is_list);
                broken = if is_lost { Some(id) } else { broken };
                self.ended.push(id);
            }
        }
        let mut next = self.at.open_unit;
        while let Some(id) = next.filter(|id| start < self.watches[id.index()].start) {
            let watch = &self.watches[id.index()];
            if watch.start < self.at.tokens && !watch.is_bare && !(is_list && self.may_spread(id)) {
                broken = Some(id);
            }
            (next, self.steps) = (self.units[id.index()].parent, self.steps + 1);
        }
        broken.map_or(Ok(()), |id| Err(Stop::Broken(id)))
    }

    fn may_spread(&mut self, id: UnitId) -> bool {
        self.units[id.index()].may_spread && self.watches[id.index()].pair.is_none() && !self.is_tested(id)
    }

    fn is_tested(&mut self, id: UnitId) -> bool {
        self.tested_symbol(id).is_some()
    }

    /// What has no brackets of its own is a part of some other construct, and may mean any fragment.
    fn tested_symbol(&mut self, id: UnitId) -> Option<NonterminalId> {
        let Unit { production, symbol, .. } = self.units[id.index()];
        (production.is_some() && production == self.tested && !self.job.brackets.own(symbol).is_empty())
            .then_some(symbol)
    }

    /// Notes a syntax error, and gives the unit that brackets may yet help.
    fn suspect(&mut self) -> Option<UnitId> {
        let near = self.ended.last().copied().or(self.at.open_unit).or(self.at.last_unit);
        if let Some(id) = near.filter(|_| self.furthest.is_none_or(|misfit| misfit.item < self.at.item)) {
            let word = match self.items.get(self.at.item) {
                Some(&Item::Word(word)) if self.at.open_unit.is_some() => Some(word),
                _ => None,
            };
            let id = self.at.open_unit.filter(|_| word.is_some()).unwrap_or(id);
            let missing = self.missing_mark();
            self.furthest = Some(Misfit { unit: self.units[id.index()], word, missing, item: self.at.item });
        }
        let mut open = std::iter::successors(self.at.open_unit, |id| self.units[id.index()].parent);
        self.ended.last().copied().or_else(|| open.find(|id| !self.watches[id.index()].is_bare))
    }

    /// The mark that lets the parser get furthest, if it is put in here.
    fn missing_mark(&mut self) -> Option<TerminalId> {
        self.tested?;
        let is_mark = |&id: &TerminalId| {
            let terminal = &self.tables.terminals[id.index()];
            terminal.is_literal && !terminal.sample.contains(char::is_alphabetic)
        };
        let marks: Vec<_> = (1..self.tables.terminals.len()).map(TerminalId::new).filter(is_mark).collect();
        let item = self.at.item;
        let mut curing = marks.into_iter().filter(|&mark| self.reach(mark, item) == LOOKAHEAD);
        curing.next().filter(|_| curing.next().is_none())
    }

    fn terminal(&self, item: Item) -> Option<TerminalId> {
        match item {
            Item::Word(word) => word.terminal,
            Item::Open(id) => self.watches[id.index()].pair.map(|pair| pair.open),
            Item::Close(id) => self.watches[id.index()].pair.map(|pair| pair.close),
            Item::Start(_) | Item::End(_) => None,
        }
    }

    /// A loose word's terminal, and the other that it may be.
    fn choices(&self, item: Item) -> Option<(TerminalId, TerminalId)> {
        let Item::Word(Word { terminal: Some(terminal), is_loose: true, .. }) = item else { return None };
        self.job.texts.meanings.aliases_of(terminal)
    }

    /// The terminal of the next item. A loose word is taken for whichever gets the parser further.
    fn settled_terminal(&mut self) -> Option<TerminalId> {
        let index = self.at.item;
        if let Some((lexed, other)) = self.choices(self.items[index]) {
            let is_other = self.reach(other, index + 1) > self.reach(lexed, index + 1);
            if let Item::Word(word) = &mut self.items[index] {
                word.terminal = Some(if is_other { other } else { lexed });
            }
        }
        self.terminal(self.items[index])
    }

    /// How many tokens can come, if the first is this one and the rest are the items from `next` on.
    fn reach(&mut self, first: TerminalId, mut next: usize) -> usize {
        let (frames, mut top, mut count) = (self.frames.len(), self.at.top, 0);
        let mut choices = (first, first);
        while count < LOOKAHEAD && (self.try_shift(&mut top, choices.0) || self.try_shift(&mut top, choices.1)) {
            count = if choices.0 == TerminalId::END { LOOKAHEAD } else { count + 1 };
            let rest = self.items.get(next..).unwrap_or_default();
            let found =
                rest.iter().enumerate().find_map(|(skipped, &item)| Some((skipped, item, self.terminal(item)?)));
            choices = found
                .map_or((TerminalId::END, TerminalId::END), |(_, item, it)| self.choices(item).unwrap_or((it, it)));
            let passed = found.map_or(rest.len(), |(skipped, ..)| skipped + 1);
            (next, self.steps) = (next + passed, self.steps + passed / 16);
        }
        self.frames.truncate(frames);
        count
    }

    fn try_shift(&mut self, top: &mut u32, terminal: TerminalId) -> bool {
        let mut new = *top;
        loop {
            match self.step(&mut new, terminal) {
                Action::Reduce(_) => {}
                Action::Error => return false,
                Action::Shift(_) | Action::Accept => break,
            }
        }
        *top = new;
        true
    }

    fn words(mut self) -> Vec<Word> {
        let mut words = Vec::new();
        for item in std::mem::take(&mut self.items) {
            match (item, self.terminal(item)) {
                (Item::Word(word), _) => words.push(word),
                (Item::Open(id) | Item::Close(id), Some(terminal)) => {
                    let unit = self.units[id.index()];
                    let text = self.tables.terminals[terminal.index()].sample.to_string();
                    let owner = self.job.owners.construct(unit.owner);
                    words.push(Word::new(Some(terminal), owner, self.job.texts.make(text, unit.location)));
                }
                _ => {}
            }
        }
        words
    }
}
