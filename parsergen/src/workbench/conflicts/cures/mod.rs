//! What to change, so that a conflict goes. Each cure is made on a copy of the grammar, and offered only if that works.
//!
//! | File | Job |
//! |---|---|
//! | `operators`, `usual` | Rank operators by the shape of their rules, and then by their spelling |
//! | `dangling` | Rank a shift above a reduction |
//! | `ranking` | Those ranks as precedence lines |
//! | `rewrites` | Change the rules so that the parser chooses later |
//! | `trial` | Build the copy's table, and compare its language |
//! | `edits` | Make the same change in the text of the file |

mod dangling;
mod edits;
mod operators;
mod ranking;
mod rewrites;
mod trial;
mod usual;

use rightmost_diagnostics::{Edit, quote};

use super::diagnosis::Diagnosis;
use super::example::Example;
use super::group::{Cause, Group};
use super::stronger::Stronger;
use crate::chain::grammar::{Grammar, NonterminalId, Notation, Origin, ProductionId, Symbol};
use crate::chain::load::Definition;
use crate::chain::lr::Table;
use ranking::Ranking;
use trial::{Failure, Trials};

/// How often a choice is put off again, when putting it off has only moved it to another rule.
const MAX_ROUNDS: usize = 4;

/// All that is said about mending one problem.
#[derive(Default)]
pub(super) struct Advice {
    /// Why there is no cure.
    pub(super) note: Option<String>,
    /// Best first.
    pub(super) helps: Vec<Help>,
}

pub(super) struct Help {
    pub(super) words: String,
    /// The same change in the user's file, if it can be made there exactly.
    pub(super) edits: Option<Vec<Edit>>,
}

pub(super) struct Curer<'a> {
    grammar: &'a Grammar,
    /// The grammar's files, if the caller has them.
    definition: Option<&'a Definition>,
    stronger: &'a Stronger<'a>,
    trials: Trials<'a>,
}

