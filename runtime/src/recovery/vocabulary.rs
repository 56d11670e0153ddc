//! What part each terminal plays in its language, read off the productions.
//!
//! Nobody tells the repair that `;` ends a statement, or that `end` closes `begin`. It sees that `;` is the last symbol
//! of some productions, and that `end` ends each production that holds `begin`.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use rightmost_diagnostics::{escape, quote};

use super::forms::Forms;
use super::shortest::Shortest;
use crate::lex::Indentation;
use crate::tables::{Build, Nonterminal, Production, Symbol, Tables, Terminal, TerminalId};

/// The brackets that every language has in common.
const PAIRS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// Fewer operators than this are named one by one.
pub(super) const MIN_OPERATORS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Opener,
    Closer,
    /// It stands between the elements of a list: `,`.
    Separator,
    /// It ends a production or its line, and is no operator: `;`, or the `:` before an indented block.
    Terminator,
    /// Any other literal that is no word.
    Punctuation,
    Keyword,
    /// It has many spellings: a name, a number.
    Pattern,
    End,
}

pub(super) struct Vocabulary<'t> {
    pub(super) tables: &'t Tables,
    forms: &'t Forms,
    pub(super) shortest: &'t Shortest,
    pub(super) indentation: Option<&'t Indentation>,
    roles: Vec<Role>,
    /// Each opener with its closer.
    pairs: Vec<(TerminalId, TerminalId)>,
    /// For each nonterminal, the literals that continue it: the `+` of `E → E + T` or of `E → T + E`.
    pub(super) operators: Vec<Vec<TerminalId>>,
    /// What is a whole phrase where a name is too: a number, `true`, `_`. A name makes the better placeholder.
    pub(super) constants: Vec<TerminalId>,
    stand_ins: OnceCell<Vec<TerminalId>>,
}

impl<'t> Vocabulary<'t> {
    pub(super) fn new(
        tables: &'t Tables,
        forms: &'t Forms,
        shortest: &'t Shortest,
        indentation: Option<&'t Indentation>,
    ) -> Self {
        let roles = tables.terminals.iter().map(role_by_spelling).collect();
        let mut vocabulary = Self {
            tables,
            forms,
            shortest,
            indentation,
            roles,
            pairs: Vec::new(),
            operators: operators(tables, forms),
            constants: Vec::new(),
            stand_ins: OnceCell::new(),
        };
        vocabulary.roles[TerminalId::END.index()] = Role::End;
        vocabulary.find_brackets();
        vocabulary.find_separators_and_terminators();
        let lone = || {
            forms
                .common(tables)
                .filter(|it| it.body.len() == 1)
                .filter_map(|it| Some((it.head, it.body[0].terminal()?)))
        };
        let is_name = |terminal: TerminalId| tables.terminals[terminal.index()].is_name();
        let heads: Vec<_> = lone().filter(|it| is_name(it.1)).map(|it| it.0).collect();
        vocabulary.constants = lone().filter(|it| heads.contains(&it.0) && !is_name(it.1)).map(|it| it.1).collect();
        vocabulary
    }

    pub(super) fn role(&self, terminal: TerminalId) -> Role {
        self.roles[terminal.index()]
    }

