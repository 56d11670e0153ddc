//! Small random grammars, with every fault that a grammar can have.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rightmost_diagnostics::Span;
use rightmost_parsergen::grammar::{Grammar, GrammarBuilder, Notation, Origin, Symbol};

/// A grammar over `a`, `b` and `c` with up to four nonterminals. It may be ambiguous, cyclic or partly useless.
pub(crate) fn random_grammar(seed: u64) -> Grammar {
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
    let mut below = |bound: usize| rng.next_u32() as usize % bound;
    let mut places = (0..).map(|start| Span::new(start, start + 1).into());
    let mut place = || places.next().unwrap();

    let mut builder = GrammarBuilder::new(Notation::Textbook);
    let terminals = ["a", "b", "c"].map(|name| builder.terminal(name.into(), Some(name.into()), place()).unwrap());
    let names = &["S", "A", "B", "C"][..1 + below(4)];
    let heads: Vec<_> =
        names.iter().map(|&it| builder.nonterminal(it.into(), Origin::Written, place()).unwrap()).collect();
    builder.start(heads[0]);
    for &head in &heads {
        for _ in 0..1 + below(3) {
            let length = [0, 1, 1, 2, 2, 3, 3, 4][below(8)];
            let symbol = |_| match below(5) {
                0 | 1 => Symbol::Nonterminal(heads[below(heads.len())]),
                _ => Symbol::Terminal(terminals[below(terminals.len())]),
            };
            builder.production(head, (0..length).map(symbol).collect(), None, place());
        }
    }
    builder.finish()
}
