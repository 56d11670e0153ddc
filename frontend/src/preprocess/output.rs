//! Writing the new text, and noting what the checker must know of it.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, InclusionId, MappedText, Origin, Place, Span, TextMap, quote};
use rightmost_runtime::Lexeme;
use typed_arena::Arena;

use super::Job;
use super::journal::Entry;
use super::macros::Macro;
use super::own_files::Directive;
use super::reader::{Placed, Reader};
use super::token::{Class, Token, usual_spelling};
use crate::codes;
use crate::options::{Leeway, Standard};

/// Whom a text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    /// Comments and layout are kept, standard macros stay names, and attributes are left out.
    Parser,
    /// The tokens of `cc -E -P`.
    Compiler,
}

/// Who wrote some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zone {
    User,
    /// A built-in header.
    Standard,
    /// The part of a built-in header that strict C17 does not have. A program's own names override it.
    Extra,
}

/// What the new text does not show. Each number is an offset in it, and each list is in order.
#[derive(Default)]
pub(crate) struct Notes {
    /// Where each zone starts. The text starts as the user's.
    zones: Vec<(u32, Zone)>,
    pub(crate) is_gnu17: bool,
    /// The first header that was not found.
    pub(crate) missing_header: Option<u32>,
    /// Whether one in `<>` was not found. It may be the system's, whose names are much like the standard ones.
    pub(crate) misses_system_header: bool,
    /// Where errors of syntax, names and types cease to mean anything.
    pub(crate) fatal_offset: Option<u32>,
    /// Where the user's file has its first `#include`.
    pub(crate) first_include: Option<u32>,
    /// The standard macros that stand for values, and that the program leaves as they are.
    pub(crate) standard_macros: BTreeMap<String, u32>,
    /// The end of each use of a predefined macro, with the literal that it stands for.
    pub(crate) values: Vec<(u32, String)>,
    /// Where an `__extension__` stood.
    pub(crate) extensions: Vec<u32>,
    /// Where an attribute stood that changes the size of a type.
    pub(crate) layout_attributes: Vec<u32>,
    /// The first `#pragma pack`.
    pub(crate) packing: Option<u32>,
    /// All that is read of files that are not built in, each with the directive that asked for it.
    pub(crate) own_files: Vec<(Place, Option<Place>)>,
    /// Those of the user's, in a language that has meanings.
    pub(crate) directives: Vec<Directive>,
    /// The directives that have no use once those files are written as one.
    pub(crate) spent_directives: Vec<Place>,
    /// The types that an extension's constructs declare, each with its first place.
    pub(crate) made_types: BTreeMap<String, u32>,
    /// The readings of a grammar's `%prelude`.
    pub(crate) preludes: Vec<InclusionId>,
    /// Only in text for a compiler.
    pub(super) journal: Vec<Entry>,
}

impl Notes {
    pub(crate) fn is_prelude(&self, inclusion: InclusionId) -> bool {
        self.preludes.contains(&inclusion)
    }

    pub(crate) fn zone(&self, offset: u32) -> Zone {
        self.zones[..self.zones.partition_point(|&(start, _)| start <= offset)].last().map_or(Zone::User, |last| last.1)
    }
}

pub(super) struct Output<'a> {
    pub(super) text: MappedText,
    pub(super) notes: Notes,
    job: Job<'a>,
    spellings: &'a Arena<u8>,
    /// The file being read.
    file: (&'a str, InclusionId),
    zone: Zone,
    /// Text of that file that is to be copied as it is. Most of a program goes out in a few such runs.
    run: Option<Span>,
    /// The last token, and the last name that stood alone in brackets.
    last: Option<Token<'a>>,
    last_declared: &'a str,
    /// The `__attribute__` being left out, and how many of its brackets are open.
    attribute: Option<(Origin, usize)>,
}

/// An error about a token, and how plain gcc takes it if it does.
type Complaint = (Option<Leeway>, Diagnostic);

