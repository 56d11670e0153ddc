//! The language that `--grammar` picks, and the flags that say how to parse with it.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use rightmost_diagnostics::Diagnostic;
use rightmost_frontend::{c, simplified_c};
use rightmost_parsergen::{Definition, ll, lr};
use rightmost_runtime::tables::ParserTables;
use rightmost_runtime::{Language, Parse, Parser};

use crate::console::Console;
use crate::grammars::{self, Method};
use crate::outcome::Failure;
use crate::progress;

#[derive(Args, Debug)]
pub(crate) struct LexerArgs {
    /// The language: `c`, `simplified-c`, or the path of a grammar file
    #[arg(short, long, value_name = "NAME|PATH", default_value = "c")]
    grammar: PathBuf,
    /// Report no more than this many errors in a file; 0 means all
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_ERRORS)]
    max_errors: usize,
}

#[derive(Args, Debug)]
pub(crate) struct LanguageArgs {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The parsing method, under which the grammar must have no conflict
    #[arg(long, default_value = "lalr")]
    method: Method,
    /// Which of the grammar's start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
}

/// A language that is ready to run, with the user's settings.
#[derive(Debug)]
pub(crate) struct Chosen {
    engine: Engine,
    /// The language as the C checker reads it, if it is an extension of C.
    aligned: OnceLock<Option<Language>>,
    start: Option<String>,
    max_errors: usize,
}

#[derive(Debug)]
enum Engine {
    /// Tables that were compiled into this program.
    Compiled(&'static Language),
    /// Tables that were built just now.
    InMemory(Box<Language>),
    /// The same, with an LL(1) table that parses correct input. The LR parser reports and repairs errors.
    Predictive(Box<Language>, Box<ll::Table>),
}

impl LexerArgs {
    /// The language's lexer. Its rules may have conflicts, or be absent.
    pub(crate) fn load(&self, console: &Console) -> Result<Chosen, Failure> {
        let engine = match compiled(&self.grammar) {
            Some(engine) => engine,
            None => {
                let definition = grammars::open(&self.grammar)?;
                console.report(definition.warnings(), definition.sources());
                Engine::InMemory(Box::new(Language::new(definition.tables(ParserTables::default())?)))
            }
        };
        Ok(self.chosen(engine))
    }

    fn chosen(&self, engine: Engine) -> Chosen {
        let max_errors = if self.max_errors == 0 { usize::MAX } else { self.max_errors };
        Chosen { engine, aligned: OnceLock::new(), start: None, max_errors }
    }
}

impl LanguageArgs {
    pub(crate) fn load(&self, console: &Console) -> Result<Chosen, Failure> {
        let engine = match compiled(&self.lexer.grammar).filter(|_| self.method == Method::Lalr) {
            Some(engine) => engine,
            None => self.build(&grammars::open(&self.lexer.grammar)?, console)?,
        };
        let chosen = Chosen { start: self.start.clone(), ..self.lexer.chosen(engine) };
        self.require_start(chosen.language())?;
        Ok(chosen)
    }

    fn build(&self, definition: &Definition, console: &Console) -> Result<Engine, Failure> {
        let Some(method) = self.method.lr() else { return build_predictive(definition, console) };
        let compiled = progress::during("building the parser", || definition.compile(method))?;
        console.report(&compiled.warnings, definition.sources());
        Ok(Engine::InMemory(Box::new(Language::new(compiled.tables))))
    }

    fn require_start(&self, language: &Language) -> Result<(), Failure> {
        let (grammar, tables) = (self.lexer.grammar.display(), language.tables());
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

fn build_predictive(definition: &Definition, console: &Console) -> Result<Engine, Failure> {
    let invalid = |diagnostics| Failure::Invalid { sources: definition.sources().to_vec(), diagnostics };
    let table = ll::Table::new(definition.grammar(), 1).map_err(|error| invalid(vec![error]))?;
    if table.conflict_count() > 0 {
        return Err(invalid(ll::explain(&table)));
    }
    // An LL(1) grammar is always LR(1), but not always LALR.
    let compiled = definition.compile(lr::Method::Lalr).or_else(|_| definition.compile(lr::Method::Lr1))?;
    console.report(&compiled.warnings, definition.sources());
    Ok(Engine::Predictive(Box::new(Language::new(compiled.tables)), Box::new(table)))
}

fn compiled(grammar: &Path) -> Option<Engine> {
    match grammar.to_str()? {
        "c" => Some(Engine::Compiled(c::language())),
        "simplified-c" => Some(Engine::Compiled(simplified_c::language())),
        _ => None,
    }
}

impl Chosen {
    pub(crate) fn language(&self) -> &Language {
        match &self.engine {
            Engine::Compiled(language) => language,
            Engine::InMemory(language) | Engine::Predictive(language, _) => language,
        }
    }

    pub(crate) fn max_errors(&self) -> usize {
        self.max_errors
    }

    pub(crate) fn parse<'a>(&'a self, text: &'a str) -> Parse<'a> {
        let mut parse = self.parse_with(self.language(), text);
        self.advise(&mut parse);
        parse
    }

    /// In a program in C or an extension of it, rewords the syntax errors that are well-known slips.
    fn advise(&self, parse: &mut Parse<'_>) {
        if !parse.diagnostics.is_empty()
            && self.start.is_none()
            && let Some(language) = self.as_c()
        {
            parse.diagnostics = rightmost_frontend::advise(language, parse);
            parse.is_cut_short |= parse.diagnostics.len() > self.max_errors;
            parse.diagnostics.truncate(self.max_errors);
        }
    }

    fn parse_with<'a>(&self, language: &'a Language, text: &'a str) -> Parse<'a> {
        if let Engine::Predictive(_, table) = &self.engine
            && let Some(tree) = ll::parse(table, language, self.start.as_deref(), text)
        {
            return tree.into();
        }
        let parser = language.parser().max_errors(self.max_errors);
        self.start.as_ref().and_then(|start| parser.start(start)).unwrap_or(parser).parse(text)
    }

    /// Every diagnostic that the language has for a text.
    pub(crate) fn check(&self, text: &str) -> Vec<Diagnostic> {
        let Some(language) = self.as_c() else { return self.parse(text).diagnostics };
        let mut parse = self.parse_with(language, text);
        let mut diagnostics =
            rightmost_frontend::check(&parse, self.max_errors.saturating_sub(parse.diagnostics.len()));
        self.advise(&mut parse);
        diagnostics.extend(parse.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.location.span.start);
        diagnostics
    }

    /// The language, numbered for the C checker, if it is C or an extension of C.
    fn as_c(&self) -> Option<&Language> {
        match &self.engine {
            Engine::Compiled(language) => std::ptr::eq(*language, c::language()).then_some(language),
            Engine::InMemory(language) | Engine::Predictive(language, _) => {
                self.aligned.get_or_init(|| language.aligned_with(c::language())).as_ref()
            }
        }
    }
}
