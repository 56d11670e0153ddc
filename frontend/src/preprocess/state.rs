//! The state of the preprocessor, its main loop, and its limits.

use std::fmt::Write;

use rightmost_diagnostics::{Code, Diagnostic, FileId, InclusionId, Location, Origin, Place, Source, Span};
use typed_arena::Arena;

use super::abridged::PREDEFINED;
use super::expand::Pending;
use super::include::Open;
use super::items::Items;
use super::known::Known;
use super::macros::Macros;
use super::output::{Output, Zone};
use super::reader::{Placed, Reader};
use super::slips::Slip;
use super::token::{Class, Token};
use super::{Job, Preprocessed};
use crate::codes;
use crate::options::{Definition, Leeway, Standard};

/// How many tokens one use of a macro may make, those of the macros within it included.
pub(super) const MAX_TOKENS_OF_USE: usize = 1_000_000;

/// How many all uses may make: so many, and some more for each byte of the files.
const MAX_TOKENS: usize = 1_500_000;
const MORE_TOKENS_A_BYTE: usize = 8;

/// How many errors are kept, and how many warnings.
const MAX_DIAGNOSTICS: usize = 1_000;

/// An error has been reported after which nothing more is read.
pub(super) struct Halt;

pub(super) type Step<T = ()> = Result<T, Halt>;

