//! Entering a name into scope, and holding it against the other declarations of that name (C17 6.2.2 and 6.9.2).

use rightmost_diagnostics::{Diagnostic, Span};

use super::{Linkage, Meaning, Name, Names};
use crate::check::operand::{Operand, Place};
use crate::check::report::Report;
use crate::check::rules::Rules;
use crate::options::Leeway;
use crate::symbols::Symbol;
use crate::types::{Arity, Type, Types};
use crate::{codes, headers};

/// How far a declaration goes towards defining its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Defines {
    /// `extern int x;`, `int f(void);`
    No,
    /// `int x;` outside a function.
    Tentatively,
    /// It has an initializer or a body.
    Yes,
}

/// What all the declarations of one variable or function with linkage have said.
#[derive(Clone, Copy)]
pub(crate) struct Linked {
    pub(crate) ty: Type,
    pub(crate) linkage: Linkage,
    pub(crate) first: Span,
    /// Its body or its initializer.
    pub(crate) definition: Option<Span>,
    /// A declaration such as `int x;`, which defines it if nothing else does.
    pub(crate) tentative: Option<Span>,
    /// Whether it is a function that no other file can define: an `inline` one, or a `static` one that is used.
    pub(crate) needs_definition: bool,
}

impl Names<'_> {
    /// Declares a name that has no linkage: a local variable, a parameter or an enumerator. Gives whether it stands.
    pub(crate) fn declare_local(&mut self, name: Name, operand: Operand, report: &mut Report<'_>) -> bool {
        if !self.makes_way_for(name, report) {
            return false;
        }
        let is_free = self.is_free_here(name, Linkage::None, report);
        if is_free {
            self.bind(name.symbol, name.span, Meaning { operand, linkage: Linkage::None });
        } else {
            self.presume(name);
        }
        is_free
    }

    /// The linkage of a function or an `extern` variable: that of the declaration in sight, if it has one.
    pub(crate) fn inherited_linkage(&self, name: Name) -> Linkage {
        match self.find(name.symbol).map(|binding| binding.meaning.linkage) {
            Some(Linkage::Internal) => Linkage::Internal,
            _ => Linkage::External,
        }
    }

    /// Declares a function, or a variable that has linkage. Gives whether it stands.
    pub(crate) fn declare_linked(
        &mut self,
        name: Name,
        ty: Type,
        linkage: Linkage,
        defines: Defines,
        rules: &mut Rules<'_, '_>,
    ) -> bool {
        if !self.makes_way_for(name, rules.report) {
            return false;
        }
        if !self.implicit_functions.is_empty() {
            self.hold_to_call(name, ty, linkage, rules);
        }
        if !self.is_free_here(name, linkage, rules.report) || !self.link(name, ty, linkage, defines, rules) {
            // The declarations disagree, so there is no telling which of them a later one should match.
            self.doubt(name.symbol);
            self.presume(name);
            return false;
        }
        let visible = self.find(name.symbol).map(|binding| binding.meaning);
        let operand = match visible.filter(|meaning| meaning.linkage == linkage) {
            Some(Meaning { operand, .. }) => Operand { ty: rules.types.composite(operand.ty, ty), ..operand },
            None => Operand::at(ty, Place::Static),
        };
        self.bind(name.symbol, name.span, Meaning { operand, linkage });
        true
    }

    /// Notes that this file must define a function.
    pub(crate) fn require_definition(&mut self, name: Name, types: &Types) {
        if let Some(linked) = &mut self.linked[name.symbol] {
            linked.needs_definition |= types.is_function(linked.ty);
        }
    }

    /// Reports what the end of the file leaves undefined.
    pub(crate) fn check_definitions(&self, rules: &mut Rules<'_, '_>) {
        let all = self.linked.iter().filter_map(|(symbol, linked)| Some((symbol, (*linked)?)));
        let mut undefined: Vec<_> =
            all.filter(|&(symbol, linked)| linked.definition.is_none() && !self.is_doubtful(symbol)).collect();
        undefined.sort_by_key(|(_, linked)| linked.first);
        for (symbol, linked) in undefined {
            if linked.needs_definition {
                let kind = if linked.linkage == Linkage::Internal { "static" } else { "inline" };
                let message = format!("the `{kind}` function {} is never defined", self.quote(symbol));
                rules.report.tolerate(Leeway::Warning, Diagnostic::new(codes::NEVER_DEFINED, linked.first, message));
            } else if let Some(span) = linked.tentative.filter(|_| !rules.types.is_array(linked.ty)) {
                rules.require_complete(linked.ty, span, || self.quote(symbol));
            }
        }
    }

    /// A scope may declare a name twice only if both declarations have linkage.
    fn is_free_here(&self, name: Name, linkage: Linkage, report: &mut Report<'_>) -> bool {
        // A sound declaration of a local variable settles what its name means.
        let is_sound = || linkage == Linkage::None && !self.is_file_scope() && !report.is_damaged(name.span);
        if self.is_doubtful(name.symbol) && !is_sound() {
            return false;
        }
        let Some(&earlier) = self.ordinary.find_here(name.symbol) else { return true };
        let both = [linkage, earlier.meaning.linkage];
        let is_free = both.contains(&Linkage::Unknown) || !both.contains(&Linkage::None);
        if !is_free {
            report.redefinition(&self.quote(name.symbol), name.span, earlier.span);
        }
        is_free
    }

    /// Adds a declaration to what is known of its variable or function, if it agrees with that.
    fn link(&mut self, name: Name, ty: Type, linkage: Linkage, defines: Defines, rules: &mut Rules<'_, '_>) -> bool {
        let mut linked =
            Linked { ty, linkage, first: name.span, definition: None, tentative: None, needs_definition: false };
        if let Some(earlier) = self.linked[name.symbol] {
            if !self.agrees_with(earlier, name, ty, linkage, defines, rules) {
                return false;
            }
            linked = Linked { ty: rules.types.composite(earlier.ty, ty), ..earlier };
        }
        match defines {
            Defines::No => {}
            Defines::Tentatively => linked.tentative = Some(name.span),
            Defines::Yes => linked.definition = Some(name.span),
        }
        self.linked[name.symbol] = Some(linked);
        true
    }

    fn agrees_with(
        &self,
        earlier: Linked,
        name: Name,
        ty: Type,
        linkage: Linkage,
        defines: Defines,
        rules: &mut Rules<'_, '_>,
    ) -> bool {
        if let (Some(first), Defines::Yes) = (earlier.definition, defines) {
            rules.report.redefinition(&self.quote(name.symbol), name.span, first);
        } else if !rules.types.compatible(earlier.ty, ty)
            || (defines == Defines::Yes && lacks_params_of(rules.types, ty, earlier.ty))
            || (earlier.definition.is_some() && lacks_params_of(rules.types, earlier.ty, ty))
        {
            self.conflicting_types(name, ty, earlier.first, earlier.ty, rules);
        } else if linkage != earlier.linkage {
            let (now, before) = if linkage == Linkage::Internal { ("", " not") } else { (" not", " `static`") };
            let message =
                format!("{} is{now} `static` here, but its first declaration is{before}", self.quote(name.symbol));
            let error = Diagnostic::new(codes::CONFLICTING_LINKAGE, name.span, message);
            rules.report.add(error.with_label(earlier.first, "first declared here"));
        } else {
            return true;
        }
        false
    }

    pub(crate) fn conflicting_types(
        &self,
        name: Name,
        ty: Type,
        first: Span,
        earlier: Type,
        rules: &mut Rules<'_, '_>,
    ) {
        let (now, before) = (rules.types.quote(ty), rules.types.quote(earlier));
        let message = format!("{} is declared as {now} here, but as {before} before", self.quote(name.symbol));
        let error =
            Diagnostic::new(codes::CONFLICTING_TYPES, name.span, message).with_label(first, "first declared here");
        rules.report_mismatch(None, error, ty, earlier);
    }

    pub(crate) fn linked(&self, symbol: Symbol) -> Option<&Linked> {
        self.linked[symbol].as_ref()
    }

    /// Gives a variable the type that its initializer has completed.
    pub(crate) fn set_linked_type(&mut self, symbol: Symbol, ty: Type) {
        self.linked[symbol].iter_mut().for_each(|linked| linked.ty = ty);
    }

    /// GNU C takes the first call of an undeclared function for its declaration.
    pub(crate) fn declare_by_call(&mut self, name: Name) {
        self.implicit_functions.entry(name.symbol).or_insert(name.span);
    }

    pub(crate) fn is_declared_by_call(&self, symbol: Symbol) -> bool {
        self.implicit_functions.contains_key(&symbol)
    }

    /// Holds the first declaration of a name against the call that came before it. gcc lets `void` pass for `int`.
    #[cold]
    fn hold_to_call(&mut self, name: Name, ty: Type, linkage: Linkage, rules: &mut Rules<'_, '_>) {
        let Some(call) = self.implicit_functions.remove(&name.symbol) else { return };
        let (implied, what) = (rules.types.implicit_function(), self.quote(name.symbol));
        let returns_nothing =
            rules.types.signature_of(ty).is_some_and(|id| rules.types.signature(id).returns.is_void());
        let (code, message) = if headers::header_of(self.text(name.symbol)).is_some() {
            return;
        } else if !returns_nothing && !rules.types.compatible(implied, ty) {
            (
                codes::CONFLICTING_TYPES,
                format!("{what} is {} here, but a call has made it `int ()`", rules.types.quote(ty)),
            )
        } else if linkage == Linkage::Internal {
            (codes::CONFLICTING_LINKAGE, format!("{what} is `static` here, but a call has made it `extern`"))
        } else {
            return;
        };
        let error = Diagnostic::new(code, name.span, message).with_label(call, "called here, with no declaration");
        rules.report.add(error.with_help("put a prototype above its first use, or move the function up"));
    }
}

/// Empty parentheses say nothing in a declaration, but in a definition they say that there are no parameters.
fn lacks_params_of(types: &Types, definition: Type, other: Type) -> bool {
    let signature = |ty| types.signature_of(ty).map(|id| types.signature(id));
    signature(definition).is_some_and(|signature| signature.arity == Arity::Unspecified)
        && signature(other).is_some_and(|signature| !signature.params.is_empty())
}