impl<'a> Output<'a> {
    pub(super) fn new(job: Job<'a>, spellings: &'a Arena<u8>) -> Self {
        let (text, notes, run, last, attribute) = Default::default();
        let file = ("", InclusionId::MAIN);
        Self { text, notes, job, spellings, file, zone: Zone::User, run, last, last_declared: "", attribute }
    }

    pub(super) fn finish(mut self) -> (MappedText, Notes) {
        self.flush();
        if self.job.target == Target::Compiler {
            self.end_line();
        }
        (self.text, self.notes)
    }

    pub(super) fn discard(&mut self) {
        (self.text, self.notes, self.run) = Default::default();
    }

    pub(super) fn map(&self) -> &TextMap {
        self.text.map()
    }

    pub(super) fn offset(&self) -> u32 {
        (self.text.text().len() + self.run.map_or(0, Span::len)) as u32
    }

    pub(super) fn ends_in_string(&self) -> bool {
        self.last.is_some_and(|last| last.is_string())
    }

    pub(super) fn open_attribute(&self) -> Option<Origin> {
        self.attribute.map(|(origin, _)| origin)
    }

    /// Whether a built-in header has just declared a function as `int (name)(…);`, for the macro of that name.
    pub(super) fn has_just_declared(&mut self, name: &str) -> bool {
        std::mem::take(&mut self.last_declared) == name
    }

    /// Goes on in another file, or another zone.
    pub(super) fn switch_to(&mut self, text: &'a str, inclusion: InclusionId, zone: Zone) {
        self.flush();
        self.end_line();
        self.file = (text, inclusion);
        if std::mem::replace(&mut self.zone, zone) != zone {
            self.notes.zones.push((self.offset(), zone));
        }
    }

    /// The white space and comments before a token of the file, or before a directive.
    #[inline]
    pub(super) fn gap(&mut self, reader: &Reader<'a>, next: Placed<'a>, is_directive: bool) {
        let before = &reader.text[next.gap.range()];
        match self.job.target {
            Target::Parser if self.zone != Zone::User && is_directive => {}
            // A line of nothing but indentation would look as if a brace had been rubbed out.
            Target::Parser if is_directive => {
                self.copy(Span { end: next.gap.start + before.trim_end_matches([' ', '\t']).len() as u32, ..next.gap })
            }
            Target::Parser => self.copy(next.gap),
            Target::Compiler if next.starts_line && !is_directive => {
                self.end_line();
                self.text.push_space(&before[before.trim_end_matches([' ', '\t']).len()..]);
            }
            Target::Compiler => {}
        }
    }

    pub(super) fn last_gap(&mut self, reader: &Reader<'a>, with_open_comment: bool) {
        if self.job.target == Target::Parser && self.zone == Zone::User {
            let gap = reader.last_gap();
            self.copy(if with_open_comment { Span::new(gap.range().start, reader.text.len()) } else { gap });
        }
    }

    #[inline]
    pub(super) fn write(&mut self, token: Token<'a>) -> Option<Complaint> {
        if self.job.target == Target::Compiler {
            self.push(token, token.text);
            return None;
        }
        let mut text = usual_spelling(token.text);
        if self.attribute.is_some() || text == "__attribute__" {
            return self.leave_out(token);
        }
        let mut complaint = None;
        match token.class {
            Class::Name if text == "__extension__" => {
                self.notes.extensions.push(self.offset());
                return None;
            }
            _ if self.zone != Zone::User => text = self.in_header(token, text),
            Class::Name
                if self.job.options.standard == Standard::Gnu17
                    || self.notes.is_prelude(token.origin.spelt().inclusion) =>
            {
                text = [("asm", "__asm__"), ("typeof", "__typeof__")]
                    .iter()
                    .find(|it| it.0 == text)
                    .map_or(text, |it| it.1);
            }
            Class::BadEscape if self.job.options.standard == Standard::Gnu17 => {
                (text, complaint) = self.with_gnu_escapes(text)
            }
            _ => {}
        }
        let spelt = token.origin.spelt();
        let is_as_typed = token.origin.is_plain()
            && spelt.inclusion == self.file.1
            && self
                .file
                .0
                .get(spelt.span.range())
                .is_some_and(|typed| std::ptr::eq(typed, text) || (token.is_string() && typed.contains('\n')));
        if is_as_typed && (self.zone == Zone::User || std::ptr::eq(self.job.language, self.job.base)) {
            self.copy(spelt.span);
            self.last = Some(token);
        } else {
            self.push(token, text);
        }
        // Such a literal would take the rest of the line with it.
        if token.class == Class::Unclosed && !is_as_typed {
            self.end_line();
        }
        complaint
    }

