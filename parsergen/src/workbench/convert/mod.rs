//! Writing a grammar in another notation.
//!
//! ```
//! use rightmost_diagnostics::Source;
//! use rightmost_parsergen::Loader;
//! use rightmost_parsergen::convert::{Target, convert};
//!
//! let definition = Loader::new().load(Source::new("slide", "S -> ( S ) | ε"), ".").unwrap();
//! assert_eq!(convert(&definition, Target::Ebnf).text(), "S ::= ( '(' S ')' )?\n");
//! ```

mod ebnf;
mod lexer;
mod mistakes;
mod names;
mod native;
mod rules;
mod yacc;

use crate::chain::grammar::Notation;
use crate::chain::load::Definition;
use crate::chain::notation;
use crate::workbench::rewrite::{self, Rewritten};

/// A notation to write in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A `.grammar` file, with the lexer if there is one.
    Grammar,
    /// A file for bison, with no actions.
    Yacc,
    /// The W3C's EBNF, which tools for railroad diagrams read.
    Ebnf,
    /// `E -> E + T | T`.
    Textbook,
}

/// A grammar as text.
#[derive(Clone, Debug)]
pub struct Converted {
    text: String,
    notes: Vec<String>,
}

impl Converted {
    /// The whole file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the notation could not hold.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// A grammar in a notation. A `.grammar` file that is wanted as one is given as it stands.
pub fn convert(definition: &Definition, target: Target) -> Converted {
    let (grammar, mut notes) = (definition.grammar(), Vec::new());
    let text = match target {
        Target::Grammar if grammar.notation() == Notation::Native => definition.sources()[0].text().to_owned(),
        Target::Grammar => {
            let grammar = rules::without_actions(rules::without_errors(grammar, &mut notes));
            native::write(definition, &rules::without_ends(grammar, &mut notes), &mut notes)
        }
        Target::Yacc => {
            // A scanner's texts take the place of the file's aliases, which the scanner itself does not need.
            let has_scanner = grammar.notation() == Notation::Yacc && definition.has_lexer();
            let alone = has_scanner.then(|| notation::yacc::read(definition.sources()[0].text()).0).flatten();
            yacc::write(alone.as_ref().unwrap_or(grammar), &mut notes)
        }
        Target::Ebnf => ebnf::write(&rules::without_errors(grammar, &mut notes), &mut notes),
        Target::Textbook => {
            let grammar =
                rules::without_ends(rules::without_actions(rules::without_errors(grammar, &mut notes)), &mut notes);
            rewrite::apply(&grammar, &[]).map(|same| same.to_text()).unwrap_or_default()
        }
    };
    if target != Target::Grammar && definition.has_lexer() {
        notes.push("this notation has no lexer and no kinds, so those are left out".to_owned());
    }
    if target != Target::Grammar && definition.has_mistakes() {
        notes.push("this notation has no `%mistake`, so those are left out".to_owned());
    }
    Converted { text, notes }
}

/// A rewritten grammar as a `.grammar` file, with the lexer of the one that it was made from.
#[doc(hidden)]
pub fn with_lexer(definition: &Definition, rewritten: &Rewritten) -> String {
    let notes = &mut Vec::new();
    let grammar = rules::without_ends(rules::without_errors(rewritten.grammar(), notes), notes);
    native::write(definition, &grammar, notes)
}
