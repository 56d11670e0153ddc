//! Writing the effects of a scanner's rules as the lexer rules of a `.grammar` file. Tokens keep the grammar's names.

use rightmost_diagnostics::Span;

use super::action::Change;
use super::code;
use super::effects::{Effect, Outcome};
use super::model::{Pattern, place};
use super::tokens::Tokens;
use crate::chain::grammar::TerminalId;
use crate::chain::notation::native::syntax::{
    Complaint, EndOutcome, EndRule, File, Fit, LexerRule, Literal, MAIN_MODE, Matcher, ModeChange, Role, SymbolName,
    Word,
};

pub(super) fn declare(effects: &[Effect], modes: &[code::CodeToken], tokens: &Tokens, file: &mut File) {
    let mut names = vec![word(MAIN_MODE, Span::default())];
    for mode in &modes[1..] {
        let mut name = mode.text.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        while names.iter().any(|known| known.text == name) {
            name.push('_');
        }
        names.push(word(&name, mode.span));
    }
    file.modes = names[1..].to_vec();
    let token = |terminal: TerminalId, span| word(tokens.name(terminal), span);
    let complaint = |words: &Option<String>, usual: &str, stands_for| Complaint {
        message: words.as_deref().unwrap_or(usual).to_owned(),
        stands_for,
        code: None,
        help: None,
        mark: None,
        is_fatal: false,
    };
    for (at, effect) in effects.iter().enumerate() {
        let (mode, span) = ((effect.mode > 0).then(|| names[effect.mode].clone()), effect.span);
        let earlier = || effects[..at].iter().filter(|other| other.mode == effect.mode);
        let Some(pattern) = &effect.pattern else {
            let outcome = match &effect.outcome {
                _ if earlier().any(|other| other.pattern.is_none()) => continue,
                Outcome::Token(terminal) => EndOutcome::Token(token(*terminal, span)),
                Outcome::Error(words, _) => {
                    let usual = if effect.mode > 0 { "this `{}` is never closed" } else { "the input cannot end here" };
                    EndOutcome::Error(Complaint { is_fatal: true, ..complaint(words, usual, None) })
                }
                Outcome::Skip | Outcome::End => continue,
            };
            file.end_rules.push(EndRule { mode, outcome, location: place(span) });
            continue;
        };
        let (name, role) = match &effect.outcome {
            Outcome::Token(terminal)
                if earlier().any(|other| other.outcome == effect.outcome && other.pattern.is_some()) =>
            {
                (None, Role::Also(SymbolName::Name(token(*terminal, span))))
            }
            Outcome::Token(terminal) => (Some(token(*terminal, span)), Role::Token { description: None }),
            Outcome::Error(words, terminal) => {
                let stands_for = terminal.map(|terminal| SymbolName::Name(token(terminal, span)));
                (None, Role::Error(complaint(words, "unexpected `{}`", stands_for)))
            }
            Outcome::Skip | Outcome::End => (None, Role::Skip),
        };
        let matcher = match literal(effects, at) {
            Some((text, is_caseless)) => Matcher::Literal(Literal { word: word(&text, span), is_caseless }),
            None => Matcher::Pattern(word(&pattern.regex.to_string(), span)),
        };
        let mode_change = match effect.change {
            None => ModeChange::Stay,
            Some(Change::Switch(mode)) => ModeChange::Switch(names[mode].clone()),
            Some(Change::Push(mode)) => ModeChange::Push(names[mode].clone()),
            Some(Change::Pop) => ModeChange::Pop,
        };
        let before = pattern.before.as_ref().map(|regex| word(&regex.to_string(), span));
        let fit = Fit { is_leading: pattern.is_leading, before, is_whole: effect.is_whole };
        file.lexer_rules.push(LexerRule { mode, name, matcher: Some(matcher), role, mode_change, fit });
    }
    for terminal in tokens.grammar.terminal_ids().skip(1) {
        let is_made = |effect: &Effect| effect.outcome == Outcome::Token(terminal) && effect.pattern.is_some();
        if !effects.iter().any(is_made) {
            let (name, role) = (Some(token(terminal, Span::default())), Role::Token { description: None });
            file.lexer_rules.push(LexerRule {
                mode: None,
                name,
                matcher: None,
                role,
                mode_change: ModeChange::Stay,
                fit: Fit::default(),
            });
        }
    }
}

/// A rule's text, if it can be a literal. A literal beats every pattern, so no earlier rule may match it; and a token
/// that is a literal has no other text.
fn literal(effects: &[Effect], at: usize) -> Option<(String, bool)> {
    let text = |effect: &Effect| match effect.pattern.as_ref()? {
        Pattern { regex, is_leading: false, before: None } if !effect.is_whole => regex.as_literal(),
        _ => None,
    };
    let effect = &effects[at];
    let (own, sets) = (text(effect)?, effect.pattern.as_ref()?.regex.as_sets().filter(|sets| sets.len() < 64)?);
    let may_match = |pattern: &Pattern| pattern.with_tail().matches_any(&sets);
    let mut earlier =
        effects[..at].iter().filter(|other| other.mode == effect.mode).filter_map(|it| it.pattern.as_ref());
    let is_token = |other: &&Effect| matches!(other.outcome, Outcome::Token(_)) && other.pattern.is_some();
    let agrees = |other: &Effect| {
        let is_same = text(other).is_some_and(|(text, _)| text.eq_ignore_ascii_case(&own.0));
        if other.outcome == effect.outcome {
            text(other).as_ref() == Some(&own)
        } else {
            !is_same || !own.1 && other.mode == effect.mode
        }
    };
    let is_only_text = !is_token(&effect) || effects.iter().filter(is_token).all(agrees);
    (is_only_text && !earlier.any(may_match)).then_some(own)
}

pub(super) fn word(text: &str, span: Span) -> Word {
    Word { text: text.to_owned(), location: place(span) }
}
