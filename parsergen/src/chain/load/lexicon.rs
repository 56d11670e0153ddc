//! From the lexer rules of a `.grammar` file to the tables of its lexer.
//!
//! The lexer generator lets the earlier pattern win a tie, so each mode's rules are put in order of priority: literal
//! tokens, other literals, and then patterns as they were written. After the grammar's own modes come those that its
//! [settings](LexerSetting) need: a twin of each mode with `leading` rules, and the two parts of each rule with `before`.

use rightmost_diagnostics::{Diagnostic, Location};
use rightmost_lexer::{Case, Definitions, Pattern};
use rightmost_runtime::LexerSetting;
use rightmost_runtime::tables::{self, AtEnd, ErrorRule, LexerTables, ModeId, Outcome, TerminalId};
use rustc_hash::FxHashMap;

use super::merge::extends;
use super::symbols::{Symbols, TooLarge};
use crate::chain::notation::native::syntax::{
    Complaint, EndOutcome, File, LexerRule, MAIN_MODE, Matcher, ModeChange, Role, SymbolName, Word, mode_name, quoted,
};
use crate::codes;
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
    pub settings: Vec<LexerSetting>,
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
    /// With what must follow.
    pattern: Pattern,
    priority: Priority,
    action: tables::LexerRule,
    switches: bool,
    is_leading: bool,
    is_whole: bool,
    /// For `before`: what the rule takes, and what must follow.
    parts: Option<[Pattern; 2]>,
}

