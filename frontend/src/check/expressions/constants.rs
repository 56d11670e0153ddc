//! The places that need a constant, and what gcc takes for one beyond what C17 does (C17 6.6).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Node, Step, Walk};

use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::names::Linkage;
use crate::check::operand::{Operand, Place};
use crate::constant::{Constant, Fault};
use crate::options::Leeway;
use crate::types::Qualifiers;
use crate::{codes, library};

impl<'t> Checker<'t> {
    /// The value of an integer constant expression, which a message calls `what`. `None` if it is wrong or unknown.
    pub(crate) fn integer_constant(&mut self, node: Node<'t>, what: &str) -> Option<i128> {
        let value = self.value(node);
        let value = self.folded_if_gnu(value, node);
        let Some(ty) = self.types.integer(value.ty) else {
            if !value.ty.is_unknown() {
                let message = format!("{what} must be an integer, not {}", self.types.quote(value.ty));
                self.report.error(codes::NOT_CONSTANT, node.span(), message);
            }
            return None;
        };
        let integer = value.constant.integer(ty);
        if integer.is_none() && value.constant != Constant::Unknown {
            self.report.add(not_constant(value, node.span(), what));
        }
        integer
    }

    /// Reports the initializer of a global or `static` variable if it is not constant.
    pub(crate) fn require_constant(&mut self, value: Operand, node: Node<'t>) -> Constant {
        let leeway = match value.constant {
            Constant::Undefined(Fault::ShiftedSign) => Some(Leeway::Silent),
            Constant::Undefined(Fault::Overflow) => Some(Leeway::Warning),
            Constant::Undefined(Fault::DivisionByZero) => None,
            Constant::No => c::CompoundLiteral::cast(node).map(|_| Leeway::Silent),
            constant => return constant,
        };
        self.report
            .refuse(leeway, not_constant(value, node.span(), "the initializer of a global or `static` variable"));
        Constant::Unknown
    }

    /// GNU C takes for a constant whatever it can work out without a variable or a call.
    #[inline]
    pub(crate) fn folded_if_gnu(&mut self, value: Operand, node: Node<'t>) -> Operand {
        let constant = match value.constant {
            Constant::Folded(bits) => Constant::Integer(bits),
            Constant::Opaque | Constant::Undefined(Fault::ShiftedSign | Fault::Overflow) => Constant::Unknown,
            _ => return value,
        };
        if self.setting.is_gnu(node.span()) && !self.needs_running(node) {
            Operand { constant, ..value }
        } else {
            value
        }
    }

    /// Even strict gcc reads a part of a `const` object at a constant address when it compiles.
    #[inline]
    pub(crate) fn folded_if_const(&self, part: Operand) -> Operand {
        let is_fixed = part.place == Place::Static && part.ty.qualifiers() == Qualifiers::CONST;
        if is_fixed && self.setting.is_c17() && !self.types.is_array(part.ty) {
            Operand { constant: Constant::Opaque, ..part }
        } else {
            part
        }
    }

    /// Whether GNU C works out a call whose arguments are constant, as it does `sqrt(2)` and `strlen("a")`.
    pub(super) fn is_folded_call(&self, call: c::Call<'t>, function: &str) -> bool {
        let is_pure = match library::header_of(function) {
            Some("math.h") => true,
            Some("string.h") => call.args().all(|argument| matches!(argument, Expr::String(_))),
            _ => matches!(function, "abs" | "labs" | "llabs"),
        };
        is_pure && self.setting.is_gnu(call.span())
    }

    /// Whether the callee is a function, and not a standard macro.
    fn calls_function(&mut self, call: c::Call<'t>) -> bool {
        let Expr::Name(callee) = call.callee() else { return true };
        let name = self.names.name(callee.name());
        self.names.find(name.symbol).is_some_and(|binding| binding.meaning.linkage != Linkage::Unknown)
    }

    fn needs_running(&mut self, node: Node<'t>) -> bool {
        let mut walk = Walk::new(node.into());
        while let Some(step) = walk.next() {
            let Step::Enter(part) = step else { continue };
            if c::Sizeof::cast(part).is_some() || c::TypeName::cast(part).is_some() {
                walk.skip_children();
            } else if c::Call::cast(part).is_some_and(|call| self.calls_function(call)) {
                return true;
            } else if let Some(name) = c::Name::cast(part).map(|name| self.names.name(name.name())) {
                let operand = self.names.find(name.symbol).map(|binding| binding.meaning.operand);
                if operand.is_some_and(|operand| operand.place != Place::None && operand.ty.is_const()) {
                    return true;
                }
            }
        }
        false
    }
}

/// The error for a value that is not constant, which a message calls `what`.
#[cold]
pub(crate) fn not_constant(value: Operand, span: Span, what: &str) -> Diagnostic {
    let error = Diagnostic::new(codes::NOT_CONSTANT, span, format!("{what} must be constant"));
    match value.constant {
        Constant::Undefined(_) => error.with_caption("this overflows, or divides by zero"),
        Constant::Folded(_) => {
            error.with_note("it may use enumerators, but no `const` variable and no floating arithmetic")
        }
        _ => error.with_caption("this is known only when the program runs"),
    }
}
