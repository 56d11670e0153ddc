//! flex and lex files: definitions, `%%`, rules, and after another `%%` the user's code.
//!
//! This file reads their lines. `pattern` reads a pattern, `statements` an action, and `macros` and `groups` the
//! code around them.

mod groups;
mod macros;
mod pattern;
mod statements;

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::code::{self, CodeToken, Sort, Tongue};
use super::model::{Pattern, Rule, Scanner, error};
use crate::suggest::did_you_mean;
use macros::Macros;
use pattern::Patterns;

struct Reader<'a> {
    text: &'a str,
    at: usize,
    patterns: Patterns<'a>,
    scanner: Scanner,
    /// By mode: whether it is declared by `%x`, so that only the rules that name it are live in it.
    is_exclusive: Vec<bool>,
    /// The code before, between and after the rules.
    code: Vec<Span>,
}

pub(super) fn read(
    text: &str,
    is_token: &dyn Fn(&str) -> bool,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Scanner, Diagnostic> {
    let initial = CodeToken { sort: Sort::Name, text: "INITIAL".to_owned(), span: Span::default() };
    let (rules, other_code) = Default::default();
    let scanner = Scanner { tongue: Tongue::C, modes: vec![initial], rules, other_code, skips_the_rest: true };
    let (at, patterns) = (text.len() - text.trim_start_matches('\u{FEFF}').len(), Patterns::new(text, warnings));
    let mut reader = Reader { text, at, patterns, scanner, is_exclusive: vec![false], code: Vec::new() };
    reader.definitions()?;
    reader.rules()?;
    reader.code.push(Span::new(reader.at, text.len()));

    let Reader { mut scanner, code, .. } = reader;
    let mut macros = Macros::new(is_token);
    for span in code {
        scanner.other_code.extend(macros.learn(text, span));
    }
    for rule in &mut scanner.rules {
        rule.steps = statements::read(&macros.obey(text, rule.action.clone()), &macros, &scanner.modes);
    }
    Ok(scanner)
}

impl<'a> Reader<'a> {
    fn definitions(&mut self) -> Result<(), Diagnostic> {
        while !self.take("%%") {
            let (start, line) = (self.at, self.line());
            let mut words = line.split_whitespace();
            match words.next() {
                _ if start == self.text.len() => {
                    return Err(error(Span::point(start as u32), "expected `%%` before the rules"));
                }
                _ if self.code_block()? => continue,
                None => {}
                Some(_) if line.starts_with([' ', '\t']) => self.code.push(Span::new(start, start + line.len())),
                Some("%option") => self.options(words),
                Some("%x" | "%X") => self.declare_modes(true),
                Some(word) if word.to_lowercase() == "%s" || word.to_lowercase() == "%start" => {
                    self.declare_modes(false)
                }
                // lex's sizes of tables, `%array` and `%pointer`.
                Some(word) if word.len() == 2 && word.starts_with('%') || ["%array", "%pointer"].contains(&word) => {}
                Some(word) if word.starts_with("#line") => {}
                Some(word) if word.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') => {
                    let end = start + line.trim_end().len();
                    self.patterns.define(word, Span::new(end - line.trim_end()[word.len()..].trim_start().len(), end));
                }
                Some(word) => {
                    let message = format!("expected a definition, an option or `%%`, found {}", quote(word));
                    return Err(error(Span::new(start, start + word.len()), message));
                }
            }
            self.next_line();
        }
        self.next_line();
        Ok(())
    }

    fn options(&mut self, options: impl Iterator<Item = &'a str>) {
        for option in options {
            match option {
                "case-insensitive" | "caseless" => self.patterns.is_case_blind = true,
                "case-sensitive" | "caseful" => self.patterns.is_case_blind = false,
                "nodefault" => self.scanner.skips_the_rest = false,
                _ => {}
            }
        }
    }

    fn declare_modes(&mut self, is_exclusive: bool) {
        let names = code::words(&self.text[..self.at + self.line().len()], self.at, Tongue::C).skip(2);
        for name in names.filter(|word| word.sort == Sort::Name) {
            self.scanner.modes.push(name);
            self.is_exclusive.push(is_exclusive);
        }
    }

    /// Passes `%{ … %}`, `%top{ … }` or a comment, if one is next.
    fn code_block(&mut self) -> Result<bool, Diagnostic> {
        let (rest, start) = (&self.text[self.at..], self.at);
        let blank = rest.len() - rest.trim_start_matches([' ', '\t']).len();
        let unclosed = |length: usize| {
            error(Span::new(start, start + length), format!("this {} is never closed", quote(&rest[..length])))
        };
        if rest[blank..].starts_with("/*") {
            self.at += blank + code::next(&rest[blank..], Tongue::C).1;
        } else if rest[blank..].starts_with("%{") {
            let end = rest.find("%}").ok_or_else(|| unclosed(blank + 2))?;
            self.code.push(Span::new(start + blank + 2, (start + end).max(start + blank + 2)));
            self.at += end + 2;
        } else if rest.starts_with("%top") {
            self.at += rest.find("\n}").ok_or_else(|| unclosed(4))? + 2;
            self.code.push(Span::new(start + 4, self.at));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn rules(&mut self) -> Result<(), Diagnostic> {
        // The modes of each open `<…>{`, and how many rules at the end wait for an action after their `|`.
        let (mut scopes, mut waiting) = (Vec::<(Vec<usize>, Span)>::new(), 0);
        while self.at < self.text.len() && !self.take("%%") {
            let (start, line) = (self.at, self.line());
            // An indented line is code only before the first rule.
            let is_code = line.starts_with([' ', '\t'])
                && (self.scanner.rules.is_empty() && scopes.is_empty() || line.trim_start().starts_with("//"));
            if self.code_block()? {
                continue;
            } else if is_code || line.trim().is_empty() {
                self.code.push(Span::new(start, start + line.len()));
            } else if line.trim_start().starts_with('}') && scopes.pop().is_some() {
            } else if line.trim_start().strip_prefix('{').is_some_and(is_no_name) {
                let error = error(Span::new(start, start + line.len()), "expected a pattern, found an action");
                return Err(error.with_help("start an action on the line of its pattern"));
            } else {
                self.skip_blanks();
                let (mut modes, prefix) = (self.mode_prefix()?, Span::new(start, self.at));
                modes.extend(scopes.last().into_iter().flat_map(|(modes, _)| modes));
                let opens_scope = !prefix.is_empty() && self.text[..self.at].ends_with('>') && self.opens_scope();
                if opens_scope {
                    scopes.push((modes, prefix));
                } else {
                    waiting = self.rule(modes, waiting)?;
                }
            }
            self.next_line();
        }
        match (scopes.pop(), self.scanner.rules.last().filter(|_| waiting > 0)) {
            (Some((_, span)), _) => Err(error(span, "this scope is never closed")),
            (_, Some(rule)) => Err(error(rule.action_span, "`|` stands for the next rule's action, and there is none")),
            _ => Ok(()),
        }
    }

    fn opens_scope(&mut self) -> bool {
        let rest = self.text[self.at..].trim_start();
        let opens = rest.strip_prefix('{').is_some_and(is_no_name);
        self.at = if opens { self.text.len() - rest.len() } else { self.at };
        opens
    }

    /// `<A,B>` or `<*>`.
    fn mode_prefix(&mut self) -> Result<Vec<usize>, Diagnostic> {
        let line = self.line();
        if !line.starts_with('<') || line.starts_with("<<EOF>>") {
            return Ok(Vec::new());
        }
        let unclosed = || {
            error(Span::new(self.at, self.at + 1), "expected start conditions and `>`")
                .with_help("for the character, write `\"<\"`")
        };
        let end = self.at + line.find('>').filter(|&end| end > 1).ok_or_else(unclosed)?;
        let (known, mut modes) = (&self.scanner.modes, Vec::new());
        for name in code::words(&self.text[..end], self.at + 1, Tongue::C).filter(|word| *word != *",") {
            match known.iter().position(|mode| mode.text == name.text) {
                Some(mode) => modes.push(mode),
                None if name == *"*" => modes.extend(0..known.len()),
                None => {
                    let error = error(name.span, format!("there is no start condition {}", quote(&name.text)));
                    return Err(did_you_mean(error, &name.text, known.iter().map(|mode| mode.text.as_str())));
                }
            }
        }
        self.at = end + 1;
        Ok(modes)
    }

    /// Returns how many rules then wait for an action.
    fn rule(&mut self, mut modes: Vec<usize>, waiting: usize) -> Result<usize, Diagnostic> {
        let start = self.at;
        let pattern: Option<Pattern> =
            if self.take("<<EOF>>") { None } else { Some(self.patterns.rule(&mut self.at)?) };
        if modes.is_empty() {
            let has_end_rule =
                |mode| self.scanner.rules.iter().any(|it| it.pattern.is_none() && it.modes.contains(&mode));
            let is_live =
                |&mode: &usize| if pattern.is_some() { !self.is_exclusive[mode] } else { !has_end_rule(mode) };
            modes = (0..self.is_exclusive.len()).filter(is_live).collect();
        }
        modes.sort_unstable();
        modes.dedup();
        let span = Span::new(start, self.at);
        self.skip_blanks();
        let (is_shared, action_start) = (self.line().starts_with('|'), self.at);
        let action = if is_shared { Vec::new() } else { self.action()? };
        let action_span = action.last().map_or(span, |last| Span::new(action_start, last.span.end as usize));
        self.scanner.rules.push(Rule { modes, pattern, span, steps: Vec::new(), action: Vec::new(), action_span });
        for rule in self.scanner.rules.iter_mut().rev().take(waiting + 1) {
            (rule.action, rule.action_span) = (action.clone(), action_span);
        }
        Ok(if is_shared { waiting + 1 } else { 0 })
    }

    /// The words up to the first line end that no braces hold, or those between `%{` and `%}`.
    fn action(&mut self) -> Result<Vec<CodeToken>, Diagnostic> {
        let (opener, is_marked) = (Span::new(self.at, self.at + 1), self.take("%{"));
        let (mut words, mut depth) = (Vec::new(), 0);
        while self.at < self.text.len() && (is_marked || depth > 0 || !self.text[self.at..].starts_with('\n')) {
            let (sort, length) = code::next(&self.text[self.at..], Tongue::C);
            let span = Span::new(self.at, self.at + length);
            self.at += length;
            match &self.text[span.range()] {
                "%}" if is_marked => return Ok(words),
                "{" => depth += 1,
                "}" | "%}" => depth -= 1,
                _ => {}
            }
            words.extend(sort.map(|sort| CodeToken { sort, text: self.text[span.range()].to_owned(), span }));
        }
        if is_marked || depth > 0 { Err(error(opener, "this action is never closed")) } else { Ok(words) }
    }

    /// The rest of the line, without its end.
    fn line(&self) -> &'a str {
        self.text[self.at..].lines().next().unwrap_or_default()
    }

    fn next_line(&mut self) {
        self.at = self.text[self.at..].find('\n').map_or(self.text.len(), |end| self.at + end + 1);
    }

    fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_start_matches([' ', '\t']).len();
    }

    fn take(&mut self, mark: &str) -> bool {
        let is_next = self.text[self.at..].starts_with(mark);
        self.at += if is_next { mark.len() } else { 0 };
        is_next
    }
}

/// Whether what follows a `{` shows that it stands alone, and does not start `{name}`.
fn is_no_name(after: &str) -> bool {
    after.is_empty() || after.starts_with(char::is_whitespace)
}
