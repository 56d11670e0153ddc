//! Declarations that make no variable and no function: `typedef` names, a header's macros, and `_Static_assert`.

use rightmost_diagnostics::{Diagnostic, escape};
use rightmost_runtime::Node;

use super::checker::{Checker, Linkage, Meaning, Name};
use super::operand::{Operand, Place};
use super::specifiers::Specifiers;
use crate::analysis::DeclarationKind;
use crate::constant::Constant;
use crate::preprocess::Zone;
use crate::types::Type;
use crate::{c, c17, codes, library};

impl<'t> Checker<'t> {
    /// A name may be given to the same type again (C17 6.7.8).
    pub(super) fn typedef(&mut self, name: Name, ty: Type, specifiers: &Specifiers<'t>, value: Option<Node<'t>>) {
        self.forbid(specifiers.function_word, "a type");
        self.forbid_rare(specifiers.rare, name.span, "a type");
        if let Some(value) = value {
            let message = format!("{} is a type, so it cannot have an initializer", self.quote(name.symbol));
            self.error(codes::BAD_INITIALIZER, value.span(), message);
        }
        if !self.makes_way_for(name) {
            return;
        }
        let text = self.symbols.text(name.symbol);
        let ty = match self.zone(name.span) {
            Zone::User => self.types.named(ty, text),
            _ if text == "__any" => Type::UNKNOWN,
            // As under `c`, a message spells these as what they stand for.
            _ if library::integer_type(text).is_some() => self.types.quietly_named(ty, text),
            _ => self.types.named(ty, text),
        };
        let earlier = self.names.find_here(name.symbol).filter(|binding| binding.meaning.operand.place == Place::Type);
        match earlier.map(|binding| (binding.span, binding.meaning.operand.ty)) {
            Some((first, known)) if self.types.are_same(known, ty) && !self.types.is_variably_modified(ty) => {
                self.note(|record| record.declare(name.span, first, DeclarationKind::TypeName, known));
            }
            Some((first, known)) => {
                self.conflicting_types(name, ty.resolved(), first, known.resolved());
                self.doubtful[name.symbol] = true;
                self.presume(name);
            }
            None => self.declare_local(name, Operand::at(ty, Place::Type)),
        }
        self.note_variable_array(name, ty);
    }

    /// A built-in header's `__auto_type EOF = (-1);` says what a macro stands for. It is no variable.
    pub(super) fn standard_macro(&mut self, name: Name, value: Node<'t>) {
        let mut operand = self.expression(value);
        if c::CompoundLiteral::cast(value).is_some() {
            operand = Operand::value(operand.ty, Constant::Opaque);
        } else if c::String::cast(value).is_some() {
            operand = Operand::string(operand.ty);
        }
        self.bind_macro(name, operand);
    }

    /// A program may `#undef` a standard macro, and then use its name in any way.
    pub(super) fn bind_macro(&mut self, name: Name, operand: Operand) {
        if self.doubtful[name.symbol] {
            self.presume(name);
        } else if self.makes_way_for(name) {
            self.names.bind(name.symbol, name.span, Meaning { operand, linkage: Linkage::Unknown });
            self.note(|record| record.define(name.span, DeclarationKind::Macro, operand.ty));
        }
    }

    /// Whether a declaration is to be entered. A program's own names override a header's extras, whichever comes first.
    #[inline]
    pub(super) fn makes_way_for(&mut self, name: Name) -> bool {
        if self.unit.is_none() {
            return true;
        }
        if self.macros[name.symbol].is_some_and(|offset| offset < name.span.start) && self.zone(name.span) == Zone::User
        {
            self.declared_macro(name);
            return false;
        }
        let Some(earlier) = self.names.find(name.symbol).map(|binding| binding.span) else { return true };
        match (self.zone(earlier), self.zone(name.span)) {
            (Zone::User, Zone::Extra) => return false,
            (Zone::Extra, Zone::User) => {
                self.linked.remove(&name.symbol);
                self.presume(name);
            }
            _ => {}
        }
        true
    }

    #[cold]
    fn declared_macro(&mut self, name: Name) {
        // `extern int errno;` is an old habit, and the macro is so made that it does no harm.
        if self.symbols.text(name.symbol) != "errno" {
            let message = format!("{} is a standard macro, so it cannot be declared", self.quote(name.symbol));
            let error = Diagnostic::new(codes::REDEFINITION, name.span, message);
            let definition = self.names.find(name.symbol).map(|binding| binding.span);
            self.report.add(definition.into_iter().fold(error, |error, span| error.with_label(span, "defined here")));
            self.macros[name.symbol] = None;
        }
        self.presume(name);
    }

    /// `"_Static_assert" "(" expr "," STRING+ ")" ";"`
    pub(super) fn static_assertion(&mut self, node: c17::StaticAssert<'t>) {
        if node.message().is_empty() {
            self.gnu_form(node.span(), "a `_Static_assert` with no message");
        }
        self.require_truth(node.cond().node(), node.message().map(|part| part.text()));
    }

    pub(super) fn require_truth(&mut self, cond: Node<'t>, message: impl Iterator<Item = &'t str>) {
        if self.integer_constant(cond, "the condition of a static assertion") == Some(0) {
            let inside = |part: &'t str| part.split_once('"').and_then(|(_, rest)| rest.strip_suffix('"'));
            let words = message.filter_map(inside).collect::<String>().replace("\\\"", "\"");
            let message = match self.blame(cond.span()) {
                _ if words.is_empty() => "static assertion failed".to_owned(),
                Some(_) => escape(&words).into_owned(),
                None => format!("static assertion failed: {}", escape(&words)),
            };
            self.report.add(Diagnostic::new(codes::FAILED_ASSERTION, cond.span(), message).with_caption("this is 0"));
        }
    }
}