impl<'a> Curer<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        definition: Option<&'a Definition>,
        table: &'a Table,
        stronger: &'a Stronger<'a>,
    ) -> Self {
        Self { grammar, definition, stronger, trials: Trials::new(grammar, table) }
    }

    pub(super) fn advise(&mut self, group: &Group, example: &Example, diagnosis: Diagnosis) -> Advice {
        let (grammar, mut advice) = (self.grammar, Advice::default());
        let (cure, means) = match (diagnosis, group.cause) {
            (Diagnosis::WeakMethod(method), _) => {
                let reach = if self.stronger.is_clean(method) { "here, nor anywhere in this grammar" } else { "here" };
                advice.say(format!("{method} has no conflict {reach}: use `--method {}`", method.key()));
                return advice;
            }
            (_, Cause::Operators(operand)) => (self.rank_operators(group, operand), "precedence"),
            (Diagnosis::Dangling, _) => {
                let terminal = grammar.describe_terminal(example.terminal);
                let purpose = format!("to give {terminal} to the nearest construct that can take it");
                (self.prefer_shift(group, &purpose), "precedence")
            }
            (Diagnosis::Ambiguous, Cause::ShiftReduce(..)) => {
                advice.say("rewrite the rules so that only one of the trees is left".to_owned());
                (self.prefer_shift(group, "or, to keep the first tree"), "precedence")
            }
            (Diagnosis::Ambiguous, _) => {
                let words = "both match the same text, which precedence cannot settle: remove one, or make them differ";
                let edits = self.drop_repeated(group);
                advice.helps.push(Help { words: words.to_owned(), edits });
                return advice;
            }
            _ if self.reduces(group, Origin::Repetition) => {
                let words = "a repetition makes the parser choose as each element ends: let both alternatives share one \
                             repetition, or put a token of its own before one of them";
                advice.say(words.to_owned());
                (Err(Failure::Stays), "putting off the choice")
            }
            _ => (self.put_off_choice(group, example), "putting off the choice"),
        };
        match cure {
            Ok(help) => advice.helps.push(help),
            Err(failure) => advice.note = Some(failure.describe(means)),
        }
        advice
    }

    fn rank_operators(&mut self, group: &Group, operand: NonterminalId) -> Result<Help, Failure> {
        let grammar = self.grammar;
        let Some(hidden) = group.reductions().into_iter().find_map(|id| operators::hidden(grammar, id)) else {
            let (ranking, words) = operators::rank(grammar, operand, &group.terminals(), &group.reductions());
            return self.try_ranking(group, grammar, &ranking, words);
        };
        let plain = rewrites::hoist(grammar, &grammar.nonterminal(hidden).productions).ok_or(Failure::Stays)?;
        let reductions = self.trials.run(group, &plain).err().map(Failure::into_reductions).unwrap_or_default();
        let (ranking, lines) = operators::rank(&plain, operand, &group.terminals(), &reductions);
        let [operator, operand] = [hidden, operand].map(|id| quote(grammar.name(Symbol::Nonterminal(id))));
        let how = match grammar.notation() {
            Notation::Native => "as a group of terminals, `(… | …)`",
            _ => "in an alternative for each",
        };
        let words = format!(
            "precedence cannot see inside {operator}: write its operators in {operand} itself, {how}, and declare theirs:{}\n{lines}",
            rewrites::describe(grammar, &plain)
        );
        self.try_ranking(group, &plain, &ranking, words.trim_end().to_owned())
    }

    fn prefer_shift(&mut self, group: &Group, purpose: &str) -> Result<Help, Failure> {
        let ranking = dangling::prefer_shift(self.grammar, group);
        self.try_ranking(
            group,
            self.grammar,
            &ranking,
            format!("{purpose}, declare:{}", ranking.describe(self.grammar)),
        )
    }

    fn try_ranking(
        &mut self,
        group: &Group,
        rules: &Grammar,
        ranking: &Ranking,
        words: String,
    ) -> Result<Help, Failure> {
        let changed = ranking.apply(rules).ok_or(Failure::Stays)?;
        self.trials.run(group, &changed)?;
        Ok(self.help(words, &changed, ranking))
    }

    /// An alternative that is written twice can go.
    fn drop_repeated(&mut self, group: &Group) -> Option<Vec<Edit>> {
        self.definition?;
        let changed = rewrites::without_repeat(self.grammar, group.clashes[0].rival()?, group.clashes[0].reduction)?;
        self.trials.run(group, &changed).ok()?;
        self.edits(&changed, &Ranking::default())
    }

    /// An LR parser must commit at the end of a production, so the cure is to make the production end later.
    fn put_off_choice(&mut self, group: &Group, example: &Example) -> Result<Help, Failure> {
        let grammar = self.grammar;
        let reduced = group.productions();
        if self.reduces(group, Origin::MidRuleAction) {
            self.trials.run(group, &rewrites::without_actions(grammar, &reduced))?;
            let words =
                "a mid-rule action makes the parser choose an alternative on the spot: move it to where they differ";
            return Ok(Help { words: words.to_owned(), edits: None });
        }
        let mut failure = Failure::Stays;
        for (mut words, mut changed) in rewrites::candidates(grammar, &reduced, example) {
            for _ in 0..MAX_ROUNDS {
                let Err(fault) = self.trials.run(group, &changed) else {
                    let words = format!("{words}:{}", rewrites::describe(grammar, &changed));
                    return Ok(self.help(words, &changed, &Ranking::default()));
                };
                failure = fault.clone();
                let Some(further) = rewrites::hoist(&changed, &fault.into_reductions()) else { break };
                (words, changed) =
                    ("to put off the choice, write the rules that end too early in place".to_owned(), further);
            }
        }
        Err(failure)
    }

    fn reduces(&self, group: &Group, origin: Origin) -> bool {
        group.productions().into_iter().any(|id| origin_of(self.grammar, id) == origin)
    }

    fn help(&self, mut words: String, changed: &Grammar, ranking: &Ranking) -> Help {
        let edits = self.edits(changed, ranking);
        if let Some(instance) = rewrites::changed_instance(self.grammar, changed).filter(|_| edits.is_none()) {
            words += &format!("\nto change {}, first write it out as a rule with a name of its own", quote(instance));
        }
        Help { words, edits }
    }

    fn edits(&self, changed: &Grammar, ranking: &Ranking) -> Option<Vec<Edit>> {
        edits::towards(self.definition?, changed, ranking)
    }
}

impl Advice {
    fn say(&mut self, words: String) {
        self.helps.push(Help { words, edits: None });
    }
}

fn origin_of(grammar: &Grammar, production: ProductionId) -> Origin {
    grammar.nonterminal(grammar.production(production).head).origin
}
