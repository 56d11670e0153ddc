//! Two grammars in Greibach's form: for each symbol and each letter that it can start with, what may come after that.
//!
//! With `E → T R`, `T → x` and `R → + T R | ε`, reading `x` turns the form `E` into `R`, and `+` turns that into `T R`.
//! A form is the stack of a top-down parser, and its language is what the parser would still accept.

use std::collections::BTreeMap;

use rightmost_diagnostics::id_type;

use crate::chain::grammar::{Grammar, Symbol};
use crate::chain::sets::{Cost, Sets, Shortest};
use crate::workbench::compare::alphabet::LetterId;
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::lettered::start;

id_type!(
    /// A symbol of either grammar, or one that a proof has made.
    pub(super) struct RuleId(u32)
);

pub(super) type Form = Vec<RuleId>;

pub(super) struct Greibach {
    pub(super) rules: Vec<Rule>,
    pub(super) starts: [Form; 2],
}

#[derive(Clone, Default)]
pub(super) struct Rule {
    /// The length of its shortest word.
    pub(super) norm: usize,
    pub(super) steps: BTreeMap<LetterId, Vec<Form>>,
}

impl Greibach {
    /// The grammars have the same terminals and no useless rule. Left recursion uses the budget up.
    pub(super) fn new(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<Self, Spent> {
        let letter = |letter| Rule { norm: 1, steps: BTreeMap::from([(letter, vec![Form::new()])]) };
        let mut forms = Self { rules: grammars[0].terminal_ids().map(letter).collect(), starts: Default::default() };
        for (side, grammar) in grammars.into_iter().enumerate() {
            forms.starts[side] = forms.add(grammar, budget)?;
        }
        Ok(forms)
    }

    fn add(&mut self, grammar: &Grammar, budget: &mut Budget) -> Result<Form, Spent> {
        let (sets, shortest, offset) = (Sets::new(grammar), Shortest::new(grammar, Cost::NEVER), self.rules.len());
        // A symbol that derives only ε is left out, or it would pile up.
        let form = |symbols: &[Symbol]| -> Form {
            let id_of = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(letter) => Some(RuleId::new(letter.index())),
                Symbol::Nonterminal(id) => (!sets.first(id).is_empty()).then(|| RuleId::new(offset + id.index())),
            };
            symbols.iter().filter_map(id_of).collect()
        };
        let norm = |id| shortest.of(Symbol::Nonterminal(id)).tokens as usize;
        self.rules.extend(grammar.nonterminal_ids().map(|id| Rule { norm: norm(id), ..Rule::default() }));
        let mut waiting: std::collections::VecDeque<_> = grammar.nonterminal_ids().rev().collect();
        while let Some(head) = waiting.pop_front() {
            let bodies = || grammar.nonterminal(head).productions.iter().map(|&id| form(&grammar.production(id).body));
            budget.spend(1 + bodies().map(|body| 8 + body.len()).sum::<usize>())?;
            if bodies().any(|body| self.leading(&body).iter().any(|id| self.rules[id.index()].steps.is_empty())) {
                waiting.push_back(head);
                continue;
            }
            let mut steps = BTreeMap::<_, Vec<_>>::new();
            for (letter, rest, _) in bodies().flat_map(|body| self.steps(&body).collect::<Vec<_>>()) {
                budget.spend(8 + rest.len())?;
                steps.entry(letter).or_default().push(rest);
            }
            self.rules[offset + head.index()].steps = steps;
        }
        Ok(form(&[Symbol::Nonterminal(start(grammar))]))
    }

    /// Each way to read a letter: the letter, the form after it, and how many symbols at the end it left alone.
    pub(super) fn steps<'a>(&'a self, form: &'a [RuleId]) -> impl Iterator<Item = (LetterId, Form, usize)> + 'a {
        self.leading(form).iter().enumerate().flat_map(move |(at, id)| {
            let (steps, rest) = (&self.rules[id.index()].steps, &form[at + 1..]);
            steps.iter().flat_map(move |(&letter, forms)| {
                forms.iter().map(move |form| (letter, [form, rest].concat(), rest.len()))
            })
        })
    }

    /// The length of a form's shortest word.
    pub(super) fn norm(&self, form: &[RuleId]) -> usize {
        form.iter().map(|id| self.rules[id.index()].norm).fold(0, usize::saturating_add)
    }

    /// The symbols that can give a form's first letter.
    pub(super) fn leading<'a>(&self, form: &'a [RuleId]) -> &'a [RuleId] {
        let nullable = form.iter().take_while(|id| self.rules[id.index()].norm == 0).count();
        &form[..form.len().min(nullable + 1)]
    }
}