pub(super) struct Preprocessor<'a> {
    pub(super) job: Job<'a>,
    pub(super) known: Known<'a>,
    /// The files being read, the innermost last.
    pub(super) open: Vec<Open<'a>>,
    pub(super) macros: Macros<'a>,
    pub(super) pending: Pending<'a>,
    pub(super) output: Output<'a>,
    pub(super) spellings: &'a Arena<u8>,
    pub(super) slips: Vec<Slip>,
    diagnostics: Vec<(u32, Diagnostic)>,
    warnings: usize,
    /// The tokens that macros have made: in all, and before the use that the file last gave.
    made: usize,
    made_before_use: usize,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(source: &'a Source, job: Job<'a>, headers: &'a Arena<Source>, spellings: &'a Arena<u8>) -> Self {
        Self {
            job,
            known: Known::new(source, job.path, headers),
            open: Vec::new(),
            macros: Macros::new(),
            pending: Pending::default(),
            output: Output::new(job, spellings),
            spellings,
            slips: Vec::new(),
            diagnostics: Vec::new(),
            warnings: 0,
            made: 0,
            made_before_use: 0,
        }
    }

    pub(super) fn run(mut self) -> Preprocessed {
        let Job { language, options, .. } = self.job;
        let text = self.after_first_phase(self.known.source(FileId::FIRST).text(), language);
        std::thread::scope(|scope| {
            let ahead = options.has_thread_for(text).then(|| Items::ahead(scope, language, text)).flatten();
            let items = ahead.unwrap_or_else(|| Items::new(language, text));
            let reader = Reader::over(items, language, text, InclusionId::MAIN, self.spellings);
            self.enter_reader(FileId::FIRST, reader, Zone::User, None);
            self.read_program()
        })
    }

    fn read_program(mut self) -> Preprocessed {
        self.note_own_file(FileId::FIRST, InclusionId::MAIN, None);
        if !self.job.is_lowered {
            self.enter_preludes();
            self.enter_made_up("<command line>", self.command_line(), Zone::User);
        }
        let own =
            if self.job.options.standard == Standard::Gnu17 { "unix 1\n#define linux" } else { "__STRICT_ANSI__" };
        let (name, whole) = PREDEFINED;
        let abridged = self.job.abridgement.and_then(|it| it.of(name));
        let text = format!("{}#define {own} 1\n", abridged.as_deref().unwrap_or(whole));
        self.enter_made_up(&format!("<{name}>"), text, Zone::Standard);
        if self.write_all().is_err() {
            self.output.notes.fatal_offset = Some(0);
        }
        self.output.notes.is_gnu17 = self.job.options.standard == Standard::Gnu17;
        let (text, notes) = self.output.finish();
        Preprocessed { text, notes, headers: Vec::new(), diagnostics: self.diagnostics, slips: self.slips }
    }

    fn write_all(&mut self) -> Step {
        while let Some(token) = self.next_expanded()? {
            self.write(token)?;
            self.copy_plain_text();
        }
        if let Some(attribute) = self.output.open_attribute() {
            return Err(self.halt(codes::BAD_MACRO_USE, attribute, "this attribute is never closed"));
        }
        Ok(())
    }

    /// Most of a file's tokens go out as they are. This copies those that come next in one step.
    #[inline]
    fn copy_plain_text(&mut self) {
        if !self.is_back_in_file() || !self.output.takes_plain_text() {
            return;
        }
        let is_plain = |text: &[u8]| Output::is_plain(text) && self.macros.find(text).is_none();
        let Some(file) = self.open.last_mut() else { return };
        let Some(&Placed { token, gap, .. }) = file.reader.peek() else { return };
        // A mark may be a `#` or a digraph, which in the rest of the run are lexical errors.
        let is_simple = matches!(token.class, Class::Name | Class::Number | Class::String)
            || token.text.len() == 1 && token.class == Class::Mark && !token.is("#");
        if is_simple
            && token.text.len() == token.span().len()
            && is_plain(token.text.as_bytes())
            && let Some(last) = file.reader.take_run(is_plain)
        {
            file.guard.meet_text();
            self.pending.drop_space();
            self.output.plain_text(gap.to(last.span()), last);
        }
    }

    /// `-D` and `-U` as directives.
    fn command_line(&self) -> String {
        let mut text = String::new();
        for definition in &self.job.options.definitions {
            let _ = match definition {
                Definition::Define { name, text: body } => write!(text, "#define {name} {body}"),
                Definition::Undefine(name) => write!(text, "#undef {name}"),
            };
            // A last backslash must not join two lines.
            text.push_str(if text.trim_end().ends_with(['\\', '/']) { " /**/\n" } else { "\n" });
        }
        text
    }

    /// Starts to count the tokens of a new use.
    pub(super) fn start_use(&mut self) {
        self.made_before_use = self.made;
    }

    /// Counts tokens that the use of `name` makes or moves. A long one counts for several.
    pub(super) fn count(&mut self, tokens: &[Token<'a>], name: &Token<'a>) -> Step {
        self.made += 1 + tokens.iter().map(|token| 1 + token.text.len() / 16).sum::<usize>();
        let allowed = MAX_TOKENS + MORE_TOKENS_A_BYTE * self.known.bytes();
        let message = if self.made - self.made_before_use > MAX_TOKENS_OF_USE {
            format!("this use of a macro makes more than {MAX_TOKENS_OF_USE} tokens")
        } else if self.made > allowed {
            format!("the macros of this file make more than {allowed} tokens in all")
        } else {
            return Ok(());
        };
        Err(self.overrun(name.origin, message))
    }

    pub(super) fn location(&self, place: Place) -> Location {
        self.output.map().location(place)
    }

    /// An error at what the user typed for `origin`.
    pub(super) fn error_at(&self, code: Code, origin: Origin, message: impl Into<String>) -> Diagnostic {
        self.output.map().diagnostic_at(Diagnostic::new(code, Span::default(), message), origin)
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let kept = if diagnostic.is_error() { self.diagnostics.len() - self.warnings } else { self.warnings };
        if kept < MAX_DIAGNOSTICS {
            self.warnings += usize::from(!diagnostic.is_error());
            self.diagnostics.push((self.output.offset(), diagnostic));
        }
    }

    /// Reports an error after which errors of syntax, names and types would mean nothing.
    pub(super) fn report_fatal(&mut self, diagnostic: Diagnostic) {
        self.report(diagnostic);
        let offset = self.output.offset();
        self.output.notes.fatal_offset.get_or_insert(offset);
    }

    /// Reports what C17 forbids and plain gcc lets pass.
    pub(super) fn report_if_strict(&mut self, leeway: Leeway, diagnostic: Diagnostic) {
        let is_in_library = self.open.last().is_some_and(|file| file.is_built_in) && diagnostic.labels.is_empty();
        // A prelude may use GNU C, and a lowered text has been through here once.
        if self.job.is_lowered
            || self.open.last().is_some_and(|file| self.output.notes.is_prelude(file.reader.inclusion))
        {
            return;
        }
        if let Some(diagnostic) = self.job.options.standard.verdict(leeway, diagnostic).filter(|_| !is_in_library) {
            self.report(diagnostic);
        }
    }

    pub(super) fn halt(&mut self, code: Code, origin: Origin, message: impl Into<String>) -> Halt {
        self.report(self.error_at(code, origin, message));
        Halt
    }

    /// Halts at a limit. What was written may be huge, and is dropped.
    pub(super) fn overrun(&mut self, origin: Origin, message: String) -> Halt {
        let error = self.error_at(codes::PREPROCESSOR_LIMIT, origin, message);
        self.output.discard();
        self.report(error);
        Halt
    }
}