    /// Whether [`Self::write`] would now copy any token of the file that [is plain](Self::is_plain), and do no more.
    #[inline]
    pub(super) fn takes_plain_text(&self) -> bool {
        let is_base = std::ptr::eq(self.job.language, self.job.base);
        self.job.target == Target::Parser && self.zone == Zone::User && self.attribute.is_none() && is_base
    }

    /// False for each word that may be left out or spelt anew.
    #[inline]
    pub(super) fn is_plain(text: &[u8]) -> bool {
        !matches!(text, [b'_', ..] | b"asm" | b"typeof")
    }

    /// A stretch of such tokens, with the white space before each.
    #[inline]
    pub(super) fn plain_text(&mut self, span: Span, last: Token<'a>) {
        self.copy(span);
        self.last = Some(last);
    }

    pub(super) fn pragma(&mut self, text: &str, is_packing: bool, origin: Origin) {
        if is_packing {
            self.notes.packing.get_or_insert(self.offset());
        }
        if self.job.target == Target::Compiler {
            self.end_line();
            self.text.push(format!("#pragma {text}").trim_end(), origin);
            self.end_line();
        }
    }

    pub(super) fn note_macro(&mut self, definition: &Macro<'a>, is_value: bool) {
        if definition.zone == Zone::Standard && is_value {
            self.notes.standard_macros.insert(definition.name.to_owned(), self.offset());
        } else if definition.zone == Zone::User {
            self.notes.standard_macros.remove(definition.name);
        }
    }

    /// Notes what the name just written stands for.
    pub(super) fn note_value(&mut self, literal: &str) {
        self.notes.values.push((self.offset(), literal.to_owned()));
    }

    pub(super) fn note_include(&mut self, directive: Place) {
        if directive.inclusion == InclusionId::MAIN && self.notes.first_include.is_none() {
            self.notes.first_include = Some(self.offset());
        }
    }

    pub(super) fn note_missing_header(&mut self, is_quoted: bool) {
        self.notes.misses_system_header |= !is_quoted;
        self.notes.missing_header = self.notes.missing_header.or(Some(self.offset()));
    }