    pub(super) fn terminal(&self, terminal: TerminalId) -> &'t Terminal {
        &self.tables.terminals[terminal.index()]
    }

    /// A text that lexes as the terminal; empty if there is none.
    pub(super) fn sample(&self, terminal: TerminalId) -> &'t str {
        &self.terminal(terminal).sample
    }

    /// Whether the layout makes it, so that no edit within a line adds or removes one.
    pub(super) fn is_layout(&self, terminal: TerminalId) -> bool {
        self.indentation.is_some_and(|indentation| indentation.makes(terminal))
    }

    /// How many more blocks some terminals open than they close.
    pub(super) fn levels(&self, terminals: impl IntoIterator<Item = TerminalId>) -> isize {
        self.indentation.map_or(0, |rules| terminals.into_iter().map(|terminal| rules.step(terminal)).sum())
    }

    pub(super) fn is_bracket(&self, terminal: TerminalId) -> bool {
        matches!(self.role(terminal), Role::Opener | Role::Closer)
    }

    /// Whether it is a literal that is no word.
    pub(super) fn is_mark(&self, terminal: TerminalId) -> bool {
        self.terminal(terminal).is_literal && !is_word(self.sample(terminal))
    }

    /// All but the end of input.
    pub(super) fn terminals(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (1..self.roles.len()).map(TerminalId::new)
    }

    pub(super) fn literal(&self, text: &str) -> Option<TerminalId> {
        self.terminals().find(|&terminal| self.terminal(terminal).is_literal && self.sample(terminal) == text)
    }

    pub(super) fn closer_of(&self, opener: TerminalId) -> Option<TerminalId> {
        self.pairs.iter().find(|pair| pair.0 == opener).map(|pair| pair.1)
    }

    /// "`;`", "a name", "the end of the input"
    pub(super) fn name_of(&self, id: TerminalId) -> String {
        let terminal = self.terminal(id);
        match &terminal.description {
            _ if id == TerminalId::END => "the end of the input".to_owned(),
            Some(description) => escape(description).into(),
            None if terminal.is_literal && !terminal.sample.is_empty() => quote(&terminal.sample),
            None => escape(&terminal.name).into(),
        }
    }

    /// The first of the terminals that the productions do not tell from this one, as `/` is for `%`.
    pub(super) fn stand_in(&self, terminal: TerminalId) -> TerminalId {
        let stand_ins = self.stand_ins.get_or_init(|| {
            let mut places = vec![BTreeSet::new(); self.roles.len()];
            for Production { head, body, .. } in self.forms.common(self.tables) {
                for (index, symbol) in body.iter().enumerate() {
                    if let Symbol::Terminal(terminal) = symbol {
                        places[terminal.index()].insert((head, &body[..index], &body[index + 1..]));
                    }
                }
            }
            let mut firsts = BTreeMap::new();
            places
                .iter()
                .enumerate()
                .map(|(index, places)| *firsts.entry(places).or_insert(TerminalId::new(index)))
                .collect()
        });
        stand_ins[terminal.index()]
    }

    /// The operators that a production has in place of this one, between the same operands.
    pub(super) fn like_operators(&self, operator: TerminalId) -> impl Iterator<Item = TerminalId> {
        let infix = |Production { head, body, build }: &'t Production| match body[..] {
            [left @ Symbol::Nonterminal(_), Symbol::Terminal(infix), right] => {
                Some((infix, (head, left, right, build)))
            }
            _ => None,
        };
        let own = self.forms.common(self.tables).filter_map(infix).find(|it| it.0 == operator).map(|it| it.1);
        self.forms.common(self.tables).filter_map(infix).filter(move |it| Some(it.1) == own).map(|it| it.0)
    }

    fn find_brackets(&mut self) {
        let marks = PAIRS.iter().filter_map(|(opener, closer)| Some((self.literal(opener)?, self.literal(closer)?)));
        self.pairs = marks.chain(self.word_pairs()).collect();
        for &(opener, closer) in &self.pairs {
            self.roles[opener.index()] = Role::Opener;
            self.roles[closer.index()] = Role::Closer;
        }
    }

    /// The keywords that are the first and last keyword of a production, end it, and stand nowhere else.
    fn word_pairs(&self) -> Vec<(TerminalId, TerminalId)> {
        let mut pairs = Vec::new();
        let mut is_unpaired = vec![false; self.roles.len()];
        for production in self.forms.common(self.tables) {
            let mut keywords: Vec<_> = production
                .body
                .iter()
                .filter_map(|it| it.terminal())
                .filter(|&word| self.role(word) == Role::Keyword)
                .collect();
            if let [opener, .., closer] = keywords[..]
                && production.body.last() == Some(&Symbol::Terminal(closer))
            {
                pairs.push((opener, closer));
                keywords.retain(|&keyword| opener == closer || (keyword != opener && keyword != closer));
            }
            keywords.iter().for_each(|keyword| is_unpaired[keyword.index()] = true);
        }
        let broken: Vec<_> = pairs.iter().filter(|pair| is_unpaired[pair.0.index()]).map(|pair| pair.1).collect();
        pairs.retain(|(_, closer)| !is_unpaired[closer.index()] && !broken.contains(closer));
        pairs
    }

    fn find_separators_and_terminators(&mut self) {
        let mut is_operator = vec![false; self.roles.len()];
        self.operators.iter().flatten().for_each(|operator| is_operator[operator.index()] = true);
        let ends_line = |symbol: &Symbol| match (*symbol, self.indentation) {
            (_, None) => false,
            (Symbol::Terminal(terminal), Some(rules)) => terminal == rules.newline,
            (Symbol::Nonterminal(id), Some(rules)) => self.shortest.first[id.index()].contains(&rules.newline),
        };
        for production in self.forms.common(self.tables) {
            let line = &production.body[..production.body.iter().position(ends_line).unwrap_or(production.body.len())];
            let (terminal, role) = match (&production.build, line) {
                (Build::Append { .. }, &[_, Symbol::Terminal(between), _, ..]) => (between, Role::Separator),
                (_, &[_, .., Symbol::Terminal(last)]) if !is_operator[last.index()] => (last, Role::Terminator),
                (_, &[Symbol::Terminal(only)]) if production.body.len() > 1 => (only, Role::Terminator),
                _ => continue,
            };
            if self.roles[terminal.index()] == Role::Punctuation {
                self.roles[terminal.index()] = role;
            }
        }
    }
}

