//! `#if` and its kin: which groups of lines are read (C17 6.10.1).

use rightmost_diagnostics::Origin;

use super::output::{Target, Zone};
use super::state::{Preprocessor, Step};
use super::token::Token;
use crate::codes;
use crate::options::Standard;

/// What a built-in header asks of, before the names that C17 does not give it.
const EXTRAS: &str = "__EXTRAS__";

/// A program that defines one of these asks for those names.
const FEATURE_MACROS: [&str; 6] =
    ["_GNU_SOURCE", "_DEFAULT_SOURCE", "_BSD_SOURCE", "_POSIX_C_SOURCE", "_POSIX_SOURCE", "_XOPEN_SOURCE"];

/// An `#if` whose `#endif` is still to come.
pub(super) struct Conditional<'a> {
    directive: Token<'a>,
    /// Its `#else`, once that is passed.
    last_group: Option<Origin>,
    outer_zone: Zone,
}

/// Whether all of a file lies in one `#ifndef`, or `#if !defined`. Then it need not be read again while that macro is defined.
#[derive(Clone, Copy)]
pub(super) enum Guard<'a> {
    /// Nothing has been read.
    Possible,
    Open(&'a str),
    Closed(&'a str),
    None,
}

impl Guard<'_> {
    #[inline]
    pub(super) fn meet_text(&mut self) {
        if !matches!(self, Guard::Open(_)) {
            *self = Guard::None;
        }
    }
}

impl<'a> Preprocessor<'a> {
    /// `#if`, `#ifdef` or `#ifndef`.
    pub(super) fn start_conditional(&mut self, directive: Token<'a>, rest: &[Token<'a>]) -> Step {
        let is_taken = self.holds(directive, rest)?;
        let Some(file) = self.open.last_mut() else { return Ok(()) };
        match (file.guard, absent_name(directive, rest)) {
            (Guard::Possible, Some(name)) => file.guard = Guard::Open(name),
            _ => file.guard.meet_text(),
        }
        file.conditionals.push(Conditional { directive, last_group: None, outer_zone: file.zone });
        if file.is_built_in && rest.first().is_some_and(|name| name.text == EXTRAS) {
            self.set_zone(Zone::Extra);
        }
        if is_taken { Ok(()) } else { self.skip_groups(false) }
    }

    /// `#elif`, `#else` or `#endif`, after a group that was read.
    pub(super) fn end_group(&mut self, directive: Token<'a>, rest: &[Token<'a>]) -> Step {
        if self.open.last().is_some_and(|file| file.conditionals.is_empty()) {
            let message = format!("this `#{}` has no `#if`", directive.text);
            self.report(self.error_at(codes::BAD_CONDITIONAL, directive.origin, message));
            return Ok(());
        }
        self.pass(directive, rest);
        if directive.text == "endif" { Ok(()) } else { self.skip_groups(true) }
    }

    /// Whether a directive of this name ends a group. Plain gcc has two of a later C's.
    pub(super) fn ends_group(&self, name: &str) -> bool {
        matches!(name, "elif" | "else" | "endif")
            || (matches!(name, "elifdef" | "elifndef") && self.job.options.standard == Standard::Gnu17)
    }

    /// At the end of a file.
    pub(super) fn require_endifs(&mut self) -> Step {
        let Some(open) = self.open.last().and_then(|file| file.conditionals.last()) else { return Ok(()) };
        let (origin, message) = (open.directive.origin, format!("this `#{}` has no `#endif`", open.directive.text));
        Err(self.halt(codes::BAD_CONDITIONAL, origin, message))
    }

    fn holds(&mut self, directive: Token<'a>, rest: &[Token<'a>]) -> Step<bool> {
        if !directive.text.ends_with("def") {
            return self.condition(directive, rest);
        }
        let is_defined = match self.macro_name(directive, rest) {
            // The checker lets a program's own names override the extras, so it can always have them.
            Ok(EXTRAS) if self.zone() != Zone::User => self.job.target == Target::Parser || self.asks_for_extras(),
            Ok(name) => self.macros.get(name).is_some(),
            Err(error) => {
                self.report_fatal(error);
                return Ok(false);
            }
        };
        self.refuse_extra(directive, &rest[1..]);
        Ok(is_defined == directive.text.ends_with("ifdef"))
    }

    pub(super) fn asks_for_extras(&self) -> bool {
        self.job.options.standard == Standard::Gnu17
            || FEATURE_MACROS.iter().any(|name| self.macros.get(name).is_some())
    }

    /// Passes over lines, up to the next group of this conditional that is to be read, or its end.
    fn skip_groups(&mut self, is_settled: bool) -> Step {
        // The `#else` of each conditional that is open among those lines.
        let mut inner: Vec<Option<Origin>> = Vec::new();
        while let Some(file) = self.open.last_mut()
            && let Some(&placed) = file.reader.peek()
        {
            if !(placed.starts_line && placed.token.is("#")) {
                file.reader.take_run(|text| !matches!(text, [b'#' | b'%', ..]));
                continue;
            }
            file.reader.take();
            let Some(name) = file.reader.take_on_line() else { continue };
            let directive = name.as_directive(placed.token);
            match (name.text, inner.last_mut()) {
                ("if" | "ifdef" | "ifndef", _) => inner.push(None),
                (word, _) if !self.ends_group(word) => {}
                ("endif", Some(_)) => _ = inner.pop(),
                (_, Some(Some(last))) => self.refuse_after_else(directive, *last),
                (word, Some(last)) => *last = (word == "else").then_some(directive.origin),
                (word, None) => {
                    let rest = self.rest_of_line();
                    self.pass(directive, &rest);
                    if word == "endif" || !is_settled && (word == "else" || self.holds(directive, &rest)?) {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// Notes an `#elif`, `#else` or `#endif` of the innermost conditional.
    fn pass(&mut self, directive: Token<'a>, rest: &[Token<'a>]) {
        if !directive.text.starts_with("elif") {
            self.refuse_extra(directive, rest);
        }
        let Some(file) = self.open.last_mut() else { return };
        if let (Guard::Open(name), 1) = (file.guard, file.conditionals.len()) {
            file.guard = if directive.text == "endif" { Guard::Closed(name) } else { Guard::None };
        }
        let Some(conditional) = file.conditionals.last_mut() else { return };
        match (directive.text, conditional.last_group) {
            ("endif", _) => {
                let zone = conditional.outer_zone;
                file.conditionals.pop();
                self.set_zone(zone);
            }
            (_, Some(last)) => self.refuse_after_else(directive, last),
            ("else", None) => conditional.last_group = Some(directive.origin),
            _ => {}
        }
    }

    fn refuse_after_else(&mut self, directive: Token<'a>, last: Origin) {
        let message = format!("this `#{}` comes after the `#else`", directive.text);
        let error = self.error_at(codes::BAD_CONDITIONAL, directive.origin, message);
        self.report(error.with_label(self.location(last.spelt()), "the `#else` is here"));
    }
}

/// The macro that a condition asks to be undefined, if that is all that it asks.
fn absent_name<'a>(directive: Token<'a>, rest: &[Token<'a>]) -> Option<&'a str> {
    let words: Vec<_> = rest.iter().take(6).map(|token| token.text).collect();
    match (directive.text, &words[..]) {
        ("ifndef", &[name]) | ("if", &["!", "defined", name] | &["!", "defined", "(", name, ")"]) => Some(name),
        _ => None,
    }
}
