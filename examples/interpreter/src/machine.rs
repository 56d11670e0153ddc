//! Walking the typed views: a `match` for statements and one for expressions.

use std::collections::HashMap;

use rightmost_runtime::diagnostics::Code;
use rightmost_runtime::{Diagnostic, Span};

use crate::calls::Functions;
use crate::syntax::{Binary, Decl, Expr, Function, Name, Program, Stmt, terminal};

const RUN_TIME_ERROR: Code = Code::error(9002);

/// How deep statements, expressions and calls may nest, since this interpreter recurses.
const MAX_DEPTH: usize = 1000;

type Variables<'t> = HashMap<&'t str, i64>;

/// Why a statement did not reach its end.
enum Stop {
    Return(i64),
    Error(Box<Diagnostic>),
}

/// Calls `main`. Every variable starts as 0.
pub(crate) fn run<'t>(program: Program<'t>, functions: &Functions<'t>) -> Result<i64, Diagnostic> {
    let globals = program.items().filter_map(|item| match item {
        Decl::Variable(variable) => Some((variable.name().text(), 0)),
        Decl::Function(_) | Decl::Other(_) => None,
    });
    let mut machine = Machine { functions, globals: globals.collect(), locals: Variables::new(), depth: 0 };
    let main = functions.get("main").ok_or_else(|| error(Span::default(), "there is no function `main`"));
    match main.and_then(|&main| machine.call(main, Vec::new())) {
        Ok(value) | Err(Stop::Return(value)) => Ok(value),
        Err(Stop::Error(error)) => Err(*error),
    }
}

struct Machine<'a, 't> {
    functions: &'a Functions<'t>,
    globals: Variables<'t>,
    locals: Variables<'t>,
    depth: usize,
}

impl<'t> Machine<'_, 't> {
    fn call(&mut self, function: Function<'t>, arguments: Vec<i64>) -> Result<i64, Stop> {
        let formals = function.formals().map(|formal| formal.text()).zip(arguments);
        let locals = function.locals().map(|local| (local.name().text(), 0));
        let callers = std::mem::replace(&mut self.locals, formals.chain(locals).collect());
        let outcome = function.body().try_for_each(|stmt| self.execute(stmt));
        self.locals = callers;
        match outcome {
            Ok(()) => Ok(0),
            Err(Stop::Return(value)) => Ok(value),
            Err(error) => Err(error),
        }
    }

    fn execute(&mut self, stmt: Stmt<'t>) -> Result<(), Stop> {
        self.nested(stmt.span(), |machine| machine.statement(stmt))
    }

    fn evaluate(&mut self, expr: Expr<'t>) -> Result<i64, Stop> {
        self.nested(expr.span(), |machine| machine.expression(expr))
    }

    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        if self.depth == MAX_DEPTH {
            return Err(error(span, &format!("the program nests more than {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    fn statement(&mut self, stmt: Stmt<'t>) -> Result<(), Stop> {
        match stmt {
            Stmt::ExprStmt(stmt) => self.evaluate(stmt.value()).map(drop),
            Stmt::Print(stmt) => self.evaluate(stmt.value()).map(|value| println!("{value}")),
            Stmt::Return(stmt) => Err(Stop::Return(self.evaluate(stmt.value())?)),
            Stmt::Block(block) => block.items().try_for_each(|item| self.execute(item)),
            Stmt::If(stmt) => {
                let branch = if self.evaluate(stmt.cond())? != 0 { Some(stmt.then()) } else { stmt.otherwise() };
                branch.map_or(Ok(()), |branch| self.execute(branch))
            }
            Stmt::While(stmt) => self.repeat(stmt.cond(), stmt.body(), None),
            Stmt::For(stmt) => {
                self.evaluate(stmt.init())?;
                self.repeat(stmt.cond(), stmt.body(), Some(stmt.step()))
            }
            Stmt::Other(node) => Err(error(node.span(), "this statement cannot be run")),
        }
    }

    fn repeat(&mut self, cond: Expr<'t>, body: Stmt<'t>, step: Option<Expr<'t>>) -> Result<(), Stop> {
        while self.evaluate(cond)? != 0 {
            self.execute(body)?;
            step.map(|step| self.evaluate(step)).transpose()?;
        }
        Ok(())
    }

    fn expression(&mut self, expr: Expr<'t>) -> Result<i64, Stop> {
        match expr {
            Expr::Number(number) => {
                number.value().text().parse().map_err(|_| error(number.span(), "this number is too large"))
            }
            Expr::Name(name) => self.variable(name).copied(),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assign) => {
                let Expr::Name(name) = assign.target() else {
                    return Err(error(assign.target().span(), "only a variable can be assigned to"));
                };
                let value = self.evaluate(assign.value())?;
                *self.variable(name)? = value;
                Ok(value)
            }
            Expr::Call(call) => {
                let arguments = call.args().map(|argument| self.evaluate(argument)).collect::<Result<_, _>>()?;
                self.call(self.functions[call.callee().name().text()], arguments)
            }
            Expr::Other(node) => Err(error(node.span(), "this expression cannot be run")),
        }
    }

    fn binary(&mut self, binary: Binary<'t>) -> Result<i64, Stop> {
        let (left, right) = (self.evaluate(binary.left())?, self.evaluate(binary.right())?);
        let value = match binary.op().terminal() {
            terminal::PLUS => left.checked_add(right),
            terminal::MINUS => left.checked_sub(right),
            terminal::STAR => left.checked_mul(right),
            terminal::SLASH => left.checked_div(right),
            terminal::EQUAL_EQUAL => Some((left == right).into()),
            terminal::BANG_EQUAL => Some((left != right).into()),
            terminal::LESS => Some((left < right).into()),
            terminal::LESS_EQUAL => Some((left <= right).into()),
            terminal::GREATER => Some((left > right).into()),
            terminal::GREATER_EQUAL => Some((left >= right).into()),
            _ => None,
        };
        value.ok_or_else(|| error(binary.span(), &format!("{left} {} {right} has no value", binary.op().text())))
    }

    fn variable(&mut self, name: Name<'t>) -> Result<&mut i64, Stop> {
        let text = name.name().text();
        let variable = self.locals.get_mut(text).or_else(|| self.globals.get_mut(text));
        variable.ok_or_else(|| error(name.span(), &format!("`{text}` is not declared")))
    }
}

fn error(span: Span, message: &str) -> Stop {
    Stop::Error(Box::new(Diagnostic::new(RUN_TIME_ERROR, span, message)))
}