    /// A name of a built-in header that an extension has made a keyword is out of the program's reach anyway.
    fn in_header(&mut self, token: Token<'a>, text: &'a str) -> &'a str {
        if let Some(name) =
            self.last.filter(|_| token.is(")") && self.last_declared.is_empty()).and_then(|it| it.name())
        {
            self.last_declared = name;
        } else if self.ends_declaration() {
            self.last_declared = "";
        }
        let Job { language, base, .. } = self.job;
        if token.class != Class::Name || std::ptr::eq(language, base) {
            return text;
        }
        let terminal = |language: &'a rightmost_runtime::Language| match language.lexemes(text).next() {
            Some(Lexeme::Token(token)) => &language.tables().terminals[token.terminal.index()].name,
            _ => "",
        };
        if terminal(language) == terminal(base) { text } else { self.spellings.alloc_str(&format!("__{text}")) }
    }

    fn ends_declaration(&self) -> bool {
        self.last.is_some_and(|last| last.is(";"))
    }

    /// `"__attribute__" "(" "(" … ")" ")"`
    fn leave_out(&mut self, token: Token<'a>) -> Option<Complaint> {
        let Some((origin, depth)) = self.attribute.take() else {
            self.attribute = Some((token.origin, 0));
            return None;
        };
        if (depth < 2 && !token.is("(") && !(depth == 1 && token.is(")"))) || token.is(";") {
            let message = format!("expected two pairs of brackets around an attribute, found {}", quote(token.text));
            return Some((None, Diagnostic::new(codes::BAD_MACRO_USE, Span::default(), message)));
        }
        if ["packed", "aligned", "mode", "vector_size"].contains(&token.text.trim_matches('_')) {
            self.notes.layout_attributes.push(self.offset());
        }
        let depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
        self.attribute = (depth > 0).then_some((origin, depth));
        None
    }

    /// gcc reads `\e` as the escape character, and any other unknown escape as its second character.
    fn with_gnu_escapes(&self, literal: &str) -> (&'a str, Option<Complaint>) {
        let (mut text, mut complaint, mut characters) = (String::new(), None, literal.chars());
        while let Some(first) = characters.next() {
            match characters.clone().next().filter(|_| first == '\\').inspect(|_| _ = characters.next()) {
                None => text.push(first),
                Some('e' | 'E') => text.push_str("\\033"),
                Some(second) if "'\"?\\abfnrtv01234567xuU".contains(second) => text.extend([first, second]),
                Some(second) if "({[%".contains(second) => text.push(second),
                Some(second) => {
                    text.push(second);
                    let message = format!("{} is not an escape sequence", quote(&format!("\\{second}")));
                    complaint =
                        Some((Some(Leeway::Warning), Diagnostic::new(codes::BAD_ESCAPE, Span::default(), message)));
                }
            }
        }
        (self.spellings.alloc_str(&text), complaint)
    }

    #[inline]
    fn copy(&mut self, span: Span) {
        match &mut self.run {
            Some(run) if run.end == span.start => run.end = span.end,
            _ => {
                self.flush();
                self.keep_apart(&self.file.0[span.range().start..]);
                self.run = Some(span);
            }
        }
    }

    fn flush(&mut self) {
        if let Some(span) = self.run.take() {
            self.text.push(&self.file.0[span.range()], Origin::typed(Place { inclusion: self.file.1, span }));
        }
    }

    fn push(&mut self, token: Token<'a>, text: &str) {
        self.flush();
        let follows = |last: &Token<'a>| {
            let (before, spelt) = (last.origin.spelt(), token.origin.spelt());
            last.origin.with_spelling_at(spelt) == token.origin
                && (before.inclusion, before.span.end) == (spelt.inclusion, spelt.span.start)
                && [last, &token].iter().all(|each| each.text.len() == each.span().len())
                && std::ptr::eq(self.job.language, self.job.base)
        };
        if token.has_space && !self.text.text().ends_with([' ', '\t', '\n']) && !self.text.text().is_empty() {
            self.text.push_space(" ");
        } else if !self.last.as_ref().is_some_and(follows) {
            self.keep_apart(text);
        }
        self.text.push(text, token.origin);
        self.last = Some(token);
    }

    /// Puts a space before text that the lexer might join to what is written.
    fn keep_apart(&mut self, next: &str) {
        let is_base = std::ptr::eq(self.job.language, self.job.base);
        let stands_alone = |edge: char| edge.is_whitespace() || (is_base && "()[]{};,".contains(edge));
        let edges = [self.text.text().chars().next_back(), next.chars().next()];
        if !edges.into_iter().any(|edge| edge.is_none_or(stands_alone)) {
            self.text.push_space(" ");
        }
    }

    fn end_line(&mut self) {
        self.flush();
        if !self.text.text().is_empty() && !self.text.text().ends_with('\n') {
            self.text.push_space("\n");
        }
    }
}
