//! The whole pipeline for one lexer mode: patterns, NFA over bytes, DFA, minimal DFA, tables.

use rightmost_diagnostics::{Diagnostic, Location, quote};
use rightmost_runtime::tables;

use crate::codes;
use crate::dfa::Dfa;
use crate::nfa::{Input, Nfa};
use crate::pattern::Pattern;
use crate::rule::RuleId;
use crate::sample::Samples;

/// The lexer for one mode.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The minimal DFA, as the runtime reads it.
    pub dfa: tables::Dfa,
    /// By rule: a short, readable text that the rule wins. A hidden rule has none.
    pub samples: Vec<Option<String>>,
    /// The rules that can never win, in order.
    pub hidden: Vec<Hidden>,
}

/// A rule that can never win, because earlier ones match every text that it does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hidden {
    /// The rule.
    pub rule: RuleId,
    /// The rules that win its texts: at least one, and first the one that wins `example`.
    pub by: Vec<RuleId>,
    /// A text that the rule matches.
    pub example: String,
}

/// Builds the lexer for one mode. The longest match wins, and at equal length the earlier pattern.
///
/// It fails if a pattern matches the empty string, or at a limit on size.
pub fn compile(patterns: &[Pattern]) -> Result<Compiled, Diagnostic> {
    if let Some(pattern) = patterns.iter().find(|pattern| pattern.matches_empty()) {
        return Err(matches_empty(pattern.location()));
    }
    let nfa = Nfa::over(Input::Bytes, patterns)?;
    let dfa = Dfa::new(&nfa)?;
    let (samples, hidden) = judge_rules(&nfa, &dfa, patterns.len());
    Ok(Compiled { dfa: to_tables(&dfa.minimized()), samples, hidden })
}

impl Hidden {
    /// The warning. `patterns` are those given to [`compile`], and `name` says what to call a rule: "`NAME`".
    pub fn warning(&self, patterns: &[Pattern], name: impl Fn(RuleId) -> String) -> Diagnostic {
        let location = |rule: RuleId| patterns[rule.index()].location();
        let hiders: Vec<_> = self.by.iter().map(|&rule| name(rule)).collect();
        let verb = if hiders.len() == 1 { "takes" } else { "take" };
        let message = format!("{} can never match: {} {verb} all its texts", name(self.rule), hiders.join(" and "));
        let warning = Diagnostic::new(codes::HIDDEN_RULE, location(self.rule), message)
            .with_caption(format!("matches {}, but never wins", quote(&self.example)))
            .with_note("at equal length a literal beats a pattern, and an earlier pattern beats a later one")
            .with_help("put the narrower pattern first, or remove this rule");
        self.by.iter().fold(warning, |warning, &rule| warning.with_label(location(rule), "this wins"))
    }
}

fn matches_empty(location: Location) -> Diagnostic {
    Diagnostic::new(codes::MATCHES_EMPTY, location, "this pattern matches the empty string")
        .with_note("a lexer would find it for ever without moving on")
        .with_help("require one character, as with `+` in place of `*`, and make the token optional in the rules")
}

/// Each rule's sample, and the rules that are hidden. A rule is hidden if it wins in none of the states where it matches.
fn judge_rules(nfa: &Nfa, dfa: &Dfa, rule_count: usize) -> (Vec<Option<String>>, Vec<Hidden>) {
    let texts = Samples::new(dfa);
    let accepting = || texts.best_first.iter().filter_map(|&state| Some((state, dfa.accepts(state)?)));
    let mut samples = vec![None; rule_count];
    for (state, winner) in accepting() {
        samples[winner.index()].get_or_insert_with(|| texts.text(state));
    }
    let mut hidden = vec![None; rule_count];
    for (state, winner) in accepting() {
        let matching = dfa.subset(state).iter().filter_map(|&member| nfa.accepts(member));
        for rule in matching.filter(|rule| samples[rule.index()].is_none()) {
            let entry =
                hidden[rule.index()].get_or_insert_with(|| Hidden { rule, by: Vec::new(), example: texts.text(state) });
            if !entry.by.contains(&winner) {
                entry.by.push(winner);
            }
        }
    }
    (samples, hidden.into_iter().flatten().collect())
}

/// Adds the dead state, as row 0, and a column 0 for the bytes that no rule holds. FF is one, so the columns fit a byte.
fn to_tables(dfa: &Dfa) -> tables::Dfa {
    let mut byte_classes = vec![0; 256];
    for (class, bytes) in dfa.classes() {
        for &(first, last) in bytes.units() {
            byte_classes[first as usize..=last as usize].fill(class.index() as u8 + 1);
        }
    }
    let width = dfa.classes().len() + 1;
    let mut transitions = vec![0; (dfa.state_count() + 1) * width];
    for (state, row) in dfa.states().zip(transitions.chunks_exact_mut(width).skip(1)) {
        for (cell, target) in row[1..].iter_mut().zip(dfa.row(state)) {
            *cell = target.map_or(0, |target| target.index() as u16 + 1);
        }
    }
    // Each rule has two NFA states or more, so their limit keeps a rule's number within 16 bits.
    let accepts = dfa.states().map(|state| dfa.accepts(state).map_or(0, |rule| rule.index() as u16 + 1));
    let accepts = [0].into_iter().chain(accepts).collect();
    tables::Dfa { byte_classes: byte_classes.into(), transitions: transitions.into(), accepts }
}
