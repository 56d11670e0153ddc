//! Noticing terminals that were probably meant as something else: a nonterminal, `|`, ε, a range, or a full stop.
//!
//! Each could be a true terminal, so the reading stays as it is. Quotes around the terminal silence the warning.

use rightmost_diagnostics::{Diagnostic, Edit, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::is_spelling_of_empty;
use super::typography::PlainText;
use super::words::{Alternative, Directive, Rule, Word, all_words};
use crate::codes;
use crate::suggest::MAX_MISTAKES;

const MARKS_FOR_EMPTY: [&str; 6] = ["^", "#", "@", "€", "∅", "Ɛ"];
const WORDS_FOR_EMPTY: [&str; 6] = ["null", "Null", "NULL", "empty", "lambda", "e"];
const ELLIPSES: [&str; 8] = ["..", "...", "....", "…", "⋯", "\\dots", "\\ldots", "\\cdots"];

pub(super) fn check(text: &PlainText, rules: &[Rule], directives: &[Directive]) -> Vec<Diagnostic> {
    let mut alternatives: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for rule in rules {
        alternatives.entry(rule.head.text.as_str()).or_default().extend(&rule.alternatives);
    }
    let declared = directives.iter().flat_map(|line| &line.arguments).map(|word| word.text.as_str()).collect();
    let checker = Checker { text, rules, alternatives, declared };
    let marks = [checker.slash_for_bar(), checker.closing_mark(";"), checker.closing_mark(".")].into_iter().flatten();
    let empties = MARKS_FOR_EMPTY.iter().chain(&WORDS_FOR_EMPTY).filter_map(|spelling| checker.meant_empty(spelling));
    let ranges = rules.iter().flat_map(|rule| checker.ellipses(&rule.alternatives));
    marks.chain(empties).chain(ranges).chain(checker.misspelt_heads()).take(MAX_MISTAKES).collect()
}

struct Checker<'a> {
    text: &'a PlainText<'a>,
    rules: &'a [Rule],
    /// By their head.
    alternatives: FxHashMap<&'a str, Vec<&'a Alternative>>,
    /// What `%token`, `%left` and the like name.
    declared: FxHashSet<&'a str>,
}

