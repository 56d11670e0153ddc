//! What a name in an expression refers to.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use super::checker::{Checker, Linkage, Name};
use super::operand::Operand;
use crate::c;

impl<'t> Checker<'t> {
    /// `expr : NAME`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn use_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_name(name))
    }

    /// A name that is called.
    pub(super) fn use_function_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_function(name))
    }

    /// Where the name that `node` consists of is declared.
    pub(super) fn declaration_of(&mut self, node: Node<'t>) -> Option<Span> {
        let name = self.name(c::Name::cast(node)?.name());
        let declared = self.names.find(name.symbol).map(|binding| binding.span);
        declared.or_else(|| Some(self.definition_of(name.symbol)?.span))
    }

    /// Points an error at the declaration of `node` too, if that is a name.
    pub(super) fn with_declaration(&mut self, error: Diagnostic, node: Node<'t>) -> Diagnostic {
        self.declaration_of(node).into_iter().fold(error, |error, span| error.with_label(span, "declared here"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self, name: Name) -> Option<Operand> {
        let meaning = self.names.find(name.symbol)?.meaning;
        if meaning.linkage == Linkage::Internal && !self.is_unevaluated {
            self.require_definition(name);
        }
        self.note_use(name);
        Some(meaning.operand)
    }
}
