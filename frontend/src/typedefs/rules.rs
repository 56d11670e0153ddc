//! What each production of the grammar does to the names in scope.
//!
//! It goes by the names of the rules, so it serves an extension as it does `c17` itself.

use std::ops::RangeInclusive;

use rightmost_runtime::Language;
use rightmost_runtime::tables::{Action, Build, KindId, Production, ProductionId, Symbol, Tables, TerminalId};

use crate::c17;

/// The rules by which a grammar is known for `c17`, or one that extends it.
const OWN_RULES: [&str; 4] = ["declared", "initialized", "enumerator_name", "old_head"];

/// The last part of the grammar makes these.
const GNU_KINDS: RangeInclusive<KindId> = c17::StraySemicolon::KIND..=c17::LabelAddress::KIND;

/// The kinds of statement that are scopes wherever they stand.
const SCOPED_STATEMENTS: [&str; 5] = ["If", "While", "DoWhile", "For", "Switch"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    None,
    /// `int`: a specifier that names a type.
    TypeWord,
    /// `_Alignas`: the specifiers between its brackets start afresh.
    Alignas,
    /// The end of the specifiers.
    Specifiers,
    /// The name within a declarator.
    Name,
    /// The end of a declarator, from which its name is in scope.
    Declarator,
    /// The end of a parameter or an enumerator, whose name is never a type.
    Ordinary,
    /// The end of a parameter list, and of its scope.
    Params,
    /// The end of a definition's declarator, where its parameters come back into scope.
    Head,
    /// The end of its body.
    Function,
    /// The end of something whose names stay in scope.
    Declaration,
    Scope,
    Statement,
}

pub(crate) struct Rules {
    /// By production.
    effects: Vec<Effect>,
    /// By production: whether it makes a node that only GNU C has.
    pub(super) is_gnu: Vec<bool>,
    /// By terminal: `typedef`, and the words that `c` reserves and a program may declare.
    is_special: Vec<bool>,
    pub(super) name: TerminalId,
    pub(super) type_name: TerminalId,
    pub(super) typedef: TerminalId,
    pub(super) static_assert: TerminalId,
    pub(super) bool: Option<TerminalId>,
    /// It can come wherever an expression can.
    pub(super) number: TerminalId,
    /// It can come wherever a statement can.
    pub(super) statement: TerminalId,
    pub(super) semicolon: TerminalId,
    pub(super) star: TerminalId,
    /// `}`, and what it is taken for after a member with no `;`.
    pub(super) closers: (TerminalId, TerminalId),
}

impl Rules {
    /// Whether a language is `c17`, or extends it.
    pub(crate) fn apply_to(language: &Language) -> bool {
        OWN_RULES.iter().all(|&rule| language.tables().nonterminals.iter().any(|own| own.name == rule))
    }

    /// `language` is such a one, numbered as `c17` is. `None` if it has no names.
    pub(crate) fn of(language: &Language) -> Option<Self> {
        let tables = language.tables();
        let mut is_special = vec![false; tables.terminals.len()];
        for word in ["typedef", "TYPE_NAME", "bool", "true", "false", "va_arg"] {
            language.terminal(word).into_iter().for_each(|terminal| is_special[terminal.index()] = true);
        }
        // An extension may have dropped a word. No token is the end of input, and it cannot come within a program.
        let terminal = |name| language.terminal(name).unwrap_or(TerminalId::END);
        Some(Self {
            effects: tables.productions.iter().map(|production| effect(tables, production)).collect(),
            is_gnu: tables
                .productions
                .iter()
                .map(|it| matches!(it.build, Build::Node { kind, .. } if GNU_KINDS.contains(&kind)))
                .collect(),
            is_special,
            name: language.terminal("NAME")?,
            type_name: language.terminal("TYPE_NAME")?,
            typedef: terminal("typedef"),
            static_assert: terminal("_Static_assert"),
            bool: language.terminal("bool"),
            number: terminal("NUMBER"),
            statement: terminal("return"),
            semicolon: terminal(";"),
            star: terminal("*"),
            closers: (terminal("}"), terminal("LOOSE_END")),
        })
    }

    /// The language without all that needs a context. What this parses, it parses as the whole language does.
    pub(crate) fn without_context(&self, language: &Language) -> Language {
        let mut tables = language.tables().clone();
        for row in tables.parser.actions.to_mut().chunks_mut(self.is_special.len()) {
            for (cell, &is_special) in row.iter_mut().zip(&self.is_special) {
                if is_special || matches!(Action::decode(*cell), Action::Reduce(id) if self.is_gnu[id.index()]) {
                    *cell = Action::Error.encode();
                }
            }
        }
        Language::new(tables)
    }

    /// The productions that have an effect.
    pub(crate) fn watched(&self) -> impl Iterator<Item = ProductionId> {
        (0..self.effects.len())
            .map(ProductionId::new)
            .filter(|&production| self.effect(production) != Effect::None || self.is_gnu[production.index()])
    }

    #[inline]
    pub(super) fn effect(&self, production: ProductionId) -> Effect {
        self.effects[production.index()]
    }

    #[inline]
    pub(super) fn is_special(&self, terminal: TerminalId) -> bool {
        self.is_special[terminal.index()]
    }

    /// Whether the lexer may take a word for something else than a name.
    pub(super) fn is_reserved(&self, word: &str) -> bool {
        word.ends_with("_t") || matches!(word, "FILE" | "va_list" | "bool" | "true" | "false" | "va_arg")
    }
}

fn effect(tables: &Tables, production: &Production) -> Effect {
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => &*tables.terminals[terminal.index()].name,
        Symbol::Nonterminal(rule) => &*tables.nonterminals[rule.index()].name,
    };
    let body: Vec<&str> = production.body.iter().map(name).collect();
    let kind = match production.build {
        Build::Node { kind, .. } => Some(&*tables.kinds[kind.index()].name),
        _ => None,
    };
    match (name(&Symbol::Nonterminal(production.head)), &body[..]) {
        ("keyword", ["modifier"]) => Effect::None,
        ("keyword", _) => Effect::TypeWord,
        ("alignas", _) => Effect::Alignas,
        ("type", _) => Effect::Specifiers,
        ("identifier" | "enumerator_name", ["NAME"]) => Effect::Name,
        ("declared" | "initialized", _) => Effect::Declarator,
        ("param" | "enumerator", _) => Effect::Ordinary,
        ("params" | "names", _) => Effect::Params,
        ("head" | "old_head", _) => Effect::Head,
        ("function", _) | ("item", [.., "block"] | [.., "prototype", ";"]) => Effect::Function,
        ("declaration" | "member" | "last_member" | "type_name" | "alignment", _) => Effect::Declaration,
        ("block", _) => Effect::Scope,
        ("stmt", _) if kind.is_some_and(|kind| SCOPED_STATEMENTS.contains(&kind)) => Effect::Scope,
        ("stmt", _) if kind.is_some() => Effect::Statement,
        _ => Effect::None,
    }
}
