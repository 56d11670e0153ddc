//! A warning for `if (ready); go();`, where the `;` is the whole body.

use rightmost_frontend::c::{self, Visitor};
use rightmost_runtime::diagnostics::{Code, Edit};
use rightmost_runtime::{Diagnostic, Parse};

const EMPTY_IF: Code = Code::warning(9001);

pub(crate) fn check(parse: &Parse<'_>) -> Vec<Diagnostic> {
    let mut warnings = Warnings(Vec::new());
    c::walk(parse.tree.root(), &mut warnings);
    warnings.0
}

struct Warnings(Vec<Diagnostic>);

impl<'t> Visitor<'t> for Warnings {
    fn leave_if(&mut self, statement: c::If<'t>) {
        if let (c::Stmt::Empty(body), None) = (statement.then(), statement.otherwise()) {
            let warning = Diagnostic::new(EMPTY_IF, body.span(), "this `;` is the whole body of the `if`");
            self.0.push(warning.with_fix("delete it", [Edit { span: body.span(), text: String::new() }]));
        }
    }
}