impl DraftRule {
    fn new(label: String, (pattern, priority): (Pattern, Priority), action: tables::LexerRule) -> Self {
        Self { label, pattern, priority, action, switches: false, is_leading: false, is_whole: false, parts: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    LiteralToken,
    CaselessLiteralToken,
    OtherLiteral,
    Pattern,
}

/// Reads the patterns and resolves the names of every mode. The main mode comes first.
pub(super) fn draft(merged: &File, symbols: &mut Symbols) -> Result<(Vec<Draft>, Definitions), TooLarge> {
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
pub(super) fn compile(
    modes: Vec<Draft>,
    merged: &File,
    symbols: &Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexicon {
    let mut lexicon = Lexicon::default();
    lexicon.tables.splice = merged.splice.as_ref().map(|mark| mark.text.clone().into());
    let layout = merged.indent.as_ref().map(|names| names.each_ref().map(|name| symbols.named_terminal(&name.text)));
    if let Some([Some(newline), Some(indent), Some(dedent)]) = layout {
        lexicon.settings.push(LexerSetting::Indent([newline, indent, dedent]));
    }
    let mut compiled = Vec::new();
    for mode in &modes {
        let rules: Vec<_> = mode.rules.iter().filter(|rule| !rule.is_leading).collect();
        compiled.extend(lexicon.add_mode(mode, &rules, diagnostics).map(|id| (id, rules)));
        let rules = mode.rules.iter().map(|rule| (rule.label.clone(), rule.pattern.clone())).collect();
        lexicon.modes.push(LexerMode { name: mode.name.clone(), rules });
    }
    for (index, mode) in modes.iter().enumerate().filter(|(_, mode)| mode.rules.iter().any(|rule| rule.is_leading)) {
        let rules = Vec::from_iter(&mode.rules);
        let Some(twin) = lexicon.add_mode(mode, &rules, diagnostics) else { continue };
        lexicon.settings.push(LexerSetting::LineStart(ModeId::new(index), twin));
        compiled.push((twin, rules));
    }
    for (mode, rules) in compiled {
        for (index, rule) in rules.into_iter().enumerate() {
            diagnostics.extend(lexicon.add_settings(mode, index, rule).err());
        }
    }
    lexicon
}

impl Lexicon {
    fn add_mode(&mut self, mode: &Draft, rules: &[&DraftRule], diagnostics: &mut Vec<Diagnostic>) -> Option<ModeId> {
        let patterns: Vec<Pattern> = rules.iter().map(|rule| rule.pattern.clone()).collect();
        let compiled = rightmost_lexer::compile(&patterns).map_err(|error| diagnostics.push(error)).ok()?;
        let label = |rule: rightmost_lexer::RuleId| format!("`{}`", rules[rule.index()].label);
        // A rule that loses to a `leading` one still wins within a line.
        let is_twin = rules.iter().any(|rule| rule.is_leading);
        let hidden = compiled.hidden.iter().filter(|hidden| rules[hidden.rule.index()].is_leading == is_twin);
        diagnostics.extend(hidden.map(|hidden| hidden.warning(&patterns, label)));
        for (rule, sample) in rules.iter().zip(compiled.samples) {
            if let (Outcome::Token(terminal), Some(sample), None) = (&rule.action.outcome, sample, &rule.parts) {
                // Such a token ends a string, most likely with the quote that began it.
                self.samples.entry(*terminal).or_insert(sample.repeat(1 + usize::from(rule.is_whole)));
            }
        }
        let actions = rules.iter().map(|rule| rule.action.clone()).collect();
        Some(self.add_tables(&mode.name, compiled.dfa, actions, mode.at_end.clone()))
    }

    fn add_settings(&mut self, mode: ModeId, index: usize, rule: &DraftRule) -> Result<(), Diagnostic> {
        self.settings.extend(rule.switches.then_some(LexerSetting::Switch(mode, index)));
        self.settings.extend(rule.is_whole.then_some(LexerSetting::Whole(mode, index)));
        let Some([head, tail]) = &rule.parts else { return Ok(()) };
        let mut part = |pattern: Pattern| {
            if self.tables.modes.len() > usize::from(u16::MAX) / 2 {
                return Err(Diagnostic::new(
                    codes::GRAMMAR_TOO_LARGE,
                    pattern.location(),
                    "too many rules have `before`",
                ));
            }
            let (compiled, outcome) = (rightmost_lexer::compile(&[pattern])?, Outcome::Skip(None));
            let rules = vec![tables::LexerRule { outcome, mode_change: tables::ModeChange::Stay }];
            Ok((self.add_tables("before", compiled.dfa, rules, AtEnd::Nothing), compiled.samples))
        };
        let ((head, samples), (tail, _)) =
            (part(head.clone())?, part(tail.then(&Pattern::literal("$", Case::Sensitive)))?);
        if let (Outcome::Token(terminal), Some(Some(sample))) = (&rule.action.outcome, samples.into_iter().next()) {
            self.samples.entry(*terminal).or_insert(sample);
        }
        self.settings.push(LexerSetting::Before(mode, index, [head, tail]));
        Ok(())
    }

    fn add_tables(&mut self, name: &str, dfa: tables::Dfa, rules: Vec<tables::LexerRule>, at_end: AtEnd) -> ModeId {
        self.tables.modes.to_mut().push(tables::Mode {
            name: name.to_owned().into(),
            dfa,
            rules: rules.into(),
            at_end,
        });
        ModeId::new(self.tables.modes.len() - 1)
    }
}

fn check_entered(mode: &Word, merged: &File, diagnostics: &mut Vec<Diagnostic>) {
    let enters = |rule: &LexerRule| matches!(&rule.mode_change, ModeChange::Push(name) | ModeChange::Switch(name) if name.text == mode.text);
    if !merged.lexer_rules.iter().any(enters) {
        let warning = Diagnostic::new(codes::UNUSED_MODE, mode.location, format!("no rule enters `{}`", mode.text));
        diagnostics.push(warning.with_help(format!("end a lexer rule with `push {}`", mode.text)));
    }
}

struct Drafter<'a> {
    merged: &'a File,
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
            Role::Also(token) => Outcome::Token(self.symbols.token(token)?.unwrap_or(TerminalId::END)),
            Role::Skip => Outcome::Skip(name.clone().map(Into::into)),
            Role::Error(complaint) => Outcome::Error(self.error_rule(complaint)?),
        };
        let (label, matched) = match matcher {
            Matcher::Pattern(pattern) => (format!("/{}/", pattern.text), (self.pattern(pattern), Priority::Pattern)),
            Matcher::Literal(literal) => {
                (quoted(&literal.word.text), self.literal(&literal.word, literal.is_caseless, &outcome))
            }
        };
        let action = tables::LexerRule { outcome, mode_change: self.mode_change(&rule.mode_change) };
        let mut draft = DraftRule::new(name.unwrap_or(label), matched, action);
        draft.switches = matches!(rule.mode_change, ModeChange::Switch(_));
        (draft.is_leading, draft.is_whole) = (rule.fit.is_leading, rule.fit.is_whole);
        if let Some(tail) = rule.fit.before.as_ref().map(|tail| self.pattern(tail)) {
            let whole = draft.pattern.then(&tail);
            draft.parts = Some([std::mem::replace(&mut draft.pattern, whole), tail]);
        }
        self.mode(&rule.mode).rules.push(draft);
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
            let rule = DraftRule::new(quoted(&word.text), self.literal(word, false, &action.outcome), action);
            self.modes[ModeId::MAIN.index()].rules.push(rule);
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
            ModeChange::Push(name) | ModeChange::Switch(name) => name,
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
