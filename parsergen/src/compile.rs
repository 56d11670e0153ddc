//! From a loaded grammar to the tables of its parser.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::{ParserTables, Tables};

use crate::load::{Definition, InvalidGrammar, worth_showing};
use crate::lr::{Automaton, Method, Table};
use crate::{conflicts, soundness};

/// A language that is ready to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// What [`Language::new`](rightmost_runtime::Language::new) takes.
    pub tables: Tables,
    /// The warnings of loading and of compiling. They point into [`Definition::sources`].
    pub warnings: Vec<Diagnostic>,
}

impl Definition {
    /// Builds the parser. It fails on a rule that is unproductive or cyclic, and on a conflict that is not expected.
    pub fn compile(&self, method: Method) -> Result<Compiled, InvalidGrammar> {
        let mut diagnostics = self.warnings().to_vec();
        diagnostics.extend(soundness::check(self.grammar()));
        match self.parser_tables(method, &mut diagnostics) {
            Some(parser) => Ok(Compiled { tables: self.tables(parser)?, warnings: worth_showing(diagnostics) }),
            None => Err(self.invalid(diagnostics)),
        }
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
        diagnostics.extend(conflicts::explain(grammar, &table));
        table.is_usable(grammar).then(|| table.to_tables())
    }
}
