//! Noticing terminals that were probably meant as a part of the notation: `|`, ε, a range, a full stop, or quotes.
//!
//! Each could be a true terminal, so the reading stays as it is. Quotes around the terminal silence the warning.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Edit, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::is_spelling_of_empty;
use super::symbols::Symbols;
use super::typography::PlainText;
use super::words::{Alternative, TextbookWord, in_quotes};
use crate::suggest::MAX_MISTAKES;

const WORDS_FOR_EMPTY: [&str; 8] = ["null", "Null", "NULL", "empty", "Empty", "EMPTY", "lambda", "e"];
/// Marks that have work of their own in most languages.
const USUAL_MARKS: &str = "+-*/%=<>()[]{}.,:;_!?\"'";
const ELLIPSES: [&str; 8] = ["..", "...", "....", "…", "⋯", "\\dots", "\\ldots", "\\cdots"];

pub(super) fn check(text: &PlainText, symbols: &Symbols) -> Vec<Diagnostic> {
    let checker = Checker { text, symbols };
    let marks = [checker.slash_for_bar(), checker.closing_mark(";"), checker.closing_mark("."), checker.long_arrow()];
    let ranges = symbols.rules.iter().flat_map(|rule| checker.ellipses(&rule.alternatives));
    let others = [checker.opening_bars(), checker.empty_among_others(), checker.markup(), checker.open_quote()];
    marks.into_iter().flatten().chain(checker.meant_empty()).chain(ranges).chain(others.into_iter().flatten()).collect()
}

struct Checker<'a> {
    text: &'a PlainText<'a>,
    symbols: &'a Symbols<'a>,
}

