//! Noticing EBNF in a text that does not say `%ebnf`, where `{ x }` and `x*` would otherwise be misread in silence.
//!
//! Brackets that are terminals enclose a phrase, as in `id [ expr ]`. Those of EBNF cut across one: they hold a `|`,
//! or start with the keyword or operator that joins their content to what came before. Or they would have no work as
//! terminals: braces around one thing that is no list, or square brackets after a keyword, where nothing nests.

use std::ops::Range;

use rightmost_diagnostics::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::is_spelling_of_empty;
use super::ebnf;
use super::names::is_token_word;
use super::typography::PlainText;
use super::words::{Alternative, Declared, Rule, TextbookWord, all_words, has_spaces};
use crate::codes;

const BRACKETS: [(&str, &str); 3] = [("[", "]"), ("{", "}"), ("(", ")")];

/// The most symbols in a clause such as `{ elsif e then s }`. More are a body, as in `class id { public static … }`.
const MAX_CLAUSE: usize = 8;

/// How many rules are looked through for a way back into some brackets. Past that there is taken to be one.
const MAX_VISITED: usize = 100;

/// A warning at the first mark that is more likely EBNF than a terminal.
pub(super) fn check(text: &PlainText, rules: &[Rule], declared: &Declared) -> Option<Diagnostic> {
    let quoted: FxHashSet<_> = all_words(rules).filter(|word| word.is_quoted).map(|word| word.text.as_str()).collect();
    let mut heads = FxHashMap::<_, Vec<_>>::default();
    rules.iter().for_each(|rule| heads.entry(rule.head.text.as_str()).or_default().extend(&rule.alternatives));
    let checker = Checker {
        text,
        heads,
        // Whoever quotes a plain `+` would quote a brace too.
        quotes_terminals: ["+", "-", "*", "/", ",", ";", "(", ")"].iter().any(|mark| quoted.contains(mark)),
        quoted,
        has_spaces: has_spaces(rules),
    };
    let marks = rules.iter().flat_map(|rule| checker.marks(rule));
    let marks = marks.chain(checker.joining_comma(rules)).filter(|mark| !declared.contains(&mark.text));
    let mark = marks.min_by_key(|mark| mark.range.start)?;
    let word = all_words(rules).find(|word| word.range.contains(&mark.range.start))?;
    let warning = text.guess(&word.range, format!("this `{}` is read as a terminal, not as EBNF", mark.text));
    Some(with_ebnf_fix(warning, text, ebnf::read(text, None)).with_help("put quotes around a mark that is a terminal"))
}

/// One error for a text whose lines are not all plain rules, but which is plainly EBNF.
pub(super) fn readable_only_as_ebnf(text: &PlainText) -> Option<Diagnostic> {
    let reading = ebnf::read(text, None);
    let place = reading.report.sure_sign.clone().filter(|_| !reading.report.has_stray_lines)?;
    let error = Diagnostic::new(codes::NOT_A_RULE, text.span(&place), "this grammar is in EBNF, but does not say so");
    Some(with_ebnf_fix(error, text, reading))
}

fn with_ebnf_fix(diagnostic: Diagnostic, text: &PlainText, reading: ebnf::EbnfFile) -> Diagnostic {
    let terminals = reading.report.likely_terminals;
    let quotes = if terminals.is_empty() { "" } else { ", and put the marks that are terminals in quotes" };
    let edits = std::iter::once(text.first_line("%ebnf")).chain(terminals.iter().map(|word| word.quoting(text)));
    diagnostic.with_fix(format!("to read it as EBNF, start the file with `%ebnf`{quotes}"), edits)
}

struct Checker<'a> {
    text: &'a PlainText<'a>,
    heads: FxHashMap<&'a str, Vec<&'a Alternative>>,
    quoted: FxHashSet<&'a str>,
    quotes_terminals: bool,
    has_spaces: bool,
}

