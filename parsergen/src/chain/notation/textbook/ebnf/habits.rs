//! Settling what the traditions disagree on, from the text as a whole: closing marks, commas, and longer names.
//!
//! Students leave terminals such as `,` and `;` out of quotes, so each mark may be either. Where the rest of the text
//! does not tell which, a warning says how it was read.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::super::layout::{is_prose, not_a_comment};
use super::super::lines::ARROWS;
use super::super::slips::opening_bars;
use super::super::typography::PlainText;
use super::super::words::{TextbookWord, in_quotes};
use super::scan::{MAX_WORDS, RuleTokens};
use super::token::{Kind, Token};
use super::{Report, class, error};
use crate::suggest::MAX_MISTAKES;

/// Marks that need their quotes in EBNF, even from a writer who leaves other terminals bare.
const OWN_MARKS: [&str; 14] = ["(", ")", "[", "]", "{", "}", "?", "*", "+", "-", "|", ",", ";", "."];

pub(super) fn settle(text: &PlainText, rules: &mut [RuleTokens], empties: &[String], report: &mut Report) {
    let heads: FxHashSet<String> = rules.iter().map(|rule| rule.head.text.clone()).collect();
    let quoted: FxHashSet<String> =
        tokens(rules).filter(|it| it.word.is_quoted).map(|it| it.word.text.clone()).collect();
    for rule in rules.iter_mut() {
        rule.body.iter_mut().for_each(|token| mark_empty(token, empties));
        rule.body = join_names(std::mem::take(&mut rule.body), |name| heads.contains(name));
        rule.body = rule.body.iter().flat_map(|token| option_of_head(text, token, &heads)).collect();
    }
    let mut habits = Habits { text, heads, quoted, report };
    habits.closers(rules);
    rules.iter_mut().for_each(|rule| mark_precedence(&mut rule.body));
    habits.repeat_counts(rules);
    habits.commas(rules);
    habits.minus_signs(rules);
    habits.remarks(rules);
    habits.bare_signs(rules);
    habits.tight_options(rules);
    habits.opening_bars(rules);
    let sugar =
        tokens(rules).find(|it| matches!(it.kind, Kind::Open | Kind::Postfix | Kind::Class) && !it.word.is("("));
    if let Some(token) = sugar.filter(|_| !habits.quoted.is_empty()) {
        habits.report.sure_sign.get_or_insert(token.word.range.clone());
    }
}

fn tokens(rules: &[RuleTokens]) -> impl Iterator<Item = &Token> {
    rules.iter().flat_map(|rule| &rule.body)
}

fn mark_empty(token: &mut Token, empties: &[String]) {
    token.word.respell_empty(empties);
    if token.word.is("ε") {
        token.kind = Kind::Name;
    }
}

/// `%prec` and its terminal are no symbols of the rule, so they need no commas, and `%prec *` repeats nothing.
fn mark_precedence(body: &mut [Token]) {
    for at in 1..body.len() {
        if body[at - 1].word.is("%prec") && !matches!(body[at].kind, Kind::Bar | Kind::Open | Kind::Close) {
            (body[at - 1].kind, body[at].kind) = (Kind::Precedence, Kind::Precedence);
        }
    }
}

/// `[sign]` is no class if `sign` heads a rule, nor is `[a-b]`.
fn option_of_head(text: &PlainText, token: &Token, heads: &FxHashSet<String>) -> Vec<Token> {
    let Range { start, end } = token.word.range;
    if token.kind != Kind::Class || !heads.contains(text.slice(&(start + 1..end - 1))) {
        return vec![token.clone()];
    }
    let parts = [(Kind::Open, start..start + 1), (Kind::Name, start + 1..end - 1), (Kind::Close, end - 1..end)];
    parts.into_iter().map(|(kind, range)| Token { kind, word: TextbookWord::bare(text, range) }).collect()
}

