//! Repairs of one slip, at the error or before it (after Burke and Fisher).
//!
//! A parser stops at the first token that cannot come, and the slip may lie well before that. Close to the error every
//! edit is tried. Further back only brackets and misspelt keywords are: a lost `{` shows only when its `}` has closed
//! something else. Some slips take more than one edit:
//!
//! ```text
//! if x > 0 {                  a pair of brackets left out
//! for (i = 0, i < n, i++)     the same wrong mark twice
//! do { … } next();            the rest of a construct left out
//! ```

use rightmost_diagnostics::did_you_mean;

use super::price;
use super::trials::Trials;
use super::window::{TokenEdit, Window};
use crate::recovery::vocabulary::{Role, is_word};
use crate::recovery::word::{Side, Word};
use crate::tables::TerminalId;

/// On the line where the parser stopped, every edit is tried this many words back.
const LINE_RANGE: usize = 32;
/// Misspelt keywords are looked for this many words back.
const SPELLING_RANGE: usize = 96;

/// `ending` starts the shortest text that ends all that is open at the error.
pub(super) fn search(trials: &mut Trials, ending: &[TerminalId], budget: usize) {
    let window @ &Window { vocabulary, ref words, error, .. } = trials.window;
    let among = |wanted: &dyn Fn(TerminalId) -> bool| Vec::from_iter(vocabulary.terminals().filter(|&it| wanted(it)));
    let (all, brackets) = (among(&|_| true), among(&|it| vocabulary.is_bracket(it)));
    let light = among(&|it| !matches!(vocabulary.role(it), Role::Punctuation | Role::Keyword | Role::Pattern));
    let keywords = among(&|it| vocabulary.terminal(it).is_literal && !vocabulary.is_mark(it));
    let (last_line, deadline) = (window.previous(error).map_or(0, |word| word.line), trials.stacks.steps() + budget);
    // Nothing that is done before junk can make it parse.
    for at in (if words[error].is_junk { error } else { 0 }..=error).rev() {
        let is_near = error - at <= Window::NEAR || error - at <= LINE_RANGE && words[at].line >= last_line;
        let near = if trials.bound < price::MARK && !words[at].is_junk { &light } else { &all };
        for &terminal in if is_near { near } else { &brackets } {
            if trials.stacks.shift(window.stacks[at], terminal).is_some() {
                insert(trials, at, terminal);
                replace(trials, at, terminal);
            }
        }
        if window.can_remove(at) && (is_near || vocabulary.is_bracket(words[at].terminal())) {
            trials.attempt(vec![TokenEdit::new(at, 1, [])], window.deletion(at));
        }
        if window.can_remove(at) && error - at <= SPELLING_RANGE {
            respell(trials, at, &keywords);
        }
        if trials.stacks.steps() > deadline {
            break;
        }
    }
    for length in (2..=ending.len()).filter(|_| window.can_insert(error)) {
        let cost =
            window.insertion(window.terminal_before(error), ending[0], error) + price::FURTHER_TOKEN * length as u32;
        trials.attempt(vec![TokenEdit::new(error, 0, ending[..length].iter().copied())], cost);
    }
    window.join().and_then(|join| trials.attempt(vec![join], price::JOINED_LINE));
    if trials.found.iter().all(|it| it.fails_soon(window) && it.cost > price::STRAY_PAIR) {
        delete_line(trials);
    }
}

fn insert(trials: &mut Trials, at: usize, terminal: TerminalId) {
    let (window, edit) = (trials.window, TokenEdit::new(at, 0, [terminal]));
    // A closer can have a line to itself, and so does not meet an earlier fix.
    let gets_own_line = window.starts_line(at) && window.vocabulary.role(terminal) == Role::Closer;
    // Before its like, it comes to the same as after.
    let is_repeat = at < window.error
        && window.words[at].terminal() == terminal
        && !window.starts_line(at)
        && !window.starts_line(at + 1);
    if is_repeat || !(window.can_insert(at) || gets_own_line && !window.words[at].token.is_missing()) {
        return;
    }
    let cost = window.insertion(window.terminal_before(at), terminal, at);
    let reach = trials.attempt(vec![edit.clone()], cost);
    let (Some(reach), Some(closer)) = (reach, window.vocabulary.closer_of(terminal)) else { return };
    if window.starts_line(at) {
        trials.attempt(vec![TokenEdit { side: Side::BeforeNext, ..edit.clone() }], cost + 1);
    }
    let is_on_line = |stop: &Word| stop.line == window.words[at].line;
    if reach >= window.error.max(at + 1) && window.words.get(reach).is_some_and(is_on_line) {
        trials.attempt(vec![edit, TokenEdit::new(reach, 0, [closer])], cost + price::SECOND_HALF);
    }
}

