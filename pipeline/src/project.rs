//! `rightmost.toml`: which grammar goes with each ending, and the flags of C.
//!
//! ```toml
//! [grammars]
//! pas = "pascal.grammar"
//! tiny = { grammar = "tiny.y", lexer = "tiny.l" }
//!
//! [c]
//! std = "gnu17"
//! include = ["include"]
//! define = ["DEBUG", "SIZE=8"]
//! ```

use std::path::{Path, PathBuf};

use rightmost_diagnostics::{Diagnostic, Edit, Source, Span, did_you_mean, listed, quote};
use rightmost_frontend::{BUILT_IN, Files, Options, Standard};
use toml_span::value::{Key, Value};

use crate::codes::BAD_PROJECT;
use crate::pipeline::Pipeline;
use crate::reading::Findings;

/// What a `rightmost.toml` says. The default says nothing.
#[derive(Clone, Debug, Default)]
pub struct Project {
    /// Each ending starts with its dot.
    grammars: Vec<(String, GrammarFiles)>,
    c: CSettings,
}

/// The files that define a language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct GrammarFiles {
    /// The name of a built-in grammar, or a path.
    pub grammar: PathBuf,
    /// The flex or ocamllex scanner that goes with it.
    pub lexer: Option<PathBuf>,
}

/// The flags of a C compiler.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CSettings {
    /// `--std`
    pub standard: Option<Standard>,
    /// `-I`
    pub folders: Vec<PathBuf>,
    /// `-D`, each as `NAME` or `NAME=TEXT`.
    pub defined: Vec<String>,
    /// `-U`, which comes after those.
    pub undefined: Vec<String>,
}

impl GrammarFiles {
    /// A grammar, with its scanner if it needs one.
    pub fn new(grammar: impl Into<PathBuf>, lexer: Option<PathBuf>) -> Self {
        Self { grammar: grammar.into(), lexer }
    }

    /// Its pipeline, if it is a built-in grammar.
    #[doc(hidden)]
    pub fn built_in(&self) -> Option<Pipeline> {
        Pipeline::built_in(self.grammar.to_str().filter(|_| self.lexer.is_none())?)
    }
}

impl CSettings {
    /// The same, as the front end takes them.
    pub fn options(&self) -> Options {
        let options = Options::default().standard(self.standard.unwrap_or_default());
        let options = self.folders.iter().fold(options, Options::include_folder);
        let options = self.defined.iter().map(String::as_str).fold(options, Options::define);
        self.undefined.iter().map(String::as_str).fold(options, Options::undefine)
    }
}

impl Project {
    /// The name of a project's file.
    pub const FILE_NAME: &str = "rightmost.toml";

    /// The path of the project's file in a folder, or else in the nearest folder above it that has one.
    pub fn find(folder: &Path, files: &dyn Files) -> Option<PathBuf> {
        let whole = Path::new(".").join(folder).canonicalize().unwrap_or_else(|_| folder.to_owned());
        let mut candidates = whole.ancestors().map(|folder| folder.join(Self::FILE_NAME));
        let found = candidates.find(|path| matches!(files.identify(path), Ok(Some(_))))?;
        // Messages name files as the user does.
        let here = Path::new(".").canonicalize().ok().filter(|_| folder.is_relative());
        Some(here.and_then(|here| found.strip_prefix(here).ok()).unwrap_or(&found).to_owned())
    }

    /// Reads a project's file. The paths in it start from its folder.
    ///
    /// # Errors
    /// If it cannot be read, has a mistake, or names a grammar or a scanner that is not among `files`.
    pub fn read(path: &Path, files: &dyn Files) -> Result<Self, Findings> {
        let name = path.to_string_lossy();
        let source = files.read(path).map_err(|cause| {
            let error = Diagnostic::new(BAD_PROJECT, Span::default(), format!("cannot read {}: {cause}", quote(&name)));
            Findings::new(vec![Source::new(name.clone(), "")], vec![error])
        })?;
        let folder = path.parent().unwrap_or(path);
        let mut reader = Reader { text: source.text(), folder, files, errors: Vec::new() };
        let (project, mut errors) = (reader.project(), reader.errors);
        errors.sort_by_key(|error| error.location);
        if errors.is_empty() { Ok(project) } else { Err(Findings::new(vec![source.renamed(name)], errors)) }
    }

    /// The language of a file, by the longest ending that fits. A `.h` file that has none goes with `.c`.
    pub fn grammar_of(&self, file: &Path) -> Option<&GrammarFiles> {
        let by_name = |name: &str| {
            let fitting = self.grammars.iter().filter(|(ending, _)| name.ends_with(ending));
            fitting.max_by_key(|(ending, _)| ending.len()).map(|(_, files)| files)
        };
        let name = file.file_name()?.to_string_lossy();
        by_name(&name).or_else(|| by_name(".c").filter(|_| name.ends_with(".h")))
    }

    /// Every language that it names.
    pub fn grammars(&self) -> impl Iterator<Item = &GrammarFiles> {
        self.grammars.iter().map(|(_, files)| files)
    }

    /// The flags for `c17` and its extensions.
    pub fn c(&self) -> &CSettings {
        &self.c
    }
}

