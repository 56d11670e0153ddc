//! The language that `--grammar` picks, and the flags that say how to parse with it.

use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_diagnostics::Root;
use rightmost_frontend::{Disk, Options, c, simplified_c};
use rightmost_parsergen::{Compiled, Definition, codes, ll, lr};
use rightmost_runtime::tables::ParserTables;
use rightmost_runtime::{Language, Parser};

use crate::c_flags::CFlags;
use crate::chosen::{Chosen, Engine, Settings};
use crate::console::Console;
use crate::grammars::{self, Method};
use crate::outcome::Failure;
use crate::progress;

#[derive(Args, Debug)]
pub(crate) struct LexerArgs {
    /// The language: `c17`, `c`, `simplified-c`, or the path of a grammar file
    #[arg(short, long, value_name = "NAME|PATH", default_value = "c17")]
    grammar: PathBuf,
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

impl LexerArgs {
    /// The language's lexer, and its preprocessor if it has one. Its rules may have conflicts, or be absent.
    pub(crate) fn load(&self, options: Options, console: &Console) -> Result<Chosen, Failure> {
        let root = self.root()?;
        let engine = match compiled(&self.grammar) {
            Some(engine) => engine,
            None => {
                let definition = grammars::open_within(&self.grammar, root.as_ref())?;
                console.report(definition.warnings(), definition.sources());
                Engine::of(Language::new(definition.tables(ParserTables::default())?))
            }
        };
        Ok(Chosen::new(engine, self.settings(options, None, root)))
    }

    /// The failure for something that only a language with a preprocessor has.
    pub(crate) fn lacks_preprocessor(&self, what: &str) -> Failure {
        Failure::Message(format!(
            "`{what}` is for `c17` and its extensions, and `{}` is neither",
            self.grammar.display()
        ))
    }

    fn root(&self) -> Result<Option<Root>, Failure> {
        let open = |path: &PathBuf| {
            Root::new(path)
                .map_err(|_| Failure::Message(format!("`--root` needs a folder, and `{}` is none", path.display())))
        };
        self.root.as_ref().map(open).transpose()
    }

    fn settings(&self, options: Options, start: Option<String>, root: Option<Root>) -> Settings {
        let max_errors = if self.max_errors == 0 { usize::MAX } else { self.max_errors };
        let options = start.iter().fold(options.max_errors(max_errors), Options::start);
        Settings { start, max_errors, options, disk: root.map(Disk::within).unwrap_or_default() }
    }
}

impl LanguageArgs {
    pub(crate) fn load(&self, console: &Console) -> Result<Chosen, Failure> {
        self.load_naming(str::to_owned, console)
    }

    /// `name` gives what messages about a program call the grammar's files.
    pub(crate) fn load_naming(&self, name: fn(&str) -> String, console: &Console) -> Result<Chosen, Failure> {
        let root = self.lexer.root()?;
        let engine = match compiled(&self.lexer.grammar).filter(|_| self.method.is_none_or(|it| it == Method::Lalr)) {
            Some(engine) => engine,
            None => self.build(&grammars::open_within(&self.lexer.grammar, root.as_ref())?, name, console)?,
        };
        let chosen = Chosen::new(engine, self.lexer.settings(self.c_flags.options(), self.start.clone(), root));
        if let Some(flag) = self.c_flags.any().filter(|_| chosen.dialect().is_none()) {
            return Err(self.lexer.lacks_preprocessor(flag));
        }
        self.require_start(chosen.language())?;
        Ok(chosen)
    }

    fn build(&self, definition: &Definition, name: fn(&str) -> String, console: &Console) -> Result<Engine, Failure> {
        let method = self.method.map_or_else(|| Some(lr::Method::default_for(definition.grammar())), Method::lr);
        let Some(method) = method else { return build_predictive(definition, name, console) };
        let compiled = progress::during("building the parser", || definition.compile(method))?;
        console.report(&compiled.warnings, definition.sources());
        Ok(Engine::of(language_of(compiled, name)))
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

fn language_of(compiled: Compiled, name: fn(&str) -> String) -> Language {
    let language = compiled.into_language();
    let meanings = language.meanings().clone().renamed(name);
    language.with_meanings(meanings)
}

fn build_predictive(definition: &Definition, name: fn(&str) -> String, console: &Console) -> Result<Engine, Failure> {
    let invalid = |diagnostics| Failure::Invalid { sources: definition.sources().to_vec(), diagnostics };
    let table = ll::Table::new(definition.grammar(), 1).map_err(|error| invalid(vec![error]))?;
    if table.conflict_count() > 0 {
        return Err(invalid(ll::explain(&table)));
    }
    // An LL(1) grammar is always LR(1), but not always LALR.
    let is_exact = |compiled: &Compiled| compiled.warnings.iter().all(|it| it.code != codes::LEFTOVER_CONFLICTS);
    let lalr = definition.compile(lr::Method::Lalr).ok().filter(is_exact);
    let compiled = lalr.map_or_else(|| definition.compile(lr::Method::Lr1), Ok)?;
    console.report(&compiled.warnings, definition.sources());
    Ok(Engine::Predictive(Box::new(language_of(compiled, name)), Box::new(table)))
}

fn compiled(grammar: &Path) -> Option<Engine> {
    match grammar.to_str()? {
        "c17" => Some(Engine::C17),
        "c" => Some(Engine::Compiled(c::language())),
        "simplified-c" => Some(Engine::Compiled(simplified_c::language())),
        _ => None,
    }
}
