//! A program becomes a module, and each of its functions a function from `i64`s to an `i64`.

use std::collections::BTreeSet;
use std::mem;

use rightmost_frontend::Analysis;
use rightmost_frontend::analysis::{Category, Declaration, Expression};
use rightmost_frontend::c17::{self, AnyBlock, Expr, Item};
use rightmost_runtime::diagnostics::Code;
use rightmost_runtime::{Diagnostic, Leaf, Node, Span, Step, Tree, Walk};

use crate::body::Body;
use crate::memory::{Memory, STACK_SIZE};

const CANNOT_COMPILE: Code = Code::error(9003);
/// The compiler recurses over the tree, so it refuses a deeper one.
const MAX_DEPTH: usize = 256;
/// What a module may import from `env`, with the arguments of each call.
const LIBRARY: [&str; 3] = ["printf", "putchar", "puts"];

pub(crate) type Result<T = ()> = std::result::Result<T, Diagnostic>;

pub(crate) struct Compiler<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) memory: Memory,
    /// The function being compiled.
    pub(crate) body: Body<'a>,
    /// The function that initializes static variables, before `main`.
    pub(crate) start: Body<'a>,
    functions: String,
    imports: BTreeSet<String>,
}

/// Compiles a tree in which the analysis found no error.
pub(crate) fn compile<'a>(tree: &'a Tree<'_>, analysis: &'a Analysis) -> Result<String> {
    survey(tree, analysis)?;
    let (memory, body, start, functions, imports) = Default::default();
    let mut compiler = Compiler { analysis, memory, body, start, functions, imports };
    c17::root(tree).items().try_for_each(|item| compiler.item(item))?;
    Ok(compiler.finish())
}

/// Refuses what may hide anywhere: deep nesting, and types that need code to be run.
fn survey(tree: &Tree<'_>, analysis: &Analysis) -> Result {
    let mut depth = 0;
    for step in Walk::new(tree.root()) {
        let Step::Enter(node) = step else {
            depth -= 1;
            continue;
        };
        depth += 1;
        if depth > MAX_DEPTH {
            return Err(unsupported(node.span(), &format!("nesting more than {MAX_DEPTH} deep")));
        }
        let length = c17::ArrayDeclarator::cast(node).and_then(|array| array.length());
        if let Some(length) = length.or_else(|| c17::Bounds::cast(node)?.length())
            && analysis.expression(length.node()).and_then(Expression::value).is_none()
        {
            return Err(unsupported(length.span(), "an array of variable length"));
        }
    }
    Ok(())
}

impl<'a> Compiler<'a> {
    /// What the analysis knows of an expression.
    pub(crate) fn facts(&self, expr: Expr<'_>) -> Result<Expression<'a>> {
        self.analysis.expression(expr.node()).ok_or_else(|| unsupported(expr.span(), "this expression"))
    }

    /// What a name declares or refers to.
    pub(crate) fn declared(&self, name: Leaf<'_>) -> Result<Declaration<'a>> {
        self.analysis.declaration_of(name).ok_or_else(|| unsupported(name.span(), &format!("`{}`", name.text())))
    }

    /// What a declarator or a definition declares.
    pub(crate) fn declared_by(&self, node: Node<'_>) -> Result<Declaration<'a>> {
        self.analysis.declared_by(node).ok_or_else(|| unsupported(node.span(), "this declaration"))
    }

    fn item(&mut self, item: Item<'a>) -> Result {
        let block = match item {
            Item::Function(it) => it.body(),
            Item::OldFunction(it) => it.body(),
            Item::UntypedFunction(it) => it.body(),
            Item::Declaration(declaration) => return self.declaration(declaration),
            Item::StaticAssert(_) | Item::StraySemicolon(_) => return Ok(()),
            _ => return Err(unsupported(item.span(), "this form of declaration")),
        };
        self.function(self.declared_by(item.node())?, block)
    }

    fn function(&mut self, function: Declaration<'a>, block: AnyBlock<'a>) -> Result {
        for (index, param) in function.parameters().enumerate() {
            self.variable_address(param, param.span())?;
            self.body.emit(format!("local.get {index}"));
            self.store(param.ty(), param.span())?;
            self.body.emit("drop");
        }
        self.statement(block.node().into())?;
        let export = if function.name() == "main" { " (export \"main\")" } else { "" };
        let head = format!("{}{export}{}", symbol(function), signature(function.parameters().len()));
        self.functions += &mem::take(&mut self.body).finish(&head);
        Ok(())
    }

    /// `expr "(" args ")"`
    pub(crate) fn call(&mut self, call: c17::Call<'a>) -> Result {
        let Expr::Name(callee) = call.callee() else {
            return Err(unsupported(call.span(), "a call through a pointer"));
        };
        let (function, count) = (self.declared(callee.name())?, call.args().len());
        if self.facts(call.callee())?.category() != Category::Function {
            return Err(unsupported(call.span(), "a call through a pointer"));
        }
        call.args().try_for_each(|arg| self.value(arg))?;
        let name = function.name();
        if function.is_defined() {
            // C lets this through where there is no prototype, or one with `...`. WebAssembly does not.
            if count != function.parameters().len() {
                return Err(unsupported(call.span(), "a call with more or fewer arguments than parameters"));
            }
            self.body.emit(format!("call {}", symbol(function)));
        } else if LIBRARY.contains(&name) {
            self.imports.insert(format!("  (import \"env\" \"{name}\" (func ${name}/{count}{}))\n", signature(count)));
            self.body.emit(format!("call ${name}/{count}"));
        } else {
            return Err(error(callee.span(), format!("`{name}` is not defined in this file"))
                .with_note(format!("the library has only {}", LIBRARY.join(", "))));
        }
        Ok(())
    }

    fn finish(self) -> String {
        let imports: String = self.imports.into_iter().collect();
        let (memory, functions) = (self.memory.finish(), self.functions);
        let start = self.start.finish(&format!("$initialize{}", signature(0)));
        format!(
            "(module\n{imports}{memory}  (global $stack (mut i64) (i64.const {STACK_SIZE}))\n{functions}{start}  \
             (func $start call $initialize drop)\n  (start $start))\n"
        )
    }
}

/// A function's name in the module, where only ASCII may stand.
fn symbol(function: Declaration<'_>) -> String {
    format!("${}.{}", function.name().replace(|c: char| !c.is_ascii_alphanumeric(), "_"), function.id().index())
}

fn signature(params: usize) -> String {
    " (param i64)".repeat(params) + " (result i64)"
}

pub(crate) fn unsupported(span: Span, what: &str) -> Diagnostic {
    error(span, format!("{what} is not supported"))
}

pub(crate) fn error(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(CANNOT_COMPILE, span, message)
}
