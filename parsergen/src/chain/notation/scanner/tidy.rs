//! Passes over the effects of a scanner's rules, which bring them close to what a `.grammar` file would say.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_lexer::Definitions;

use super::action::{Change, paths};
use super::code::{CodeToken, Sort, Tongue};
use super::effects::{Effect, Outcome};
use super::model::{Scanner, assumed, place};
use super::regex::{Regex, Set};
use super::strings;
use crate::chain::sets::reachable;
use crate::codes;

/// Returns the names of the modes that there then are.
pub(super) fn tidy(effects: &mut Vec<Effect>, scanner: &Scanner) -> Vec<CodeToken> {
    let mut modes = scanner.modes.clone();
    let ways = scanner.rules.iter().flat_map(|rule| paths(&rule.steps, "", None));
    if !ways.flat_map(|path| path.changes).any(|change| matches!(change, Change::Push(_))) {
        (1..modes.len()).for_each(|mode| return_by_popping(effects, mode));
    }
    (1..modes.len()).for_each(|mode| strings::call_detour(effects, mode));
    for mode in (1..modes.len()).filter(|_| scanner.tongue == Tongue::Ocaml) {
        if strings::copy_for_comments(effects, mode, modes.len()) {
            modes.push(CodeToken { text: format!("skipped_{}", modes[mode].text), ..modes[mode] });
        }
    }
    let count = modes.len();
    for mode in 0..count {
        follow_call_at_end(effects, mode, scanner.tongue);
        strings::join_string(effects, mode);
        if scanner.tongue == Tongue::Ocaml {
            strings::end_open_string(effects, mode);
        }
    }
    let skip_all = |mode| Effect {
        mode,
        pattern: Some(Regex::set(Set::all()).into()),
        span: Span::default(),
        outcome: Outcome::Skip,
        change: None,
        is_whole: false,
        is_implied: true,
    };
    effects.extend((0..count).filter(|_| scanner.skips_the_rest).map(skip_all));
    // A rule that ends the input goes to one more mode, which skips the rest.
    let mut has_ending = false;
    for effect in effects.iter_mut().filter(|effect| effect.outcome == Outcome::End && effect.pattern.is_some()) {
        (effect.outcome, effect.change, has_ending) = (Outcome::Skip, Some(Change::Switch(count)), true);
    }
    effects.extend(has_ending.then(|| skip_all(count)));
    effects.iter_mut().filter_map(|effect| effect.pattern.as_mut()).for_each(|it| it.regex = it.regex.non_empty());
    let can_match = |regex: &Regex| !regex.matches_nothing();
    effects.retain(|effect| effect.pattern.iter().all(|it| can_match(&it.regex) && it.before.iter().all(can_match)));
    modes.extend(has_ending.then(|| CodeToken { sort: Sort::Name, text: "ended".to_owned(), span: Span::default() }));
    modes
}

/// In a scanner with no stack, a mode that goes back to a saved state must be pushed by all who enter it.
fn return_by_popping(effects: &mut [Effect], mode: usize) {
    let pops = effects.iter().any(|effect| effect.mode == mode && effect.change == Some(Change::Pop));
    if pops {
        let entries = effects.iter_mut().filter(|effect| effect.change == Some(Change::Switch(mode)));
        entries.for_each(|effect| effect.change = Some(Change::Push(mode)));
    }
}

/// After `eof { token lexbuf }`, that rule meets the end of input too.
fn follow_call_at_end(effects: &mut [Effect], mode: usize, tongue: Tongue) {
    let at_end = |mode| effects.iter().position(|effect| effect.mode == mode && effect.pattern.is_none());
    if let Some(own) = at_end(mode).filter(|&own| tongue == Tongue::Ocaml && effects[own].outcome == Outcome::Skip)
        && let Some(Change::Switch(next)) = effects[own].change
        && let Some(other) = at_end(next)
    {
        effects[own].outcome = effects[other].outcome.clone();
    }
}

/// Drops the rules of the modes that nothing leads to.
pub(super) fn drop_unentered(
    effects: &mut Vec<Effect>,
    modes: usize,
    scanner: &Scanner,
    warnings: &mut Vec<Diagnostic>,
) {
    let targets = |mode| {
        let changes =
            effects.iter().filter(move |it| it.mode == mode && it.pattern.is_some()).filter_map(|it| it.change);
        changes.filter_map(|change| if let Change::Switch(to) | Change::Push(to) = change { Some(to) } else { None })
    };
    let is_entered = reachable(modes, [0], targets);
    for (mode, name) in scanner.modes.iter().enumerate().filter(|&(mode, _)| !is_entered[mode]) {
        let begins = |words: &[CodeToken]| words[0] == *"BEGIN" && words[1..].iter().any(|word| word.text == name.text);
        if scanner.rules.iter().any(|rule| rule.modes == [mode]) && scanner.other_code.windows(3).any(begins) {
            let fact = format!("only code outside the actions begins {}", quote(&name.text));
            warnings.push(assumed(name.span, &fact, "its rules are never used"));
        }
    }
    effects.retain(|effect| is_entered[effect.mode]);
}

/// Drops each rule from the modes where it can never win. One that wins in none gets a warning, as under flex.
pub(super) fn drop_hidden(
    effects: &mut Vec<Effect>,
    modes: usize,
    definitions: &Definitions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let mut is_hidden = vec![false; effects.len()];
    for (mode, is_leading) in (0..modes).flat_map(|mode| [(mode, false), (mode, true)]) {
        let live = effects.iter().enumerate().filter(|(_, effect)| effect.mode == mode);
        let live = live.filter_map(|(at, effect)| Some((at, effect.span, effect.pattern.as_ref()?)));
        let live: Vec<_> = live.filter(|it| is_leading || !it.2.is_leading).collect();
        if live.iter().all(|it| it.2.is_leading != is_leading) {
            continue;
        }
        let mut patterns = Vec::new();
        for (_, span, pattern) in &live {
            patterns.push(super::lexer_pattern(&pattern.with_tail(), *span, definitions)?);
        }
        for hidden in rightmost_lexer::compile(&patterns)?.hidden {
            let (at, _, pattern) = live[hidden.rule.index()];
            is_hidden[at] |= pattern.is_leading == is_leading;
        }
    }
    let mut flags = is_hidden.into_iter();
    let hidden: Vec<_> = effects.extract_if(.., |_| flags.next() == Some(true)).collect();
    for effect in hidden.iter().filter(|it| !it.is_implied && effects.iter().all(|other| other.span != it.span)) {
        let message = "this rule can never match: earlier ones take all its texts";
        warnings.push(
            Diagnostic::new(codes::SCANNER_RULE_HIDDEN, place(effect.span), message)
                .with_help("put the narrower pattern first"),
        );
    }
    Ok(())
}
