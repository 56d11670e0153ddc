//! What a name in an expression refers to.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use crate::check::checker::Checker;
use crate::check::names::{Linkage, Name};
use crate::check::operand::Operand;
use crate::check::undeclared::{Known, Undeclared};
use crate::{c, codes};

impl<'t> Checker<'t> {
    /// `expr : NAME`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn use_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.names.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_name(name))
    }

    /// A name that is called.
    pub(super) fn use_function_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.names.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_function(name))
    }

    /// Where the name that `node` consists of is declared.
    pub(crate) fn declaration_of(&mut self, node: Node<'t>) -> Option<Span> {
        let name = self.names.name(c::Name::cast(node)?.name());
        let declared = self.names.find(name.symbol).map(|binding| binding.span);
        let (undeclared, mut known) = self.undeclared_and_known();
        declared.or_else(|| Some(undeclared.definition_of(&mut known, name.symbol)?.span))
    }

    /// Points an error at the declaration of `node` too, if that is a name.
    pub(super) fn with_declaration(&mut self, error: Diagnostic, node: Node<'t>) -> Diagnostic {
        self.declaration_of(node).into_iter().fold(error, |error, span| error.with_label(span, "declared here"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self, name: Name) -> Option<Operand> {
        let meaning = self.names.find(name.symbol)?.meaning;
        if meaning.linkage == Linkage::Internal && !self.is_unevaluated {
            self.names.require_definition(name, &self.types);
        }
        self.notes.name_use(&self.names, name);
        Some(meaning.operand)
    }

    #[cold]
    fn undeclared_name(&mut self, name: Name) -> Operand {
        if self.report.is_in_trial() {
            return Operand::UNKNOWN;
        }
        let function = self.flow.function();
        let (undeclared, mut known) = self.undeclared_and_known();
        let operand = undeclared.name(&mut known, name, function);
        // A definition further down says more than any guess.
        let is_open = |error: &mut Diagnostic| error.code == codes::UNDECLARED_NAME && error.labels.is_empty();
        if self.report.latest_at(name.span).is_some_and(is_open) {
            self.mend_name(name);
        }
        operand
    }

    #[cold]
    fn undeclared_function(&mut self, name: Name) -> Operand {
        if self.report.is_in_trial() || self.report.damage().may_hide_function(name.span) {
            return Operand::UNKNOWN;
        }
        let (undeclared, mut known) = self.undeclared_and_known();
        let operand = undeclared.function(&mut known, name);
        self.mend_function(name);
        operand
    }

    fn undeclared_and_known(&mut self) -> (&mut Undeclared<'t>, Known<'_, 't>) {
        let Self { undeclared, names, types, report, notes, .. } = self;
        (undeclared, Known { names, types, report, notes })
    }
}
