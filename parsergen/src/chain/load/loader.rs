//! Finding a grammar and its bases.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::{Diagnostic, Edit, FileId, Location, ReadError, Root, Source, Span, did_you_mean, quote};

use super::definition::{Definition, InvalidGrammar};
use super::lower::lower;
use crate::chain::grammar::{Grammar, Notation};
use crate::chain::notation::native::syntax::{File, Word, quoted};
use crate::chain::notation::textbook::{self, Dialect};
use crate::chain::notation::{
    foreign_error, foreign_warning, guessed_symbols, is_named_ebnf, native, notation_of, yacc,
};
use crate::chain::sets::productive;
use crate::chain::soundness;
use crate::codes;

/// The most files in one chain of `%extends`.
const MAX_FILES: usize = 100;

/// Loads grammars in any notation.
///
/// ```
/// use rightmost_diagnostics::Source;
/// use rightmost_parsergen::{Loader, lr::Method};
/// use rightmost_runtime::Language;
///
/// let base = "%token N = /[0-9]+/\n%left \"+\"\n%%\ne : a=e \"+\" b=e -> Add | n=N -> Number ;";
/// let mine = "%extends \"sums\"\n%left \"*\" above \"+\"\n%%\ne : a=e \"*\" b=e -> Multiply ;";
/// let definition = Loader::new().built_ins(&[("sums", base)]).load(Source::new("mine", mine), ".")?;
/// let language = Language::new(definition.compile(Method::Lalr)?.tables);
/// assert!(language.parse("1+2*3").diagnostics.is_empty());
/// # Ok::<(), rightmost_parsergen::InvalidGrammar>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Loader<'b> {
    built_ins: &'b [(&'b str, &'b str)],
    root: Option<&'b Root>,
    textbook: textbook::Options<'b>,
    unsaved: Option<Unsaved<'b>>,
}

/// Gives the text that an editor holds for a path, if it holds one.
#[derive(Clone, Copy)]
struct Unsaved<'b>(&'b (dyn Fn(&Path) -> Option<Source> + Sync + RefUnwindSafe));

impl fmt::Debug for Unsaved<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Unsaved")
    }
}

/// A grammar file could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// It could not be read.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// It, or a base of it, has errors.
    #[error(transparent)]
    Invalid(#[from] InvalidGrammar),
}

/// Where a grammar's text came from.
#[derive(PartialEq, Eq)]
enum Identity {
    BuiltIn(usize),
    /// A canonical path.
    File(PathBuf),
    Text,
}

struct Opened {
    source: Source,
    identity: Identity,
    /// What its `%extends` is relative to.
    folder: PathBuf,
}

/// The files read so far, the user's first.
#[derive(Default)]
struct Chain {
    sources: Vec<Source>,
    identities: Vec<Identity>,
    files: Vec<File>,
}

impl<'b> Loader<'b> {
    /// A loader with no built-in grammars.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the built-in grammars, as names and texts. A name is tried before a path; `./name` is always a path.
    pub fn built_ins(self, built_ins: &'b [(&'b str, &'b str)]) -> Self {
        Self { built_ins, ..self }
    }

    /// Refuses an `%extends` that leads out of a folder.
    pub fn root(self, root: &'b Root) -> Self {
        Self { root: Some(root), ..self }
    }

    /// Reads the textbook notation as EBNF, as if it had a line `%ebnf`. Other notations are read as ever.
    pub fn ebnf(self) -> Self {
        Self { textbook: textbook::Options { dialect: Dialect::Ebnf, ..self.textbook }, ..self }
    }

    /// Names a symbol that stands for ε in the textbook notation, as `%epsilon` does.
    pub fn epsilon(self, symbol: &'b str) -> Self {
        Self { textbook: textbook::Options { epsilon: Some(symbol), ..self.textbook }, ..self }
    }

    /// Asks `text_of` for each file before the disk.
    #[doc(hidden)]
    pub fn unsaved(self, text_of: &'b (dyn Fn(&Path) -> Option<Source> + Sync + RefUnwindSafe)) -> Self {
        Self { unsaved: Some(Unsaved(text_of)), ..self }
    }

    /// Loads a built-in grammar or a file.
    pub fn open(&self, name_or_path: impl AsRef<Path>) -> Result<Definition, LoadError> {
        Ok(self.define(self.find(name_or_path.as_ref(), Path::new(""))?)?)
    }

    /// Loads text in hand. A path after `%extends` is relative to `folder`.
    pub fn load(&self, source: Source, folder: impl AsRef<Path>) -> Result<Definition, InvalidGrammar> {
        self.define(Opened { source, identity: Identity::Text, folder: folder.as_ref().to_owned() })
    }