impl Checker<'_> {
    fn terminals(&self) -> impl Iterator<Item = &TextbookWord> {
        self.symbols.unmarked.iter().copied()
    }

    fn warning(&self, word: &TextbookWord, message: String) -> Diagnostic {
        self.text.guess(&word.range, message)
    }

    fn edit(&self, word: &TextbookWord, text: impl Into<String>) -> Edit {
        self.text.edit(&word.range, text)
    }

    /// `S -> aSb / ab`. A grammar with no choice anywhere has one sentence at most, and nobody divides by ε.
    fn slash_for_bar(&self) -> Option<Diagnostic> {
        let has_choice = self.symbols.alternatives.values().any(|alternatives| alternatives.len() > 1);
        let mut pairs =
            self.symbols.alternatives.values().flatten().flat_map(|alternative| alternative.words.windows(2));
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
        for rule in self.symbols.rules {
            let (last, others) = rule.alternatives.split_last()?;
            if others.iter().any(|alternative| closed_by(alternative, mark).is_some()) {
                return None;
            }
            closers.push(closed_by(last, mark)?);
        }
        if self.symbols.declared.contains(mark)
            || self.symbols.alternatives.len() == 1 && self.symbols.rules[0].alternatives.len() == 1
        {
            return None;
        }
        let message = format!("this closing `{mark}` is read as part of the last alternative");
        let edits = closers.iter().map(|word| self.edit(word, &word.text[..word.text.len() - mark.len()]));
        let fix = format!("a rule ends with its line: delete the `{mark}`, or write `'{mark}'` for the terminal");
        Some(self.warning(closers.first()?, message).with_fix(fix, edits))
    }

    /// `S ::== a` or `S :- a`, where every rule has the same mark stuck to its arrow.
    fn long_arrow(&self) -> Option<Diagnostic> {
        let mut tails = Vec::new();
        for first in self.symbols.rules.iter().map(|rule| &rule.alternatives[0]) {
            let is_spaced = |word: &TextbookWord| self.text.as_str()[word.range.end..].starts_with([' ', '\t']);
            let is_tail = |word: &&TextbookWord| word.range.start == first.opener.end && is_spaced(word);
            tails.push(
                first.words.first().filter(|word| ["=", ">", "-", ":"].iter().any(|it| word.is(it))).filter(is_tail)?,
            );
        }
        let first = tails.first()?;
        let message = format!("this `{}` is read as a terminal, not as a part of the arrow", first.text);
        Some(self.warning(first, message).with_fix("delete it", tails.iter().map(|word| self.edit(word, ""))))
    }

    /// OCaml's habit of a `|` before the first alternative too, in every rule.
    fn opening_bars(&self) -> Option<Diagnostic> {
        let mut bars = Vec::new();
        for rule in self.symbols.rules {
            let [first, second, ..] = &rule.alternatives[..] else { return None };
            let is_bar = self.text.slice(&second.opener) == "|";
            bars.push((first.range() == first.opener && is_bar).then_some(&second.opener)?);
        }
        opening_bars(self.text, &bars, self.symbols.rules.first()?.alternatives.len())
    }

    /// `S -> a S b | ^`, in a grammar that has no ε and never has the spelling beside another symbol.
    fn meant_empty(&self) -> Vec<Diagnostic> {
        let all = || self.symbols.alternatives.values().flatten();
        if all().any(|alternative| alternative.words.iter().all(is_spelling_of_empty)) {
            return Vec::new();
        }
        let in_company = all().filter(|it| it.words.len() > 1).flat_map(|it| &it.words).filter(|word| !word.is_quoted);
        let in_company: FxHashSet<&str> = in_company.map(|word| word.text.as_str()).collect();
        let spellings = self.symbols.first_uses().map(|word| word.text.as_str());
        let foreign_letters = spellings.filter(|it| !it.is_ascii() && it.contains(char::is_alphabetic)).count();
        // Beside its neighbours in the alphabet `e` is a letter, and among statements it is an expression.
        let is_e_explained = self.terminals().any(|word| ["d", "f", ";", "if", "while"].contains(&word.text.as_str()));
        let could_be_empty = |spelling: &str| match spelling.parse::<char>() {
            Ok('e') => !is_e_explained,
            // The end of input has its own error, and `;` is the empty statement.
            Ok('$' | ';') => false,
            Ok(mark) => !mark.is_alphanumeric() || !mark.is_ascii() && foreign_letters == 1,
            Err(_) => WORDS_FOR_EMPTY.contains(&spelling),
        };
        let mut heads: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for (&head, choices) in &self.symbols.alternatives {
            let alone = choices.iter().filter_map(|choice| only_word(choice));
            alone.for_each(|word| heads.entry(&word.text).or_default().push(head));
        }
        // Among nothing but letters, a mark has none of its usual work.
        let is_letter = |word: &TextbookWord| word.text.parse().is_ok_and(char::is_alphabetic);
        let is_likely = |spelling: &str| {
            let stands_out = self.terminals().all(|word| is_letter(word) || word.is(spelling));
            let is_placed =
                |head: &&str| is_placed_like_empty(spelling, head, &self.symbols.alternatives[head], stands_out);
            heads.get(spelling).is_some_and(|heads| heads.iter().any(is_placed))
        };
        let warn = |first: &TextbookWord| {
            let spelling = &first.text;
            let fix = format!("write `ε` or `eps` for the empty string, or `'{spelling}'` for the terminal");
            let directive = format!("%epsilon {spelling}");
            self.warning(first, format!("`{spelling}` is read as a terminal, not as ε"))
                .with_fix(fix, self.symbols.uses(spelling).map(|word| self.edit(word, "ε")))
                .with_fix(format!("or say what it means with `{directive}`"), [self.text.first_line(&directive)])
        };
        let suspects =
            self.symbols.first_uses().filter(|it| could_be_empty(&it.text) && !in_company.contains(&*it.text));
        suspects.take(MAX_MISTAKES).filter(|word| is_likely(&word.text)).map(warn).collect()
    }

    /// `a eps`. The letters `λ` and `∈` have other senses there, and `ε` is always empty.
    fn empty_among_others(&self) -> Option<Diagnostic> {
        let longer = self.symbols.rules.iter().flat_map(|rule| &rule.alternatives).filter(|it| it.words.len() > 1);
        let is_suspect = |word: &&TextbookWord| {
            is_spelling_of_empty(word) && word.text.to_lowercase().contains("eps") && self.symbols.is_unmarked(word)
        };
        let word = longer.flat_map(|alternative| &alternative.words).find(is_suspect)?;
        let message = format!("beside other symbols, {} is read as a terminal, not as ε", quote(&word.text));
        Some(self.warning(word, message).with_fix("write `ε`, or put the terminal in quotes", [self.edit(word, "ε")]))
    }

    /// Markdown's `**if**`, or `+` in backquotes.
    fn markup(&self) -> Option<Diagnostic> {
        fn inside(word: &TextbookWord) -> Option<&str> {
            let within = |mark| word.text.strip_prefix(mark)?.strip_suffix(mark);
            let is_name = |name: &&str| name.starts_with(char::is_alphabetic);
            within("`").filter(|it| !it.is_empty()).or(within("**").filter(is_name)).or(within("*").filter(is_name))
        }
        let marked: Vec<_> = self.terminals().filter_map(|word| Some((word, inside(word)?))).collect();
        let plain = |name: &str| if self.symbols.is_head(name) { name.to_owned() } else { in_quotes(name) };
        let (first, _) = marked.first()?;
        let warning = self.warning(first, format!("the marks around {} are read as a part of it", quote(marked[0].1)));
        let edits = marked.iter().map(|(word, name)| self.edit(word, plain(name)));
        Some(warning.with_fix("leave Markdown's marks out, and put a terminal in quotes", edits))
    }

    /// `'+`, with no closing quote.
    fn open_quote(&self) -> Option<Diagnostic> {
        let word = self.terminals().find(|word| word.text.len() > 1 && word.text.starts_with(['\'', '"']))?;
        let closed = format!("{}{}", word.text, &word.text[..1]);
        let message =
            format!("the quote in {} is never closed, so it is read as a part of the terminal", quote(&word.text));
        Some(self.warning(word, message).with_fix("close it", [self.edit(word, closed)]))
    }

    /// `0 | 1 | ... | 9`
    fn ellipses(&self, alternatives: &[Alternative]) -> impl Iterator<Item = Diagnostic> {
        (1..alternatives.len()).filter_map(move |index| {
            let dots = only_word(&alternatives[index]).filter(|word| ELLIPSES.iter().any(|dots| word.is(dots)))?;
            let from = only_character(&alternatives[index - 1])?;
            let warning = self.warning(dots, format!("`{}` is read as a terminal, not as a range", dots.text));
            let to = alternatives.get(index + 1).and_then(only_character).unwrap_or(from);
            let is_quoted = alternatives[index - 1].words[0].is_quoted;
            let spell = |character: char| if is_quoted { format!("'{character}'") } else { character.into() };
            let between: Vec<_> = (from..to).take(26).skip(1).map(spell).collect();
            let is_range = !between.is_empty() && (from..to).all(|character| character.is_ascii_alphanumeric());
            let help = "write out each alternative, or let one terminal such as `digit` stand for them all";
            Some(if is_range {
                warning.with_fix(help, [self.edit(dots, between.join(" | "))])
            } else {
                warning.with_help(help)
            })
        })
    }
}