fn replace(trials: &mut Trials, at: usize, terminal: TerminalId) {
    let window @ &Window { vocabulary, ref words, error, .. } = trials.window;
    if !window.can_remove(at) || trials.bound < price::WRONG_WORD && !words[at].is_junk {
        return;
    }
    let (wrong, cost) = (words[at].terminal(), window.replacement(terminal, at));
    trials.attempt(vec![TokenEdit::new(at, 1, [terminal])], cost);
    let divides = |terminal| matches!(vocabulary.role(terminal), Role::Separator | Role::Terminator);
    if divides(wrong) && divides(terminal) && words[at].line == words[error].line {
        for second in (at + 1..error).filter(|&it| words[it].terminal() == wrong && window.can_remove(it)) {
            trials
                .attempt([at, second].map(|at| TokenEdit::new(at, 1, [terminal])).into(), cost + price::FURTHER_TOKEN);
        }
    }
}

/// A name that is nearly a keyword; two marks that spell one, either way round or but for a doubled character; and two
/// that are swapped, or stray together.
fn respell(trials: &mut Trials, at: usize, keywords: &[TerminalId]) {
    let window @ &Window { vocabulary, ref words, text, .. } = trials.window;
    let (first, second) = (words[at].text(text), words[at + 1].text(text));
    if vocabulary.role(words[at].terminal()) == Role::Pattern && is_word(first) {
        for &keyword in keywords {
            if trials.stacks.shift(window.stacks[at], keyword).is_some()
                && did_you_mean(first, [vocabulary.sample(keyword)]).is_some()
            {
                trials.attempt(vec![TokenEdit::new(at, 1, [keyword])], price::MISSPELT_KEYWORD);
            }
        }
    }
    let is_mark = |at| window.can_remove(at) && vocabulary.is_mark(words[at].terminal());
    if is_mark(at) && is_mark(at + 1) && !window.starts_line(at + 1) && at + Window::NEAR >= window.error {
        let trimmed = [first, if first.ends_with(second) && first != second { "" } else { second }];
        if let Some(joined) = [trimmed, [second, first]].iter().find_map(|pair| vocabulary.literal(&pair.concat())) {
            trials.attempt(vec![TokenEdit::new(at, 2, [joined])], price::SPLIT_MARK);
        }
        let [left, right] = [words[at], words[at + 1]];
        trials.attempt(vec![TokenEdit::new(at, 2, [right.terminal(), left.terminal()])], price::SWAPPED);
        let are_operators = [left, right].iter().all(|word| vocabulary.role(word.terminal()) == Role::Punctuation);
        let is_pair = vocabulary.closer_of(left.terminal()) == Some(right.terminal());
        if is_pair || are_operators && left.span().end == right.span().start {
            trials.attempt(vec![TokenEdit::new(at, 2, [])], price::STRAY_PAIR);
        }
    }
}

fn delete_line(trials: &mut Trials) {
    let window @ &Window { vocabulary, ref words, error, .. } = trials.window;
    let start = (0..=error).rfind(|&at| window.starts_line(at)).unwrap_or(0);
    let end = (error + 1..words.len()).find(|&at| window.starts_line(at)).unwrap_or(start);
    let count = |role| words[start..end].iter().filter(|word| vocabulary.role(word.terminal()) == role).count();
    if end - start > 1 && count(Role::Opener) == count(Role::Closer) && (start..end).all(|at| window.can_remove(at)) {
        trials.attempt(vec![TokenEdit::new(start, end - start, [])], price::STRAY_LINE);
    }
}
