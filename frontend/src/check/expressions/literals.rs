//! Numbers, characters and strings as operands.

use rightmost_diagnostics::{Diagnostic, quote};
use rightmost_runtime::Leaf;

use crate::check::checker::Checker;
use crate::check::help;
use crate::check::operand::{Operand, Place};
use crate::constant::Constant;
use crate::literals::{BadNumber, Contents, Encoding, Quoted};
use crate::options::Leeway;
use crate::types::{Arithmetic, Length, Type};
use crate::{c, codes, literals};

impl<'t> Checker<'t> {
    /// `expr : NUMBER`
    #[inline]
    pub(super) fn number(&mut self, leaf: Leaf<'t>) -> Operand {
        match literals::small_decimal(leaf.text()) {
            Some(value) => Operand::value(Type::INT, Constant::Integer(value)),
            None => self.any_number(leaf),
        }
    }

    #[inline(never)]
    fn any_number(&mut self, leaf: Leaf<'t>) -> Operand {
        match literals::number(leaf.text()) {
            Ok(_) if matches!(leaf.text().as_bytes(), [b'0', b'b' | b'B', ..]) && self.is_binary_refused(leaf) => {
                Operand::UNKNOWN
            }
            Ok((ty, constant)) => Operand::value(Type::arithmetic(ty), constant),
            Err(problem) => self.bad_number(leaf, problem),
        }
    }

    #[cold]
    fn bad_number(&mut self, leaf: Leaf<'t>, problem: BadNumber) -> Operand {
        if problem == BadNumber::TooLarge {
            let message = format!("the integer {} is too large", quote(leaf.text()));
            self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::LITERAL_OUT_OF_RANGE, leaf.span(), message));
        }
        Operand::UNKNOWN
    }

    /// Under `c` it is the lexer that refuses it, unless an extension allows it.
    #[cold]
    fn is_binary_refused(&mut self, leaf: Leaf<'t>) -> bool {
        let message = format!("{} is binary, which C17 does not have", quote(leaf.text()));
        let error = Diagnostic::new(codes::BAD_NUMBER, leaf.span(), message);
        let error = error.with_help("write it in hexadecimal, where each digit is four bits");
        !self.setting.is_c17() || !self.report.tolerate(Leeway::Silent, error)
    }

    /// `expr : CHARACTER`
    pub(super) fn character(&mut self, leaf: Leaf<'t>) -> Operand {
        let Some(quoted) = self.quoted(leaf) else { return Operand::UNKNOWN };
        let Some(contents) = self.contents(quoted, quoted.encoding) else { return Operand::UNKNOWN };
        let unit = quoted.encoding.unit();
        let ty = if quoted.encoding == Encoding::Plain { Type::INT } else { Type::arithmetic(unit) };
        if contents.length > 1 {
            let message = format!("{} is more than one `{}`", quote(leaf.text()), unit.spelling());
            let warning = Diagnostic::new(codes::SEVERAL_CHARACTERS, leaf.span(), message);
            self.report.add(warning.with_help(help::DOUBLE_QUOTES));
            return Operand::value(ty, Constant::Unknown);
        }
        Operand::value(ty, Constant::Integer(contents.last.into()).converted(Arithmetic::Long, unit))
    }

    /// `expr : STRING+`
    pub(super) fn string(&mut self, string: c::String<'t>) -> Operand {
        let Some(encoding) = self.joint_encoding(string) else { return Operand::UNKNOWN };
        let lengths = string.parts().map(|part| Some(self.contents(self.quoted(part)?, encoding)?.length));
        // Not `sum`, which would stop at the first part that is wrong.
        let length = lengths.reduce(|a, b| Some(a? + b?)).flatten();
        let ty = length.map(|length| self.types.array_of(Type::arithmetic(encoding.unit()), Length::Fixed(length + 1)));
        ty.map_or(Operand::UNKNOWN, |ty| Operand::at(ty, Place::Static))
    }

    /// A prefix on one of several adjacent strings counts for all of them.
    fn joint_encoding(&mut self, string: c::String<'t>) -> Option<Encoding> {
        let mut joint = Encoding::Plain;
        for part in string.parts() {
            match self.quoted(part)?.encoding {
                Encoding::Plain => {}
                encoding if joint == Encoding::Plain || joint == encoding => joint = encoding,
                _ => {
                    self.report.error(
                        codes::MIXED_STRINGS,
                        part.span(),
                        "adjacent strings cannot have different prefixes",
                    );
                    return None;
                }
            }
        }
        Some(joint)
    }

    fn quoted(&self, leaf: Leaf<'t>) -> Option<Quoted<'t>> {
        Quoted::new(self.setting.text().get(leaf.span().range())?, leaf.span())
    }

    fn contents(&mut self, quoted: Quoted<'t>, encoding: Encoding) -> Option<Contents> {
        let report = |bad: &literals::BadEscape| {
            let message = format!("the escape {} {}", self.setting.quote_source(bad.span), bad.reason);
            self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::LITERAL_OUT_OF_RANGE, bad.span, message));
        };
        quoted.contents(encoding).inspect_err(report).ok()
    }
}
