//! The language that `--grammar` picks, and the flags that say how to parse with it.

use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_diagnostics::{Diagnostic, Root};
use rightmost_frontend::{Options, c, simplified_c};
use rightmost_parsergen::{Compiled, Definition, codes, ll, lr};
use rightmost_runtime::tables::ParserTables;
use rightmost_runtime::{Language, Parser};

use crate::c_flags::CFlags;
use crate::chosen::{Chosen, Engine, Settings};
use crate::console::Console;
use crate::grammars::{Method, ReadingArgs};
use crate::headers::Headers;
use crate::outcome::Failure;
use crate::progress;

#[derive(Args, Debug)]
pub(crate) struct LexerArgs {
    /// The language: `c17`, `c`, `simplified-c`, or the path of a grammar file [default: c17]
    #[arg(short, long, value_name = "NAME|PATH")]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
    /// Report no more than this many errors in a file; 0 means all
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_ERRORS)]
    max_errors: usize,
    /// Refuse an `#include` or an `%extends` that leads out of this folder
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

#[derive(Args, Debug)]
pub(crate) struct LanguageArgs {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The parsing method [default: lalr, or lr1 where a yacc file calls for it]
    #[arg(long)]
    method: Option<Method>,
    /// Which of the grammar's start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    #[command(flatten)]
    c_flags: CFlags,
}

/// What a language must be able to do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// Its rules may have conflicts, or be absent.
    Lexer,
    /// It may have no rules.
    ParserIfAny,
    Parser,
}

impl LexerArgs {
    fn grammar(&self) -> &Path {
        self.grammar.as_deref().unwrap_or(Path::new("c17"))
    }

    /// The language's lexer, and its preprocessor if it has one. Its rules may have conflicts, or be absent.
    pub(crate) fn load(&self, options: Options, console: &Console) -> Result<Chosen, Failure> {
        let root = self.root()?;
        let engine = match compiled(self.grammar()).filter(|_| self.reading.scanner.is_none()) {
            Some(engine) => engine,
            None => {
                let definition = self.reading.open(self.grammar(), root.as_ref())?;
                console.report(definition.warnings(), definition.sources());
                lexer_of(&definition)?
            }
        };
        Ok(Chosen::new(engine, self.settings(options, None, Headers::within(root))))
    }

    /// The failure for something that only a language with a preprocessor has.
    pub(crate) fn lacks_preprocessor(&self, what: &str) -> Failure {
        lacks_preprocessor(self.grammar(), what)
    }

    fn root(&self) -> Result<Option<Root>, Failure> {
        let open = |path: &PathBuf| {
            Root::new(path)
                .map_err(|_| Failure::Message(format!("`--root` needs a folder, and `{}` is none", path.display())))
        };
        self.root.as_ref().map(open).transpose()
    }

    fn settings(&self, options: Options, start: Option<String>, disk: Headers) -> Settings {
        let max_errors = if self.max_errors == 0 { usize::MAX } else { self.max_errors };
        let options = start.iter().fold(options.max_errors(max_errors), Options::start);
        Settings { start, max_errors, options, disk }
    }
}

impl LanguageArgs {
    /// The value of `--grammar`, if it is given.
    pub(crate) fn named_grammar(&self) -> Option<&Path> {
        self.lexer.grammar.as_deref()
    }

    pub(crate) fn root(&self) -> Result<Option<Root>, Failure> {
        self.lexer.root()
    }

    pub(crate) fn reading(&self) -> &ReadingArgs {
        &self.lexer.reading
    }

    pub(crate) fn include_folders(&self) -> &[PathBuf] {
        self.c_flags.folders()
    }

    pub(crate) fn load(&self, console: &Console) -> Result<Chosen, Failure> {
        self.load_naming(str::to_owned, Need::Parser, console)
    }

    /// `name` gives what messages about a program call the grammar's files.
    pub(crate) fn load_naming(
        &self,
        name: fn(&str) -> String,
        need: Need,
        console: &Console,
    ) -> Result<Chosen, Failure> {
        let (grammar, root) = (self.lexer.grammar(), self.root()?);
        let engine = match compiled(grammar)
            .filter(|_| self.method.is_none_or(|it| it == Method::Lalr) && self.reading().scanner.is_none())
        {
            Some(engine) => engine,
            None => {
                let definition = self.reading().open(grammar, root.as_ref())?;
                let (engine, warnings) =
                    progress::during("building the parser", || self.build(&definition, name, need))?;
                console.report(&warnings, definition.sources());
                // A dialect's preprocessor makes tokens too.
                if need != Need::Lexer && !matches!(engine, Engine::Dialect(_)) {
                    console.report(&definition.unmade_tokens(), definition.sources());
                }
                engine
            }
        };
        self.choose(engine, grammar, Headers::within(root), need)
    }

