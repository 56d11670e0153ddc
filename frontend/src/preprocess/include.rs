//! `#include`: finding a header, and the stack of files being read (C17 6.10.2).

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::{Edit, FileId, InclusionId, Location, Origin, Place, Source, Span, quote};
use rustc_hash::FxHashMap;
use typed_arena::Arena;

use super::conditionals::{Conditional, Guard};
use super::directives::spelling;
use super::output::{Target, Zone};
use super::reader::{Reader, Trigraphs, first_phase};
use super::state::{Halt, Preprocessor, Step};
use super::token::Token;
use crate::options::Standard;
use crate::{codes, headers};

/// How deep includes may nest.
const MAX_DEPTH: usize = 200;

/// How many times files may be read again, and how many bytes that may come to.
const MAX_REREADINGS: usize = 10_000;
const MAX_BYTES_REREAD: usize = 8 << 20;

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
    pub(super) presumed_name: Option<String>,
}

/// Every file met so far.
pub(super) struct Known<'a> {
    headers: &'a Arena<Source>,
    /// By id.
    files: Vec<File<'a>>,
    by_identity: FxHashMap<Identity, FileId>,
    bytes: usize,
    rereadings: usize,
    bytes_reread: usize,
}

struct File<'a> {
    source: &'a Source,
    /// `None` if it is built in.
    path: Option<PathBuf>,
    repeat: Repeat<'a>,
}

/// What a second `#include` of a file does.
#[derive(Clone, Copy)]
enum Repeat<'a> {
    Unread,
    Always,
    UnlessDefined(&'a str),
    Never,
}

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    BuiltIn(&'static str),
    File(PathBuf),
}

/// `<stdio.h>` or `"list.h"`.
struct HeaderName {
    text: String,
    is_quoted: bool,
    /// What lies between its marks, if the user typed it there.
    origin: Origin,
}

impl<'a> Known<'a> {
    pub(super) fn new(source: &'a Source, path: &Path, headers: &'a Arena<Source>) -> Self {
        let files = vec![File { source, path: Some(path.to_owned()), repeat: Repeat::Unread }];
        Self {
            headers,
            files,
            by_identity: FxHashMap::default(),
            bytes: source.text().len(),
            rereadings: 0,
            bytes_reread: 0,
        }
    }

    pub(super) fn source(&self, id: FileId) -> &'a Source {
        self.files[id.index()].source
    }

    /// The size of all the user's files.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// `#pragma once`
    pub(super) fn read_once(&mut self, id: Option<FileId>) {
        id.into_iter().for_each(|id| self.files[id.index()].repeat = Repeat::Never);
    }

    fn add(&mut self, source: Source, path: Option<PathBuf>) -> FileId {
        self.bytes += if path.is_some() { source.text().len() } else { 0 };
        self.files.push(File { source: self.headers.alloc(source), path, repeat: Repeat::Unread });
        FileId::new(self.files.len() - 1)
    }

    fn built_in(&mut self, name: &str) -> Option<FileId> {
        let (name, text) = headers::find(name)?;
        let known = self.by_identity.get(&Identity::BuiltIn(name)).copied();
        let id = known.unwrap_or_else(|| self.add(Source::new(format!("<{name}>"), text), None));
        self.by_identity.insert(Identity::BuiltIn(name), id);
        Some(id)
    }
}

