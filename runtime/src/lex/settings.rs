//! What a lexer does beyond its tables, whose format cannot grow.

use rustc_hash::FxHashMap;

use super::indentation::Indentation;
use crate::tables::{ModeId, Tables, TerminalId};

/// One thing that a lexer does beyond its tables. A rule is given by its mode and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerSetting {
    /// The mode that this rule pushes takes the place of the current one.
    Switch(ModeId, usize),
    /// This rule's token starts at the match that entered the mode, if all since then was skipped.
    Whole(ModeId, usize),
    /// This rule matches a head and a tail, and gives the tail back. They are the DFAs of two modes that nothing
    /// enters. The tail's has a `$` added, since a DFA never accepts the empty string.
    Before(ModeId, usize, [ModeId; 2]),
    /// At the start of a line, the second mode stands in for the first.
    LineStart(ModeId, ModeId),
    /// The terminals for the end of a line, an indent and a dedent, which are made from the layout.
    Indent([TerminalId; 3]),
}

/// The settings of a lexer, ready to be looked up.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) list: Vec<LexerSetting>,
    rules: FxHashMap<(ModeId, usize), RuleSettings>,
    pub(super) line_starts: FxHashMap<ModeId, ModeId>,
    pub(crate) indentation: Option<Indentation>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RuleSettings {
    pub(super) switches: bool,
    pub(super) is_whole: bool,
    pub(super) before: Option<[ModeId; 2]>,
}

impl Settings {
    pub(crate) fn new(tables: &Tables, list: &[LexerSetting]) -> Self {
        let (rules, line_starts) = Default::default();
        let mut settings = Self { list: list.to_vec(), rules, line_starts, indentation: None };
        for &setting in list {
            let rules = &mut settings.rules;
            match setting {
                LexerSetting::Switch(mode, rule) => rules.entry((mode, rule)).or_default().switches = true,
                LexerSetting::Whole(mode, rule) => rules.entry((mode, rule)).or_default().is_whole = true,
                LexerSetting::Before(mode, rule, parts) => rules.entry((mode, rule)).or_default().before = Some(parts),
                LexerSetting::LineStart(mode, twin) => _ = settings.line_starts.insert(mode, twin),
                LexerSetting::Indent(terminals) => settings.indentation = Some(Indentation::new(tables, terminals)),
            }
        }
        settings
    }

    /// Whether they change what a rule matches or does. Indentation only adds tokens between the matches.
    pub(super) fn bear_on_matches(&self) -> bool {
        !self.rules.is_empty() || !self.line_starts.is_empty()
    }

    /// Whether an adapter must see the skipped text too.
    pub(super) fn need_gaps(&self) -> bool {
        self.indentation.is_some()
    }

    pub(super) fn of_rule(&self, mode: ModeId, rule: usize) -> RuleSettings {
        self.rules.get(&(mode, rule)).copied().unwrap_or_default()
    }
}
