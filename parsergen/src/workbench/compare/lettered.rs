//! A grammar over the common alphabet, which is what sentences are made from and proofs are about.

use rightmost_diagnostics::Location;

use super::alphabet::{Alphabet, LetterId};
use super::outcome::Side;
use crate::chain::grammar::{
    Grammar, GrammarBuilder, NonterminalId, Notation, Origin, ProductionId, Symbol, SymbolExt,
};
use crate::chain::sets::{Relation, Sets, reachable, usable_productions};

/// The grammar with letters for terminals, its first start symbol alone, and no precedence. A terminal that is several
/// letters becomes a nonterminal, the end of input is no letter, and a production that derives no word is left out.
///
/// A production that `is_bracketed` gets two more letters around its body, so that the words show the trees.
///
/// `None` if that makes too many symbols.
pub(super) fn lettered(
    grammar: &Grammar,
    alphabet: &Alphabet,
    side: Side,
    is_bracketed: impl Fn(ProductionId) -> bool,
) -> Option<Grammar> {
    let (mut builder, nowhere) = (GrammarBuilder::new(Notation::Textbook), nowhere(grammar)?);
    let mut letters = vec![Vec::new(); grammar.terminal_ids().len()];
    for index in 1..alphabet.letters.len() {
        let letter = builder.terminal(format!("t{index}"), None, nowhere)?;
        letters.get_mut(alphabet.terminal(side, letter).index()).into_iter().for_each(|it| it.push(letter));
    }
    let open = Symbol::Terminal(builder.terminal("open".to_owned(), None, nowhere)?);
    let close = Symbol::Terminal(builder.terminal("close".to_owned(), None, nowhere)?);
    for id in grammar.nonterminal_ids() {
        builder.nonterminal(format!("N{}", id.index()), Origin::Written, nowhere)?;
    }
    let mut symbol_of = |(index, letters): (usize, Vec<LetterId>)| {
        if let [letter] = letters[..] {
            return Some(Symbol::Terminal(letter));
        }
        let head = builder.nonterminal(format!("T{index}"), Origin::Written, nowhere)?;
        for letter in letters {
            builder.production(head, vec![Symbol::Terminal(letter)], None, nowhere);
        }
        Some(Symbol::Nonterminal(head))
    };
    let terminals = letters.into_iter().enumerate().map(&mut symbol_of).collect::<Option<Vec<_>>>()?;
    for id in grammar.production_ids() {
        let production = grammar.production(id);
        // In a yacc rule the end of input has no letter. Only the parser knows where it can stand.
        let body = production.body.iter().filter(|&&symbol| symbol != Symbol::Terminal(LetterId::END));
        let body = body.map(|&it| it.terminal().map_or(it, |terminal| terminals[terminal.index()]));
        let body =
            if is_bracketed(id) { [open].into_iter().chain(body).chain([close]).collect() } else { body.collect() };
        builder.production(production.head, body, None, nowhere);
    }
    builder.start(start(grammar));
    let whole = builder.finish();
    Some(whole.with_only(usable_productions(&whole)))
}

fn nowhere(grammar: &Grammar) -> Option<Location> {
    Some(grammar.nonterminal(*grammar.starts().first()?).location)
}

/// The grammar must have rules.
pub(super) fn start(grammar: &Grammar) -> NonterminalId {
    grammar.starts()[0]
}

/// Which nonterminals can stand for which: `A` for `B` if `A` derives `B` and nothing else, as `expr` does `term`.
pub(super) struct Chains {
    links: Relation,
    count: usize,
}

impl Chains {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut links = Vec::new();
        for production in grammar.production_ids().map(|id| grammar.production(id)) {
            let solid: Vec<_> = production.body.iter().copied().filter(|&it| !sets.all_nullable(&[it])).collect();
            let alone = match solid.len() {
                0 => &production.body[..],
                1 => &solid[..],
                _ => &[],
            };
            links.extend(alone.iter().filter_map(|it| Some((production.head.index(), it.nonterminal()?.index()))));
        }
        let count = grammar.nonterminal_ids().len();
        Self { links: Relation::new(count, &links), count }
    }

    /// The productions of a nonterminal, and of all those that it can stand for.
    pub(super) fn productions(&self, grammar: &Grammar, head: NonterminalId) -> Vec<ProductionId> {
        let is_reached = reachable(self.count, [head.index()], |node| self.links.successors(node));
        let heads = grammar.nonterminal_ids().filter(|id| is_reached[id.index()]);
        heads.flat_map(|id| grammar.nonterminal(id).productions.iter().copied()).collect()
    }
}
