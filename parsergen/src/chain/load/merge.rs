//! Laying extensions over their base, so that later stages see one grammar.
//!
//! Everything keeps the order base first. What `%replace` replaces stays in its place, and so keeps its priority.

use rightmost_diagnostics::{Diagnostic, FileId, Location};
use rustc_hash::FxHashSet;

use crate::chain::notation::native::syntax::{
    File, Let, LexerRule, Matcher, ModeChange, Replacement, Role, Rule, Word, mode_name,
};
use crate::codes;
use crate::order::sort_by_key;
use crate::suggest::did_you_mean;

/// What the merged file no longer shows of the bases.
#[derive(Default)]
pub(super) struct Bases {
    /// What `%replace` took out.
    pub replaced_rules: Vec<Rule>,
    /// The file that extends no other.
    pub root: usize,
}

/// Merges `files`, which come base first, into one that extends, replaces and removes nothing.
///
/// Its first start symbol is that of the last extension to name one. Its mistakes are in the order in which they are
/// tried: an extension's before its base's, and then the more particular first.
pub(super) fn merge(files: impl IntoIterator<Item = File>, diagnostics: &mut Vec<Diagnostic>) -> (File, Bases) {
    let (mut merged, mut bases) = (File::default(), Bases::default());
    for mut file in files {
        diagnostics.extend(file.replacements.into_iter().filter_map(|new| merged.replace(new).err()));
        diagnostics.extend(file.removals.iter().filter_map(|name| merged.remove(name).err()));
        diagnostics.extend(file.lets.into_iter().filter_map(|new| merged.define(new).err()));
        merged.add_lexer_rules(file.lexer_rules);
        let first_head = file.rules.first().filter(|_| merged.starts.is_empty() && file.starts.is_empty());
        merged.starts.splice(..0, file.starts.into_iter().chain(first_head.map(|rule| rule.head.clone())));
        merged.add_rules(file.rules, &mut bases, diagnostics);
        bases.root += usize::from(file.extends.is_some());
        merged.preludes.extend(file.preludes);
        merged.aliases.extend(file.aliases);
        sort_by_key(&mut file.mistakes, |it| (it.words.found, it.words.is_anywhere, it.mended.is_none()));
        merged.mistakes.splice(..0, file.mistakes);
        merged.modes.extend(file.modes);
        merged.end_rules.extend(file.end_rules);
        merged.precedence_lines.extend(file.precedence_lines);
        merged.splice = file.splice.or(merged.splice);
        merged.indent = file.indent.or(merged.indent);
        merged.is_caseless |= file.is_caseless;
        merged.expected_shift_reduce = file.expected_shift_reduce.or(merged.expected_shift_reduce);
        merged.expected_reduce_reduce = file.expected_reduce_reduce.or(merged.expected_reduce_reduce);
    }
    (merged, bases)
}

impl File {
    fn define(&mut self, new: Let) -> Result<(), Diagnostic> {
        if let Some(first) = self.lets.iter().find(|old| old.name.text == new.name.text) {
            return Err(declared_twice(&new.name.text, new.name.location, first.name.location));
        }
        self.lets.push(new);
        Ok(())
    }

    /// An extension's patterns lose ties to its base's tokens, but not to the error rules that follow those tokens:
    /// what the base calls a mistake, the extension may allow.
    fn add_lexer_rules(&mut self, rules: Vec<LexerRule>) {
        let last_token = self.lexer_rules.iter().rposition(|rule| matches!(rule.role, Role::Token { .. }));
        let (fallbacks, others): (Vec<_>, Vec<_>) = (self.lexer_rules)
            .drain(last_token.map_or(0, |index| index + 1)..)
            .partition(|rule| matches!(rule.role, Role::Error(_)));
        self.lexer_rules.extend(others.into_iter().chain(rules).chain(fallbacks));
    }

