//! A program becomes a module, and each of its functions a function from `i64`s to an `i64`.

use std::collections::{BTreeSet, HashMap};
use std::mem;

use rightmost_frontend::Analysis;
use rightmost_frontend::analysis::{Category, Declaration, DeclarationId, DeclarationKind, Expression};
use rightmost_frontend::c17::{self, AnyBlock, AnyDeclarator, Expr, FunctionDeclaratorParams, Item};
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
    analysis: &'a Analysis,
    pub(crate) memory: Memory,
    /// The function being compiled.
    pub(crate) body: Body<'a>,
    /// The function that initializes static variables, before `main`.
    pub(crate) start: Body<'a>,
    functions: String,
    imports: BTreeSet<String>,
    /// How many parameters each function has, and how many arguments each call.
    arities: HashMap<DeclarationId, usize>,
    calls: Vec<(Declaration<'a>, usize, Span)>,
}

/// Compiles a tree in which the analysis found no error.
pub(crate) fn compile<'a>(tree: &'a Tree<'_>, analysis: &'a Analysis) -> Result<String> {
    survey(tree, analysis)?;
    let (memory, body, start, functions, imports, arities, calls) = Default::default();
    let mut compiler = Compiler { analysis, memory, body, start, functions, imports, arities, calls };
    c17::root(tree).items().try_for_each(|item| compiler.item(item))?;
    compiler.finish()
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

    fn item(&mut self, item: Item<'a>) -> Result {
        let (declarator, body) = match item {
            Item::Function(function) => (function.declarator().node(), function.body()),
            Item::UntypedFunction(it) => return self.function(it.name(), it.params().collect(), it.body()),
            Item::Declaration(declaration) => return self.declaration(declaration),
            Item::StaticAssert(_) | Item::StraySemicolon(_) => return Ok(()),
            _ => return Err(unsupported(item.span(), "this form of declaration")),
        };
        let (name, params) = unwrap_declarator(declarator)?;
        let params = match params {
            Some(FunctionDeclaratorParams::Params(params)) => {
                // The `void` of `f(void)` has no declarator.
                let declarators = params.items().filter_map(|param| param.declarator());
                declarators.map(|declarator| Ok(unwrap_declarator(declarator.node())?.0)).collect::<Result<_>>()?
            }
            _ => return Err(unsupported(declarator.span(), "this form of function")),
        };
        self.function(name, params, body)
    }

    /// `type declarator block`
    fn function(&mut self, name: Leaf<'a>, params: Vec<Leaf<'a>>, block: AnyBlock<'a>) -> Result {
        for (index, &param) in params.iter().enumerate() {
            self.variable_address(param)?;
            self.body.emit(format!("local.get {index}"));
            self.store(self.declared(param)?.ty(), param.span())?;
            self.body.emit("drop");
        }
        self.statement(block.node().into())?;
        let function = self.declared(name)?;
        let export = if function.name() == "main" { " (export \"main\")" } else { "" };
        let head = format!("{}{export}{}", symbol(function), signature(params.len()));
        self.functions += &mem::take(&mut self.body).finish(&head);
        self.arities.insert(function.id(), params.len());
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
        if function.kind() == DeclarationKind::Function && function.is_defined() {
            self.calls.push((function, count, call.span()));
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

    fn finish(self) -> Result<String> {
        // C lets these through where there is no prototype, or one with `...`. WebAssembly does not.
        if let Some((.., span)) = self.calls.iter().find(|(it, count, _)| self.arities.get(&it.id()) != Some(count)) {
            return Err(unsupported(*span, "a call with more or fewer arguments than parameters"));
        }
        let imports: String = self.imports.into_iter().collect();
        let (memory, functions) = (self.memory.finish(), self.functions);
        let start = self.start.finish(&format!("$initialize{}", signature(0)));
        Ok(format!(
            "(module\n{imports}{memory}  (global $stack (mut i64) (i64.const {STACK_SIZE}))\n{functions}{start}  \
             (func $start call $initialize drop)\n  (start $start))\n"
        ))
    }
}

/// The name inside a declarator, and the parameters nearest to it.
pub(crate) fn unwrap_declarator(node: Node<'_>) -> Result<(Leaf<'_>, Option<FunctionDeclaratorParams<'_>>)> {
    let (mut next, mut params) = (Some(AnyDeclarator::from(node)), None);
    loop {
        next = match next {
            Some(AnyDeclarator::Declarator(it)) => return Ok((it.name(), params)),
            Some(AnyDeclarator::PointerDeclarator(it)) => it.inner(),
            Some(AnyDeclarator::ArrayDeclarator(it)) => it.inner(),
            Some(AnyDeclarator::ParamArrayDeclarator(it)) => it.inner(),
            Some(AnyDeclarator::FunctionDeclarator(it)) => {
                params = Some(it.params());
                it.inner()
            }
            _ => return Err(unsupported(node.span(), "a declarator with no name")),
        };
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
