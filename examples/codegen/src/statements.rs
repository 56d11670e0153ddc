//! Statements become labels and jumps, as in the textbook's three-address code.

use std::mem;

use rightmost_frontend::c17::{self, BlockItems, Expr, ForInit, Stmt};

use crate::body::Label;
use crate::module::{Compiler, Result, unsupported};

impl<'a> Compiler<'a> {
    pub(crate) fn statement(&mut self, stmt: Stmt<'a>) -> Result {
        match stmt {
            Stmt::Empty(_) => {}
            Stmt::ExprStmt(it) => self.effect(it.value())?,
            Stmt::Block(it) => it.items().try_for_each(|item| self.block_item(item))?,
            Stmt::If(it) => self.branch(it)?,
            Stmt::While(it) => self.repeat(Some(it.cond()), it.body(), None, None)?,
            Stmt::DoWhile(it) => self.repeat(None, it.body(), None, Some(it.cond()))?,
            Stmt::For(it) => {
                match it.init() {
                    Some(ForInit::Declaration(declaration)) => self.declaration(declaration)?,
                    Some(ForInit::StaticAssert(_)) | None => {}
                    Some(init) => self.effect(init.node().into())?,
                }
                self.repeat(it.cond(), it.body(), it.step(), None)?;
            }
            Stmt::Switch(it) => self.switch(it)?,
            Stmt::Case(it) => self.case(Some(it.value()), it.body())?,
            Stmt::Default(it) => self.case(None, it.body())?,
            Stmt::Labeled(it) => {
                let label = self.body.named_label(self.declared(it.label())?.id());
                self.body.place(label);
                self.statement(it.body())?;
            }
            Stmt::Goto(it) => {
                let label = self.body.named_label(self.declared(it.label())?.id());
                self.body.jump(label);
            }
            Stmt::Break(_) => self.body.jump(innermost(&self.body.breaks)),
            Stmt::Continue(_) => self.body.jump(innermost(&self.body.continues)),
            Stmt::Return(it) => {
                match it.value() {
                    Some(value) => self.value(value)?,
                    None => self.body.emit("i64.const 0"),
                }
                self.body.emit("br $return");
            }
            _ => return Err(unsupported(stmt.span(), "this statement")),
        }
        Ok(())
    }

    fn block_item(&mut self, item: BlockItems<'a>) -> Result {
        match item {
            BlockItems::Declaration(declaration) => self.declaration(declaration),
            BlockItems::StaticAssert(_) => Ok(()),
            _ => self.statement(item.node().into()),
        }
    }

    /// `"if" "(" cond ")" then ("else" otherwise)?`
    fn branch(&mut self, it: c17::If<'a>) -> Result {
        let (otherwise, end) = (self.body.new_label(), self.body.new_label());
        self.test(Some(it.cond()), otherwise)?;
        self.statement(it.then())?;
        self.body.jump(end);
        self.body.place(otherwise);
        it.otherwise().map_or(Ok(()), |stmt| self.statement(stmt))?;
        self.body.place(end);
        Ok(())
    }

    /// Any loop: `while` and `for` test before the body, and `do` after it.
    fn repeat(
        &mut self,
        before: Option<Expr<'a>>,
        body: Stmt<'a>,
        step: Option<Expr<'a>>,
        after: Option<Expr<'a>>,
    ) -> Result {
        let [top, next, end] = [(); 3].map(|()| self.body.new_label());
        self.body.place(top);
        self.test(before, end)?;
        self.body.breaks.push(end);
        self.body.continues.push(next);
        self.statement(body)?;
        self.body.breaks.pop();
        self.body.continues.pop();
        self.body.place(next);
        step.map_or(Ok(()), |step| self.effect(step))?;
        self.test(after, end)?;
        self.body.jump(top);
        self.body.place(end);
        Ok(())
    }

    /// `"switch" "(" value ")" body`. The tests follow the body, since only then are the cases known.
    fn switch(&mut self, it: c17::Switch<'a>) -> Result {
        let (tests, end) = (self.body.new_label(), self.body.new_label());
        self.value(it.value())?;
        self.body.emit("local.set $value");
        self.body.jump(tests);
        let outer = mem::take(&mut self.body.cases);
        self.body.breaks.push(end);
        self.statement(it.body())?;
        self.body.breaks.pop();
        self.body.jump(end);
        self.body.place(tests);
        let mut default = end;
        for (value, label) in mem::replace(&mut self.body.cases, outer) {
            if let Some(value) = value {
                self.value(value)?;
                self.body.emit("local.get $value i64.sub");
                self.body.jump_if_zero(label);
            } else {
                default = label;
            }
        }
        self.body.jump(default);
        self.body.place(end);
        Ok(())
    }

    /// `("case" value | "default") ":" body`
    fn case(&mut self, value: Option<Expr<'a>>, body: Stmt<'a>) -> Result {
        let label = self.body.new_label();
        self.body.cases.push((value, label));
        self.body.place(label);
        self.statement(body)
    }

    /// Jumps if a condition is false. An absent one is true.
    fn test(&mut self, cond: Option<Expr<'a>>, if_false: Label) -> Result {
        cond.map_or(Ok(()), |cond| self.value(cond).map(|()| self.body.jump_if_zero(if_false)))
    }
}

fn innermost(labels: &[Label]) -> Label {
    *labels.last().expect("the analysis refuses a `break` or `continue` with nowhere to go")
}
