//! Putting each construct's meaning in its place, and the construct's fields in the meaning's holes.

use std::ops::Range;

use rightmost_diagnostics::{Location, Span, id_type};

use super::brackets::Brackets;
use super::fresh::Fresh;
use super::meanings::{Meaning, Piece, field_of, keywords};
use super::uses::{Part, Use, Uses};
use super::words::{OwnerId, Owners, Sort, Spelling, Texts, Word};
use crate::language::Language;
use crate::tables::{FieldShape, NonterminalId, ProductionId, Symbol};

id_type!(
    /// A [`Unit`].
    pub(super) struct UnitId(u32)
);

/// A meaning or a hole, which is to stay one node.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) parent: Option<UnitId>,
    /// What it stands for in the grammar.
    pub(super) symbol: NonterminalId,
    /// `None` for a hole.
    pub(super) production: Option<ProductionId>,
    /// Whether it may be several elements of a list instead.
    pub(super) may_spread: bool,
    pub(super) owner: OwnerId,
    /// Its meaning, or its `$field`.
    pub(super) location: Location,
}

#[derive(Clone, Copy)]
pub(super) enum Item {
    Word(Word),
    Start(UnitId),
    /// Where its brackets go, if it gets any.
    Open(UnitId),
    Close(UnitId),
    End(UnitId),
}

#[derive(Default)]
pub(super) struct Expanded {
    pub(super) items: Vec<Item>,
    pub(super) units: Vec<Unit>,
}

/// Why a round failed, and at which construct.
pub(super) enum Overrun {
    TooLarge(OwnerId),
    NoFreshName(Location),
}

/// What all the rounds of one lowering share.
pub(super) struct Job<'a> {
    pub(super) language: &'a Language,
    pub(super) texts: Texts<'a>,
    pub(super) owners: Owners,
    pub(super) brackets: Brackets,
    fresh: Fresh,
}

/// What is left to write. Constructs nest as deep as a program likes, so this stands in for recursion.
enum Task {
    Word(Word),
    /// With the owner of the user's words in it.
    Part(Part, OwnerId),
    Start(Unit),
    End,
}

struct Expander<'a, 'j> {
    job: &'a mut Job<'j>,
    words: &'a [Word],
    uses: &'a Uses,
    /// Whether the constructs are those that the user typed.
    is_first_round: bool,
    expanded: Expanded,
    open_unit: Option<UnitId>,
}

impl<'j> Job<'j> {
    pub(super) fn new(language: &'j Language, input: &'j str) -> Self {
        let (meanings, made) = (language.meanings(), Vec::new());
        let brackets = Brackets::new(language.tables(), meanings);
        Self {
            language,
            texts: Texts { input, meanings, made },
            owners: Owners::new(),
            brackets,
            fresh: Fresh::default(),
        }
    }

    /// `room` is the most items that the result may have. A long word counts for several.
    pub(super) fn expand(
        &mut self,
        words: &[Word],
        uses: &Uses,
        round: usize,
        room: usize,
    ) -> Result<Expanded, Overrun> {
        let expanded = Expanded::default();
        Expander { job: self, words, uses, is_first_round: round == 0, expanded, open_unit: None }.run(room)
    }

    /// The construct that some words belong to, if they are not the program's own.
    pub(super) fn construct_of(&self, words: &[Word]) -> OwnerId {
        let ends = words.first().zip(words.last());
        self.owners
            .construct(ends.map_or(OwnerId::PROGRAM, |(first, last)| self.owners.common(first.owner, last.owner)))
    }
}

impl Expander<'_, '_> {
    fn run(mut self, room: usize) -> Result<Expanded, Overrun> {
        let mut tasks = vec![Task::Part(self.uses.whole.clone(), OwnerId::PROGRAM)];
        let (mut size, mut outermost) = (0, OwnerId::PROGRAM);
        while let Some(task) = tasks.pop() {
            let written = self.expanded.items.len();
            match task {
                Task::Word(word) => self.expanded.items.push(Item::Word(word)),
                Task::Part(part, owner) => self.part(part, owner, &mut tasks)?,
                Task::Start(unit) => {
                    outermost = if self.open_unit.is_none() { unit.owner } else { outermost };
                    let id = UnitId::new(self.expanded.units.len());
                    self.expanded.units.push(Unit { parent: self.open_unit.replace(id), ..unit });
                    self.expanded.items.extend([Item::Start(id), Item::Open(id)]);
                }
                Task::End => {
                    let Some(id) = self.open_unit else { continue };
                    self.expanded.items.extend([Item::Close(id), Item::End(id)]);
                    self.open_unit = self.expanded.units[id.index()].parent;
                }
            }
            let weight =
                |item: &Item| if let Item::Word(word) = item { 1 + self.job.texts.of(word).len() / 32 } else { 1 };
            size += self.expanded.items[written..].iter().map(weight).sum::<usize>();
            if size > room {
                return Err(Overrun::TooLarge(outermost));
            }
        }
        Ok(self.expanded)
    }

