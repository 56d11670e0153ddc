//! `#include`: finding a header, and the stack of files being read (C17 6.10.2).

use std::borrow::Cow;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use rightmost_diagnostics::{Edit, FileId, InclusionId, Origin, Place, Source, Span, quote};
use rightmost_runtime::Language;

use super::conditionals::{Conditional, Guard};
use super::directives::spelling;
use super::output::{Target, Zone};
use super::reader::{LINE_ENDS, Reader, first_phase, restore_strings, without_splices};
use super::state::{Halt, Preprocessor, Step};
use super::token::{Token, string_of};
use crate::{codes, headers};

/// How deep includes may nest.
const MAX_DEPTH: usize = 200;

/// A file that is being read.
pub(super) struct Open<'a> {
    pub(super) id: FileId,
    pub(super) reader: Reader<'a>,
    pub(super) conditionals: Vec<Conditional<'a>>,
    pub(super) guard: Guard<'a>,
    pub(super) zone: Zone,
    pub(super) is_built_in: bool,
    /// Which of the `-I` folders it was found in.
    folder: Option<usize>,
    /// What `#line` has said.
    pub(super) line_shift: i64,
    pub(super) presumed_name: Option<&'a str>,
}

/// `<stdio.h>` or `"list.h"`.
struct HeaderName {
    text: String,
    is_quoted: bool,
    /// What lies between its marks, if the user typed it there.
    origin: Origin,
    is_typed: bool,
}

