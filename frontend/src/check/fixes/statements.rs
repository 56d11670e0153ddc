//! Fixes for `break`, `continue` and `return`.

use rightmost_runtime::Node;

use super::Proposal;
use super::text::{between, delete, insert, replace};
use crate::c::{self, BlockItems};
use crate::check::checker::Checker;

impl<'t> Checker<'t> {
    /// `for (…); { break; }`
    #[inline(never)]
    pub(crate) fn mend_jump(&mut self, jump: Node<'t>) {
        self.mend(jump.span(), |_, outline| {
            let blocks = outline.ancestors(jump).filter(|&node| c::Block::cast(node).is_some());
            let semicolon = blocks.filter_map(|block| outline.previous(block)).find_map(|before| {
                c::Empty::cast(match BlockItems::from(before) {
                    BlockItems::For(it) => it.body().node(),
                    BlockItems::While(it) => it.body().node(),
                    _ => return None,
                })
            })?;
            Some(Proposal::new("delete the `;` that ends the loop before its block", [delete(semicolon.span())]))
        });
    }

    /// `return;` in `main`, and `return 0;` or `return x;` in a `void` function.
    #[cold]
    pub(crate) fn mend_return(&mut self, statement: c::Return<'t>) {
        let (span, function) = (statement.span(), self.flow.function());
        let is_main = function.is_some_and(|name| self.text_of(name) == "main");
        let Some(value) = statement.value().map(|value| value.node()) else {
            return self
                .mend(span, |_, _| is_main.then(|| Proposal::new("write `return 0`", [insert(span.end - 1, " 0")])));
        };
        self.mend(value.span(), |this, outline| {
            let head = c::Function::cast(outline.item)?.r#type().node();
            if !is_main && value.text() == "0" {
                let rest = between(span.start + "return".len() as u32, span.end - 1);
                return Some(Proposal::new("leave out the value", [delete(rest)]));
            }
            let symbol = this.names.symbol(this.text_of(function?));
            let has_prototype = Some(this.names.linked(symbol)?.first) != function;
            let ty = this.value_type(value).filter(|&ty| this.types.arithmetic(ty).is_some() && !has_prototype)?;
            let spelling = if is_main { "int".to_owned() } else { this.types.as_declared(ty) };
            let message = if is_main { "write `int`".to_owned() } else { format!("make it return `{spelling}`") };
            (head.text() == "void").then(|| Proposal::new(message, [replace(head.span(), spelling)]))
        });
    }
}