/// Whether the text starts as a name or a number does.
pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphanumeric() || first == '_')
}

/// The grammar's words for a nonterminal, or else "a stmt"; nothing for sugar such as `stmt+`.
pub(super) fn phrase_of(Nonterminal { name, description }: &Nonterminal) -> Option<String> {
    let is_plain = is_word(name) && name.chars().all(|letter| letter.is_alphanumeric() || "_-'".contains(letter));
    let article = if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) { "an" } else { "a" };
    description.as_ref().map(|words| escape(words).into()).or_else(|| is_plain.then(|| format!("{article} {name}")))
}

fn role_by_spelling(terminal: &Terminal) -> Role {
    match terminal.is_literal {
        false => Role::Pattern,
        true if is_word(&terminal.sample) => Role::Keyword,
        true => Role::Punctuation,
    }
}

fn operators(tables: &Tables, forms: &Forms) -> Vec<Vec<TerminalId>> {
    // An operator may also stand in a rule of its own: `op : "+" | "-"`.
    let mut lone_terminals = vec![Some(Vec::new()); tables.nonterminals.len()];
    for production in forms.common(tables) {
        match (&production.body[..], &mut lone_terminals[production.head.index()]) {
            (&[Symbol::Terminal(terminal)], Some(terminals)) => terminals.push(terminal),
            (_, terminals) => *terminals = None,
        }
    }
    let mut operators = vec![Vec::new(); tables.nonterminals.len()];
    for Production { head, body, build } in forms.common(tables) {
        let &[first @ Symbol::Nonterminal(_), second, ..] = &body[..] else { continue };
        let itself = Symbol::Nonterminal(*head);
        let is_recursive = first == itself || (body.len() >= 3 && body.last() == Some(&itself));
        if is_recursive && !matches!(build, Build::Append { .. }) {
            match second {
                Symbol::Terminal(terminal) => operators[head.index()].push(terminal),
                Symbol::Nonterminal(rule) => {
                    operators[head.index()].extend(lone_terminals[rule.index()].iter().flatten());
                }
            }
        }
    }
    for group in &mut operators {
        group.retain(|terminal| tables.terminals[terminal.index()].is_literal);
    }
    operators
}
