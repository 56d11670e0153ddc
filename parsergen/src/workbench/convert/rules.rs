//! What the writers share: leaving out what only yacc has, and laying out rules.

use rightmost_diagnostics::counted;

use crate::chain::grammar::{Grammar, NonterminalId, Origin, ProductionId, Symbol, TerminalId};
use crate::chain::lr::{Automaton, Counts, Method, Table};
use crate::chain::sets::usable_productions;

/// The grammar without its `error` alternatives, and without those that then derive nothing.
pub(super) fn without_errors(grammar: &Grammar, notes: &mut Vec<String>) -> Grammar {
    let is_plain = |&id: &ProductionId| !grammar.production(id).terminals().any(|it| grammar.is_yacc_error(it));
    let plain = grammar.with_only(grammar.production_ids().filter(is_plain));
    let usable = plain.with_only(usable_productions(&plain));
    let counts = [grammar, &plain, &usable].map(|it| it.production_ids().len());
    if grammar.starts().iter().any(|&start| usable.nonterminal(start).productions.is_empty()) {
        notes.extend(
            (counts[1] < counts[0]).then(|| "a start symbol needs `error`, so that is kept as a token".to_owned()),
        );
        return grammar.clone();
    }
    for (count, why) in
        [(counts[0] - counts[1], "with `error`: repair needs none"), (counts[1] - counts[2], "that can match nothing")]
    {
        notes.extend((count > 0).then(|| format!("left out {} {why}", counted(count, "alternative"))));
    }
    usable
}

/// The grammar without the empty rules that stand for mid-rule actions, unless they may have a say in a conflict.
pub(super) fn without_actions(grammar: Grammar) -> Grammar {
    let plain = without(&grammar, |symbol| is_action(&grammar, symbol));
    let is_clear = |grammar: &Grammar| conflicts(grammar).is_some_and(|counts| counts.conflicts() == 0);
    let has_actions = plain.production_ids().len() < grammar.production_ids().len();
    if has_actions && is_clear(&grammar) && is_clear(&plain) { plain } else { grammar }
}

pub(super) fn without_ends(grammar: Grammar, notes: &mut Vec<String>) -> Grammar {
    if grammar.uses(TerminalId::END) {
        notes.push(
            "left the end of input out of the rules that have it: see that they still say what you mean".to_owned(),
        );
    }
    without(&grammar, |symbol| symbol == Symbol::Terminal(TerminalId::END))
}

pub(super) fn is_action(grammar: &Grammar, symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(id) if grammar.nonterminal(id).origin == Origin::MidRuleAction)
}

fn without(grammar: &Grammar, is_dropped: impl Fn(Symbol) -> bool) -> Grammar {
    let kept = grammar.production_ids().filter(|&id| !is_dropped(Symbol::Nonterminal(grammar.production(id).head)));
    grammar.with_bodies(
        kept.map(|id| (id, grammar.production(id).body.iter().copied().filter(|&it| !is_dropped(it)).collect())),
    )
}

/// `None` if the automaton is too large, or there are no rules.
pub(super) fn conflicts(grammar: &Grammar) -> Option<Counts> {
    grammar.starts().first()?;
    Some(Table::new(grammar, &Automaton::build(grammar, Method::default_for(grammar)).ok()?).counts())
}

/// The rules as yacc and `.grammar` files both have them. The productions keep their order, which settles a
/// reduce/reduce conflict, so a head may come twice. `can_rank` says which terminals may follow `%prec`.
pub(super) fn colon_rules(
    grammar: &Grammar,
    productions: impl Iterator<Item = ProductionId>,
    head: impl Fn(NonterminalId) -> String,
    name: impl Fn(Symbol) -> String,
    can_rank: impl Fn(TerminalId) -> bool,
) -> Vec<String> {
    let alternative = |&id: &ProductionId| {
        let production = grammar.production(id);
        let mut words: Vec<_> = production.body.iter().map(|&symbol| name(symbol)).collect();
        words.extend(words.is_empty().then(|| "%empty".to_owned()));
        let ranked = production.precedence_of.filter(|&it| can_rank(it));
        words.extend(ranked.map(|terminal| format!("%prec {}", name(Symbol::Terminal(terminal)))));
        words.join(" ")
    };
    let productions = Vec::from_iter(productions);
    let rule = |run: &[ProductionId]| match (
        head(grammar.production(run[0]).head),
        Vec::from_iter(run.iter().map(alternative)),
    ) {
        (head, only) if only.len() == 1 => format!("{head} : {} ;", only[0]),
        (head, all) => format!("{head}\n  : {}\n  ;", all.join("\n  | ")),
    };
    productions
        .chunk_by(|&one, &other| grammar.production(one).head == grammar.production(other).head)
        .map(rule)
        .collect()
}

/// Groups of lines, with an empty line between them.
pub(super) fn paragraphs(groups: impl IntoIterator<Item = Vec<String>>) -> String {
    groups
        .into_iter()
        .filter(|lines| !lines.is_empty())
        .map(|lines| lines.join("\n") + "\n")
        .collect::<Vec<_>>()
        .join("\n")
}
