//! The types of values, and which symbol gives an unlabelled alternative its value.
//!
//! `"(" expr ")"` hands up the `expr`, and `op : "+" | "-"` hands up a token. The order of choice is:
//!
//! 1. the one symbol that gives a node or a list;
//! 2. the one that gives a token and is no literal;
//! 3. a literal that stands alone, unless another alternative gives a node or a list;
//! 4. nothing.
//!
//! The same choice finds the element in a repetition, and a field's value in a labelled group.

use std::collections::BTreeSet;
use std::ops::Range;

use rightmost_runtime::tables::KindId;

use super::sugar::Purpose;
use super::worklist::settle;
use crate::chain::grammar::{Grammar, NonterminalId, Origin, ProductionId, Symbol};

/// What a nonterminal or a field may hold: an element within some number of lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Type {
    pub lists: usize,
    pub element: Element,
    /// Whether the value may be absent. A list never is: it is empty.
    pub is_optional: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Element {
    #[default]
    Nothing,
    Token,
    Node(BTreeSet<KindId>),
}

impl Type {
    pub(super) const ABSENT: Type = Type { lists: 0, element: Element::Nothing, is_optional: true };
    pub(super) const TOKEN: Type = Type { lists: 0, element: Element::Token, is_optional: false };

    pub(super) fn node(kind: KindId) -> Self {
        Type { lists: 0, element: Element::Node(BTreeSet::from([kind])), is_optional: false }
    }

    pub(super) fn list(element: Type) -> Self {
        Type { lists: element.lists + 1, element: element.element, is_optional: false }
    }

    /// Whether one place can hold both.
    pub(super) fn fits(&self, other: &Type) -> bool {
        match (&self.element, &other.element) {
            (Element::Nothing, Element::Nothing) => true,
            (Element::Nothing, _) => self.lists <= other.lists,
            (_, Element::Nothing) => other.lists <= self.lists,
            (Element::Token, Element::Token) | (Element::Node(_), Element::Node(_)) => self.lists == other.lists,
            _ => false,
        }
    }

    /// Widens this type to hold `other` too, if it can. Returns whether that changed it.
    pub(super) fn widen(&mut self, other: &Type) -> bool {
        if !self.fits(other) {
            return false;
        }
        let before = (self.lists, self.is_optional);
        self.lists = self.lists.max(other.lists);
        self.is_optional = (self.is_optional || other.is_optional) && self.lists == 0;
        let grew = match (&mut self.element, &other.element) {
            (Element::Node(kinds), Element::Node(more)) => more.iter().filter(|&&kind| kinds.insert(kind)).count() > 0,
            (_, Element::Nothing) | (Element::Token, _) => false,
            (nothing, element) => {
                *nothing = element.clone();
                true
            }
        };
        grew || before != (self.lists, self.is_optional)
    }

    /// The type in words: "a list of tokens".
    pub(super) fn describe(&self) -> String {
        let (one, many) = match self.element {
            Element::Nothing => ("nothing", "nothing"),
            Element::Token => ("a token", "tokens"),
            Element::Node(_) => ("a node", "nodes"),
        };
        match self.lists {
            0 => one.to_owned(),
            lists => format!("a list of {}{many}", "lists of ".repeat(lists - 1)),
        }
    }
}

/// How strong a symbol's claim is to be the value of its alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    None,
    Token,
    NodeOrList,
}

/// The symbol that gives a stretch of a body its value, by its position in the body.
#[derive(Clone, Copy, Debug)]
pub(super) enum Choice {
    Nothing,
    One(usize),
    /// These two, at least, have an equal claim.
    Several(usize, usize),
}

impl Choice {
    pub(super) fn position(self) -> Option<usize> {
        match self {
            Choice::One(position) | Choice::Several(position, _) => Some(position),
            Choice::Nothing => None,
        }
    }
}

pub(super) struct Chooser<'g> {
    grammar: &'g Grammar,
    /// For each nonterminal, the strongest claim among its alternatives; for a repetition, among its elements.
    claims: Vec<Claim>,
}

impl<'g> Chooser<'g> {
    pub(super) fn new(grammar: &'g Grammar, purposes: &[Purpose<'_>]) -> Self {
        let mut chooser = Self { grammar, claims: vec![Claim::None; grammar.nonterminal_ids().len()] };
        settle(grammar, |id| {
            let production = grammar.production(id);
            let claim = match (&purposes[id.index()], &production.body[..]) {
                (Purpose::Node { .. }, _) => Claim::NodeOrList,
                (Purpose::NextElement { .. }, _) => Claim::None,
                (_, [Symbol::Terminal(_)]) => Claim::Token,
                (_, body) => chooser.strongest(body),
            };
            let known = &mut chooser.claims[production.head.index()];
            std::mem::replace(known, claim.max(*known)) < claim
        });
        chooser
    }

    fn claim(&self, symbol: Symbol) -> Claim {
        match symbol {
            Symbol::Terminal(id) if self.grammar.terminal(id).literal.is_some() => Claim::None,
            Symbol::Terminal(_) => Claim::Token,
            Symbol::Nonterminal(id) if self.grammar.nonterminal(id).origin == Origin::Repetition => Claim::NodeOrList,
            Symbol::Nonterminal(id) => self.claims[id.index()],
        }
    }

    fn strongest(&self, symbols: &[Symbol]) -> Claim {
        symbols.iter().map(|&symbol| self.claim(symbol)).max().unwrap_or(Claim::None)
    }

    /// Whether one of `symbols` gives a node or a list.
    pub(super) fn has_structure(&self, symbols: &[Symbol]) -> bool {
        self.strongest(symbols) == Claim::NodeOrList
    }

    /// Whether some alternative of a rule, or element of a repetition, gives a node or a list.
    pub(super) fn gives_structure(&self, head: NonterminalId) -> bool {
        self.claims[head.index()] == Claim::NodeOrList
    }

    /// Chooses within `stretch` of a production's body. `among_structure` says that another alternative for the same
    /// place gives a node or a list.
    pub(super) fn choose(&self, id: ProductionId, stretch: Range<usize>, among_structure: bool) -> Choice {
        let body = &self.grammar.production(id).body;
        let strongest = self.strongest(&body[stretch.clone()]);
        if strongest == Claim::None {
            let is_lone_literal = matches!(body[stretch.clone()], [Symbol::Terminal(_)]);
            return if is_lone_literal && !among_structure { Choice::One(stretch.start) } else { Choice::Nothing };
        }
        let mut claimants = stretch.filter(|&position| self.claim(body[position]) == strongest);
        match (claimants.next(), claimants.next()) {
            (Some(first), Some(second)) => Choice::Several(first, second),
            (first, _) => first.map_or(Choice::Nothing, Choice::One),
        }
    }
}