/// The warning for the bars that open every rule. One rule alone shows the habit only if it has many alternatives.
pub(super) fn opening_bars(text: &PlainText, bars: &[&Range<usize>], alternatives: usize) -> Option<Diagnostic> {
    let warning = text.guess(bars.first()?, "this `|` is read as following an empty alternative");
    let edits = bars.iter().map(|bar| text.edit(bar, " "));
    let is_habit = bars.len() > 1 || alternatives > 2;
    is_habit.then(|| warning.with_fix("delete the first `|` of each rule, or write `ε` before it", edits))
}

/// Whether `spelling` is one of these alternatives, and not in company such as `+ | ^` or `true | false | null`.
fn is_placed_like_empty(spelling: &str, head: &str, alternatives: &[&Alternative], stands_out: bool) -> bool {
    let others: Vec<_> = alternatives.iter().filter(|alternative| !is_just(alternative, spelling)).collect();
    if others.is_empty() || others.len() == alternatives.len() {
        return false;
    }
    let ends_recursion = others.iter().all(|other| other.words.iter().any(|word| word.is(head)));
    let is_operator = |word: &TextbookWord| !word.text.contains(char::is_alphanumeric);
    match spelling {
        "e" => ends_recursion && head != "E",
        _ if WORDS_FOR_EMPTY.contains(&spelling) => ends_recursion || others.len() == 1,
        // A wildcard stands among several patterns, and ε beside the one phrase that it makes optional.
        "_" if matches!(others[..], [only] if only.words.len() > 1 || stands_out) => true,
        _ if USUAL_MARKS.contains(spelling) => {
            ends_recursion || stands_out && others.iter().any(|it| it.words.len() > 1)
        }
        _ => !others.iter().any(|other| only_word(other).is_some_and(is_operator)),
    }
}

pub(super) fn closed_by<'a>(alternative: &'a Alternative, mark: &str) -> Option<&'a TextbookWord> {
    alternative.words.last().filter(|word| !word.is_quoted && word.text.ends_with(mark) && !word.text.ends_with(".."))
}

fn only_word(alternative: &Alternative) -> Option<&TextbookWord> {
    alternative.words.first().filter(|_| alternative.words.len() == 1)
}

fn only_character(alternative: &Alternative) -> Option<char> {
    only_word(alternative)?.text.parse().ok().filter(|character: &char| character.is_alphanumeric())
}

fn is_just(alternative: &Alternative, spelling: &str) -> bool {
    only_word(alternative).is_some_and(|word| word.is(spelling))
}
