//! The automata of some patterns, and the names by which all views call their parts.

use rightmost_diagnostics::{Diagnostic, clipped, counted};
use rightmost_lexer::{CharSet, ClassId, Dfa, DfaStateId, Nfa, NfaStateId, Pattern, RuleId};

/// The most rounds of minimisation that a view shows.
pub(super) const MAX_ROUNDS: usize = 40;
/// The most characters of a match that a view steps through.
const MAX_MATCH_STEPS: usize = 1000;
/// A class is cut to this many characters in a label: `\pL` has thousands.
const MAX_LABEL: usize = 32;

/// A pattern's three automata over characters, ready to be shown.
///
/// ```
/// use rightmost_diagnostics::Span;
/// use rightmost_lexer::{Definitions, Pattern};
/// use rightmost_reports::PatternStages;
///
/// let pattern = Pattern::parse("(a|b)*abb", Span::new(0, 9).into(), &Definitions::new()).unwrap();
/// assert_eq!(PatternStages::new("(a|b)*abb", pattern).unwrap().json(None)["minimal_states"], 4);
/// ```
#[derive(Clone, Debug)]
pub struct PatternStages {
    pub(crate) title: String,
    /// By rule, for a lexer. A lone pattern has none.
    rule_names: Vec<String>,
    pub(crate) nfa: Nfa,
    pub(crate) dfa: Dfa,
    pub(crate) minimal: Dfa,
}

/// One of the three automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// From Thompson's construction.
    Nfa,
    /// From the subset construction.
    Dfa,
    /// From minimisation.
    Minimal,
}

/// Where each automaton is after some of a text.
pub(crate) struct MatchStep {
    /// The character just read, and the offset after it. The first step has read none.
    pub(crate) read: Option<(char, usize)>,
    pub(crate) nfa: Vec<NfaStateId>,
    pub(crate) dfa: Option<DfaStateId>,
    pub(crate) minimal: Option<DfaStateId>,
}

impl Stage {
    /// The stages, in order.
    pub const ALL: &[Stage] = &[Stage::Nfa, Stage::Dfa, Stage::Minimal];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Stage::Nfa => "NFA",
            Stage::Dfa => "DFA",
            Stage::Minimal => "Minimal DFA",
        }
    }
}

impl PatternStages {
    /// Builds the automata of `pattern`, which was read from `text`. It fails at the lexer generator's limits.
    pub fn new(text: &str, pattern: Pattern) -> Result<Self, Diagnostic> {
        Self::build(text, Vec::new(), &[pattern])
    }

    /// Builds the automata of a lexer mode from its named rules, the strongest first.
    pub(crate) fn of_rules(title: &str, rules: &[(String, Pattern)]) -> Result<Self, Diagnostic> {
        let (names, patterns): (_, Vec<_>) = rules.iter().cloned().unzip();
        Self::build(title, names, &patterns)
    }

    fn build(title: &str, rule_names: Vec<String>, patterns: &[Pattern]) -> Result<Self, Diagnostic> {
        let nfa = Nfa::new(patterns)?;
        let dfa = Dfa::new(&nfa)?;
        Ok(Self { title: title.to_owned(), rule_names, minimal: dfa.minimized(), nfa, dfa })
    }

    /// The stage's name and size: "NFA: 11 states".
    pub(crate) fn caption(&self, stage: Stage) -> String {
        format!("{}: {}", stage.name(), counted(self.state_count(stage), "state"))
    }

    /// The size of the stage's table.
    pub(crate) fn cell_count(&self, stage: Stage) -> usize {
        self.state_count(stage) * if stage == Stage::Nfa { 4 } else { self.dfa.classes().len() + 3 }
    }

    /// Whether the whole of `text` is accepted.
    pub(crate) fn matches(&self, text: &str) -> bool {
        self.minimal.longest_match(text).is_some_and(|found| found.length == text.len())
    }

    fn state_count(&self, stage: Stage) -> usize {
        if stage == Stage::Nfa { self.nfa.state_count() } else { self.dfa_of(stage).state_count() }
    }

    pub(super) fn dfa_of(&self, stage: Stage) -> &Dfa {
        if stage == Stage::Minimal { &self.minimal } else { &self.dfa }
    }

    pub(super) fn rule_name(&self, rule: RuleId) -> Option<&str> {
        self.rule_names.get(rule.index()).map(String::as_str)
    }

    /// The steps of matching `text`. If the automata get stuck, the last step is in no state.
    pub(crate) fn match_steps(&self, text: &str) -> Vec<MatchStep> {
        let (mut nfa, mut dfa, mut minimal) =
            (self.nfa.simulate(text), self.dfa.simulate(text), self.minimal.simulate(text));
        let reads = text.char_indices().map(|(offset, character)| Some((character, offset + character.len_utf8())));
        let mut steps = Vec::<MatchStep>::new();
        for read in [None].into_iter().chain(reads.take(MAX_MATCH_STEPS)) {
            if steps.last().is_some_and(|step| step.dfa.is_none()) {
                break;
            }
            steps.push(MatchStep {
                read,
                nfa: nfa.next().unwrap_or_default(),
                dfa: dfa.next(),
                minimal: minimal.next(),
            });
        }
        steps
    }
}

/// A, B, … Z, AA, …. A state of a minimal DFA is named after its first member.
pub(crate) fn state_name(dfa: &Dfa, state: DfaStateId) -> String {
    let first = dfa.merged(state).first().unwrap_or(&state).index();
    let places = std::iter::successors(Some(first), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<_> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.into_iter().rev().collect()
}

pub(super) fn braced(members: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", members.into_iter().map(|member| member.to_string()).collect::<Vec<_>>().join(","))
}

pub(super) fn nfa_set(states: &[NfaStateId]) -> String {
    braced(states.iter().map(|state| state.index()))
}

/// An edge's label, where `None` is ε.
pub(super) fn label(set: Option<&CharSet>) -> String {
    set.map_or("ε".to_owned(), |set| clipped(&set.to_string(), MAX_LABEL))
}

/// By [`ClassId`].
pub(super) struct ClassSets<'a>(Vec<&'a CharSet>);

impl<'a> ClassSets<'a> {
    pub(super) fn of(dfa: &'a Dfa) -> Self {
        Self(dfa.classes().map(|(_, set)| set).collect())
    }

    pub(super) fn get(&self, class: ClassId) -> &'a CharSet {
        self.0[class.index()]
    }
}