struct Reader<'a> {
    text: &'a str,
    folder: &'a Path,
    files: &'a dyn Files,
    errors: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn project(&mut self) -> Project {
        let mut project = Project::default();
        let root = toml_span::parse(self.text).map_err(|error| self.fail(error.span, format!("bad TOML: {error}")));
        for (key, value) in root.iter().filter_map(Value::as_table).flatten() {
            match &*key.name {
                "grammars" => project.grammars = self.grammars(value),
                "c" => project.c = self.c(value),
                _ => self.unknown(&key.name, key.span, "table", &["grammars", "c"]),
            }
        }
        project
    }

    fn grammars(&mut self, table: &Value<'_>) -> Vec<(String, GrammarFiles)> {
        let mut grammars: Vec<(String, GrammarFiles)> = Vec::new();
        for (key, value) in self.entries(table, "a table of endings, such as `pas = \"pascal.grammar\"`") {
            let ending = format!(".{}", key.name.trim_start_matches('*').trim_start_matches('.'));
            if ending == "." || ending.contains(['/', '\\', '*']) {
                self.fail(key.span, format!("{} is not the ending of a file's name, as `pas` is", quote(&key.name)));
            } else if grammars.iter().any(|(known, _)| *known == ending) {
                self.fail(key.span, format!("the ending {} is given twice", quote(&ending)));
            }
            grammars.extend(self.grammar_files(value).map(|files| (ending, files)));
        }
        grammars
    }

    /// `"pascal.grammar"` or `{ grammar = "tiny.y", lexer = "tiny.l" }`.
    fn grammar_files(&mut self, value: &Value<'_>) -> Option<GrammarFiles> {
        if value.as_str().is_some() {
            return Some(GrammarFiles::new(self.grammar(value)?, None));
        }
        let (errors, mut grammar, mut lexer) = (self.errors.len(), None, None);
        for (key, value) in self.entries(value, "a grammar in quotes, or `{ grammar = \"…\", lexer = \"…\" }`") {
            match &*key.name {
                "grammar" => grammar = self.grammar(value),
                "lexer" => lexer = self.file(value),
                _ => self.unknown(&key.name, key.span, "key", &["grammar", "lexer"]),
            }
        }
        if grammar.is_none() && self.errors.len() == errors {
            self.fail(value.span, "this names no `grammar`".to_owned());
        }
        Some(GrammarFiles::new(grammar?, lexer))
    }

    fn grammar(&mut self, value: &Value<'_>) -> Option<PathBuf> {
        let built_in = BUILT_IN.iter().find(|&&(name, _)| Some(name) == value.as_str());
        built_in.map(|(name, _)| name.into()).or_else(|| self.file(value))
    }

    fn file(&mut self, value: &Value<'_>) -> Option<PathBuf> {
        let name = self.string(value)?;
        let path = self.folder.join(name);
        let cause = match self.files.identify(&path) {
            Ok(Some(_)) => return Some(path),
            Ok(None) => "there is no such file".to_owned(),
            Err(cause) => cause.to_string(),
        };
        self.fail(value.span, format!("cannot read {}: {cause}", quote(name)));
        None
    }

    fn c(&mut self, table: &Value<'_>) -> CSettings {
        let mut c = CSettings::default();
        for (key, value) in self.entries(table, "a table; a grammar for `.c` files goes under `[grammars]`") {
            match &*key.name {
                "std" => match self.string(value) {
                    Some("c17") => c.standard = Some(Standard::C17),
                    Some("gnu17") => c.standard = Some(Standard::Gnu17),
                    Some(other) => self.unknown(other, value.span, "standard", &["c17", "gnu17"]),
                    None => {}
                },
                "include" => c.folders = self.strings(value).iter().map(|name| self.folder.join(name)).collect(),
                "define" => c.defined = self.strings(value),
                "undefine" => c.undefined = self.strings(value),
                _ => self.unknown(&key.name, key.span, "key", &["std", "include", "define", "undefine"]),
            }
        }
        c
    }

    fn entries<'v, 't>(&mut self, value: &'v Value<'t>, wanted: &str) -> Vec<(&'v Key<'t>, &'v Value<'t>)> {
        self.expect(value.as_table(), value, wanted).into_iter().flatten().collect()
    }

    fn strings(&mut self, value: &Value<'_>) -> Vec<String> {
        let items = self.expect(value.as_array(), value, "a list, such as `[\"a\", \"b\"]`");
        items.into_iter().flatten().filter_map(|item| self.string(item).map(str::to_owned)).collect()
    }

    fn string<'v>(&mut self, value: &'v Value<'_>) -> Option<&'v str> {
        self.expect(value.as_str(), value, "text in quotes")
    }

    fn expect<T>(&mut self, found: Option<T>, value: &Value<'_>, wanted: &str) -> Option<T> {
        if found.is_none() {
            self.fail(value.span, format!("expected {wanted}"));
        }
        found
    }

    fn unknown(&mut self, word: &str, span: toml_span::Span, what: &str, known: &[&str]) {
        let (span, names) = (self.span(span), known.iter().map(|name| quote(name)).collect::<Vec<_>>());
        let error = Diagnostic::new(BAD_PROJECT, span, format!("there is no {what} {}", quote(word)))
            .with_note(format!("{} can come here", listed(&names, "or")));
        self.errors.push(match did_you_mean(word, known.iter().copied()) {
            Some(meant) if &self.text[span.range()] == word => {
                error.with_fix(format!("did you mean {}?", quote(meant)), [Edit { span, text: meant.to_owned() }])
            }
            _ => error,
        });
    }

    fn fail(&mut self, span: toml_span::Span, message: String) {
        self.errors.push(Diagnostic::new(BAD_PROJECT, self.span(span), message));
    }

    /// The span of a TOML error may end inside a character, or past the text.
    fn span(&self, span: toml_span::Span) -> Span {
        Span::new(self.text.floor_char_boundary(span.start), self.text.ceil_char_boundary(span.end.max(span.start)))
    }
}
