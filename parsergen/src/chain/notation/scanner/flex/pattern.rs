//! flex's patterns, by recursive descent. A pattern ends at the first white space outside quotes and brackets.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rustc_hash::FxHashMap;

use crate::chain::notation::scanner::action::MAX_NESTING;
use crate::chain::notation::scanner::bytes;
use crate::chain::notation::scanner::code::{Tongue, unescape};
use crate::chain::notation::scanner::model::{Pattern, assumed, error, too_large};
use crate::chain::notation::scanner::regex::{Regex, Set};
use crate::suggest::did_you_mean;

type Read<T> = Result<T, Diagnostic>;
type Test = fn(&char) -> bool;

const POSIX_CLASSES: [(&str, Test); 12] = [
    ("alnum", char::is_ascii_alphanumeric),
    ("alpha", char::is_ascii_alphabetic),
    ("blank", |it| matches!(it, ' ' | '\t')),
    ("cntrl", char::is_ascii_control),
    ("digit", char::is_ascii_digit),
    ("graph", char::is_ascii_graphic),
    ("lower", char::is_ascii_lowercase),
    ("print", |it| matches!(it, ' '..='~')),
    ("punct", char::is_ascii_punctuation),
    ("space", |it| matches!(it, ' ' | '\t'..='\r')),
    ("upper", char::is_ascii_uppercase),
    ("xdigit", char::is_ascii_hexdigit),
];

pub(super) struct Patterns<'a> {
    text: &'a str,
    pub(super) is_case_blind: bool,
    /// A definition is read where it is used, as flex pastes its text in.
    definitions: FxHashMap<&'a str, Span>,
    read: FxHashMap<(&'a str, Flags), Regex>,
    warnings: &'a mut Vec<Diagnostic>,
}

/// What `(?isx:…)` sets.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    is_case_blind: bool,
    dot_matches_all: bool,
    ignores_blanks: bool,
}

struct Cursor<'p, 'a> {
    patterns: &'p mut Patterns<'a>,
    at: usize,
    end: usize,
    flags: Flags,
    depth: usize,
}

impl<'a> Patterns<'a> {
    pub(super) fn new(text: &'a str, warnings: &'a mut Vec<Diagnostic>) -> Self {
        Self { text, is_case_blind: false, definitions: FxHashMap::default(), read: FxHashMap::default(), warnings }
    }

    pub(super) fn define(&mut self, name: &'a str, span: Span) {
        self.definitions.insert(name, span);
    }

    /// rule → `^`? choice (`/` choice)? `$`?
    pub(super) fn rule(&mut self, at: &mut usize) -> Read<Pattern> {
        let (start, end, flags) = (*at, self.text.len(), self.flags());
        let mut cursor = Cursor { patterns: self, at: start, end, flags, depth: 0 };
        let is_leading = cursor.take("^");
        let regex = cursor.choice()?;
        let mut before = cursor.take("/").then(|| cursor.choice()).transpose()?;
        if cursor.take("$") {
            before = Some(Regex::sequence(before.into_iter().chain([Regex::text("\n")])));
        }
        if cursor.at == start || !cursor.is_at_blank() {
            return Err(cursor.unexpected());
        }
        *at = cursor.at;
        if before.is_some() && regex.matches_empty() {
            let fact = "this rule can match nothing but its trailing context";
            self.warnings.push(assumed(Span::new(start, *at), fact, "it takes at least one character"));
        }
        Ok(Pattern { regex, is_leading, before })
    }

    fn flags(&self) -> Flags {
        Flags { is_case_blind: self.is_case_blind, ..Flags::default() }
    }
}