    /// Writes a part up to its first construct, and leaves that and the rest to do.
    fn part(&mut self, mut part: Part, owner: OwnerId, tasks: &mut Vec<Task>) -> Result<(), Overrun> {
        let next = part.uses.next().map(|index| &self.uses.all[self.uses.children[index].index()]);
        let plain = part.words.start..next.map_or(part.words.end, |next| next.words.start);
        let words: Vec<Word> = self.taken(plain, owner).collect();
        self.expanded.items.extend(words.into_iter().map(Item::Word));
        let Some((next, meaning)) = next.and_then(|next| Some((next, self.job.texts.meanings.of(next.production)?)))
        else {
            return Ok(());
        };
        tasks.push(Task::Part(Part { words: next.words.end..part.words.end, ..part }, owner));
        let steps = self.construct(next, meaning, owner)?;
        tasks.extend(steps.into_iter().rev());
        Ok(())
    }

    fn taken(&self, range: Range<usize>, owner: OwnerId) -> impl Iterator<Item = Word> {
        let words = self.words.get(range).unwrap_or_default().iter();
        words.map(move |&word| if self.is_first_round { Word { owner, ..word } } else { word })
    }

    fn construct(&mut self, found: &Use, meaning: &Meaning, outer: OwnerId) -> Result<Vec<Task>, Overrun> {
        let (tables, meanings) = (self.job.language.tables(), self.job.texts.meanings);
        let owner = self.owner(found, outer);
        let at = |span: Span| Location { span, ..meaning.location };
        // The user's layout before each part but the first, until it has found a place.
        let mut gaps: Vec<Range<usize>> = found.parts.iter().map(|part| self.gap_before(part, found)).collect();
        let (mut steps, mut names, mut end, mut has_name) =
            (Vec::new(), Vec::new(), meaning.location.span.start, false);
        for (index, &(piece, span)) in meaning.pieces.iter().enumerate() {
            let text = meanings.text(at(span));
            let field =
                field_of(tables, found.production, text.trim_start_matches('$')).filter(|_| piece == Piece::Hole);
            let last_word = self.words[found.words.clone()].last().and_then(|word| word.terminal);
            let ends_alike = index + 1 == meaning.pieces.len() && last_word.map(Piece::Token) == Some(piece);
            let position = field.map(|(position, _)| position).or(gaps.len().checked_sub(1).filter(|_| ends_alike));
            let typed_gap = position.map(|position| std::mem::take(&mut gaps[position])).unwrap_or_default();
            let own_gap = at(Span { start: std::mem::replace(&mut end, span.end), end: span.start });
            if !own_gap.span.is_empty() && (typed_gap.is_empty() || !meanings.text(own_gap).trim().is_empty()) {
                steps.push(Task::Word(Word::new(None, owner, Spelling::Meaning(own_gap))));
            }
            steps.extend(self.taken(typed_gap, owner).map(Task::Word));
            let (terminal, spelling) = match piece {
                Piece::Token(terminal) => (terminal, Spelling::Meaning(at(span))),
                Piece::Respelt(terminal) => {
                    (terminal, self.job.texts.make(tables.terminals[terminal.index()].sample.to_string(), at(span)))
                }
                Piece::Unparsed if !text.starts_with("$$") => {
                    let part =
                        field_of(tables, found.production, &text[1..]).map(|(at, _)| found.parts[at].words.clone());
                    let words = self.taken(part.unwrap_or_default(), owner);
                    steps.extend(words.map(|word| Task::Word(Word { terminal: None, ..word })));
                    continue;
                }
                Piece::Fresh | Piece::Unparsed => {
                    let known = names.iter().find(|&&(stem, _)| stem == text).map(|(_, made)| made).cloned();
                    let new = || self.job.fresh.name(self.job.language, self.job.texts.input, &text[2..]);
                    let (name, terminal) = known.or_else(new).ok_or(Overrun::NoFreshName(at(span)))?;
                    names.push((text, (name.clone(), terminal)));
                    (terminal, self.job.texts.make(name, at(span)))
                }
                Piece::Hole => {
                    has_name |= field.is_some_and(|(_, shape)| shape == FieldShape::Token);
                    field.into_iter().for_each(|field| self.hole(found, field, at(span), owner, &mut steps));
                    continue;
                }
            };
            steps.push(Task::Word(Word::new((piece != Piece::Unparsed).then_some(terminal), owner, spelling)));
        }
        let last_gap = at(Span { start: end, ..meaning.location.span });
        steps.extend((!last_gap.span.is_empty()).then_some(Task::Word(Word::new(
            None,
            owner,
            Spelling::Meaning(last_gap),
        ))));

        let brackets = &mut self.job.brackets;
        let symbol = found.symbols.iter().copied().find(|&it| !brackets.own(it).is_empty()).unwrap_or(found.symbols[0]);
        // Braces would hide a name of the user's that the meaning declares.
        let may_spread = brackets.own(symbol).first().is_none_or(|pair| has_name && !pair.is_plain);
        let (production, location) = (Some(found.production), meaning.location);
        let start = Task::Start(Unit { parent: None, symbol, production, may_spread, owner, location });
        let comments = gaps.into_iter().filter(|gap| self.holds(gap, |letter| !letter.is_whitespace()));
        let comments = comments.flat_map(|gap| self.taken(gap, outer)).map(Task::Word);
        Ok(comments.chain([start]).chain(steps).chain([Task::End]).collect())
    }

