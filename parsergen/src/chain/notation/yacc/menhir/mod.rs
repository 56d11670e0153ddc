//! Menhir's additions to ocamlyacc, turned into plain yacc rules.
//!
//! `marks` tells a Menhir file from others. `rules` reads its rules, and those of the `library`; `instantiate` makes a
//! copy of a parameterised rule for each list of arguments; `inline` writes the `%inline` ones in place; `names` names
//! the copies that are left.
//!
//! ```text
//! call: ID ioption(BANG) arg*        call: ID list(arg) | ID BANG list(arg)
//!                                    list(arg): ε | arg list(arg)
//! ```

mod inline;
mod instantiate;
mod library;
mod limits;
mod marks;
mod names;
mod rules;
mod syntax;

use rightmost_diagnostics::Diagnostic;

use super::cursor::Cursor;
use super::dialect::Dialect;
use super::outline::{self, Alternative, Outline};
use super::scan::{Kind, Scanned, YaccToken};
use crate::order::sort_by_key;
use instantiate::{Instances, Value, ValueId};
use limits::Budget;
pub(super) use marks::has_marks;
use syntax::Rule;

/// A file as it is written.
pub(super) struct File<'a> {
    text: &'a str,
    declarations: Outline,
    rules: Vec<Rule<'a>>,
}

impl<'a> File<'a> {
    pub(super) fn read(text: &'a str, scanned: Scanned, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let mut words = scanned.fault.map_or(Ok(scanned.words), Err)?;
        // Attributes are for other tools, and only the commas of rules mean anything.
        let mut is_in_rules = false;
        words.retain(|word| {
            is_in_rules |= word.kind == Kind::Divider;
            word.kind != Kind::Attribute && (is_in_rules || word.kind != Kind::Comma)
        });
        let (declarations, divider, rest) =
            outline::read_declarations(Cursor::new(text, &words), Dialect::Menhir, warnings)?;
        let rules = rules::read(rest)?;
        if rules.is_empty() {
            return Err(outline::no_rule(divider));
        }
        Ok(Self { text, declarations, rules })
    }

    /// The same grammar with no parameters and nothing left to inline.
    pub(super) fn expand(self, warnings: &mut Vec<Diagnostic>) -> Result<Outline, Diagnostic> {
        let (library, mut budget) = (library::rules()?, Budget::new());
        let instances = Instances::new(self.text, &self.declarations, &self.rules, &library, &mut budget)?;
        warnings.extend(instances.unused_rules());
        let mut productions = inline::inline(&instances, &mut budget)?;
        // Of two reductions, the one that is written first is taken.
        sort_by_key(&mut productions, |(head, production)| (instances.is_of_library(*head), production.span.start));

        let mut outline = self.declarations;
        outline.options.is_menhir = true;
        outline.instances = names::names(self.text, &instances);
        let word = |id: ValueId| match &instances[id].value {
            Value::Symbol(word) => *word,
            Value::Rule(..) => {
                let instance = YaccToken { kind: Kind::Instance(id.index()), span: instances[id].span };
                instances.plain_head(id).unwrap_or(instance)
            }
        };
        let alternatives = productions.into_iter().map(|(head, production)| Alternative {
            head: word(head),
            body: production.body.into_iter().map(word).collect(),
            prec: production.prec.map(|(terminal, _)| word(terminal)),
            span: production.span,
        });
        outline.alternatives = alternatives.collect();
        Ok(outline)
    }
}
