//! Writing the declarations of a lexer.

use std::fmt::Write;

use crate::chain::load::Declarations;
use crate::chain::notation::native::syntax::{
    Complaint, EndOutcome, LexerRule, MAIN_MODE, Matcher, ModeChange, Role, SymbolName, Word, mode_name, quoted,
};

/// What the file calls a token that the declarations call so: a name, or a literal in its quotes.
pub(super) type Spell<'a> = &'a dyn Fn(&str) -> String;

/// Groups of lines: the settings, the named patterns, the main mode, and each other mode.
pub(super) fn write(lexer: &Declarations, spell: Spell, is_needed: &dyn Fn(&LexerRule) -> bool) -> Vec<Vec<String>> {
    let mut settings = Vec::from_iter(lexer.is_caseless.then(|| "%caseless".to_owned()));
    settings.extend(lexer.splice.iter().map(|mark| format!("%splice {}", quoted(&mark.text))));
    settings.extend(
        lexer
            .indent
            .iter()
            .map(|[newline, indent, dedent]| format!("%indent {} {} {}", newline.text, indent.text, dedent.text)),
    );
    let lets = lexer.lets.iter().map(|it| format!("%let {} = /{}/", it.name.text, it.pattern.text));

    let name = |mode: &Option<Word>| mode_name(mode).to_owned();
    let mut modes = vec![(name(&None), Vec::new())];
    let mut add = |mode: &Option<Word>, line: Option<String>| {
        let name = name(mode);
        match modes.iter_mut().find(|(known, _)| *known == name) {
            Some((_, lines)) => lines.extend(line),
            None => modes.push((name, Vec::from_iter(line))),
        }
    };
    lexer.rules.iter().filter(|rule| is_needed(rule)).for_each(|it| add(&it.mode, Some(rule(it, spell))));
    // A mode may have no rules, and must be declared all the same.
    for rule in &lexer.rules {
        if let ModeChange::Push(mode) | ModeChange::Switch(mode) = &rule.mode_change {
            add(&Some(mode.clone()), None);
        }
    }
    // An extension's `%eof` takes the place of its base's.
    for (at, end) in lexer.end_rules.iter().enumerate() {
        if lexer.end_rules[at + 1..].iter().all(|later| name(&later.mode) != name(&end.mode)) {
            let line = match &end.outcome {
                EndOutcome::Token(token) => format!("%eof {}", spell(&token.text)),
                EndOutcome::Error(it) => format!("%eof {}", complaint(it, spell)),
            };
            add(&end.mode, Some(line));
        }
    }
    let block = |(name, lines): (String, Vec<String>)| match &*name {
        MAIN_MODE => lines,
        _ => [format!("%mode {name} {{")]
            .into_iter()
            .chain(lines.iter().map(|it| format!("  {it}")))
            .chain(["}".to_owned()])
            .collect(),
    };
    [settings, lets.collect()].into_iter().chain(modes.into_iter().map(block)).collect()
}

fn rule(rule: &LexerRule, spell: Spell) -> String {
    let name = rule.name.as_ref().map(|name| name.text.clone());
    let (directive, name, words) = match &rule.role {
        Role::Token { description } => {
            let name = name.map(|name| spell(&name)).filter(|name| !name.starts_with('"'));
            ("%token", name, description.as_ref().map(|words| quoted(&words.text)))
        }
        Role::Also(token) => ("%also", Some(symbol(token, spell)), None),
        Role::Skip => ("%skip", name, None),
        Role::Error(it) => ("%error", name, Some(complaint(it, spell))),
    };
    let matcher = rule.matcher.as_ref().map(|matcher| match matcher {
        Matcher::Literal(literal) => quoted(&literal.word.text) + if literal.is_caseless { "i" } else { "" },
        Matcher::Pattern(pattern) => format!("/{}/", pattern.text),
    });
    let mut parts = vec![directive.to_owned(), name.into_iter().chain(matcher).collect::<Vec<_>>().join(" = ")];
    parts.extend(rule.fit.is_leading.then(|| "leading".to_owned()));
    parts.extend(rule.fit.before.iter().map(|pattern| format!("before /{}/", pattern.text)));
    parts.extend(rule.fit.is_whole.then(|| "whole".to_owned()).into_iter().chain(words));
    parts.extend(match &rule.mode_change {
        ModeChange::Stay => None,
        ModeChange::Push(mode) => Some(format!("push {}", mode.text)),
        ModeChange::Switch(mode) => Some(format!("switch {}", mode.text)),
        ModeChange::Pop => Some("pop".to_owned()),
    });
    parts.join(" ")
}

fn complaint(complaint: &Complaint, spell: Spell) -> String {
    let mut text = quoted(&complaint.message);
    let options = [
        ("as", complaint.stands_for.as_ref().map(|token| symbol(token, spell))),
        ("at", complaint.mark.as_deref().map(quoted)),
        ("code", complaint.code.map(|code| code.to_string())),
        ("help", complaint.help.as_deref().map(quoted)),
    ];
    for (option, value) in options {
        value.into_iter().for_each(|value| _ = write!(text, " {option} {value}"));
    }
    text + if complaint.is_fatal { " fatal" } else { "" }
}

fn symbol(symbol: &SymbolName, spell: Spell) -> String {
    match symbol {
        SymbolName::Name(name) => spell(&name.text),
        SymbolName::Literal(_) => symbol.to_string(),
    }
}
