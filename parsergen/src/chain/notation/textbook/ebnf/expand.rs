//! Expanding terms into plain rules, in the shape that the sugar of a `.grammar` file has.
//!
//! Groups and options are multiplied out, so `a [b] c` is `a b c | a c` and an absent option forces no early reduction.
//! Equal repetitions share one left-recursive rule, `x+ → x | x+ x`. The expansions of an alternative keep its place,
//! by which the LL methods know to factor them again.

use std::ops::Range;

use rightmost_diagnostics::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::typography::PlainText;
use super::super::words::{Alternative, Rule, TextbookWord};
use super::parse::{Branch, Definition, Term};
use crate::chain::grammar::Origin;
use crate::codes;

/// The most productions that one alternative may expand to.
const MAX_EXPANSIONS: usize = 4096;

/// The most words that may be copied while multiplying out.
const MAX_STEPS: usize = 2_000_000;

type Bodies = Vec<Vec<TextbookWord>>;

/// A word's text, and whether it is a head.
type Identity = (String, bool);

pub(super) fn expand(text: &PlainText, definitions: &[Definition]) -> Result<Vec<Rule>, Diagnostic> {
    let heads = definitions.iter().map(|definition| definition.head.text.clone()).collect();
    let mut expander = Expander { text, heads, names: FxHashMap::default(), helpers: Vec::new(), steps: 0 };
    let mut rules = Vec::new();
    for Definition { head, branches } in definitions {
        let mut alternatives = Vec::new();
        for branch in branches {
            alternatives.extend(alternatives_at(expander.branch(branch)?, &branch.range));
        }
        rules.push(Rule { head: head.clone(), alternatives, origin: Origin::Written });
    }
    rules.append(&mut expander.helpers);
    Ok(rules)
}

fn alternatives_at(bodies: Bodies, range: &Range<usize>) -> impl Iterator<Item = Alternative> {
    bodies.into_iter().map(|words| Alternative { words, opener: range.clone(), expanded_from: Some(range.clone()) })
}

struct Expander<'a> {
    text: &'a PlainText<'a>,
    heads: FxHashSet<String>,
    /// The name of each helper, by whether it is a repetition, and by its bodies.
    names: FxHashMap<(bool, Vec<Vec<Identity>>), String>,
    /// The rules of repetitions and classes, which come after all that the user wrote.
    helpers: Vec<Rule>,
    steps: usize,
}

impl Expander<'_> {
    fn branch(&mut self, Branch { terms, range }: &Branch) -> Result<Bodies, Diagnostic> {
        if let [term] = &terms[..] {
            return self.alone(term, range);
        }
        let mut bodies = vec![Vec::new()];
        for term in terms {
            let choices = self.term(term, range)?;
            bodies = self.product(bodies, &choices, range)?;
        }
        Ok(bodies)
    }

    /// With nothing beside it to multiply, a class needs no rule of its own.
    fn alone(&mut self, term: &Term, at: &Range<usize>) -> Result<Bodies, Diagnostic> {
        match term {
            Term::Class(class, members) => Ok(characters(class, members)),
            _ => self.term(term, at),
        }
    }

    fn term(&mut self, term: &Term, at: &Range<usize>) -> Result<Bodies, Diagnostic> {
        let mut bodies = Vec::new();
        match term {
            Term::Symbol(word) if word.text.is_empty() || word.is("ε") => bodies.push(Vec::new()),
            Term::Symbol(word) => bodies.push(vec![word.clone()]),
            Term::Class(class, members) => {
                bodies.push(vec![self.helper(class, characters(class, members), Origin::Written)])
            }
            Term::Group(branches) => {
                for branch in branches {
                    bodies.extend(self.branch(branch)?);
                    self.check_expansions(bodies.len(), at)?;
                }
            }
            Term::Optional(term) => {
                bodies = self.term(term, at)?;
                if !bodies.iter().any(Vec::is_empty) {
                    bodies.push(Vec::new());
                }
            }
            Term::Repetition(name, term) => {
                // `{ [x] }` is `{ x }`: repeating nothing would make the grammar cyclic.
                let (empty, elements): (Bodies, Bodies) = self.alone(term, at)?.into_iter().partition(Vec::is_empty);
                if !elements.is_empty() {
                    bodies.push(vec![self.helper(name, elements, Origin::Repetition)]);
                }
                bodies.extend(empty.into_iter().take(1));
            }
            Term::Copies(count, term) => {
                let choices = self.term(term, at)?;
                bodies.push(Vec::new());
                for _ in 0..*count {
                    bodies = self.product(bodies, &choices, at)?;
                }
            }
        }
        Ok(bodies)
    }

    /// The nonterminal for these bodies, or for a list of them.
    fn helper(&mut self, name: &TextbookWord, mut bodies: Bodies, origin: Origin) -> TextbookWord {
        let identity = |word: &TextbookWord| (word.text.clone(), !word.is_quoted && self.heads.contains(&word.text));
        let key =
            (origin == Origin::Repetition, bodies.iter().map(|body| body.iter().map(identity).collect()).collect());
        if let Some(shared) = self.names.get(&key) {
            return TextbookWord { text: shared.clone(), ..name.clone() };
        }
        let mut head = name.clone();
        // `(a + b)+` may be spelt alike and mean otherwise, with and without a space before the inner `+`.
        while !self.heads.insert(head.text.clone()) {
            head.text.push('\'');
        }
        self.names.insert(key, head.text.clone());
        if origin == Origin::Repetition {
            let later: Bodies = bodies.iter().map(|body| [std::slice::from_ref(&head), body].concat()).collect();
            bodies.extend(later);
        }
        let alternatives = alternatives_at(bodies, &name.range).collect();
        self.helpers.push(Rule { head: head.clone(), alternatives, origin });
        head
    }

    fn product(&mut self, mut firsts: Bodies, seconds: &Bodies, at: &Range<usize>) -> Result<Bodies, Diagnostic> {
        self.check_expansions(firsts.len() * seconds.len(), at)?;
        let size = |bodies: &Bodies| bodies.iter().map(|body| body.len() + 1).sum::<usize>();
        self.steps += size(&firsts) * (seconds.len() - 1) + firsts.len() * size(seconds);
        if self.steps > MAX_STEPS {
            return Err(self.too_large(at, format!("expanding this grammar takes more than {MAX_STEPS} steps")));
        }
        if let [second] = &seconds[..] {
            firsts.iter_mut().for_each(|first| first.extend_from_slice(second));
            return Ok(firsts);
        }
        Ok(firsts.iter().flat_map(|first| seconds.iter().map(move |second| [&first[..], second].concat())).collect())
    }

    fn check_expansions(&self, count: usize, at: &Range<usize>) -> Result<(), Diagnostic> {
        let message = || format!("the groups and options here combine in more than {MAX_EXPANSIONS} ways");
        if count > MAX_EXPANSIONS { Err(self.too_large(at, message())) } else { Ok(()) }
    }

    fn too_large(&self, at: &Range<usize>, message: String) -> Diagnostic {
        Diagnostic::new(codes::GRAMMAR_TOO_LARGE, self.text.span(at), message)
            .with_help("give some of the groups and options a rule of their own")
    }
}

fn characters(class: &TextbookWord, members: &[char]) -> Bodies {
    members
        .iter()
        .map(|&member| vec![TextbookWord { text: member.into(), range: class.range.clone(), is_quoted: true }])
        .collect()
}
