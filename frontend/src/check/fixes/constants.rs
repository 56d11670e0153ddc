//! The keywords and literals that an undeclared name may stand for: `True`, `pi`, or a letter with no quotes.

use super::Proposal;
use super::guess::{Substitute, Unknown, likeness, points, starts_statement};
use super::outline::Access;
use super::text::{between, delete, insert, name_in, operation};
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::constant::Constant;
use crate::types::{Arithmetic, Type};

impl<'t> Checker<'t> {
    pub(super) fn constants(&mut self, unknown: &Unknown<'_, 't>) -> Vec<Substitute> {
        let (word, outline, first) = (unknown.word, unknown.outline, unknown.first());
        let integer = |value| Operand::value(Type::INT, Constant::Integer(value));
        let mut found = Vec::new();
        let mut add = |points, text: &str, operand| {
            found.push(Substitute { points, text: text.to_owned(), operand, declared: None });
        };
        let mut keywords = vec![("true", integer(1)), ("false", integer(0))];
        if !self.setting.is_c17() || self.meaning_of("NULL").is_none() {
            keywords.push(("NULL", Operand::value(self.types.pointer_to(Type::VOID), Constant::Null)));
        }
        if unknown.uses.iter().all(|it| outline.is_statement(it.node)) {
            keywords = ["break", "continue", "return"].map(|keyword| (keyword, Operand::UNKNOWN)).into();
        } else if unknown.uses.iter().all(|it| starts_statement(outline, it.node) && it.access == Access::Read) {
            keywords.push(("return", Operand::UNKNOWN));
        }
        for (keyword, operand) in keywords {
            add(Some(likeness(word, keyword)).filter(|&it| it >= points::NEAR).unwrap_or(0), keyword, operand);
        }
        if word.eq_ignore_ascii_case("o") {
            add(points::NEAR, "0", integer(0));
        } else if word.eq_ignore_ascii_case("pi") {
            let pi = Operand::value(Type::arithmetic(Arithmetic::Double), Constant::Floating(std::f64::consts::PI));
            add(points::SHORTENED - points::EDGE, &std::f64::consts::PI.to_string(), pi);
        }
        let other = outline.parent(first).and_then(|parent| match Expr::from(parent) {
            Expr::Binary(binary) => operation(parent, &["==", "!=", "<=", ">="]).map(|_| binary.left().node()),
            Expr::Assign(assign) => Some(assign.target().node()),
            _ => c::Case::cast(parent)
                .and_then(|_| Some(outline.ancestors(parent).find_map(c::Switch::cast)?.value().node())),
        });
        if word.len() == 1 && other.is_some_and(|other| self.value_type(other) == Some(Type::CHAR)) {
            add(points::NEAR + points::EDGE, &format!("'{word}'"), integer(word.as_bytes()[0].into()));
        }
        let text = self.types.pointer_to(Type::CHAR);
        if unknown.uses.len() == 1
            && word.len() > 1
            && outline.call_of(first).is_some_and(|(call, position)| {
                position == 0
                    && matches!(name_in(call.callee().node()), Some("printf" | "puts"))
                    && call.args().len() == 1
            })
        {
            add(points::PLAUSIBLE, &format!("\"{word}\""), Operand::value(text, Constant::Opaque));
        }
        found
    }

    /// `"done"/n`
    pub(super) fn escape_in_string(&self, unknown: &Unknown<'_, 't>) -> Option<Proposal> {
        let edits = unknown.uses.iter().map(|it| {
            let quotient = operation(unknown.outline.parent(it.node)?, &["/"])?;
            let end =
                c::String::cast(quotient.left().node()).filter(|_| ["n", "t"].contains(&unknown.word))?.span().end;
            Some([insert(end - 1, format!("\\{}", unknown.word)), delete(between(end, quotient.span().end))])
        });
        let edits = edits.collect::<Option<Vec<_>>>()?.concat();
        Some(Proposal::new(format!("write `\\{}` inside the quotes", unknown.word), edits))
    }
}
