//! From the lexer rules of a `.grammar` file to the tables of its lexer.
//!
//! The lexer generator lets the earlier pattern win a tie, so each mode's rules are put in order of priority: literal
//! tokens, other literals, and then patterns as they were written.

use rightmost_diagnostics::{Diagnostic, Location};
use rightmost_lexer::{Case, Definitions, Pattern};
use rightmost_runtime::tables::{self, AtEnd, ErrorRule, LexerTables, ModeId, Outcome, TerminalId};
use rustc_hash::FxHashMap;

use super::merge::{MAIN_MODE, Merged, extends, mode_name};
use super::symbols::{Symbols, TooLarge};
use crate::codes;
use crate::notation::native::syntax::{
    Complaint, EndOutcome, LexerRule, Matcher, ModeChange, Role, SymbolName, Word, quoted,
};
use crate::order::sort_by_key;
use crate::suggest::did_you_mean;

/// The most modes that a lexer may have.
const MAX_MODES: usize = 256;

/// The patterns of one lexer mode, from which its automata can be built again to show them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LexerMode {
    /// Its name. Lexing starts in `main`.
    pub name: String,
    /// Each rule's label and pattern, in order of priority.
    pub rules: Vec<(String, Pattern)>,
}

/// A built lexer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lexicon {
    pub modes: Vec<LexerMode>,
    pub tables: LexerTables,
    /// A short text for each terminal that some rule makes.
    pub samples: FxHashMap<TerminalId, String>,
}

/// A mode whose patterns are read, and still to be compiled.
pub(super) struct Draft {
    name: String,
    rules: Vec<DraftRule>,
    at_end: AtEnd,
}

struct DraftRule {
    label: String,
    pattern: Pattern,
    priority: Priority,
    action: tables::LexerRule,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    LiteralToken,
    CaselessLiteralToken,
    OtherLiteral,
    Pattern,
}

/// Reads the patterns and resolves the names of every mode. The main mode comes first.
pub(super) fn draft(merged: &Merged, symbols: &mut Symbols) -> Result<(Vec<Draft>, Definitions), TooLarge> {
    let mut names = vec![MAIN_MODE];
    for mode in &merged.modes {
        if !names.contains(&mode.text.as_str()) {
            names.push(&mode.text);
            check_entered(mode, merged, &mut symbols.diagnostics);
        }
        if names.len() > MAX_MODES {
            return Err(symbols.too_many(MAX_MODES, "lexer modes", mode.location));
        }
    }
    let modes = names.iter().map(|&name| Draft { name: name.to_owned(), rules: Vec::new(), at_end: AtEnd::Nothing });
    let mut drafter = Drafter { merged, symbols, definitions: Definitions::new(), modes: modes.collect() };
    drafter.named_patterns();
    for rule in &merged.lexer_rules {
        drafter.rule(rule)?;
    }
    drafter.end_rules()?;
    drafter.bare_literals();
    drafter.modes.iter_mut().for_each(|mode| sort_by_key(&mut mode.rules, |rule| rule.priority));
    Ok((drafter.modes, drafter.definitions))
}

/// Builds a DFA for each mode. A mode that fails is left out, with an error in `diagnostics`.
pub(super) fn compile(modes: Vec<Draft>, splice: Option<&Word>, diagnostics: &mut Vec<Diagnostic>) -> Lexicon {
    let mut lexicon = Lexicon::default();
    lexicon.tables.splice = splice.map(|mark| mark.text.clone().into());
    for Draft { name, rules, at_end } in modes {
        let patterns: Vec<Pattern> = rules.iter().map(|rule| rule.pattern.clone()).collect();
        let compiled = match rightmost_lexer::compile(&patterns) {
            Ok(compiled) => compiled,
            Err(error) => {
                diagnostics.push(error);
                continue;
            }
        };
        let label = |rule: rightmost_lexer::RuleId| format!("`{}`", rules[rule.index()].label);
        diagnostics.extend(compiled.hidden.iter().map(|hidden| hidden.warning(&patterns, label)));
        for (rule, sample) in rules.iter().zip(compiled.samples) {
            if let (Outcome::Token(terminal), Some(sample)) = (&rule.action.outcome, sample) {
                lexicon.samples.entry(*terminal).or_insert(sample);
            }
        }
        let (actions, rules): (Vec<_>, _) =
            rules.into_iter().map(|rule| (rule.action, (rule.label, rule.pattern))).unzip();
        let mode = tables::Mode { name: name.clone().into(), dfa: compiled.dfa, rules: actions.into(), at_end };
        lexicon.tables.modes.to_mut().push(mode);
        lexicon.modes.push(LexerMode { name, rules });
    }
    lexicon
}

fn check_entered(mode: &Word, merged: &Merged, diagnostics: &mut Vec<Diagnostic>) {
    let enters = |rule: &LexerRule| matches!(&rule.mode_change, ModeChange::Push(name) if name.text == mode.text);
    if !merged.lexer_rules.iter().any(enters) {
        let warning = Diagnostic::new(codes::UNUSED_MODE, mode.location, format!("no rule enters `{}`", mode.text));
        diagnostics.push(warning.with_help(format!("end a lexer rule with `push {}`", mode.text)));
    }
}

struct Drafter<'a> {
    merged: &'a Merged,
    symbols: &'a mut Symbols,
    definitions: Definitions,
    modes: Vec<Draft>,
}

