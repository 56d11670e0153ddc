//! Names that every notation can spell: ASCII letters, digits and `_`.

use rustc_hash::FxHashSet;

use crate::chain::grammar::{Grammar, Origin, Symbol};

/// What some notation or its C would read otherwise.
const RESERVED: &str =
    "error list list1 like above below means push pop switch before leading whole YYEOF YYUNDEF YYerror";

const MARKS: &str = "\n NEWLINE|\t TAB|  SPACE|! BANG|\" QUOTE|# HASH|$ DOLLAR|% PERCENT|& AND|' PRIME|( LPAREN|) RPAREN|* STAR|\
    + PLUS|, COMMA|- MINUS|. DOT|/ SLASH|: COLON|; SEMICOLON|< LESS|= EQUAL|> GREATER|? QUESTION|@ AT|[ LBRACKET|\
    \\ BACKSLASH|] RBRACKET|^ CARET|` BACKQUOTE|{ LBRACE|} RBRACE|~ TILDE";

pub(super) struct Names {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl Names {
    /// A name that is plain already is kept.
    pub(super) fn new(grammar: &Grammar) -> Self {
        let is_free =
            |symbol| is_plain(grammar.name(symbol)) && RESERVED.split(' ').all(|it| it != grammar.name(symbol));
        // The tokens of a `.grammar` file are named in its lexer too, where the words above are no trouble.
        let keeps = |symbol| {
            is_free(symbol)
                || matches!(symbol, Symbol::Terminal(id) if is_plain(grammar.name(symbol)) && grammar.name(symbol) != "error" && id.index() > 0)
        };
        let mut taken: FxHashSet<_> =
            grammar.symbols().filter(|&it| keeps(it)).map(|it| grammar.name(it).to_owned()).collect();
        let mut given = FxHashSet::default();
        let mut name = |symbol: Symbol| {
            if keeps(symbol) && given.insert(grammar.name(symbol)) {
                return grammar.name(symbol).to_owned();
            }
            let stem = stem(grammar, symbol);
            let stem = if RESERVED.split(' ').any(|it| it == stem) { stem + "_" } else { stem };
            let numbered = (2..).map(|number| format!("{stem}{number}"));
            [stem.clone()].into_iter().chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default()
        };
        let terminals = grammar.terminal_ids().map(Symbol::Terminal).map(&mut name).collect();
        Self { terminals, nonterminals: grammar.nonterminal_ids().map(Symbol::Nonterminal).map(name).collect() }
    }

    pub(super) fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id.index()],
            Symbol::Nonterminal(id) => &self.nonterminals[id.index()],
        }
    }
}

pub(super) fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') && name.chars().all(is_in_name)
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// `<=` is `LESS_EQUAL`, `E'` is `E_prime`, and `stmt+` is `stmt_list`.
fn stem(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    let stem = match symbol {
        Symbol::Terminal(id) => {
            let word = |character: char| match MARKS.split('|').find(|mark| mark.starts_with(character)) {
                _ if character.is_ascii_alphanumeric() => character.to_ascii_uppercase().to_string(),
                Some(mark) => format!(" {} ", &mark[2..]),
                None => if character == '|' { " BAR " } else { " " }.to_owned(),
            };
            grammar.terminal(id).literal.as_deref().unwrap_or(name).chars().map(word).collect()
        }
        Symbol::Nonterminal(id) => match grammar.nonterminal(id).origin {
            Origin::MidRuleAction => "action".to_owned(),
            Origin::Repetition => {
                let mut words = name.split(|it| !is_in_name(it)).filter(|word| is_plain(word) && *word != "list1");
                format!("{} list", words.next().unwrap_or("item"))
            }
            Origin::Written => name.replace('\'', " prime "),
        },
    };
    let stem = stem.split(|it| !is_in_name(it)).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if is_plain(&stem) {
        stem
    } else {
        format!("{}_{stem}", if let Symbol::Terminal(_) = symbol { "TOKEN" } else { "rule" })
    }
}
