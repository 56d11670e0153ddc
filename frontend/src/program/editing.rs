//! What an editor asks of a program that is being typed.

use rightmost_runtime::Tree;
use rightmost_runtime::tables::TerminalId;

use super::Program;
use crate::analysis::Analysis;
use crate::check::analyze_unit;
use crate::typedefs::Typedefs;

impl Program<'_> {
    /// The names and types of its tree, as if the repairs had been typed. The diagnostics of that are not to be shown.
    #[doc(hidden)]
    pub fn analyze_repaired(&self, tree: &Tree<'_>) -> Analysis {
        analyze_unit(&tree.clone().into(), Some(self.unit()))
    }

    /// The terminals that can come at an offset in its [text](Self::text).
    #[doc(hidden)]
    pub fn next_terminals(&self, offset: u32) -> Vec<TerminalId> {
        let (language, parser, text) = (self.dialect.language(), self.parser(), self.text());
        let mut context = Typedefs::new(&self.dialect.rules, text, &self.notes);
        let tokens = self.dialect.marks.tokens(language, parser, text, &mut context);
        parser.next_terminals(text, tokens.unwrap_or_else(|| language.lex(text).collect()), offset, Some(&mut context))
    }
}