/// Makes one token of each run of names that `is_name`, taking the longest first.
fn join_names(body: Vec<Token>, is_name: impl Fn(&str) -> bool) -> Vec<Token> {
    let (mut joined, mut rest) = (Vec::new(), &body[..]);
    while let Some(first) = rest.first() {
        let run = rest.iter().take(MAX_WORDS).take_while(|token| token.kind == Kind::Name);
        let words: Vec<_> = run.map(|token| token.word.text.as_str()).collect();
        let count = (2..=words.len()).rev().find(|&count| is_name(&words[..count].join("_"))).unwrap_or(1);
        let mut token = first.clone();
        if count > 1 {
            token.word.text = words[..count].join("_");
            token.word.range.end = rest[count - 1].word.range.end;
        }
        joined.push(token);
        rest = &rest[count..];
    }
    joined
}

/// Each token that has a neighbour on both sides, with those.
fn with_neighbours(rules: &[RuleTokens]) -> impl Iterator<Item = [&Token; 3]> {
    rules.iter().flat_map(|rule| rule.body.windows(3)).map(|three| [&three[0], &three[1], &three[2]])
}

struct Habits<'a> {
    text: &'a PlainText<'a>,
    heads: FxHashSet<String>,
    /// The text of each terminal in quotes.
    quoted: FxHashSet<String>,
    report: &'a mut Report,
}

