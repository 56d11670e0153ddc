//! Making one token of a string that a mode reads piece by piece.

use rightmost_diagnostics::Diagnostic;

use super::action::{Change, KEEPS_TEXT, Step};
use super::effects::{Effect, Outcome};
use super::model::{Scanner, place};

fn enters(effect: &Effect, mode: usize) -> bool {
    effect.mode != mode && [Some(Change::Switch(mode)), Some(Change::Push(mode))].contains(&effect.change)
}

fn is_quote(effect: &Effect) -> bool {
    let literal = effect.pattern.as_ref().and_then(|pattern| pattern.regex.as_literal());
    literal.is_some_and(|(text, _)| text.ends_with(['"', '\'', '`']))
}

/// A mode that a string goes to for an escape, and that only goes back there, is pushed. So the string stays open.
pub(super) fn call_detour(effects: &mut [Effect], mode: usize) {
    let Some(string) = effects.iter().find(|it| enters(it, mode)).map(|it| it.mode).filter(|&it| it != 0) else {
        return;
    };
    let fits = |effect: &Effect| match effect.change {
        _ if effect.pattern.is_none() => {
            ![mode, string].contains(&effect.mode) || !matches!(effect.outcome, Outcome::Token(_))
        }
        Some(change) if effect.mode == mode => change == Change::Switch(string),
        change if enters(effect, mode) => {
            effect.mode == string && change == Some(Change::Switch(mode)) && !is_quote(effect)
        }
        _ => !enters(effect, string) || is_quote(effect),
    };
    if effects.iter().all(fits) {
        for effect in effects.iter_mut().filter(|effect| effect.change.is_some() && effect.pattern.is_some()) {
            if effect.mode == mode {
                effect.change = Some(Change::Pop);
            } else if enters(effect, mode) {
                effect.change = Some(Change::Push(mode));
            }
        }
    }
}

/// A comment may call the rule for strings, and drop what it gives. It gets a `copy` of that rule, which gives no token.
pub(super) fn copy_for_comments(effects: &mut Vec<Effect>, mode: usize, copy: usize) -> bool {
    let drops = |it: &Effect| {
        ![0, mode].contains(&it.mode) && it.change == Some(Change::Push(mode)) && it.outcome == Outcome::Skip
    };
    if !effects.iter().any(drops) || !effects.iter().any(|it| it.mode == 0 && enters(it, mode) && is_quote(it)) {
        return false;
    }
    effects.iter_mut().filter(|it| drops(it)).for_each(|it| it.change = Some(Change::Push(copy)));
    let copied = |effect: &Effect| match effect.outcome {
        Outcome::Token(_) => Effect { mode: copy, outcome: Outcome::Skip, change: Some(Change::Pop), ..effect.clone() },
        _ => Effect { mode: copy, ..effect.clone() },
    };
    effects.extend(Vec::from_iter(effects.iter().filter(|it| it.mode == mode).map(copied)));
    true
}

/// Where a mode reads the inside of a string, the token is given the whole string, and not just one of its quotes.
pub(super) fn join_string(effects: &mut [Effect], mode: usize) {
    let enters = |effect: &Effect| enters(effect, mode);
    let leaves = |effect: &Effect| {
        let goes = matches!(effect.change, Some(Change::Switch(_) | Change::Pop));
        effect.mode == mode && goes && !matches!(effect.outcome, Outcome::Error(..))
    };
    let entries: Vec<_> = effects.iter().filter(|effect| enters(effect)).collect();
    let Some(outcome) = entries.first().map(|entry| entry.outcome.clone()) else { return };
    let is_inside = |effect: &&Effect| effect.mode == mode && effect.change.is_none() && effect.pattern.is_some();
    let has_tokens = effects.iter().filter(is_inside).any(|effect| matches!(effect.outcome, Outcome::Token(_)));
    if mode == 0 || has_tokens || entries.iter().any(|entry| entry.outcome != outcome || !is_quote(entry)) {
        return;
    }
    let mut exits = effects.iter().filter(|effect| leaves(effect) && effect.pattern.is_some()).peekable();
    let only_pops =
        exits.peek().is_some() && exits.all(|exit| exit.outcome == Outcome::Skip && exit.change == Some(Change::Pop));
    for effect in effects.iter_mut().filter(|effect| effect.pattern.is_some()) {
        match outcome {
            Outcome::Skip => {
                effect.is_whole |= leaves(effect) && is_quote(effect) && matches!(effect.outcome, Outcome::Token(_))
            }
            Outcome::Token(_) if only_pops && enters(effect) => effect.outcome = Outcome::Skip,
            Outcome::Token(_) if only_pops && leaves(effect) => {
                (effect.outcome, effect.is_whole) = (outcome.clone(), true)
            }
            _ => {}
        }
    }
}

/// An ocamllex rule raises at the line end of an open string, and never goes on. We do, so the string must end there.
pub(super) fn end_open_string(effects: &mut [Effect], mode: usize) {
    let Some(closer) = effects.iter().find(|effect| effect.mode == mode && effect.is_whole).cloned() else { return };
    let Outcome::Token(token) = closer.outcome else { return };
    for effect in effects.iter_mut().filter(|effect| effect.mode == mode && effect.change.is_none()) {
        let ends_line =
            effect.pattern.as_ref().and_then(|it| it.regex.as_literal()).is_some_and(|it| it.0.ends_with('\n'));
        if let (Outcome::Error(_, stands_for), true) = (&mut effect.outcome, ends_line) {
            (*stands_for, effect.change) = (Some(token), closer.change);
        }
    }
}

/// `yymore` needs no warning where it only gathers a string that is made whole anyway.
pub(super) fn drop_yymore_warnings(effects: &[Effect], scanner: &Scanner, warnings: &mut Vec<Diagnostic>) {
    let gathers = |effect: &Effect| {
        let mode = if let Some(Change::Switch(to) | Change::Push(to)) = effect.change { to } else { effect.mode };
        effect.outcome == Outcome::Skip && effects.iter().any(|it| it.mode == mode && it.is_whole)
    };
    let keeps_text = |step: &Step| matches!(step, Step::Opaque(KEEPS_TEXT));
    let is_plain = |step: &Step| keeps_text(step) || matches!(step, Step::Evaluate(_) | Step::Change(_));
    for rule in scanner.rules.iter().filter(|rule| rule.steps.iter().any(keeps_text)) {
        if rule.steps.iter().all(is_plain) && effects.iter().filter(|it| it.span == rule.span).all(gathers) {
            warnings.retain(|warning| warning.location != place(rule.action_span));
        }
    }
}
