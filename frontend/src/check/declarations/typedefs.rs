//! Declarations that make no variable and no function: `typedef` names, a header's macros, and `_Static_assert`.

use rightmost_diagnostics::{Diagnostic, escape};
use rightmost_runtime::Node;

use super::specifiers::Specifiers;
use crate::analysis::DeclarationKind;
use crate::check::checker::Checker;
use crate::check::names::{Linkage, Meaning, Name};
use crate::check::operand::{Operand, Place};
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
            let message = format!("{} is a type, so it cannot have an initializer", self.names.quote(name.symbol));
            self.report.error(codes::BAD_INITIALIZER, value.span(), message);
        }
        if !self.names.makes_way_for(name, &mut self.report) {
            return;
        }
        let text = self.names.text(name.symbol);
        let ty = match self.setting.zone(name.span) {
            Zone::User => self.types.named(ty, text),
            _ if text == "__any" => Type::UNKNOWN,
            // As under `c`, a message spells these as what they stand for.
            _ if library::integer_type(text).is_some() => self.types.quietly_named(ty, text),
            _ => self.types.named(ty, text),
        };
        let earlier =
            self.names.ordinary().find_here(name.symbol).filter(|binding| binding.meaning.operand.place == Place::Type);
        match earlier.map(|binding| (binding.span, binding.meaning.operand.ty)) {
            Some((first, known)) if self.types.are_same(known, ty) && !self.types.is_variably_modified(ty) => {
                self.notes.note(|record| record.declare(name.span, first, DeclarationKind::TypeName, known));
            }
            Some((first, known)) => {
                let (names, mut rules) = self.names_and_rules();
                names.conflicting_types(name, ty.resolved(), first, known.resolved(), &mut rules);
                self.names.doubt(name.symbol);
                self.names.presume(name);
            }
            None => self.declare_local(name, Operand::at(ty, Place::Type)),
        }
        self.guard_variable_array(name, ty);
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
        if self.names.is_doubtful(name.symbol) {
            self.names.presume(name);
        } else if self.names.makes_way_for(name, &mut self.report) {
            self.names.bind(name.symbol, name.span, Meaning { operand, linkage: Linkage::Unknown });
            self.notes.note(|record| record.declare(name.span, name.span, DeclarationKind::Macro, operand.ty));
        }
    }

    /// `"_Static_assert" "(" expr "," STRING+ ")" ";"`
    pub(crate) fn static_assertion(&mut self, node: c17::StaticAssert<'t>) {
        if node.message().is_empty() {
            self.report.gnu_form(node.span(), "a `_Static_assert` with no message");
        }
        self.require_truth(node.cond().node(), node.message().map(|part| part.text()));
    }

    pub(crate) fn require_truth(&mut self, cond: Node<'t>, message: impl Iterator<Item = &'t str>) {
        if self.integer_constant(cond, "the condition of a static assertion") == Some(0) {
            let inside = |part: &'t str| part.split_once('"').and_then(|(_, rest)| rest.strip_suffix('"'));
            let words = message.filter_map(inside).collect::<String>().replace("\\\"", "\"");
            let message = match self.setting.blame(cond.span()) {
                _ if words.is_empty() => "static assertion failed".to_owned(),
                Some(_) => escape(&words).into_owned(),
                None => format!("static assertion failed: {}", escape(&words)),
            };
            self.report.add(Diagnostic::new(codes::FAILED_ASSERTION, cond.span(), message).with_caption("this is 0"));
        }
    }
}