    fn find(&self, name_or_path: &Path, folder: &Path) -> Result<Opened, ReadError> {
        if let Some(index) = self.built_ins.iter().position(|(name, _)| name_or_path.as_os_str() == *name) {
            let (name, text) = self.built_ins[index];
            let source = Source::new(format!("<{name}>"), text);
            return Ok(Opened { source, identity: Identity::BuiltIn(index), folder: PathBuf::new() });
        }
        let path = folder.join(name_or_path);
        Ok(Opened {
            source: self.unsaved.and_then(|unsaved| unsaved.0(&path)).map_or_else(|| Source::read(&path), Ok)?,
            folder: path.parent().map(Path::to_owned).unwrap_or_default(),
            identity: Identity::File(path.canonicalize().unwrap_or(path)),
        })
    }

    fn define(&self, found: Opened) -> Result<Definition, InvalidGrammar> {
        let source = &found.source;
        let options = if is_named_ebnf(source) { self.ebnf().textbook } else { self.textbook };
        // EBNF with a mistake may look like nothing at all, and the user has said what it is.
        let is_bare = || !source.text().lines().any(|line| line.trim_start().starts_with('%'));
        let notation =
            if options.dialect == Dialect::Ebnf && is_bare() { Notation::Textbook } else { notation_of(source) };
        let defined = match notation {
            Notation::Native => self.define_native(found),
            Notation::Textbook => define_plain(found.source, |text| textbook::read_with(text, options)),
            Notation::Yacc => define_plain(found.source, yacc::read),
        };
        let mut definition = defined.map_err(|invalid| match foreign_error(&invalid.sources()[0]) {
            Some(error) => InvalidGrammar::new(invalid.sources().to_vec(), vec![error]),
            None => invalid,
        })?;
        (definition.dialect, definition.epsilon) = (options.dialect, options.epsilon.map(str::to_owned));
        Ok(definition)
    }

    fn define_native(&self, found: Opened) -> Result<Definition, InvalidGrammar> {
        let mut chain = Chain::default();
        if let Err(errors) = self.read_chain(found, &mut chain) {
            return Err(InvalidGrammar::new(chain.sources, errors));
        }
        chain.files.reverse();
        let mut diagnostics = Vec::new();
        let lowered = lower(chain.files, &mut diagnostics);
        if let [source] = &chain.sources[..]
            && lacks_something(lowered.as_ref().map(|(grammar, _)| grammar), &diagnostics)
        {
            diagnostics.extend(self.forgotten_base(source));
        }
        match lowered {
            Some((grammar, annotations)) => {
                diagnostics.extend(guessed_symbols(&grammar, &chain.sources[0]));
                let mut definition = Definition::new(grammar, Some(annotations), chain.sources, diagnostics);
                definition.base = chain.identities.iter().find_map(|identity| match identity {
                    Identity::BuiltIn(index) => Some(self.built_ins[*index].0.to_owned()),
                    Identity::File(_) | Identity::Text => None,
                });
                Ok(definition)
            }
            None => Err(InvalidGrammar::new(chain.sources, diagnostics)),
        }
    }

    /// Tries each built-in grammar as the base of a file that names none.
    fn forgotten_base(&self, source: &Source) -> Option<Diagnostic> {
        let text = source.text().trim_start_matches('\u{FEFF}');
        let is_cure = |line: &String| {
            let is_fault = |fault: &Diagnostic| {
                fault.is_error() || fault.code == codes::UNUSED_NONTERMINAL && fault.location.file == FileId::FIRST
            };
            let trial = self.load(Source::new(source.name(), format!("{line}\n{text}")), "");
            trial.is_ok_and(|definition| !soundness::check(definition.grammar()).iter().any(is_fault))
        };
        let lines = self.built_ins.iter().map(|(name, _)| format!("%extends {}", quoted(name)));
        let cures: Vec<String> = lines.filter(is_cure).collect();
        let span = Span::point((source.text().len() - text.len()) as u32);
        let edit = Edit { span, text: format!("{}\n", cures.first()?) };
        let choices: Vec<String> = cures.iter().map(|line| quote(line)).collect();
        let warning = Diagnostic::new(codes::MISSING_EXTENDS, span, "this looks like an extension, but names no base");
        Some(warning.with_fix(format!("start the file with {}", choices.join(" or ")), [edit]))
    }

    fn read_chain(&self, mut found: Opened, chain: &mut Chain) -> Result<(), Vec<Diagnostic>> {
        loop {
            let read = native::read(found.source.text(), FileId::new(chain.sources.len()));
            chain.sources.push(found.source);
            chain.identities.push(found.identity);
            let file = read?;
            let base = file.extends.clone();
            chain.files.push(file);
            let Some(base) = base else { return Ok(()) };
            found = self.find_base(&base, &found.folder, chain).map_err(|error| vec![error])?;
        }
    }