impl Checker<'_> {
    /// The terminals that nothing marks as such.
    fn terminals(&self) -> impl Iterator<Item = &Word> {
        let is_known = |text: &str| self.alternatives.contains_key(text) || self.declared.contains(text);
        all_words(self.rules).filter(move |word| !word.is_quoted && !is_known(&word.text))
    }

    fn warning(&self, word: &Word, message: String) -> Diagnostic {
        Diagnostic::new(codes::READING_GUESSED, self.text.span(&word.range), message)
    }

    fn edit(&self, word: &Word, text: impl Into<String>) -> Edit {
        Edit { span: self.text.span(&word.range), text: text.into() }
    }

    /// `S -> aSb / ab`. A grammar with no choice anywhere has one sentence at most, and nobody divides by ε.
    fn slash_for_bar(&self) -> Option<Diagnostic> {
        let has_choice = self.alternatives.values().any(|alternatives| alternatives.len() > 1);
        let mut pairs = self.alternatives.values().flatten().flat_map(|alternative| alternative.words.windows(2));
        if has_choice && !pairs.any(|pair| pair[0].is("/") && pair[1].is("ε")) {
            return None;
        }
        let slashes: Vec<_> = self.terminals().filter(|word| word.text.matches('/').count() == 1).collect();
        let warning = self.warning(slashes.first()?, "`/` is read as a terminal, not as “or”".to_owned());
        let edits = slashes.iter().map(|word| self.edit(word, word.text.replace('/', "|")));
        Some(warning.with_fix("write `|` between alternatives, or `'/'` for the terminal", edits))
    }

    /// `E -> E + E | id ;`, where the mark ends every rule and no other alternative.
    fn closing_mark(&self, mark: &str) -> Option<Diagnostic> {
        let mut closers = Vec::new();
        for rule in self.rules {
            let (last, others) = rule.alternatives.split_last()?;
            if others.iter().any(|alternative| closed_by(alternative, mark).is_some()) {
                return None;
            }
            closers.push(closed_by(last, mark)?);
        }
        if self.declared.contains(mark) || self.alternatives.len() == 1 && self.rules[0].alternatives.len() == 1 {
            return None;
        }
        let message = format!("this closing `{mark}` is read as part of the last alternative");
        let edits = closers.iter().map(|word| self.edit(word, &word.text[..word.text.len() - mark.len()]));
        let fix = format!("a rule ends with its line: delete the `{mark}`, or write `'{mark}'` for the terminal");
        Some(self.warning(closers.first()?, message).with_fix(fix, edits))
    }

    /// `S -> a S b | ^`, in a grammar that has no ε and never has the spelling beside another symbol.
    fn meant_empty(&self, spelling: &str) -> Option<Diagnostic> {
        let uses: Vec<_> = self.terminals().filter(|word| word.is(spelling)).collect();
        let first = uses.first()?;
        let all = || self.alternatives.values().flatten();
        let is_always_alone = all().filter(|alternative| is_just(alternative, spelling)).count() == uses.len();
        let has_empty = all().any(|alternative| alternative.words.iter().all(is_spelling_of_empty));
        // Beside its neighbours in the alphabet `e` is a letter, and among statements it is an expression.
        let explains_e = |word: &Word| ["d", "f", ";", "if", "while"].contains(&word.text.as_str());
        let has_other_sense = spelling == "e" && self.terminals().any(explains_e);
        let is_likely = self.alternatives.iter().any(|(head, choices)| is_placed_like_empty(spelling, head, choices));
        (is_always_alone && is_likely && !has_empty && !has_other_sense).then(|| {
            let fix = format!("write `ε` or `eps` for the empty string, or `'{spelling}'` for the terminal");
            let warning = self.warning(first, format!("`{spelling}` is read as a terminal, not as ε"));
            warning.with_fix(fix, uses.iter().map(|word| self.edit(word, "ε")))
        })
    }

    /// `0 | 1 | ... | 9`
    fn ellipses(&self, alternatives: &[Alternative]) -> impl Iterator<Item = Diagnostic> {
        (1..alternatives.len()).filter_map(move |index| {
            let dots = only_word(&alternatives[index]).filter(|word| ELLIPSES.iter().any(|dots| word.is(dots)))?;
            let from = only_character(&alternatives[index - 1])?;
            let warning = self.warning(dots, format!("`{}` is read as a terminal, not as a range", dots.text));
            let to = alternatives.get(index + 1).and_then(only_character).unwrap_or(from);
            let between: Vec<_> = (from..to).take(26).skip(1).map(String::from).collect();
            let is_range = !between.is_empty() && (from..to).all(|character| character.is_ascii_alphanumeric());
            let help = "write out each alternative, or let one terminal such as `digit` stand for them all";
            Some(if is_range {
                warning.with_fix(help, [self.edit(dots, between.join(" | "))])
            } else {
                warning.with_help(help)
            })
        })
    }

    /// `term` for `Term` or `<term>`. In `Id -> id` and `While -> while …`, the head is named after its terminal.
    fn misspelt_heads(&self) -> Vec<Diagnostic> {
        let heads: FxHashMap<_, _> = self.rules.iter().map(|rule| (folded(&rule.head.text), &rule.head)).collect();
        let mut seen = FxHashSet::default();
        let check = |word: &Word| {
            let head = heads.get(&folded(&word.text))?;
            let starts_with_word = |choice: &&Alternative| choice.words.first().is_some_and(|it| it.text == word.text);
            let is_token_name = word.text.len() > 1 && word.text.chars().all(|it| it.is_ascii_uppercase() || it == '_');
            if is_token_name || self.alternatives[head.text.as_str()].iter().any(starts_with_word) {
                return None;
            }
            let message = format!("{} heads no rule, so it is read as a terminal", quote(&word.text));
            let fix = format!("did you mean {}? If not, put it in quotes", quote(&head.text));
            Some(self.warning(word, message).with_fix(fix, [self.edit(word, &head.text)]))
        };
        self.terminals()
            .filter(|word| seen.insert(&word.text) && !is_spelling_of_empty(word))
            .filter_map(check)
            .collect()
    }
}

/// Whether `spelling` is one of these alternatives, and not in company such as `+ | ^` or `true | false | null`.
fn is_placed_like_empty(spelling: &str, head: &str, alternatives: &[&Alternative]) -> bool {
    let others: Vec<_> = alternatives.iter().filter(|alternative| !is_just(alternative, spelling)).collect();
    if others.is_empty() || others.len() == alternatives.len() {
        return false;
    }
    let ends_recursion = others.iter().all(|other| other.words.iter().any(|word| word.is(head)));
    let is_operator = |word: &Word| !word.text.contains(char::is_alphanumeric);
    match spelling {
        "e" => ends_recursion && head != "E",
        _ if WORDS_FOR_EMPTY.contains(&spelling) => ends_recursion || others.len() == 1,
        _ => !others.iter().any(|other| only_word(other).is_some_and(is_operator)),
    }
}

/// A name without its angle brackets, subscripts and case. One letter keeps its case: `a` beside `A` is ordinary.
fn folded(name: &str) -> String {
    let lowered = |character: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..='9').find(|&(low, _)| low == character);
    let bare = name.trim_matches(['<', '>']);
    let plain: String = bare.chars().map(|it| lowered(it).map_or(it, |(_, digit)| digit)).collect();
    if plain.matches(char::is_alphabetic).count() > 1 { plain.to_lowercase() } else { plain }
}

fn closed_by<'a>(alternative: &'a Alternative, mark: &str) -> Option<&'a Word> {
    alternative.words.last().filter(|word| !word.is_quoted && word.text.ends_with(mark) && !word.text.ends_with(".."))
}

fn only_word(alternative: &Alternative) -> Option<&Word> {
    alternative.words.first().filter(|_| alternative.words.len() == 1)
}

fn only_character(alternative: &Alternative) -> Option<char> {
    only_word(alternative)?.text.parse().ok().filter(|character: &char| character.is_alphanumeric())
}

fn is_just(alternative: &Alternative, spelling: &str) -> bool {
    only_word(alternative).is_some_and(|word| word.is(spelling))
}
