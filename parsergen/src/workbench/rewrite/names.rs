//! Names for the nonterminals of a rewritten grammar.

use rustc_hash::FxHashSet;

use crate::chain::grammar::{Grammar, Nonterminal, NonterminalId, Notation, Origin};
use crate::chain::notation::textbook::is_head;

/// More primes than this are hard to count, so numbers take over.
const MAX_PRIMES: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Names {
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// For each original nonterminal, how many names have been tried after it.
    tried: Vec<usize>,
}

impl Names {
    pub(super) fn new(grammar: &Grammar, names: Vec<String>) -> Self {
        let taken = terminal_spellings(grammar).chain(names.iter().cloned()).collect();
        Self { tried: vec![0; names.len()], names, taken }
    }

    pub(super) fn get(&self, nonterminal: NonterminalId) -> &str {
        &self.names[nonterminal.index()]
    }

    /// Names the next nonterminal `A'`, `A''`, `A'''`, `A_4` and so on; or `<a'>` after `<a>`.
    pub(super) fn add_primed(&mut self, source: NonterminalId) {
        let base = &self.names[source.index()];
        let (stem, closer) = base.strip_suffix('>').map_or((base.as_str(), ""), |stem| (stem, ">"));
        let tried = &mut self.tried[source.index()];
        let name = loop {
            *tried += 1;
            let mark = if *tried <= MAX_PRIMES { "'".repeat(*tried) } else { format!("_{tried}") };
            let name = format!("{stem}{mark}{closer}");
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        self.names.push(name);
    }
}

/// Names that the textbook notation can spell: `stmt+` becomes `stmt_list`, and yacc's `$@1` becomes `action`.
pub(super) fn plain_names(grammar: &Grammar) -> Vec<String> {
    let is_plain = |Nonterminal { name, origin, .. }: &Nonterminal| {
        grammar.notation() == Notation::Textbook
            && (!grammar.has_sugar() || *origin == Origin::Written && is_head(name))
            || name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && name.chars().all(|character| is_word_character(character) || character == '\'')
    };
    let nonterminals = || grammar.nonterminal_ids().map(|id| grammar.nonterminal(id));
    let mut taken: FxHashSet<_> = terminal_spellings(grammar).chain(nonterminals().map(|it| it.name.clone())).collect();
    let mut names = Vec::new();
    for nonterminal in nonterminals() {
        if is_plain(nonterminal) {
            names.push(nonterminal.name.clone());
            continue;
        }
        let words = nonterminal.name.split(|character| !is_word_character(character));
        let mut words = words.filter(|word| word.starts_with(char::is_alphabetic) && !["list", "list1"].contains(word));
        let stem = match nonterminal.origin {
            Origin::Repetition => format!("{}_list", words.next().unwrap_or("item")),
            Origin::MidRuleAction => "action".to_owned(),
            // In EBNF, only a class such as `[a-z]` has no plain name.
            Origin::Written if grammar.notation() == Notation::Textbook => "characters".to_owned(),
            Origin::Written => format!("{}_", words.collect::<Vec<_>>().join("_")),
        };
        let numbered = (names.len()..).map(|number| format!("{stem}{number}"));
        names.extend(std::iter::once(stem.clone()).chain(numbered).find(|name| taken.insert(name.clone())));
    }
    names
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn terminal_spellings(grammar: &Grammar) -> impl Iterator<Item = String> + '_ {
    grammar.terminal_ids().map(|id| grammar.terminal(id).name.clone())
}
