//! Whose a range of a lowered program is, so that an error there can be told in the construct's terms.

use std::ops::Range;

use rightmost_diagnostics::{Location, Span};

use super::lowered::{Lowered, Written};
use super::words::{OwnerId, Sort};

/// How many tokens after a new name its field may stand, as in `$$n = (long) $count`.
const MAX_STEPS_TO_FIELD: usize = 8;

/// The construct that some lowered text is due to. Its places are in [`Lowered::sources`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blame<'a> {
    /// What messages call it, in backquotes: "`**`", or "`for … in`".
    pub name: &'a str,
    /// All that the user typed for it.
    pub typed: Location,
    /// The word or mark of that which it is known by.
    pub keyword: Location,
    /// The part of its meaning that the text starts with.
    pub meaning: Location,
    /// The name of a field and what the user typed for it, if the text holds that field and no other.
    pub operand: Option<(&'a str, Location)>,
    /// How much of the meaning the text is.
    pub extent: Extent,
}

/// How much of a meaning some lowered text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// One hole, and no more.
    Hole,
    /// A part that has no hole.
    Fixed,
    /// A part with holes.
    Part,
    /// All of it.
    Whole,
}

impl Lowered {
    /// `None` if a range of the text is the user's own, and is not just one field of a construct.
    pub fn blame(&self, span: Span) -> Option<Blame<'_>> {
        let first = self.tokens.partition_point(|token| token.span.end <= span.start);
        let range = first..self.tokens.partition_point(|token| token.span.start < span.end).max(first + 1);
        let tokens = self.tokens.get(range.clone())?;
        let mut id = self.owners.common(tokens[0].owner, tokens[tokens.len() - 1].owner);
        let is_whole = self.is_all_of(id, &range);
        let parent = self.owners[id].parent;
        // A construct that fills a hole is blamed as that hole.
        if is_whole && matches!(self.owners[parent].sort, Sort::Hole(_)) && self.is_all_of(parent, &range) {
            id = parent;
        }
        let construct = self.owners.construct(id);
        let Sort::Construct(production, keyword) = self.owners[construct].sort else { return None };
        let mut holes = tokens.iter().filter_map(|token| self.hole_of(construct, token.owner));
        let hole = holes.next();
        let extent = match hole {
            _ if id != construct => is_whole.then_some(Extent::Hole)?,
            _ if is_whole => Extent::Whole,
            Some(_) => Extent::Part,
            None => Extent::Fixed,
        };
        let operand = hole.filter(|&(_, typed)| holes.all(|(_, other)| other == typed));
        let field_name = |at: Location| &self.spelling(at)[1..];
        let spelt = |token: &Written| match self.hole_of(construct, token.owner) {
            Some((field, _)) => field,
            None => self.map().location(self.map().origin(token.span).spelt()),
        };
        let (start, end) = (spelt(&tokens[0]), spelt(&tokens[tokens.len() - 1]));
        Some(Blame {
            name: self.names.get(&production)?,
            typed: self.owners[construct].typed,
            keyword,
            meaning: if start.file == end.file && start <= end {
                Location { span: start.span.to(end.span), ..start }
            } else {
                start
            },
            operand: operand.map(|(field, typed)| (field_name(field), typed)),
            extent,
        })
    }

    /// If a range has a `$$name` that its meaning starts off with a field, as in `$$t = $a`: the blame of that field.
    pub fn blame_of_copy(&self, span: Span) -> Option<Blame<'_>> {
        let blame = self.blame(span).filter(|blame| blame.extent == Extent::Fixed)?;
        let text = |token: &Written| &self.text()[token.span.range()];
        let is_fresh = |token: &&Written| {
            self.spelling(self.map().location(self.map().origin(token.span).spelt())).starts_with("$$")
        };
        let first = self.tokens.partition_point(|token| token.span.end <= span.start);
        let name = self.tokens[first..].iter().take_while(|token| token.span.start < span.end).find(is_fresh)?;
        let construct = self.owners.construct(name.owner);
        let inside =
            self.tokens[..first].iter().rev().take_while(|it| self.owners.common(construct, it.owner) == construct);
        let from_first = self.tokens[first - inside.count()..].iter().skip_while(|token| text(token) != text(name));
        let mut near = from_first.take(MAX_STEPS_TO_FIELD).take_while(|token| !matches!(text(token), ";" | ","));
        let (field, typed) = near.find_map(|token| self.hole_of(construct, token.owner))?;
        Some(Blame { operand: Some((&self.spelling(field)[1..], typed)), extent: Extent::Hole, ..blame })
    }

    fn spelling(&self, at: Location) -> &str {
        &self.sources()[at.file.index()].text()[at.span.range()]
    }

    /// Whether an owner has nothing beside some tokens but brackets.
    fn is_all_of(&self, id: OwnerId, range: &Range<usize>) -> bool {
        let is_inside = |token: &Written| self.owners.common(id, token.owner) == id;
        let goes_on = |tokens: &mut dyn Iterator<Item = &Written>| {
            tokens.take_while(|token| is_inside(token)).any(|token| !token.is_plain_bracket)
        };
        !goes_on(&mut self.tokens[..range.start].iter().rev()) && !goes_on(&mut self.tokens[range.end..].iter())
    }

    /// The hole of `construct` that holds an owner: its `$field`, and what the user typed for it.
    fn hole_of(&self, construct: OwnerId, mut id: OwnerId) -> Option<(Location, Location)> {
        while id > construct && self.owners[id].parent != construct {
            id = self.owners[id].parent;
        }
        let Sort::Hole(field) = self.owners[id].sort else { return None };
        (id > construct).then_some((field, self.owners[id].typed))
    }
}
