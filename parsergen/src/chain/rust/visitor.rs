//! The `Visitor` trait, and `walk`, which calls it for each node without recursion.

use super::code::Code;
use super::plan::Plan;

pub(super) fn write(code: &mut Code, plan: &Plan<'_>) {
    let hooks = || plan.kinds.iter().map(|kind| (kind.method.trim_start_matches("r#"), kind.name.as_str()));
    code.item("What [`walk`] calls on entering and on leaving each node. By default each method does nothing.");
    code.line("#[allow(unused_variables)]");
    code.block("pub trait Visitor<'t>", |code| {
        for (hook, view) in hooks() {
            write_hooks(code, hook, view, &format!("a node of kind [`struct@{view}`]"));
        }
        write_hooks(code, "other", "runtime::Node", "a node that an extension added, or that a repair made up");
    });
    code.item("Visits every node at or below `root`, depth first. It does not recurse, so a tree may be of any depth.");
    code.block("pub fn walk<'t>(root: runtime::Value<'t>, visitor: &mut impl Visitor<'t>)", |code| {
        let dispatch = |code: &mut Code, verb: &str| {
            code.line(format!("_ if node.is_missing() => visitor.{verb}_other(node),"));
            for (index, (hook, view)) in hooks().enumerate() {
                code.line(format!("{index} => visitor.{verb}_{hook}({view} {{ node }}),"));
            }
            code.line(format!("_ => visitor.{verb}_other(node),"));
        };
        code.line("let mut steps = runtime::Walk::new(root);");
        code.block("while let Some(step) = steps.next()", |code| {
            code.block("match step", |code| {
                code.block("runtime::Step::Enter(node) =>", |code| {
                    code.enclosed("let descend = match node.kind().index() {", "};", |code| dispatch(code, "enter"));
                    code.block("if descend == runtime::Descend::No", |code| code.line("steps.skip_children();"));
                });
                code.enclosed("runtime::Step::Leave(node) => match node.kind().index() {", "},", |code| {
                    dispatch(code, "leave")
                });
            });
        });
    });
}

fn write_hooks(code: &mut Code, hook: &str, view: &str, subject: &str) {
    code.item(format!("Before the children of {subject}."));
    code.block(format!("fn enter_{hook}(&mut self, node: {view}<'t>) -> runtime::Descend"), |code| {
        code.line("runtime::Descend::Yes");
    });
    code.item(format!("After the children of {subject}."));
    code.line(format!("fn leave_{hook}(&mut self, node: {view}<'t>) {{}}"));
}