    fn find_base(&self, base: &Word, folder: &Path, chain: &Chain) -> Result<Opened, Diagnostic> {
        if chain.files.len() == MAX_FILES {
            let message = format!("more than {MAX_FILES} grammars extend one another");
            return Err(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, base.location, message));
        }
        let is_built_in = self.built_ins.iter().any(|&(name, _)| name == base.text);
        if let Some(root) = self.root.filter(|root| !is_built_in && !root.holds(&folder.join(&base.text))) {
            let message = format!("cannot extend {}: {}", quote(&base.text), root.refusal());
            return Err(Diagnostic::new(codes::BAD_BASE, base.location, message));
        }
        // Reading a pipe or a device may never end.
        if !is_built_in && folder.join(&base.text).metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
            let message = format!("cannot extend {}: it is not a regular file", quote(&base.text));
            return Err(Diagnostic::new(codes::BAD_BASE, base.location, message));
        }
        let found = self.find(Path::new(&base.text), folder).map_err(|error| self.unreadable(base, folder, &error))?;
        if let Some(first) = chain.identities.iter().position(|identity| *identity == found.identity) {
            return Err(cycle(base.location, chain, first));
        }
        if notation_of(&found.source) != Notation::Native {
            let message = format!("{} is not in the `.grammar` notation, so it cannot be extended", quote(&base.text));
            return Err(Diagnostic::new(codes::BAD_BASE, base.location, message));
        }
        Ok(found)
    }

    fn unreadable(&self, base: &Word, folder: &Path, cause: &ReadError) -> Diagnostic {
        let error = Diagnostic::new(codes::BAD_BASE, base.location, cause.to_string());
        if !cause.is_missing() {
            return error;
        }
        let names = || self.built_ins.iter().map(|&(name, _)| name);
        let with_ending = format!("{}.grammar", base.text);
        let stem = base.text.trim_end_matches(".grammar");
        let file = folder.join(&with_ending).is_file().then_some(with_ending.as_str());
        if let Some(meant) = file.or(names().find(|&name| name == stem)).or_else(|| did_you_mean(stem, names())) {
            let edit = Edit { span: base.location.span, text: quoted(meant) };
            return error.with_fix(format!("did you mean {}?", quote(meant)), [edit]);
        }
        let built_ins: String = names().map(|name| format!(", or `{name}`")).collect();
        error.with_note(format!("a base is a path relative to this file{built_ins}"))
    }
}

impl Definition {
    /// Loads another text of the user's file as this one was loaded, over the bases that were read for it.
    pub(crate) fn reload(&self, text: String) -> Option<Definition> {
        let (sources, mut bases) = (self.sources(), Vec::new());
        for (extension, base) in
            sources.iter().zip(&sources[1..]).filter(|_| self.grammar().notation() == Notation::Native)
        {
            bases.push((native::read(extension.text(), FileId::FIRST).ok()?.extends?.text, base.text()));
        }
        let bases: Vec<_> = bases.iter().map(|(name, text)| (name.as_str(), *text)).collect();
        let textbook = textbook::Options { dialect: self.dialect, epsilon: self.epsilon.as_deref() };
        Loader { built_ins: &bases, root: None, textbook, unsaved: None }
            .load(Source::new(sources[0].name(), text), "")
            .ok()
    }
}

/// Whether a file has an error that a base could mend.
fn lacks_something(grammar: Option<&Grammar>, diagnostics: &[Diagnostic]) -> bool {
    let lacks = [codes::UNDEFINED_SYMBOL, codes::BAD_PRECEDENCE, codes::NOTHING_TO_REPLACE];
    match grammar {
        Some(grammar) => productive(grammar).contains(&false),
        None => diagnostics.iter().any(|error| lacks.contains(&error.code)),
    }
}

fn define_plain(
    source: Source,
    read: impl Fn(&str) -> (Option<Grammar>, Vec<Diagnostic>),
) -> Result<Definition, InvalidGrammar> {
    match read(source.text()) {
        (Some(grammar), mut warnings) => {
            // Other doubts about a symbol come of its guessed spelling.
            let guesses = guessed_symbols(&grammar, &source);
            warnings.retain(|warning| guesses.iter().all(|guess| guess.location != warning.location));
            warnings.extend(guesses);
            let warnings = foreign_warning(&source).map_or(warnings, |only| vec![only]);
            Ok(Definition::new(grammar, None, vec![source], warnings))
        }
        (None, diagnostics) => Err(InvalidGrammar::new(vec![source], diagnostics)),
    }
}

/// The error for a `%extends`, at `location`, that leads back to the file at `first` in the chain.
fn cycle(location: Location, chain: &Chain, first: usize) -> Diagnostic {
    let names: Vec<String> = chain.sources[first..].iter().map(|source| quote(source.name())).collect();
    let error = Diagnostic::new(codes::CYCLIC_EXTENDS, location, format!("{} extends itself", names[0]));
    let steps = chain.files[first..].iter().filter_map(|file| file.extends.as_ref());
    let error = steps
        .filter(|step| step.location != location)
        .fold(error, |error, step| error.with_label(step.location, "by way of this"));
    if names.len() > 1 {
        error.with_note(format!("the cycle is {} → {}", names.join(" → "), names[0]))
    } else {
        error
    }
}