impl Drafter<'_> {
    fn named_patterns(&mut self) {
        for named in &self.merged.lets {
            let pattern = self.pattern(&named.pattern);
            self.definitions.define(&named.name.text, pattern);
        }
    }

    /// A bad pattern is reported, and a harmless one stands in for it so that its users add no errors.
    fn pattern(&mut self, written: &Word) -> Pattern {
        Pattern::parse(&written.text, written.location, &self.definitions).unwrap_or_else(|error| {
            self.symbols.diagnostics.push(error);
            Pattern::literal(&written.text, Case::Sensitive)
        })
    }

    fn rule(&mut self, rule: &LexerRule) -> Result<(), TooLarge> {
        let Some(matcher) = &rule.matcher else { return Ok(()) };
        let name = rule.name.as_ref().map(|name| name.text.clone());
        let outcome = match &rule.role {
            Role::Token { .. } => Outcome::Token(self.symbols.terminal_of(rule).unwrap_or(TerminalId::END)),
            Role::Skip => Outcome::Skip(name.clone().map(Into::into)),
            Role::Error(complaint) => Outcome::Error(self.error_rule(complaint)?),
        };
        let (label, (pattern, priority)) = match matcher {
            Matcher::Pattern(pattern) => (format!("/{}/", pattern.text), (self.pattern(pattern), Priority::Pattern)),
            Matcher::Literal(literal) => {
                (quoted(&literal.word.text), self.literal(&literal.word, literal.is_caseless, &outcome))
            }
        };
        let action = tables::LexerRule { outcome, mode_change: self.mode_change(&rule.mode_change) };
        self.mode(&rule.mode).rules.push(DraftRule { label: name.unwrap_or(label), pattern, priority, action });
        Ok(())
    }

    fn literal(&self, word: &Word, is_marked_caseless: bool, outcome: &Outcome) -> (Pattern, Priority) {
        let (case, priority) = match outcome {
            Outcome::Token(terminal) if self.symbols.is_caseless(*terminal) => {
                (Case::Blind, Priority::CaselessLiteralToken)
            }
            Outcome::Token(_) => (Case::Sensitive, Priority::LiteralToken),
            _ if is_marked_caseless || self.merged.is_caseless => (Case::Blind, Priority::OtherLiteral),
            _ => (Case::Sensitive, Priority::OtherLiteral),
        };
        (Pattern::literal(&word.text, case).at(word.location), priority)
    }

    fn bare_literals(&mut self) {
        for (terminal, word) in &self.symbols.bare_literals {
            let action =
                tables::LexerRule { outcome: Outcome::Token(*terminal), mode_change: tables::ModeChange::Stay };
            let (pattern, priority) = self.literal(word, false, &action.outcome);
            self.modes[ModeId::MAIN.index()].rules.push(DraftRule {
                label: quoted(&word.text),
                pattern,
                priority,
                action,
            });
        }
    }

    fn mode(&mut self, mode: &Option<Word>) -> &mut Draft {
        let index = self.modes.iter().position(|draft| draft.name == mode_name(mode));
        &mut self.modes[index.unwrap_or(ModeId::MAIN.index())]
    }

    fn mode_change(&mut self, change: &ModeChange) -> tables::ModeChange {
        let name = match change {
            ModeChange::Stay => return tables::ModeChange::Stay,
            ModeChange::Pop => return tables::ModeChange::Pop,
            ModeChange::Push(name) => name,
        };
        let index = self.modes.iter().position(|mode| mode.name == name.text);
        if index.is_none() {
            let error =
                Diagnostic::new(codes::UNDEFINED_MODE, name.location, format!("there is no mode `{}`", name.text));
            let error = did_you_mean(error, &name.text, self.modes.iter().map(|mode| mode.name.as_str()));
            let help = format!("declare it as `%mode {} {{ … }}`", name.text);
            self.symbols.diagnostics.push(if error.fixes.is_empty() { error.with_help(help) } else { error });
        }
        tables::ModeChange::Push(index.map_or(ModeId::MAIN, ModeId::new))
    }

    /// An extension's `%eof` takes the place of its base's.
    fn end_rules(&mut self) -> Result<(), TooLarge> {
        let mut declared: FxHashMap<&str, Location> = FxHashMap::default();
        for rule in &self.merged.end_rules {
            let first = declared.insert(mode_name(&rule.mode), rule.location);
            if let Some(first) = first.filter(|first| !extends(rule.location.file, first.file)) {
                let error = Diagnostic::new(codes::DECLARED_TWICE, rule.location, "a mode may have only one `%eof`");
                self.symbols.diagnostics.push(error.with_label(first, "the first is here"));
            }
            self.mode(&rule.mode).at_end = match &rule.outcome {
                EndOutcome::Error(complaint) => AtEnd::Error(self.error_rule(complaint)?),
                EndOutcome::Token(name) => {
                    self.symbols.token(&SymbolName::Name(name.clone()))?.map_or(AtEnd::Nothing, AtEnd::Token)
                }
            };
        }
        Ok(())
    }

    fn error_rule(&mut self, complaint: &Complaint) -> Result<ErrorRule, TooLarge> {
        Ok(ErrorRule {
            message: complaint.message.clone().into(),
            code: complaint.code,
            help: complaint.help.clone().map(Into::into),
            mark: complaint.mark.clone().map(Into::into),
            stands_for: complaint.stands_for.as_ref().map(|symbol| self.symbols.token(symbol)).transpose()?.flatten(),
            is_fatal: complaint.is_fatal,
        })
    }
}