impl Checker<'_> {
    /// The marks of a rule that look like EBNF.
    fn marks(&self, rule: &Rule) -> Vec<TextbookWord> {
        let mut marks = Vec::new();
        // Brackets that an earlier alternative left open, by their sort.
        let mut left_open: [Option<TextbookWord>; 3] = Default::default();
        for alternative in &rule.alternatives {
            let pieces: Vec<_> = alternative.words.iter().flat_map(|word| self.pieces(word)).collect();
            for ((opener, closer), left_open) in BRACKETS.into_iter().zip(&mut left_open) {
                let mut open = Vec::new();
                for (at, piece) in pieces.iter().enumerate().filter(|_| pieces.len() > 1) {
                    if piece.is(opener) {
                        open.push(at);
                    } else if piece.is(closer) {
                        marks.extend(match open.pop() {
                            Some(start) => self.is_sugar(rule, &pieces, start + 1..at).then(|| pieces[start].clone()),
                            None => left_open.take(),
                        });
                    }
                }
                *left_open = open.first().map(|&at| pieces[at].clone()).or(left_open.take());
            }
            // As EBNF, `R -> R*` would be a cycle. It is a rule about regular expressions, or pointers.
            if !matches!(&pieces[..], [operand, _] if operand.is(&rule.head.text)) {
                marks.extend((1..pieces.len()).filter(|&at| self.is_postfix(&pieces, at)).map(|at| pieces[at].clone()));
            }
        }
        marks
    }

    /// The word, with its brackets, commas and closing `?`, `*` or `+` set apart.
    fn pieces(&self, word: &TextbookWord) -> Vec<TextbookWord> {
        if word.is_quoted || word.text.starts_with('<') && word.text.ends_with('>') {
            return vec![word.clone()];
        }
        let is_cut = |&(at, character): &(usize, char)| {
            let is_last = word.text[at + character.len_utf8()..].chars().next().is_none_or(|next| ")]}".contains(next));
            "[]{}(),".contains(character) || "?*+".contains(character) && is_last
        };
        let cuts = word.text.char_indices().filter(is_cut).flat_map(|(at, _)| [at, at + 1]);
        let mut cuts: Vec<_> = [0].into_iter().chain(cuts).chain([word.text.len()]).collect();
        cuts.dedup();
        cuts.windows(2)
            .map(|cut| TextbookWord::bare(self.text, word.range.start + cut[0]..word.range.start + cut[1]))
            .collect()
    }

    fn is_head(&self, word: &TextbookWord) -> bool {
        !word.is_quoted && self.heads.contains_key(word.text.as_str())
    }

    /// Whether the brackets around `inside` look like EBNF.
    fn is_sugar(&self, rule: &Rule, pieces: &[TextbookWord], inside: Range<usize>) -> bool {
        let (opener, before) = (&pieces[inside.start - 1], inside.start.checked_sub(2).map(|at| &pieces[at]));
        let (after, inside) = (pieces.get(inside.end + 1), &pieces[inside]);
        if self.quoted.contains(opener.text.as_str()) || self.quotes_terminals && !opener.is("(") {
            return true;
        }
        let Some(first) = inside.first().filter(|_| !opener.is("(")) else { return false };
        let is_operator = first.is_punctuation() && !["(", "[", "{"].iter().any(|bracket| first.is(bracket));
        // `struct id { type id }`: a keyword, the name that it declares, and a body.
        let declares = matches!(pieces, [keyword, name, brace, ..] if brace.range == opener.range && opener.is("{") && self.is_keyword(keyword) && is_token_word(&name.text));
        let is_body = declares && !first.text.eq_ignore_ascii_case("comma");
        let is_keyword = !self.is_head(first)
            && before.is_some()
            && inside.len() <= MAX_CLAUSE
            && inside.get(1).is_some_and(|second| !second.is_punctuation())
            && !inside.iter().any(|word| word.is(";") || word.is(":") && opener.is("{"));
        let repeats_neighbour = opener.is("{")
            && before.zip(inside.last()).is_some_and(|(before, last)| before.text == last.text)
            && (inside.len() == 2 || pieces.len() == 4 && first.text != rule.head.text);
        let is_optional_start = opener.is("[")
            && before.is_none()
            && inside.len() == 1
            && self.is_head(first)
            && after.is_some_and(|next| next.text != rule.head.text && !next.is_punctuation())
            && self.has_spaces;
        let is_class = opener.is("[") && inside.len() == 1 && ebnf::has_range(&first.text) && !self.is_head(first);
        let is_optional_argument = opener.is("[")
            && inside.len() == 1
            && before.zip(after).is_some_and(|(before, after)| before.is("(") && after.is(")"));
        let lone = Some(first).filter(|it| inside.len() == 1 && self.is_head(it) && self.has_spaces);
        let is_idle = |inner: &TextbookWord| {
            let ends_statement = pieces.len() == 4 + usize::from(after.is_some_and(|it| it.is(";")));
            let is_placed = match opener.is("{") {
                true => !self.is_plural(inner) && !before.is_some_and(|it| it.is(")")),
                false => ends_statement && before.is_some_and(|it| it.range == pieces[0].range && self.is_keyword(it)),
            };
            is_placed && !self.leads_to(inner, &rule.head)
        };
        // In `begin { stmt } end`, the keywords already do the work of braces.
        let is_closed_again = opener.is("{")
            && before.is_some_and(|it| self.is_keyword(it))
            && after.is_some_and(|it| self.is_keyword(it) && it.range == pieces[pieces.len() - 1].range);
        is_operator
            || is_closed_again
            || lone.is_some_and(is_idle)
            || (is_keyword && self.has_spaces || repeats_neighbour) && !is_body
            || is_optional_start
            || is_class
            || is_optional_argument
    }

    /// A word for itself, and not for a letter or for a sort of token such as `id`.
    fn is_keyword(&self, word: &TextbookWord) -> bool {
        !self.is_head(word)
            && word.text.len() > 2
            && word.text.chars().all(char::is_alphabetic)
            && !is_token_word(&word.text)
    }

    /// Whether a head can stand for nothing or for several things, as the content of true braces does.
    fn is_plural(&self, head: &TextbookWord) -> bool {
        let alternatives = |head: &TextbookWord| self.heads.get(head.text.as_str()).into_iter().flatten();
        let is_list = |head: &TextbookWord| {
            alternatives(head).any(|it| match &it.words[..] {
                words if words.iter().all(is_spelling_of_empty) => true,
                words @ [first, .., last] => {
                    words.len() <= 3 && (first.is(&head.text) || last.is(&head.text))
                        || words.iter().all(|it| self.is_head(it))
                }
                _ => false,
            })
        };
        is_list(head) || alternatives(head).all(|it| it.words.iter().any(is_list))
    }

    fn leads_to(&self, from: &TextbookWord, head: &TextbookWord) -> bool {
        let (mut seen, mut pending) = (FxHashSet::from_iter([from.text.as_str()]), vec![from.text.as_str()]);
        while let Some(name) = pending.pop() {
            if name == head.text || seen.len() > MAX_VISITED {
                return true;
            }
            let words = self.heads[name].iter().flat_map(|alternative| &alternative.words);
            let pieces = words.flat_map(|word| self.pieces(word)).filter(|piece| self.is_head(piece));
            let heads = pieces.filter_map(|piece| Some(*self.heads.get_key_value(piece.text.as_str())?.0));
            pending.extend(heads.filter(|name| seen.insert(name)));
        }
        false
    }

    /// `item*` or `)?`, with no gap before the mark and one after it. `char*` and `i++` are C.
    fn is_postfix(&self, pieces: &[TextbookWord], at: usize) -> bool {
        let (operand, mark, next) = (&pieces[at - 1], &pieces[at], pieces.get(at + 1));
        let is_operand = self.is_head(operand)
            || operand.is_quoted
            || [")", "]", "}"].iter().any(|closer| operand.is(closer))
            || operand.text.ends_with('>') && !operand.is_punctuation()
            || !mark.is("*") && operand.text.ends_with(char::is_alphanumeric);
        let is_attached = operand.range.end == mark.range.start
            && next.is_none_or(|next| next.range.start > mark.range.end || next.is_punctuation() && !next.is_quoted);
        ["?", "*", "+"].iter().any(|it| mark.is(it))
            && is_operand
            && (is_attached && (self.has_spaces || operand.is_quoted) || self.quotes_terminals && next.is_none())
    }

    /// ISO's `"a", b`: a comma between every two symbols, in a grammar that has `=` and quotes terminals.
    fn joining_comma(&self, rules: &[Rule]) -> Option<TextbookWord> {
        rules.first().filter(|rule| self.text.slice(&rule.alternatives[0].opener) == "=")?;
        let mut first = None;
        for alternative in rules.iter().flat_map(|rule| &rule.alternatives).filter(|_| !self.quoted.is_empty()) {
            let pieces: Vec<_> = alternative.words.iter().flat_map(|word| self.pieces(word)).collect();
            let symbols = &pieces[..pieces.len() - usize::from(pieces.last().is_some_and(|last| last.is(".")))];
            if symbols.iter().skip(1).step_by(2).any(|piece| !piece.is(",")) {
                return None;
            }
            first = first.or(symbols.get(1).cloned());
        }
        first
    }
}