impl Habits<'_> {
    /// A closing `;` or `.` ends its rule. If most rules do without, it may be the end of a statement.
    fn closers(&mut self, rules: &mut [RuleTokens]) {
        let closers: Vec<_> = rules.iter_mut().filter_map(|rule| rule.body.pop_if(|last| last.is_closer())).collect();
        if closers.len() == rules.len() {
            let long_name = rules.iter().map(|rule| &rule.head.range).find(|head| self.text.slice(head).contains(' '));
            self.report.sure_sign = self.report.sure_sign.take().or(long_name.cloned());
            for Token { word, .. } in tokens(rules).filter(|token| token.is_sign(&closers[0].word.text)) {
                let message = format!("no rule starts after this `{}`, so it is read as a terminal", word.text);
                self.report.suspect(self.text, self.text.guess(&word.range, message), &[word]);
            }
        }
        let is_habit = closers.len() == rules.len() || closers.len() * 4 >= rules.len() * 3 && !self.quoted.is_empty();
        for Token { word, .. } in closers.iter().filter(|_| !is_habit) {
            if !self.quoted.contains(&word.text) {
                let warning =
                    self.text.guess(&word.range, format!("this `{}` is read as the end of the rule", word.text));
                self.report.suspect(self.text, warning, &[word]);
            }
        }
    }

    /// ISO puts a comma between every two symbols, and names without one are a single name.
    fn commas(&mut self, rules: &mut [RuleTokens]) {
        let commas: Vec<TextbookWord> = tokens(rules).filter(|it| it.is_sign(",")).map(|it| it.word.clone()).collect();
        let Some(first) = commas.first() else { return };
        let joins = |[before, comma, after]: &[&Token; 3]| {
            comma.is_sign(",") && before.ends_operand() && (after.starts_operand() || after.kind == Kind::Precedence)
        };
        let pairs = || rules.iter().flat_map(|rule| rule.body.windows(2));
        let is_new_name = |token: &Token| token.kind == Kind::Name && !self.heads.contains(&token.word.text);
        let touches =
            |pair: &&[Token]| pair[0].ends_operand() && pair[1].starts_operand() && !pair.iter().all(is_new_name);
        let is_count = |[number, star, _]: &[&Token; 3]| star.word.is("*") && number.word.text.parse::<usize>().is_ok();
        let gaps = pairs().filter(touches).count().saturating_sub(with_neighbours(rules).filter(is_count).count());
        let is_quoted = self.quoted.contains(",");
        let is_iso = rules.iter().all(|rule| self.text.slice(&rule.arrow) == "=");
        let could_join = with_neighbours(rules).filter(joins).count() == commas.len();
        if !(is_quoted || could_join && gaps < commas.len() && (is_iso || !self.quoted.is_empty())) {
            if could_join && (is_iso || !self.quoted.is_empty()) {
                let warning = self
                    .text
                    .guess(&first.range, "commas are read as terminals, since symbols go without them elsewhere");
                let edits = commas.iter().map(|comma| comma.quoting(self.text));
                self.report.diagnostics.push(warning.with_fix("write `','` for the terminal", edits));
            }
            return;
        }
        if !is_quoted && (gaps > 0 || self.quoted.is_empty() || !is_iso) {
            let warning = self.text.guess(&first.range, "commas are read as joining symbols, not as terminals");
            let warning = warning
                .with_fix("if so, they can be left out", commas.iter().map(|it| self.text.edit(&it.range, " ")))
                .with_fix("write `','` for the terminal", commas.iter().map(|it| it.quoting(self.text)));
            self.report.diagnostics.push(warning);
        }
        for rule in rules {
            let is_new = |name: &str| is_iso && !name.split('_').any(|word| self.heads.contains(word));
            let is_known = |token: &Token| token.kind == Kind::Name && self.heads.contains(&token.word.text);
            let runs = rule.body.split_inclusive(is_known).flat_map(|run| {
                let (open, known) = run.split_at(run.len() - usize::from(run.last().is_some_and(is_known)));
                join_names(open.to_vec(), is_new).into_iter().chain(known.iter().cloned())
            });
            rule.body = runs.filter(|token| !token.is_sign(",")).collect();
        }
    }

    /// `a - b` is an exception, which no context-free rule can say, unless other operators go without quotes too.
    fn minus_signs(&mut self, rules: &[RuleTokens]) {
        let is_bare_operator =
            |token: &Token| token.kind == Kind::Sign && !token.is_sign("-") && !token.word.text.contains(['.', '…']);
        let has_bare_operators = !self.quoted.contains("-") && tokens(rules).any(is_bare_operator);
        let exception = |word: &TextbookWord| {
            error(self.text, &word.range, "an exception, `a - b`, cannot be read")
                .with_help("write out what is left, or let one terminal stand for it")
        };
        for [before, minus, after] in with_neighbours(rules) {
            if minus.is_sign("-") && before.ends_operand() && after.starts_operand() {
                if has_bare_operators && !self.quoted.is_empty() {
                    let warning =
                        self.text.guess(&minus.word.range, "this `-` is read as a terminal, not as an exception");
                    self.report.suspect(self.text, warning, &[&minus.word]);
                } else if self.quoted.is_empty() && !has_bare_operators {
                    self.report.suspect(self.text, exception(&minus.word), &[&minus.word]);
                } else if !has_bare_operators {
                    let fix = [minus.word.quoting(self.text)];
                    self.report.diagnostics.push(exception(&minus.word).with_fix("write `'-'` for the terminal", fix));
                }
            }
        }
        let is_difference = |word: &&TextbookWord| {
            !word.is_quoted
                && !self.heads.contains(&word.text)
                && word.text.split('-').all(|it| self.heads.contains(it))
        };
        let differences = tokens(rules).map(|token| &token.word).filter(is_difference);
        self.report.diagnostics.extend(differences.map(exception));
    }

    fn opening_bars(&mut self, rules: &[RuleTokens]) {
        let is_bar = |token: &&Token| token.kind == Kind::Bar;
        let bars: Option<Vec<_>> =
            rules.iter().map(|rule| Some(&rule.body.first().filter(is_bar)?.word.range)).collect();
        let alternatives = tokens(rules).filter(is_bar).count() + 1;
        self.report.diagnostics.extend(bars.and_then(|bars| opening_bars(self.text, &bars, alternatives)));
    }

    /// `[eE]` or `[+-]`, read as an option of one terminal.
    fn tight_options(&mut self, rules: &[RuleTokens]) {
        for [open, inside, close] in with_neighbours(rules).map(|three| three.map(|token| &token.word)) {
            let is_tight = open.is("[") && close.is("]") && close.range.start - open.range.end == inside.range.len();
            let is_known = inside.is_quoted || self.heads.contains(&inside.text) || class::is_word(&inside.text);
            if is_tight && !is_known && inside.text.chars().count() > 1 {
                let characters: Vec<_> = inside.text.chars().map(|it| in_quotes(it.encode_utf8(&mut [0; 4]))).collect();
                let whole = open.range.start..close.range.end;
                let (option, class) = (format!("[ {} ]", inside.text), format!("({})", characters.join(" | ")));
                let warning = self
                    .text
                    .guess(&whole, "this is read as an option, not as a class of characters")
                    .with_fix(format!("write `{class}` for one of the characters"), [self.text.edit(&whole, class)])
                    .with_fix(format!("write `{option}` for the option"), [self.text.edit(&whole, option)]);
                self.report.diagnostics.push(warning);
            }
        }
    }

    /// `digit{2,3}`, as in a regular expression.
    fn repeat_counts(&mut self, rules: &[RuleTokens]) {
        let is_number = |token: &Token| token.kind == Kind::Name && token.word.text.parse::<usize>().is_ok();
        for window in rules.iter().flat_map(|rule| rule.body.windows(6)) {
            let [operand, open, least, comma, most, close] = window else { continue };
            let is_attached = operand.ends_operand() && operand.word.range.end == open.word.range.start;
            let is_count = is_number(least) && comma.is_sign(",") && is_number(most);
            if is_attached && is_count && open.word.is("{") && close.word.is("}") {
                let whole = open.word.range.start..close.word.range.end;
                let warning = self.text.guess(&whole, "these numbers are read as terminals, not as a count");
                self.report.diagnostics.push(warning.with_help("write the copies out, as in `x x [x]`"));
            }
        }
    }

    /// `x # one more` or `x -- one more`: a word that the grammar has nowhere else, after what starts a comment elsewhere.
    fn remarks(&mut self, rules: &[RuleTokens]) {
        let is_remark = |[before, mark, Token { word, kind }]: &[&Token; 3]| {
            ["#", "--", "//"].iter().any(|it| mark.is_sign(it))
                && before.ends_operand()
                && *kind == Kind::Name
                && is_prose(&word.text)
                && !self.heads.contains(&word.text)
        };
        let is_new = |word: &TextbookWord| tokens(rules).filter(|token| token.word.text == word.text).count() == 1;
        let remarks = with_neighbours(rules).filter(is_remark).take(MAX_MISTAKES).filter(|it| is_new(&it[2].word));
        let warn =
            |[_, mark, next]: [&Token; 3]| not_a_comment(self.text, &(mark.word.range.start..next.word.range.end));
        self.report.diagnostics.extend(remarks.map(warn));
    }

    /// Whoever quotes `=` or `:=` would quote every terminal, so a bare mark is of some notation that is not known here.
    fn bare_signs(&mut self, rules: &[RuleTokens]) {
        let is_needless = |text: &String| !text.contains(char::is_alphanumeric) && !OWN_MARKS.contains(&text.as_str());
        let quotes_all = self.quoted.iter().any(|text| !text.is_empty() && is_needless(text));
        for rule in rules {
            let is_arrow =
                |word: &TextbookWord| word.text == self.text.slice(&rule.arrow) && ARROWS.contains(&word.text.as_str());
            for Token { word, .. } in rule.body.iter().filter(|token| token.kind == Kind::Sign) {
                let is_settled = word.is("-") || word.is("$") || word.text.contains('…') || word.text.starts_with("..");
                if !is_settled && (quotes_all || is_arrow(word) || self.quoted.contains(&word.text)) {
                    let message = format!("this `{}` has no quotes, but is read as a terminal", word.text);
                    let warning = self.text.guess(&word.range, message);
                    self.report.diagnostics.push(warning.with_fix("put it in quotes", [word.quoting(self.text)]));
                }
            }
        }
    }
}
