//! Entering a name into scope, and holding it against the other declarations of that name (C17 6.2.2 and 6.9.2).

use rightmost_diagnostics::{Diagnostic, Span};

use super::checker::{Checker, Linkage, Linked, Meaning, Name};
use super::operand::{Operand, Place};
use crate::codes;
use crate::options::Leeway;
use crate::types::{Arity, Type};

/// How far a declaration goes towards defining its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Defines {
    /// `extern int x;`, `int f(void);`
    No,
    /// `int x;` outside a function.
    Tentatively,
    /// It has an initializer or a body.
    Yes,
}

impl Checker<'_> {
    /// Declares a name that has no linkage: a local variable, a parameter or an enumerator.
    pub(super) fn declare_local(&mut self, name: Name, operand: Operand) {
        if !self.makes_way_for(name) {
            return;
        }
        if self.is_free_here(name, Linkage::None) {
            self.names.bind(name.symbol, name.span, Meaning { operand, linkage: Linkage::None });
            self.note_local(name, operand);
        } else {
            self.presume(name);
        }
    }

    /// The linkage of a function or an `extern` variable: that of the declaration in sight, if it has one.
    pub(super) fn inherited_linkage(&self, name: Name) -> Linkage {
        match self.names.find(name.symbol).map(|binding| binding.meaning.linkage) {
            Some(Linkage::Internal) => Linkage::Internal,
            _ => Linkage::External,
        }
    }

    /// Declares a function, or a variable that has linkage.
    pub(super) fn declare_linked(&mut self, name: Name, ty: Type, linkage: Linkage, defines: Defines) {
        if !self.makes_way_for(name) {
            return;
        }
        if !self.derived.implicit_functions.is_empty() {
            self.hold_to_call(name, ty, linkage);
        }
        if !self.is_free_here(name, linkage) || !self.link(name, ty, linkage, defines) {
            // The declarations disagree, so there is no telling which of them a later one should match.
            self.doubtful[name.symbol] = true;
            return self.presume(name);
        }
        let visible = self.names.find(name.symbol).map(|binding| binding.meaning);
        let operand = match visible.filter(|meaning| meaning.linkage == linkage) {
            Some(Meaning { operand, .. }) => Operand { ty: self.types.composite(operand.ty, ty), ..operand },
            None => Operand::at(ty, Place::Static),
        };
        self.names.bind(name.symbol, name.span, Meaning { operand, linkage });
        self.note_linked(name);
    }

    /// Notes that this file must define a function.
    pub(super) fn require_definition(&mut self, name: Name) {
        if let Some(linked) = self.linked.get_mut(&name.symbol) {
            linked.needs_definition |= self.types.is_function(linked.ty);
        }
    }

    /// Reports what the end of the file leaves undefined.
    pub(super) fn check_definitions(&mut self) {
        let undefined =
            self.linked.iter().filter(|(symbol, linked)| linked.definition.is_none() && !self.doubtful[**symbol]);
        let mut undefined: Vec<_> = undefined.map(|(&symbol, &linked)| (symbol, linked)).collect();
        undefined.sort_by_key(|(_, linked)| linked.first);
        for (symbol, linked) in undefined {
            if linked.needs_definition {
                let kind = if linked.linkage == Linkage::Internal { "static" } else { "inline" };
                let message = format!("the `{kind}` function {} is never defined", self.quote(symbol));
                self.tolerate(Leeway::Warning, Diagnostic::new(codes::NEVER_DEFINED, linked.first, message));
            } else if let Some(span) = linked.tentative.filter(|_| !self.types.is_array(linked.ty)) {
                self.require_complete(linked.ty, span, |this| this.quote(symbol));
            }
        }
    }

    /// A scope may declare a name twice only if both declarations have linkage.
    fn is_free_here(&mut self, name: Name, linkage: Linkage) -> bool {
        if self.doubtful[name.symbol] {
            return false;
        }
        let Some(&earlier) = self.names.find_here(name.symbol) else { return true };
        let both = [linkage, earlier.meaning.linkage];
        let is_free = both.contains(&Linkage::Unknown) || !both.contains(&Linkage::None);
        if !is_free {
            self.redefinition(&self.quote(name.symbol), name.span, earlier.span);
        }
        is_free
    }

    /// Adds a declaration to what is known of its variable or function, if it agrees with that.
    fn link(&mut self, name: Name, ty: Type, linkage: Linkage, defines: Defines) -> bool {
        let mut linked =
            Linked { ty, linkage, first: name.span, definition: None, tentative: None, needs_definition: false };
        if let Some(&earlier) = self.linked.get(&name.symbol) {
            if !self.agrees_with(earlier, name, ty, linkage, defines) {
                return false;
            }
            linked = Linked { ty: self.types.composite(earlier.ty, ty), ..earlier };
        }
        match defines {
            Defines::No => {}
            Defines::Tentatively => linked.tentative = Some(name.span),
            Defines::Yes => linked.definition = Some(name.span),
        }
        self.linked.insert(name.symbol, linked);
        true
    }

    fn agrees_with(&mut self, earlier: Linked, name: Name, ty: Type, linkage: Linkage, defines: Defines) -> bool {
        if let (Some(first), Defines::Yes) = (earlier.definition, defines) {
            self.redefinition(&self.quote(name.symbol), name.span, first);
        } else if !self.types.compatible(earlier.ty, ty)
            || (defines == Defines::Yes && self.lacks_params_of(ty, earlier.ty))
            || (earlier.definition.is_some() && self.lacks_params_of(earlier.ty, ty))
        {
            self.conflicting_types(name, ty, earlier.first, earlier.ty);
        } else if linkage != earlier.linkage {
            let (now, before) = if linkage == Linkage::Internal { ("", " not") } else { (" not", " `static`") };
            let message =
                format!("{} is{now} `static` here, but its first declaration is{before}", self.quote(name.symbol));
            let error = Diagnostic::new(codes::CONFLICTING_LINKAGE, name.span, message);
            self.report.add(error.with_label(earlier.first, "first declared here"));
        } else {
            return true;
        }
        false
    }

    /// Empty parentheses say nothing in a declaration, but in a definition they say that there are no parameters.
    fn lacks_params_of(&self, definition: Type, other: Type) -> bool {
        let signature = |ty| self.types.signature_of(ty).map(|id| self.types.signature(id));
        signature(definition).is_some_and(|signature| signature.arity == Arity::Unspecified)
            && signature(other).is_some_and(|signature| !signature.params.is_empty())
    }

    pub(super) fn conflicting_types(&mut self, name: Name, ty: Type, first: Span, earlier: Type) {
        let (now, before) = (self.types.quote(ty), self.types.quote(earlier));
        let message = format!("{} is declared as {now} here, but as {before} before", self.quote(name.symbol));
        let error =
            Diagnostic::new(codes::CONFLICTING_TYPES, name.span, message).with_label(first, "first declared here");
        self.report_mismatch(None, error, ty, earlier);
    }
}