    fn hole(&mut self, found: &Use, field: (usize, FieldShape), at: Location, outer: OwnerId, steps: &mut Vec<Task>) {
        let ((position, shape), mut owner) = (field, outer);
        let part = found.parts[position].clone();
        if self.is_first_round {
            owner = self.job.owners.add(outer, self.typed(part.words.clone()), Sort::Hole(at));
        }
        // That is a unit already.
        let is_construct =
            self.uses.children[part.uses.clone()].iter().any(|id| self.uses.all[id.index()].words == part.words);
        match self.job.language.tables().productions[found.production.index()].body[position] {
            _ if shape == FieldShape::Token && part.words.len() == 1 && part.uses.is_empty() => {
                steps.extend(self.taken(part.words, owner).map(|word| Task::Word(Word { is_loose: true, ..word })));
            }
            Symbol::Nonterminal(symbol) if shape == FieldShape::Node && !part.words.is_empty() && !is_construct => {
                let may_spread = self.job.brackets.own(symbol).is_empty();
                let unit = Unit { parent: None, symbol, production: None, may_spread, owner, location: at };
                steps.extend([Task::Start(unit), Task::Part(part, owner), Task::End]);
            }
            _ => steps.push(Task::Part(part, owner)),
        }
    }

    fn owner(&mut self, found: &Use, outer: OwnerId) -> OwnerId {
        if !self.is_first_round {
            return self.job.construct_of(&self.words[found.words.clone()]);
        }
        let keyword = keywords(self.job.language.tables(), found.production).first().map(|&(position, _)| position);
        let keyword = self.typed(keyword.map_or(&found.words, |position| &found.parts[position].words).clone());
        self.job.owners.add(outer, self.typed(found.words.clone()), Sort::Construct(found.production, keyword.into()))
    }

    /// The span of some words of the input.
    fn typed(&self, range: Range<usize>) -> Span {
        let span = |index: usize| match self.words.get(index)?.spelling {
            Spelling::Input(span) => Some(span),
            _ => None,
        };
        let end = range.end.checked_sub(1).and_then(span).map_or(0, |last| last.end);
        Span { start: span(range.start).map_or(end, |first| first.start.min(end)), end }
    }

    /// The comments or the line break before a part. Mere spaces do not count.
    fn gap_before(&self, part: &Part, found: &Use) -> Range<usize> {
        let before = &self.words[found.words.start..part.words.start.max(found.words.start)];
        let gap =
            part.words.start - before.iter().rev().take_while(|word| word.terminal.is_none()).count()..part.words.start;
        if self.holds(&gap, |letter| !matches!(letter, ' ' | '\t')) { gap } else { 0..0 }
    }

    fn holds(&self, range: &Range<usize>, is_sought: impl Fn(char) -> bool + Copy) -> bool {
        self.words[range.clone()].iter().any(|word| self.job.texts.of(word).contains(is_sought))
    }
}
