//! An undeclared name that is several words run together: `ab`, `sqrtx` or `return0`.

use super::guess::{Substitute, Unknown, points, starts_statement};
use super::outline::{Access, Use};
use super::text::{operation, replace, with_brackets};
use super::{MAX_STEPS, Proposal};
use crate::c;
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::types::{Arithmetic, Type};

/// The keywords that a name or a number may be run into, at the start of a statement.
const TYPES: [&str; 5] = ["int", "char", "float", "double", "long"];

impl<'t> Checker<'t> {
    /// `ab` for `a*b`, as in algebra, and `sqrtx` for `sqrt(x)`.
    pub(super) fn run_together(&mut self, unknown: &Unknown<'_, 't>) -> Option<Substitute> {
        let word = Some(unknown.word).filter(|word| word.len() <= MAX_STEPS / 4)?;
        if let Some((factors, ty)) = self.factors(word, 3) {
            let binds_tighter = |it: &Use<'t>| {
                unknown.outline.parent(it.node).is_some_and(|parent| {
                    (operation(parent, &["/", "%"]).is_some() || c::Unary::cast(parent).is_some())
                        && with_brackets(self.setting.text(), it.node, parent.span()) == it.node.span()
                })
            };
            let product = factors.join("*");
            let text = if unknown.uses.iter().any(binds_tighter) { format!("({product})") } else { product };
            let points =
                if word.ends_with(char::is_numeric) { points::ONLY_INPUT } else { points::NEAR + points::EDGE };
            return Some(Substitute { points, text, operand: Operand::computed(Type::arithmetic(ty)), declared: None });
        }
        splits(word).find_map(|(function, argument)| {
            let (callee, value) = (self.meaning_of(function)?, self.meaning_of(argument)?);
            let signature = self.types.signature(self.types.signature_of(callee.ty)?).clone();
            let fits = matches!(signature.params[..], [param] if self.converts(value, param));
            let (text, operand) = (format!("{function}({argument})"), Operand::computed(signature.returns));
            fits.then_some(Substitute { points: points::NEAR + points::EDGE, text, operand, declared: None })
        })
    }

    /// The names of numbers, and perhaps a last number, that make up a word; and the type of their product.
    fn factors(&mut self, word: &'t str, most: usize) -> Option<(Vec<&'t str>, Arithmetic)> {
        if let Some(operand) = self.meaning_of(word) {
            return Some((vec![word], self.types.arithmetic(operand.ty)?));
        }
        if word.parse::<u16>().is_ok_and(|number| number > 1 && !word.starts_with('0')) {
            return Some((vec![word], Arithmetic::Int));
        }
        splits(word).filter(|_| most > 1).find_map(|(first, rest)| {
            let ty = self.meaning_of(first).and_then(|operand| self.types.arithmetic(operand.ty))?;
            let (rest, others) = self.factors(rest, most - 1)?;
            Some(([vec![first], rest].concat(), ty.common(others)))
        })
    }

    /// `return0;` and `intx = 1;`
    pub(super) fn run_into_keyword(&mut self, unknown: &Unknown<'_, 't>) -> Option<Proposal> {
        let (keyword, rest) = splits(unknown.word).find(|(start, _)| *start == "return" || TYPES.contains(start))?;
        let starts = |it: &Use<'t>| starts_statement(unknown.outline, it.node);
        let is_meant = if keyword == "return" {
            let is_value = rest.bytes().all(|byte| byte.is_ascii_digit()) || self.meaning_of(rest).is_some();
            is_value && !self.flow.returns().is_void() && unknown.uses.iter().all(|it| it.access == Access::Read)
        } else {
            let is_used = unknown.outline.uses(rest, None).first().is_some_and(|it| it.node.span() > unknown.name.span);
            is_used && self.meaning_of(rest).is_none()
        };
        if !is_meant || !unknown.uses.iter().all(starts) {
            return None;
        }
        if keyword != "return" {
            // It is one mistake, and the uses of the variable are none.
            let symbol = self.names.symbol(rest);
            self.undeclared.excuse(symbol);
        }
        let text = format!("{keyword} {rest}");
        Some(Proposal::new(format!("write `{text}`"), unknown.uses.iter().map(|it| replace(it.node.span(), &text))))
    }
}

/// Each way to cut a word in two.
fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    word.char_indices().skip(1).take(MAX_STEPS).map(|(index, _)| word.split_at(index))
}