    /// The engine of a grammar, and the warnings about it. Nothing is printed.
    pub(crate) fn build(
        &self,
        definition: &Definition,
        name: fn(&str) -> String,
        need: Need,
    ) -> Result<(Engine, Vec<Diagnostic>), Failure> {
        if need == Need::Lexer {
            return Ok((lexer_of(definition)?, definition.warnings().to_vec()));
        }
        let method = self.method.map_or_else(|| Some(lr::Method::default_for(definition.grammar())), Method::lr);
        let Some(method) = method else { return build_predictive(definition, name) };
        let (language, warnings) = language_of(definition.compile(method)?, name);
        Ok((Engine::of(language), warnings))
    }

    /// Joins the engine of the file `grammar` to the flags, which must suit it.
    pub(crate) fn choose(&self, engine: Engine, grammar: &Path, disk: Headers, need: Need) -> Result<Chosen, Failure> {
        let chosen = Chosen::new(engine, self.lexer.settings(self.c_flags.options(), self.start.clone(), disk));
        if let Some(flag) = self.c_flags.any().filter(|_| chosen.dialect().is_none()) {
            return Err(lacks_preprocessor(grammar, flag));
        }
        if need == Need::Parser || (need == Need::ParserIfAny && chosen.language().has_parser()) {
            self.require_start(chosen.language(), grammar)?;
        }
        Ok(chosen)
    }

    fn require_start(&self, language: &Language, grammar: &Path) -> Result<(), Failure> {
        let (grammar, tables) = (grammar.display(), language.tables());
        if !language.has_parser() {
            return Err(Failure::Message(format!(
                "`{grammar}` has no rules, so it cannot parse; `rightmost tokens` runs its lexer"
            )));
        }
        let Some(start) = self.start.as_ref().filter(|start| language.parser().start(start).is_none()) else {
            return Ok(());
        };
        let names =
            tables.parser.starts.iter().map(|start| format!("`{}`", tables.nonterminals[start.symbol.index()].name));
        let names = names.collect::<Vec<_>>().join(", ");
        Err(Failure::Message(format!("`{start}` is not a start symbol of `{grammar}`, whose `%start` has {names}")))
    }
}

fn lacks_preprocessor(grammar: &Path, what: &str) -> Failure {
    Failure::Message(format!("`{what}` is for `c17` and its extensions, and `{}` is neither", grammar.display()))
}

fn lexer_of(definition: &Definition) -> Result<Engine, Failure> {
    Ok(Engine::of(definition.language(ParserTables::default())?))
}

fn language_of(mut compiled: Compiled, name: fn(&str) -> String) -> (Language, Vec<Diagnostic>) {
    let warnings = std::mem::take(&mut compiled.warnings);
    let language = compiled.into_language();
    let meanings = language.meanings().clone().renamed(name);
    (language.with_meanings(meanings), warnings)
}

fn build_predictive(definition: &Definition, name: fn(&str) -> String) -> Result<(Engine, Vec<Diagnostic>), Failure> {
    let invalid = |diagnostics| Failure::Invalid { sources: definition.sources().to_vec(), diagnostics };
    let table = ll::Table::new(definition.grammar(), 1).map_err(|error| invalid(vec![error]))?;
    if table.conflict_count() > 0 {
        return Err(invalid(ll::explain(&table)));
    }
    // An LL(1) grammar is always LR(1), but not always LALR.
    let is_exact = |compiled: &Compiled| compiled.warnings.iter().all(|it| it.code != codes::LEFTOVER_CONFLICTS);
    let lalr = definition.compile(lr::Method::Lalr).ok().filter(is_exact);
    let compiled = lalr.map_or_else(|| definition.compile(lr::Method::Lr1), Ok)?;
    let (language, warnings) = language_of(compiled, name);
    Ok((Engine::Predictive(Box::new(language), Box::new(table)), warnings))
}

fn compiled(grammar: &Path) -> Option<Engine> {
    match grammar.to_str()? {
        "c17" => Some(Engine::C17),
        "c" => Some(Engine::Compiled(c::language())),
        "simplified-c" => Some(Engine::Compiled(simplified_c::language())),
        _ => None,
    }
}
