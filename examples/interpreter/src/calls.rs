//! A check before the run, as a visitor: every call has a function, and as many arguments as that takes.

use std::collections::HashMap;

use rightmost_runtime::diagnostics::Code;
use rightmost_runtime::{Descend, Diagnostic, Tree};

use crate::syntax::{self, Call, Function, Visitor};

const BAD_CALL: Code = Code::error(9001);

pub(crate) type Functions<'t> = HashMap<&'t str, Function<'t>>;

/// The program's functions, if all its calls are right.
pub(crate) fn check<'t>(tree: &'t Tree<'_>) -> Result<Functions<'t>, Vec<Diagnostic>> {
    let mut found = Found::default();
    syntax::walk(tree.root(), &mut found);
    let errors: Vec<Diagnostic> = found.calls.iter().filter_map(|&call| fault(call, &found.functions)).collect();
    if errors.is_empty() { Ok(found.functions) } else { Err(errors) }
}

#[derive(Default)]
struct Found<'t> {
    functions: Functions<'t>,
    calls: Vec<Call<'t>>,
}

impl<'t> Visitor<'t> for Found<'t> {
    fn enter_function(&mut self, function: Function<'t>) -> Descend {
        self.functions.insert(function.name().text(), function);
        Descend::Yes
    }

    fn leave_call(&mut self, call: Call<'t>) {
        self.calls.push(call);
    }
}

fn fault(call: Call<'_>, functions: &Functions<'_>) -> Option<Diagnostic> {
    let name = call.callee().name().text();
    let message = match functions.get(name).map(|function| function.formals().len()) {
        Some(formals) if formals == call.args().len() => return None,
        Some(formals) => format!("`{name}` takes {formals}, but is given {}", call.args().len()),
        None => format!("there is no function `{name}`"),
    };
    Some(Diagnostic::new(BAD_CALL, call.span(), message))
}