impl<'a> Cursor<'_, 'a> {
    /// choice → repetition* (`|` repetition*)*
    fn choice(&mut self) -> Read<Regex> {
        let (start, mut choices, mut parts) = (self.at, Vec::new(), Vec::new());
        loop {
            self.skip_ignored();
            let is_line_end = self.depth == 0 && self.rest().strip_prefix('$').is_some_and(starts_with_blank);
            if self.take("|") {
                choices.push(Regex::sequence(parts.drain(..)));
            } else if self.is_at_blank() || is_line_end || self.rest().starts_with([')', '/']) {
                break;
            } else {
                parts.push(self.repetition()?);
            }
        }
        choices.push(Regex::sequence(parts));
        Some(Regex::choice(choices)).filter(Regex::is_small).ok_or_else(|| too_large(self.since(start)))
    }

    /// repetition → atom (`*` | `+` | `?` | `{` number (`,` number?)? `}`)*
    fn repetition(&mut self) -> Read<Regex> {
        let (start, mut regex) = (self.at, self.atom()?);
        while regex.is_small() {
            self.skip_ignored();
            let (least, most) = match self.rest().as_bytes() {
                [b'{', b'0'..=b'9', ..] => self.bounds()?,
                _ if self.take("*") => (0, None),
                _ if self.take("+") => (1, None),
                _ if self.take("?") => (0, Some(1)),
                _ => return Ok(regex),
            };
            regex = regex.repeat(least, most);
        }
        Err(too_large(self.since(start)))
    }

    fn bounds(&mut self) -> Read<(u32, Option<u32>)> {
        let (start, within) = (self.at, self.enclosed("{", '}')?);
        let (least, most) = within.split_once(',').unwrap_or((within, within));
        match (least.parse::<u32>(), most.parse::<u32>()) {
            (Ok(least), _) if most.is_empty() => Ok((least, None)),
            (Ok(least), Ok(most)) if least <= most => Ok((least, Some(most))),
            _ => Err(error(self.since(start), "expected `{2}`, `{2,}` or `{2,5}`")),
        }
    }

    fn atom(&mut self) -> Read<Regex> {
        let start = self.at;
        match self.rest().as_bytes() {
            _ if self.depth > MAX_NESTING => Err(too_large(self.since(start))),
            [b'(', ..] => self.group(),
            [b'{', ..] => self.reference(),
            [b'[', ..] => self.classes().map(Regex::set),
            [b'*' | b'+' | b'?', ..] => Err(self.unexpected()),
            _ if self.take(".") => Ok(Regex::set(Set::of((!self.flags.dot_matches_all).then_some('\n')).complement())),
            _ if self.take("\"") => {
                let mut parts = Vec::new();
                while !self.take("\"") {
                    parts.push(Regex::set(self.range(start, false)?));
                }
                Ok(Regex::sequence(parts))
            }
            _ => self.range(start, false).map(Regex::set),
        }
    }

    /// group → `(` (`?` flags `:`)? choice `)`
    fn group(&mut self) -> Read<Regex> {
        let (start, outer) = (self.at, self.flags);
        let mut is_on = true;
        for flag in if self.rest().starts_with("(?") { self.enclosed("(?", ':')? } else { self.advance(1, "") }.chars()
        {
            match flag {
                '-' => is_on = false,
                'i' => self.flags.is_case_blind = is_on,
                's' => self.flags.dot_matches_all = is_on,
                'x' => self.flags.ignores_blanks = is_on,
                _ => return Err(error(self.since(start), "the flags are `i`, `s` and `x`")),
            }
        }
        self.depth += 1;
        let regex = self.choice()?;
        (self.depth, self.flags) = (self.depth - 1, outer);
        match self.take(")") {
            true => Ok(regex),
            false if self.is_at_blank() => Err(self.unclosed(start)),
            false => Err(self.unexpected()),
        }
    }

    /// reference → `{` name `}`
    fn reference(&mut self) -> Read<Regex> {
        let (start, name) = (self.at, self.enclosed("{", '}')?);
        if let Some(known) = self.patterns.read.get(&(name, self.flags)) {
            return Ok(known.clone());
        }
        let Some(&span) = self.patterns.definitions.get(name) else {
            let mut names: Vec<_> = self.patterns.definitions.keys().copied().collect();
            names.sort_unstable();
            let error = error(Span::new(start + 1, self.at - 1), format!("there is no definition {}", quote(name)));
            return Err(did_you_mean(error, name, names));
        };
        let (flags, depth) = (self.flags, self.depth + 1);
        let mut inner =
            Cursor { patterns: self.patterns, at: span.start as usize, end: span.end as usize, flags, depth };
        // flex pastes these in bare, so that they are anchors where the name starts or ends a rule.
        if inner.rest().starts_with('^') || inner.rest().ends_with('$') && !inner.rest().ends_with("\\$") {
            return Err(error(span, "a definition with `^` or `$` at an end cannot be read")
                .with_help("move the anchor to the rule"));
        }
        let regex = inner.choice()?;
        if !inner.rest().is_empty() && !inner.rest().trim_start().starts_with("/*") {
            return Err(inner.unexpected());
        }
        let regex = if flags == self.patterns.flags() {
            regex.named(&plain_name(name, self.patterns.definitions.keys()))
        } else {
            regex
        };
        Ok(self.patterns.read.entry((name, flags)).or_insert(regex).clone())
    }

    /// classes → class ((`{-}` | `{+}`) class)*
    fn classes(&mut self) -> Read<Set> {
        let mut set = self.class()?;
        loop {
            set = match () {
                () if self.take("{-}") => set.without(&self.class()?),
                () if self.take("{+}") => set.union(&self.class()?),
                () => return Ok(set),
            };
        }
    }

    /// class → `[` `^`? (`[:` name `:]` | range)+ `]`
    fn class(&mut self) -> Read<Set> {
        let start = self.at;
        if !self.take("[") {
            return Err(self.unexpected());
        }
        let (is_negated, first, mut set) = (self.take("^"), self.at, Set::default());
        while self.at == first || !self.take("]") {
            let posix =
                self.rest().strip_prefix("[:").and_then(|rest| rest[..rest.floor_char_boundary(9)].split_once(":]"));
            set = set.union(&match posix {
                Some((name, _)) => self.posix_class(name)?,
                None => self.range(start, true)?,
            });
        }
        Ok(if is_negated { set.complement() } else { set })
    }

    fn posix_class(&mut self, written: &str) -> Read<Set> {
        let (start, name) = (self.at, written.trim_start_matches('^'));
        self.at += written.len() + 4;
        let Some((_, test)) = POSIX_CLASSES.iter().find(|class| class.0.eq_ignore_ascii_case(name)) else {
            return Err(error(self.since(start), format!("there is no class {}", quote(name))));
        };
        // flex leaves these two out of a class that is blind to case.
        if self.flags.is_case_blind && ["^lower", "^upper"].contains(&written) {
            return Ok(Set::default());
        }
        let set = self.cased(Set::of(('\0'..='\x7F').filter(test)));
        Ok(if name == written { set } else { set.complement() })
    }

    /// A character, and within a class perhaps `-` and another. What is open started at `opener`.
    fn range(&mut self, opener: usize, is_in_class: bool) -> Read<Set> {
        let (start, first) = (self.at, self.character(opener)?);
        let has_end = is_in_class && !self.rest().starts_with("-]") && self.take("-");
        let last = if has_end { self.character(opener)? } else { first };
        if first > last {
            return Err(error(self.since(start), "this range runs backwards"));
        }
        let (span, text) = (self.since(start), self.patterns.text);
        let set = bytes::range(first, last, text[span.range()].is_ascii(), span, self.patterns.warnings);
        Ok(self.cased(set))
    }

    fn character(&mut self, opener: usize) -> Read<u32> {
        let rest = Some(self.rest()).filter(|rest| !rest.starts_with(['\r', '\n']));
        let (code, length) = rest.and_then(|rest| unescape(rest, Tongue::C)).ok_or_else(|| self.unclosed(opener))?;
        Ok(self.advance(length, code))
    }

    fn cased(&self, set: Set) -> Set {
        if self.flags.is_case_blind { set.case_blind() } else { set }
    }

    /// Passes `(?# … )`, and under `(?x:` white space and comments.
    fn skip_ignored(&mut self) {
        loop {
            let (rest, ignores_blanks) = (self.rest(), self.flags.ignores_blanks);
            let up_to = |closer: &str| rest[2..].find(closer).map_or(rest.len(), |end| 2 + end + closer.len());
            self.at += match rest.as_bytes() {
                [b'(', b'?', b'#', ..] => up_to(")"),
                [b'/', b'*', ..] if ignores_blanks => up_to("*/"),
                [blank, ..] if ignores_blanks && blank.is_ascii_whitespace() => 1,
                _ => return,
            };
        }
    }

    /// What stands between an opener, which is next, and a closer on the same line.
    fn enclosed(&mut self, opener: &str, closer: char) -> Read<&'a str> {
        let rest = &self.rest()[opener.len()..];
        let end = rest.find([closer, '\n']).filter(|&end| rest[end..].starts_with(closer));
        let end = end.ok_or_else(|| self.unclosed(self.at))?;
        Ok(self.advance(opener.len() + end + 1, &rest[..end]))
    }

    fn rest(&self) -> &'a str {
        &self.patterns.text[self.at..self.end]
    }

    fn advance<T>(&mut self, length: usize, value: T) -> T {
        self.at += length;
        value
    }

    fn take(&mut self, mark: &str) -> bool {
        self.rest().starts_with(mark) && self.advance(mark.len(), true)
    }

    fn is_at_blank(&self) -> bool {
        starts_with_blank(self.rest())
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    fn unclosed(&self, opener: usize) -> Diagnostic {
        let span = Span::new(opener, self.patterns.text.ceil_char_boundary(opener + 1));
        let error = error(span, format!("this {} is never closed", quote(&self.patterns.text[span.range()])));
        error.with_note("a pattern ends with its line, or at a space outside quotes and `[…]`")
    }

    fn unexpected(&self) -> Diagnostic {
        let found = self.rest().chars().next().map(String::from).unwrap_or_default();
        let error = error(
            Span::new(self.at, self.at + found.len()),
            format!("{} cannot stand here in a pattern", quote(&found)),
        );
        error.with_help("for the character itself, put it in double quotes")
    }
}

fn starts_with_blank(text: &str) -> bool {
    text.is_empty() || text.starts_with([' ', '\t', '\r', '\n'])
}

/// Our names have no `-`.
fn plain_name<'a>(name: &str, taken: impl Iterator<Item = &'a &'a str> + Clone) -> String {
    let mut plain = name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    while plain != name && taken.clone().any(|other| *other == plain) {
        plain.push('_');
    }
    plain
}