impl<'a> Preprocessor<'a> {
    /// `"#" "include" ("<" … ">" | STRING | tokens)`
    pub(super) fn include(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step {
        let last = line.last().unwrap_or(&directive);
        let whole = Place { span: directive.span().to(last.span()), ..directive.origin.spelt() };
        let Some(name) = self.header_name(directive, line)? else {
            let message = "`#include` needs a file name, as `<stdio.h>` or `\"list.h\"`";
            self.report_fatal(self.error_at(codes::BAD_DIRECTIVE, Origin::typed(whole), message));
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
        let is_own = self.known.files[id.index()].path.is_some();
        if !self.is_read_again(id, whole)? {
            self.output.notes.spent_directives.extend(is_own.then_some(whole));
        } else {
            let inclusion = self.output.text.include(id, Some(whole));
            if is_own {
                self.note_own_file(id, inclusion, Some(whole));
            }
            let zone = match (self.zone(), &self.known.files[id.index()].path) {
                (Zone::User, None) => Zone::Standard,
                (zone, _) => zone,
            };
            self.enter(id, inclusion, zone, folder);
        }
        Ok(())
    }

    pub(super) fn has_include(&mut self, query: Token<'a>, operand: &[Token<'a>]) -> Step<bool> {
        Ok(self.header_name(query, operand)?.is_some_and(|name| matches!(self.find(&name, false), Ok(Some(_)))))
    }

    /// Starts to read a text that is in no file.
    pub(super) fn enter_made_up(&mut self, name: &str, text: String, zone: Zone) {
        if !text.is_empty() {
            let id = self.known.add(Source::new(name, text), None);
            let inclusion = self.output.text.include(id, None);
            self.enter(id, inclusion, zone, None);
            if zone == Zone::User {
                self.note_own_file(id, inclusion, None);
            }
        }
    }

    /// Starts to read the `%prelude` texts of the grammar, so that a program can use their types and macros.
    pub(super) fn enter_preludes(&mut self) {
        let meanings = self.job.language.meanings();
        let preludes = if self.job.target == Target::Parser { meanings.preludes() } else { &[] };
        for &Location { file, span } in preludes.iter().rev() {
            let grammar = &meanings.sources()[file.index()];
            let id = self.known.add(grammar.clone(), None);
            let inclusion = self.output.text.include(id, None);
            self.output.notes.preludes.push(inclusion);
            self.output.notes.own_files.push((Place { inclusion, span }, None));
            // Blanks keep each offset as it is in the grammar file.
            let text = " ".repeat(span.range().start) + &grammar.text()[span.range()];
            self.enter_text(id, self.spellings.alloc_str(&text), inclusion, Zone::User, None);
        }
    }

    /// `#pragma once` draws a warning from a compiler if it is in no header.
    pub(super) fn note_spent_pragma(&mut self, word: Token<'a>) {
        let typed =
            self.open.last().and_then(|file| file.reader.text.get(word.span().range().start..)?.split_once("once"));
        if let Some((before, _)) = typed.filter(|_| word.text == "pragma") {
            let span = Span { end: word.span().start + (before.len() + "once".len()) as u32, ..word.span() };
            self.output.notes.spent_directives.push(Place { span, ..word.origin.spelt() });
        }
    }

    pub(super) fn note_own_file(&mut self, id: FileId, inclusion: InclusionId, directive: Option<Place>) {
        let span = Span::new(0, self.known.source(id).text().len());
        self.output.notes.own_files.push((Place { inclusion, span }, directive));
    }

    pub(super) fn enter(&mut self, id: FileId, inclusion: InclusionId, zone: Zone, folder: Option<usize>) {
        self.enter_text(id, self.known.source(id).text(), inclusion, zone, folder);
    }

    fn enter_text(&mut self, id: FileId, text: &'a str, inclusion: InclusionId, zone: Zone, folder: Option<usize>) {
        let file = &mut self.known.files[id.index()];
        if matches!(file.repeat, Repeat::Unread) {
            file.repeat = Repeat::Always;
        }
        let is_built_in = zone != Zone::User;
        let trigraphs = match (self.job.options.standard, self.job.target) {
            (Standard::Gnu17, _) => Trigraphs::None,
            (_, Target::Parser) => Trigraphs::OutsideStrings,
            (_, Target::Compiler) => Trigraphs::All,
        };
        let text = match first_phase(text, trigraphs) {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.spellings.alloc_str(&text),
        };
        let language = if is_built_in { self.job.base } else { self.job.language };
        let reader = Reader::new(language, text, inclusion, self.spellings);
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
        self.output.last_gap(&file.reader);
        if let Some(comment) = file.reader.unclosed_comment {
            let error = comment.to_diagnostic(file.reader.text);
            let origin = Origin::typed(file.reader.place(error.location.span));
            self.report(self.output.map().diagnostic_at(error, origin));
            return Err(Halt);
        }
        self.require_endifs()?;
        if let Some(Open { id, guard: Guard::Closed(name), .. }) = self.open.pop()
            && let repeat @ Repeat::Always = &mut self.known.files[id.index()].repeat
        {
            *repeat = Repeat::UnlessDefined(name);
        }
        if let Some(file) = self.open.last() {
            self.output.switch_to(file.reader.text, file.reader.inclusion, file.zone);
        }
        Ok(())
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
        let line = self.known.source(self.location(place).file).position(place.span.start).line as i64;
        line + self.open.last().map_or(0, |file| file.line_shift)
    }

    /// The value of `__FILE__`.
    pub(super) fn presumed_name(&self) -> &str {
        self.open.last().map_or("", |file| file.presumed_name.as_deref().unwrap_or(self.known.source(file.id).name()))
    }

    /// What stands between the marks is no tokens, so it is taken as it was typed, unless macros give it.
    fn header_name(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step<Option<HeaderName>> {
        let expanded = match line.first() {
            Some(first) if first.name().is_some() => Cow::Owned(self.values_of(line, directive)?),
            _ => Cow::Borrowed(line),
        };
        let Some(first) = expanded.first() else { return Ok(None) };
        let is_typed = first.origin.is_plain();
        let typed =
            self.open.last().and_then(|file| file.reader.text.get(first.span().range().start..)?.lines().next());
        let text = typed.filter(|_| is_typed).map_or_else(|| Cow::Owned(spelling(&expanded)), Cow::Borrowed);
        let is_quoted = text.starts_with('"');
        let inside = text.strip_prefix(['"', '<']).and_then(|rest| rest.split_once(if is_quoted { '"' } else { '>' }));
        let Some((name, _)) = inside.filter(|(name, _)| !name.is_empty()) else { return Ok(None) };
        let mut origin = first.origin;
        if is_typed {
            let start = first.span().range().start + 1;
            let span = Span::new(start, start + name.len());
            origin = Origin::typed(Place { span, ..origin.spelt() });
            self.refuse_extra(directive, &line[line.partition_point(|token| token.span().start <= span.end)..]);
        }
        Ok(Some(HeaderName { text: name.to_owned(), is_quoted, origin }))
    }

    /// Looks beside the file, then in each `-I`, then among the built-in headers.
    fn find(&mut self, name: &HeaderName, is_next: bool) -> Result<Option<(FileId, Option<usize>)>, String> {
        let Some(file) = self.open.last() else { return Ok(None) };
        let includer = &self.known.files[file.id.index()];
        let mut places = Vec::new();
        if let Some(path) = includer.path.as_ref().filter(|_| name.is_quoted && !is_next) {
            let beside = |path: &Path| path.parent().unwrap_or(Path::new("")).join(&name.text);
            places.push((beside(path), beside(Path::new(includer.source.name())), None));
        }
        if !file.is_built_in {
            let passed = file.folder.filter(|_| is_next).map_or(0, |folder| folder + 1);
            let folders = self.job.options.folders.iter().enumerate().skip(passed);
            places
                .extend(folders.map(|(index, folder)| (folder.join(&name.text), folder.join(&name.text), Some(index))));
        }
        if places.is_empty() && Path::new(&name.text).is_absolute() {
            places.push((PathBuf::from(&name.text), PathBuf::from(&name.text), None));
        }
        for (path, shown, folder) in places {
            if let Some(id) = self.open_file(path, &shown).map_err(|error| error.to_string())? {
                return Ok(Some((id, folder)));
            }
        }
        Ok(self.known.built_in(&name.text).map(|id| (id, None)))
    }

    fn open_file(&mut self, path: PathBuf, shown: &Path) -> std::io::Result<Option<FileId>> {
        let files = self.job.files;
        let Some(identity) = files.identify(&path)? else { return Ok(None) };
        if !self.known.by_identity.keys().any(|known| matches!(known, Identity::File(_)))
            && let Ok(Some(main)) = files.identify(self.job.path)
        {
            self.known.by_identity.insert(Identity::File(main), FileId::FIRST);
        }
        let identity = Identity::File(identity);
        if let Some(&id) = self.known.by_identity.get(&identity) {
            return Ok(Some(id));
        }
        let id = self.known.add(files.read(&path)?.renamed(shown.to_string_lossy()), Some(path));
        self.known.by_identity.insert(identity, id);
        Ok(Some(id))
    }

    /// Reports a name that is nearly a standard header's, and gives that header.
    fn meant_header(&mut self, name: &HeaderName) -> Option<FileId> {
        let meant = headers::meant(&name.text, name.is_quoted)?;
        let message = format!("{} is not a standard header", quote(&name.text));
        let error = self.error_at(codes::NO_SUCH_HEADER, name.origin, message);
        let advice = format!("did you mean `{meant}`?");
        let edit = Edit { span: error.location.span, text: meant.into() };
        self.report(if name.origin.is_plain() { error.with_fix(advice, [edit]) } else { error.with_help(advice) });
        self.known.built_in(meant)
    }

    fn is_read_again(&mut self, id: FileId, directive: Place) -> Step<bool> {
        let (source, known) = (self.known.source(id), &mut self.known);
        match known.files[id.index()].repeat {
            Repeat::Never => return Ok(false),
            Repeat::UnlessDefined(guard) if self.macros.get(guard).is_some() => return Ok(false),
            Repeat::Unread => {}
            _ => {
                (known.rereadings, known.bytes_reread) =
                    (known.rereadings + 1, known.bytes_reread + source.text().len())
            }
        }
        let is_too_much = known.rereadings > MAX_REREADINGS || known.bytes_reread > MAX_BYTES_REREAD;
        let name = quote(source.name());
        let message = match self.open.len() > MAX_DEPTH {
            false if !is_too_much => return Ok(true),
            _ if self.open.iter().any(|file| file.id == id) => format!("{name} includes itself, and nothing stops it"),
            true => format!("includes nest more than {MAX_DEPTH} deep"),
            false => format!(
                "files are read again more than {MAX_REREADINGS} times, or for more than {} MiB",
                MAX_BYTES_REREAD >> 20
            ),
        };
        Err(self.overrun(Origin::typed(directive), message))
    }
}