impl<'a> Preprocessor<'a> {
    /// `"#" "include" ("<" … ">" | STRING | tokens)`
    pub(super) fn include(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step {
        let last = line.last().unwrap_or(&directive);
        let whole = Place { span: directive.span().to(last.span()), ..directive.origin.spelt() };
        let Some(name) = self.header_name(directive, line)?.or_else(|| self.misquoted_header(whole, line)) else {
            return Ok(());
        };
        if directive.text == "include_next" {
            self.gnu_form(directive.origin, "`#include_next`");
        }
        self.output.note_include(whole);
        let (id, folder) = match self.find(&name, directive.text == "include_next") {
            Ok(Some(found)) => found,
            Ok(None) => match self.meant_header(&name) {
                Some(id) => (id, None),
                None => {
                    self.output.note_missing_header(name.is_quoted);
                    return Ok(());
                }
            },
            Err(cause) => {
                let message = format!("cannot include {}: {cause}", quote(&name.text));
                return Err(self.halt(codes::BAD_INCLUDE, name.origin, message));
            }
        };
        self.journal_header(whole, id);
        let is_own = self.known.path(id).is_some();
        if !self.is_read_again(id, whole)? {
            self.output.notes.spent_directives.extend(is_own.then_some(whole));
        } else {
            let inclusion = self.output.text.include(id, Some(whole));
            if is_own {
                self.note_own_file(id, inclusion, Some(whole));
            }
            let zone = match (self.zone(), self.known.path(id)) {
                (Zone::User, None) => Zone::Standard,
                (zone, _) => zone,
            };
            self.enter(id, inclusion, zone, folder);
        }
        Ok(())
    }

    /// Reports a line with no file name. `<stdio.h` and `(stdio.h)` leave no doubt, and so are read on as meant.
    fn misquoted_header(&mut self, whole: Place, line: &[Token<'a>]) -> Option<HeaderName> {
        let message = "`#include` needs a file name, as `<stdio.h>` or `\"list.h\"`";
        let (origin, typed) = (Origin::typed(whole), spelling(line));
        let error = self.error_at(codes::BAD_DIRECTIVE, origin, message);
        let meant = headers::find(typed.trim_matches(|letter: char| !letter.is_alphanumeric()));
        let (Some((header, _)), Some(first)) = (meant, line.first()) else {
            self.report_fatal(error);
            return None;
        };
        let edit = Edit { span: Span { start: first.span().start, ..whole.span }, text: format!("<{header}>") };
        self.report(error.with_fix(format!("write `<{header}>`"), [edit]));
        Some(HeaderName { text: header.to_owned(), is_quoted: false, origin, is_typed: false })
    }

    pub(super) fn has_include(&mut self, query: Token<'a>, operand: &[Token<'a>]) -> Step<bool> {
        Ok(self.header_name(query, operand)?.is_some_and(|name| matches!(self.find(&name, false), Ok(Some(_)))))
    }

    /// Starts to read a text that is in no file.
    pub(super) fn enter_made_up(&mut self, name: &str, text: String, zone: Zone) {
        if !text.is_empty() {
            let id = self.known.add(Source::new(name, text), None);
            let inclusion = self.output.text.include(id, None);
            self.enter_text(id, self.known.source(id).text(), inclusion, zone, None);
            if zone == Zone::User {
                self.note_own_file(id, inclusion, None);
            }
        }
    }

    fn enter(&mut self, id: FileId, inclusion: InclusionId, zone: Zone, folder: Option<usize>) {
        let source = self.known.source(id);
        let built_in =
            source.name().strip_prefix('<').and_then(|it| it.strip_suffix('>')).filter(|_| zone != Zone::User);
        let abridged = built_in.and_then(|header| self.job.abridgement?.of(header));
        let text = abridged.map_or(source.text(), |text| self.spellings.alloc_str(&text));
        self.enter_text(id, text, inclusion, zone, folder);
    }

    pub(super) fn enter_text(
        &mut self,
        id: FileId,
        typed: &'a str,
        inclusion: InclusionId,
        zone: Zone,
        folder: Option<usize>,
    ) {
        let language = if zone == Zone::User { self.job.language } else { self.job.base };
        let text = self.after_first_phase(typed, language);
        let reader = Reader::new(language, text, inclusion, self.spellings);
        self.enter_reader(id, reader, zone, folder);
    }

    pub(super) fn after_first_phase(&self, typed: &'a str, language: &Language) -> &'a str {
        match first_phase(typed, self.job.has_trigraphs) {
            Cow::Borrowed(text) => text,
            Cow::Owned(mut text) => {
                if self.job.target == Target::Parser {
                    restore_strings(language, typed, &mut text);
                }
                self.spellings.alloc_str(&text)
            }
        }
    }

    pub(super) fn enter_reader(&mut self, id: FileId, reader: Reader<'a>, zone: Zone, folder: Option<usize>) {
        let (text, inclusion, is_built_in) = (reader.text, reader.inclusion, zone != Zone::User);
        let (conditionals, guard) = (Vec::new(), Guard::Possible);
        self.open.push(Open {
            id,
            reader,
            conditionals,
            guard,
            zone,
            is_built_in,
            folder,
            line_shift: 0,
            presumed_name: None,
        });
        self.output.switch_to(text, inclusion, zone);
    }

    /// At the end of a file.
    pub(super) fn leave(&mut self) -> Step {
        let Some(file) = self.open.last() else { return Ok(()) };
        // Where it cuts nothing else short, the parser reports an open comment, after the errors before it.
        let is_for_parser = self.job.target == Target::Parser
            && self.open.len() == 1
            && file.conditionals.is_empty()
            && self.output.open_attribute().is_none();
        self.output.last_gap(&file.reader, is_for_parser);
        if !is_for_parser {
            self.require_closed_comment()?;
        }
        self.require_endifs()?;
        if let Some(Open { id, guard: Guard::Closed(name), .. }) = self.open.pop() {
            self.known.guard(id, name);
        }
        if let Some(file) = self.open.last() {
            self.output.switch_to(file.reader.text, file.reader.inclusion, file.zone);
        }
        Ok(())
    }

    /// A comment that takes the rest of the file is the cause of whatever else is left open.
    pub(super) fn require_closed_comment(&mut self) -> Step {
        let Some(Open { reader, .. }) = self.open.last() else { return Ok(()) };
        let Some(comment) = reader.unclosed_comment.filter(|_| reader.peek().is_none()) else { return Ok(()) };
        let error = comment.to_diagnostic(reader.text);
        let origin = Origin::typed(reader.place(error.location.span));
        self.report(self.output.map().diagnostic_at(error, origin));
        Err(Halt)
    }

    pub(super) fn zone(&self) -> Zone {
        self.open.last().map_or(Zone::User, |file| file.zone)
    }

    pub(super) fn set_zone(&mut self, zone: Zone) {
        if let Some(file) = self.open.last_mut().filter(|file| file.zone != zone) {
            file.zone = zone;
            self.output.switch_to(file.reader.text, file.reader.inclusion, zone);
        }
    }

    /// Whether the macros are being read that no header defines.
    pub(super) fn is_predefining(&self) -> bool {
        self.open.last().is_some_and(|file| self.known.source(file.id).name() == "<built-in>")
    }

    /// The value of `__LINE__` at a place.
    pub(super) fn presumed_line(&self, place: Place) -> i64 {
        let line = self.known.line(self.location(place)) as i64;
        line + self.open.last().map_or(0, |file| file.line_shift)
    }

    /// The value of `__FILE__`.
    pub(super) fn presumed_name(&self) -> String {
        let Some(file) = self.open.last() else { return string_of("") };
        file.presumed_name.map_or_else(|| string_of(self.known.source(file.id).name()), str::to_owned)
    }

    /// What stands between the marks is no tokens, so it is taken as it was typed, unless macros give it.
    fn header_name(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step<Option<HeaderName>> {
        let (Some(first), Some(file)) = (line.first(), self.open.last()) else { return Ok(None) };
        if first.name().is_some() || !first.origin.is_plain() {
            let tokens = self.values_of(line, directive)?;
            let end = tokens.iter().position(|token| token.is(">") || token.is_string()).map_or(0, |last| last + 1);
            self.refuse_extra(directive, &tokens[if end == 0 { tokens.len() } else { end }..]);
            let text = spelling(&tokens[..end]);
            return Ok(within_marks(&text).map(|(name, is_quoted)| HeaderName {
                text: name.to_owned(),
                is_quoted,
                origin: tokens[0].origin,
                is_typed: false,
            }));
        }
        let start = first.span().range().start;
        let Some((typed, is_quoted)) = within_marks(file.reader.text_from(start)) else { return Ok(None) };
        let (text, span) = (without_splices(typed).into_owned(), Span::new(start + 1, start + 1 + typed.len()));
        let origin = Origin::typed(file.reader.place(span));
        if text.contains(LINE_ENDS) {
            return Ok(None);
        }
        self.refuse_extra(directive, &line[line.partition_point(|token| token.span().start <= span.end)..]);
        Ok(Some(HeaderName { text, is_quoted, origin, is_typed: true }))
    }

    /// Looks beside the file, then in each `-I`, then among the built-in headers.
    fn find(&mut self, name: &HeaderName, is_next: bool) -> io::Result<Option<(FileId, Option<usize>)>> {
        let Some(file) = self.open.last() else { return Ok(None) };
        let (path, nowhere) = (Path::new(&name.text), Path::new(""));
        // Each folder, its name in messages, and which `-I` it is.
        let mut places = Vec::new();
        if let Some(own) = self.known.path(file.id).filter(|_| name.is_quoted && !is_next) {
            let shown = Path::new(self.known.source(file.id).name()).parent();
            places.push((own.parent().unwrap_or(nowhere).to_owned(), shown.unwrap_or(nowhere), None));
        }
        if !file.is_built_in {
            let passed = file.folder.filter(|_| is_next).map_or(0, |folder| folder + 1);
            let folders = self.job.options.folders.iter().enumerate().skip(passed);
            places.extend(folders.map(|(index, folder)| (folder.clone(), folder.as_path(), Some(index))));
        }
        if places.is_empty() && path.is_absolute() {
            places.push((PathBuf::new(), nowhere, None));
        }
        let stays_within = path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        let is_closed = |folder: &Path| {
            self.job.files.identify(folder).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
        };
        let mut obstacle = None;
        for (folder, shown, index) in places {
            match self.known.open(self.job, folder.join(path), shown.join(path), index.is_some()) {
                Ok(Some(id)) => return Ok(Some((id, index))),
                Ok(None) => {}
                // Neither a folder of that name nor a closed folder on the way keeps a header from being found.
                Err(error) if error.kind() == ErrorKind::IsADirectory || (stays_within && is_closed(&folder)) => {
                    obstacle.get_or_insert(error);
                }
                Err(error) => return Err(error),
            }
        }
        match self.known.built_in(&name.text) {
            Some(id) => Ok(Some((id, None))),
            None => obstacle.map_or(Ok(None), Err),
        }
    }

    /// Reports a name that is nearly a standard header's, and gives that header.
    fn meant_header(&mut self, name: &HeaderName) -> Option<FileId> {
        let meant = headers::meant(&name.text, name.is_quoted)?;
        let message = format!("{} is not a standard header", quote(&name.text));
        let error = self.error_at(codes::NO_SUCH_HEADER, name.origin, message);
        let advice = format!("did you mean `{meant}`?");
        let edit = Edit { span: error.location.span, text: meant.into() };
        self.report(if name.is_typed { error.with_fix(advice, [edit]) } else { error.with_help(advice) });
        self.known.built_in(meant)
    }

    fn is_read_again(&mut self, id: FileId, directive: Place) -> Step<bool> {
        if !self.known.start_reading(id, &self.macros) {
            return Ok(false);
        }
        let too_deep = (self.open.len() > MAX_DEPTH).then(|| format!("includes nest more than {MAX_DEPTH} deep"));
        let Some(mut message) = too_deep.or_else(|| self.known.excess()) else { return Ok(true) };
        if self.open.iter().any(|file| file.id == id) {
            message = format!("{} includes itself, and nothing stops it", quote(self.known.source(id).name()));
        }
        Err(self.overrun(Origin::typed(directive), message))
    }
}

/// The name between the `<>` or the quotes that a text starts with, and whether they are quotes.
fn within_marks(text: &str) -> Option<(&str, bool)> {
    let is_quoted = text.starts_with('"');
    let (name, _) = text.strip_prefix(['"', '<'])?.split_once(if is_quoted { '"' } else { '>' })?;
    (!name.is_empty()).then_some((name, is_quoted))
}
