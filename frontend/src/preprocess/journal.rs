//! What the preprocessor did with a file, for an editor: where each macro is defined, and what a use of it gives.

use std::ops::Range;
use std::path::Path;

use rightmost_diagnostics::{FileId, Location, MappedText, Place, Source, Span};
use rightmost_runtime::Language;
use rustc_hash::FxHashMap;

use super::macros::{Form, Macro};
use super::output::Target;
use super::preprocess;
use super::state::Preprocessor;
use super::token::Token;
use crate::dialect::Dialect;
use crate::files::Files;
use crate::options::Options;

pub(super) enum Entry {
    Defined(MacroDefinition),
    /// From an offset in the user's file on.
    Removed(String, u32),
    Included(Location, FileId),
}

/// The macros and headers of a program.
#[derive(Debug)]
#[non_exhaustive]
pub struct Journal {
    /// The user's file, and then its headers.
    pub sources: Vec<Source>,
    /// In the order in which they are read.
    pub macros: Vec<MacroDefinition>,
    /// Each `#include`, with the file that it found.
    pub includes: Vec<(Location, FileId)>,
    expanded: MappedText,
}

/// One `#define`.
#[derive(Debug)]
#[non_exhaustive]
pub struct MacroDefinition {
    /// The macro's name.
    pub name: String,
    /// Where that stands.
    pub location: Location,
    /// From there to the end of the body.
    pub span: Span,
    /// Whether it is used only before a `(`.
    pub has_parameters: bool,
    /// The offsets in the user's file at which it holds.
    pub scope: Range<u32>,
}

impl Journal {
    /// Preprocesses a program as for a compiler.
    pub fn new(dialect: &Dialect, source: Source, path: &Path, options: &Options, files: &dyn Files) -> Self {
        let done = preprocess(&source, dialect.job(path, options, files, Target::Compiler));
        let (mut macros, mut includes) = (Vec::<MacroDefinition>::new(), Vec::new());
        let mut live = FxHashMap::default();
        for entry in done.notes.journal {
            let (ended, offset) = match entry {
                Entry::Defined(new) => {
                    let ending = (live.insert(new.name.clone(), macros.len()), new.scope.start);
                    macros.push(new);
                    ending
                }
                Entry::Removed(name, offset) => (live.remove(&name), offset),
                Entry::Included(directive, file) => {
                    includes.push((directive, file));
                    continue;
                }
            };
            ended.into_iter().for_each(|index| macros[index].scope.end = offset);
        }
        Self { sources: [vec![source], done.headers].concat(), macros, includes, expanded: done.text }
    }

    /// What some text of the user's file comes to. If it is in an argument that is used twice, the first result.
    pub fn expansion(&self, language: &Language, typed: Span) -> &str {
        let (text, map) = (self.expanded.text(), self.expanded.map());
        let is_of_it = |span: &Span| {
            let site = map.location(map.site(map.origin(*span)));
            site.file == FileId::FIRST && typed.contains(site.span)
        };
        let spans = language.lex(text).map(|item| item.map_or_else(|error| error.span, |token| token.span));
        let run = spans.skip_while(|span| !is_of_it(span)).take_while(is_of_it).reduce(Span::to);
        &text[run.unwrap_or_default().range()]
    }
}

impl<'a> Preprocessor<'a> {
    /// `line` is what follows `#define`.
    pub(super) fn journal_definition(&mut self, new: &Macro<'a>, line: &[Token<'a>]) {
        let (Some(place), Some(last)) = (new.place, line.last()) else { return };
        self.journal(|this| {
            Entry::Defined(MacroDefinition {
                name: new.name.to_owned(),
                location: this.location(place),
                span: place.span.to(last.span()),
                has_parameters: matches!(new.form, Form::Function { .. }),
                scope: this.offset_in_own_file()..u32::MAX,
            })
        });
    }

    pub(super) fn journal_removal(&mut self, name: &str) {
        self.journal(|this| Entry::Removed(name.to_owned(), this.offset_in_own_file()));
    }

    pub(super) fn journal_header(&mut self, directive: Place, header: FileId) {
        self.journal(|this| Entry::Included(this.location(directive), header));
    }

    fn journal(&mut self, entry: impl FnOnce(&Self) -> Entry) {
        if self.job.target == Target::Compiler {
            let entry = entry(self);
            self.output.notes.journal.push(entry);
        }
    }

    /// Where the user's file goes on.
    fn offset_in_own_file(&self) -> u32 {
        let Some(file) = self.open.first() else { return 0 };
        file.reader.peek().map_or(file.reader.text.len() as u32, |next| next.token.span().start)
    }
}
