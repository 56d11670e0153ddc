//! What a language's constructs mean, as data.

use rightmost_diagnostics::{Location, Source, Span, id_type, quote};

use crate::tables::{Build, FieldShape, ProductionId, Symbol, Tables, TerminalId};

id_type!(
    /// The meaning of one alternative, which all its productions share.
    pub(super) struct MeaningId(u32)
);

/// The `means` and `%prelude` texts of a grammar. The parser generator makes these, and generated modules hold them.
#[derive(Clone, Debug, Default)]
pub struct Meanings {
    sources: Vec<Source>,
    preludes: Vec<Location>,
    aliases: Vec<(TerminalId, TerminalId)>,
    pub(super) all: Vec<Meaning>,
    roles: Vec<Role>,
}

/// A part of a meaning. What lies between two is written as it stands, and is not parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// A token.
    Token(TerminalId),
    /// A word that is written as this literal.
    Respelt(TerminalId),
    /// `$field`
    Hole,
    /// `$$name`
    Fresh,
    /// Either of those, in text that is not parsed.
    Unparsed,
}

#[derive(Clone, Debug)]
pub(super) struct Meaning {
    pub(super) location: Location,
    pub(super) pieces: Vec<(Piece, Span)>,
    pub(super) productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Base,
    /// An extension's, with no meaning.
    Meaningless,
    Means(MeaningId),
}

impl Meanings {
    /// No meanings yet. Their places will be in these grammar files.
    pub fn new(sources: Vec<Source>) -> Self {
        Self { sources, ..Self::default() }
    }

    /// Adds text to put before a lowered program.
    pub fn add_prelude(&mut self, text: Location) {
        self.preludes.push(text);
    }

    /// Lets a token in a meaning be taken for another terminal, where only that fits.
    pub fn add_alias(&mut self, lexed: TerminalId, other: TerminalId) {
        self.aliases.push((lexed, other));
    }

    /// Gives the productions of an alternative their meaning.
    pub fn add(&mut self, productions: &[ProductionId], text: Location, pieces: &[(Piece, Span)]) {
        self.assign(productions, Role::Means(MeaningId::new(self.all.len())));
        self.all.push(Meaning { location: text, pieces: pieces.to_vec(), productions: productions.to_vec() });
    }

    /// Notes productions that the base language lacks, and that have no meaning.
    pub fn add_meaningless(&mut self, productions: &[ProductionId]) {
        self.assign(productions, Role::Meaningless);
    }

    /// Whether lowering leaves every program as it is.
    pub fn is_empty(&self) -> bool {
        self.all.is_empty() && self.preludes.is_empty()
    }

    /// The grammar files.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The texts of `%prelude`, a base's first.
    pub fn preludes(&self) -> &[Location] {
        &self.preludes
    }

    /// Where a production's meaning is written, if it has one.
    #[doc(hidden)]
    pub fn location_of(&self, production: ProductionId) -> Option<Location> {
        self.of(production).map(|meaning| meaning.location)
    }

    /// For each meaning, its productions, and its tokens and holes as they are spelt.
    #[doc(hidden)]
    pub fn spellings(&self) -> impl Iterator<Item = (&[ProductionId], Vec<&str>)> {
        self.all.iter().map(|meaning| {
            let spelt = meaning.pieces.iter().map(|&(_, span)| self.text(Location { span, ..meaning.location }));
            (&meaning.productions[..], spelt.collect())
        })
    }

    /// The same, with other names for the grammar files.
    #[must_use]
    #[doc(hidden)]
    pub fn renamed(self, name: impl Fn(&str) -> String) -> Self {
        let sources = self.sources.iter().map(|source| source.clone().renamed(name(source.name()))).collect();
        Self { sources, ..self }
    }

    fn assign(&mut self, productions: &[ProductionId], role: Role) {
        for production in productions {
            self.roles.resize(self.roles.len().max(production.index() + 1), Role::Base);
            self.roles[production.index()] = role;
        }
    }

    pub(super) fn role(&self, production: ProductionId) -> Role {
        self.roles.get(production.index()).copied().unwrap_or(Role::Base)
    }

    pub(super) fn of(&self, production: ProductionId) -> Option<&Meaning> {
        if let Role::Means(id) = self.role(production) { Some(&self.all[id.index()]) } else { None }
    }

    /// The terminal as it is lexed and its alias, if `terminal` is one of such a pair.
    pub(super) fn aliases_of(&self, terminal: TerminalId) -> Option<(TerminalId, TerminalId)> {
        self.aliases.iter().copied().find(|&(lexed, other)| terminal == lexed || terminal == other)
    }

    pub(super) fn text(&self, location: Location) -> &str {
        &self.sources[location.file.index()].text()[location.span.range()]
    }
}

/// The place in a production's body that fills a field, if one does, and what the field holds.
pub(super) fn field_of(tables: &Tables, production: ProductionId, name: &str) -> Option<(usize, FieldShape)> {
    let Build::Node { kind, fields } = &tables.productions[production.index()].build else { return None };
    let declared = &tables.kinds[kind.index()].fields;
    let index = declared.iter().position(|field| field.name == name)?;
    Some((usize::from(fields.get(index).copied()??), declared[index].shape))
}

/// The places in a production's body of the literals that it is known by: its first words, or else its marks.
pub(super) fn keywords(tables: &Tables, production: ProductionId) -> Vec<(usize, &str)> {
    let literal = |(position, symbol): (usize, &Symbol)| {
        let Symbol::Terminal(terminal) = symbol else { return None };
        let terminal = &tables.terminals[terminal.index()];
        terminal.is_literal.then_some((position, &*terminal.sample))
    };
    let literals = tables.productions[production.index()].body.iter().enumerate().filter_map(literal);
    let rank = |text: &str| match text {
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | ":" => 2,
        _ => usize::from(!text.contains(char::is_alphabetic)),
    };
    let best = literals.clone().map(|(_, text)| rank(text)).min();
    literals.filter(|&(_, text)| Some(rank(text)) == best).take(if best == Some(2) { 3 } else { 2 }).collect()
}

/// What messages call a construct: "`**`", or "`for … in`".
pub(super) fn construct_name(tables: &Tables, production: ProductionId) -> String {
    let (mut name, mut next) = (String::new(), None);
    for (position, text) in keywords(tables, production) {
        name += next.replace(position + 1).map_or("", |next| if next == position { " " } else { " … " });
        name += text;
    }
    match &tables.productions[production.index()].build {
        Build::Node { kind, .. } if name.is_empty() => quote(&tables.kinds[kind.index()].name),
        _ => quote(&name),
    }
}
