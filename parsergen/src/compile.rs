//! From a loaded grammar to the tables of its parser.

use rightmost_diagnostics::{Diagnostic, counted};
use rightmost_runtime::tables::{ParserTables, Tables};
use rightmost_runtime::{Language, LexerSetting, Meanings, Mistake};

use crate::chain::grammar::{Grammar, Notation};
use crate::chain::load::{Definition, InvalidGrammar, worth_showing};
use crate::chain::lr::{Automaton, Method, Table};
use crate::chain::soundness;
use crate::codes;
use crate::workbench::conflicts;

/// A language that is ready to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// What [`Language::new`] takes.
    pub tables: Tables,
    /// The warnings of loading and of compiling. They point into [`Definition::sources`].
    pub warnings: Vec<Diagnostic>,
    meanings: Meanings,
    mistakes: Vec<Mistake>,
    lexer_settings: Vec<LexerSetting>,
    base: Option<String>,
}

impl Compiled {
    /// The language of the tables, with the grammar's meanings, its words for syntax errors and its lexer's settings.
    pub fn into_language(self) -> Language {
        let language = Language::new(self.tables).with_meanings(self.meanings).with_mistakes(self.mistakes);
        language.with_lexer_settings(&self.lexer_settings).with_base(self.base.as_deref())
    }
}

impl Definition {
    /// Builds the parser. It fails on a rule that is unproductive or cyclic, on a conflict that is not expected,
    /// and on a bad meaning or example. The conflicts of a yacc file with no `%expect` are one warning, under LALR and LR(1).
    pub fn compile(&self, method: Method) -> Result<Compiled, InvalidGrammar> {
        let mut diagnostics = self.warnings().to_vec();
        diagnostics.extend(soundness::check(self.grammar()));
        let Some(parser) = self.parser_tables(method, &mut diagnostics) else { return Err(self.invalid(diagnostics)) };
        let (tables, mut meanings) = (self.tables(parser)?, Meanings::default());
        if let Some(written) = self.written_meanings().filter(|it| !it.is_empty() || !it.meaningless.is_empty()) {
            meanings = self
                .with_meanings(
                    Language::new(tables.clone()).with_lexer_settings(self.lexer_settings()),
                    written,
                    &mut diagnostics,
                )
                .meanings()
                .clone();
        }
        if self.has_mistakes() {
            diagnostics.extend(self.check_mistakes(&self.language(tables.parser.clone())?));
        }
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.invalid(diagnostics));
        }
        Ok(Compiled {
            tables,
            warnings: worth_showing(diagnostics),
            meanings,
            mistakes: self.mistakes(),
            lexer_settings: self.lexer_settings().to_vec(),
            base: self.base.clone(),
        })
    }

    fn parser_tables(&self, method: Method, diagnostics: &mut Vec<Diagnostic>) -> Option<ParserTables> {
        let grammar = self.grammar();
        let is_lenient = runs_with_conflicts(grammar, method);
        // A cycle is a conflict too, and does no harm unless it is settled so that the parser goes round it.
        let is_fatal = |fault: &Diagnostic| fault.is_error() && !(is_lenient && fault.code == codes::CYCLIC);
        if diagnostics.iter().any(is_fatal) {
            return None;
        }
        if grammar.starts().is_empty() {
            return Some(ParserTables::default());
        }
        let automaton = Automaton::build(grammar, method).map_err(|error| diagnostics.push(error)).ok()?;
        let table = Table::new(grammar, &automaton);
        if let Some(warning) = leftover_conflicts(grammar, &table)
            && is_lenient
            && table.endless_cells().is_empty()
        {
            diagnostics.retain(|fault| fault.code != codes::CYCLIC);
            diagnostics.push(warning);
            return Some(table.to_tables());
        }
        diagnostics.extend(conflicts::explain_with_fixes(self, &table));
        table.is_usable(grammar).then(|| table.to_tables())
    }
}

/// As under bison, unless `%expect` gives a number. A weaker method than bison's has conflicts that the file's writer
/// never saw.
fn runs_with_conflicts(grammar: &Grammar, method: Method) -> bool {
    grammar.notation() == Notation::Yacc && grammar.expected_conflicts().location.is_none() && method >= Method::Lalr
}

/// One warning for them all, since it is shown at every run.
fn leftover_conflicts(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let first = table.conflicts().flat_map(|conflict| conflict.reductions()).min()?;
    let counts = table.counts();
    let kinds = [
        (counts.shift_reduce, "shift/reduce conflict", "by shifting"),
        (counts.reduce_reduce, "reduce/reduce conflict", "for the rule written first"),
    ];
    let kinds = kinds.into_iter().filter(|&(count, ..)| count > 0);
    let kinds: Vec<_> = kinds.map(|(count, kind, how)| format!("{}, settled {how}", counted(count, kind))).collect();
    let message = format!("the grammar has {}", kinds.join(", and "));
    let warning = Diagnostic::new(codes::LEFTOVER_CONFLICTS, grammar.production(first).location, message);
    Some(warning.with_help("`rightmost grammar check` explains each conflict"))
}
