//! From a loaded grammar to the tables of its parser.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::{ParserTables, Tables};
use rightmost_runtime::{Language, LexerSetting, Meanings};

use crate::load::{Definition, InvalidGrammar, worth_showing};
use crate::lr::{Automaton, Method, Table};
use crate::{conflicts, soundness};

/// A language that is ready to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// What [`Language::new`] takes.
    pub tables: Tables,
    /// The warnings of loading and of compiling. They point into [`Definition::sources`].
    pub warnings: Vec<Diagnostic>,
    meanings: Meanings,
    lexer_settings: Vec<LexerSetting>,
}

impl Compiled {
    /// The language of the tables, with the grammar's meanings and its lexer's settings.
    pub fn into_language(self) -> Language {
        Language::new(self.tables).with_meanings(self.meanings).with_lexer_settings(&self.lexer_settings)
    }
}

impl Definition {
    /// Builds the parser. It fails on a rule that is unproductive or cyclic, on a conflict that is not expected,
    /// and on a mistake in a meaning.
    pub fn compile(&self, method: Method) -> Result<Compiled, InvalidGrammar> {
        let mut diagnostics = self.warnings().to_vec();
        diagnostics.extend(soundness::check(self.grammar()));
        let Some(parser) = self.parser_tables(method, &mut diagnostics) else { return Err(self.invalid(diagnostics)) };
        let (tables, mut meanings) = (self.tables(parser)?, Meanings::default());
        if let Some(written) = self.written_meanings().filter(|it| !it.is_empty() || !it.meaningless.is_empty()) {
            meanings = self.with_meanings(Language::new(tables.clone()), written, &mut diagnostics).meanings().clone();
        }
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.invalid(diagnostics));
        }
        Ok(Compiled { tables, warnings: worth_showing(diagnostics), meanings, lexer_settings: self.lexer_settings().to_vec() })
    }

    fn parser_tables(&self, method: Method, diagnostics: &mut Vec<Diagnostic>) -> Option<ParserTables> {
        let grammar = self.grammar();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        if grammar.starts().is_empty() {
            return Some(ParserTables::default());
        }
        let automaton = Automaton::build(grammar, method).map_err(|error| diagnostics.push(error)).ok()?;
        let table = Table::new(grammar, &automaton);
        diagnostics.extend(conflicts::explain_with_fixes(self, &table));
        table.is_usable(grammar).then(|| table.to_tables())
    }
}