    fn replace(&mut self, new: Replacement) -> Result<(), Diagnostic> {
        let is_meant =
            |rule: &&mut LexerRule| has_name(rule, &new.name) && mode_name(&rule.mode) == mode_name(&new.mode);
        if let Some(rule) = self.lexer_rules.iter_mut().find(is_meant) {
            match (&mut rule.role, new.words) {
                (Role::Token { description }, Some(words)) => *description = Some(words),
                (Role::Error(complaint), Some(words)) => complaint.message = words.text,
                _ => {}
            }
            if !matches!(new.mode_change, ModeChange::Stay) {
                rule.mode_change = new.mode_change;
            }
            rule.matcher = Some(new.matcher);
            return Ok(());
        }
        match (self.lets.iter_mut().find(|old| old.name.text == new.name.text), new.matcher) {
            (Some(old), Matcher::Pattern(pattern)) => {
                old.pattern = pattern;
                Ok(())
            }
            (Some(_), literal) => Err(Diagnostic::new(
                codes::NOTHING_TO_REPLACE,
                literal.location(),
                "only a /pattern/ can replace a `%let`",
            )),
            (None, _) => {
                let rules = self.lexer_rules.iter().filter_map(|rule| rule.name.as_ref());
                let names = rules.chain(self.lets.iter().map(|old| &old.name));
                let place = new.mode.map_or(String::new(), |mode| format!(" of mode `{}`", mode.text));
                Err(nothing_called(&format!("lexer rule{place}"), &new.name, names))
            }
        }
    }

    fn remove(&mut self, name: &Word) -> Result<(), Diagnostic> {
        let is_removable = |rule: &LexerRule| !matches!(rule.role, Role::Token { .. });
        if self.lexer_rules.extract_if(.., |rule| is_removable(rule) && has_name(rule, name)).count() > 0 {
            return Ok(());
        }
        let names = self.lexer_rules.iter().filter(|rule| is_removable(rule)).filter_map(|rule| rule.name.as_ref());
        Err(nothing_called("`%skip` or `%error` rule", name, names))
    }

    fn add_rules(&mut self, rules: Vec<Rule>, bases: &mut Bases, diagnostics: &mut Vec<Diagnostic>) {
        let mut replaced = FxHashSet::default();
        let mut added = Vec::new();
        for mut rule in rules {
            if !rule.replaces || !replaced.insert(rule.head.text.clone()) {
                added.push(rule);
                continue;
            }
            let Some(first) = self.rules.iter().position(|old| old.head.text == rule.head.text) else {
                diagnostics.push(nothing_called("rule", &rule.head, self.rules.iter().map(|old| &old.head)));
                added.push(rule);
                continue;
            };
            let old: Vec<Rule> = self.rules.extract_if(.., |old| old.head.text == rule.head.text).collect();
            rule.description = rule.description.or_else(|| old.iter().rev().find_map(|old| old.description.clone()));
            bases.replaced_rules.extend(old);
            self.rules.insert(first, rule);
        }
        self.rules.extend(added);
    }
}

/// Whether `file` extends `base`, directly or not. A base is read after its extension.
pub(super) fn extends(file: FileId, base: FileId) -> bool {
    file < base
}

fn has_name(rule: &LexerRule, name: &Word) -> bool {
    rule.name.as_ref().is_some_and(|own| own.text == name.text)
}

fn nothing_called<'a>(sort: &str, name: &Word, names: impl Iterator<Item = &'a Word>) -> Diagnostic {
    let message = format!("no base grammar has a {sort} called `{}`", name.text);
    let error = Diagnostic::new(codes::NOTHING_TO_REPLACE, name.location, message);
    did_you_mean(error, &name.text, names.map(|word| word.text.as_str()).filter(|other| *other != name.text))
}

pub(super) fn declared_twice(name: &str, again: Location, first: Location) -> Diagnostic {
    let error = Diagnostic::new(codes::DECLARED_TWICE, again, format!("`{name}` is declared twice"))
        .with_label(first, "first declared here");
    if extends(again.file, first.file) {
        error.with_help("to change what a base declares, use `%replace`")
    } else {
        error
    }
}
