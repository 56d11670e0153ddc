//! Typed views: a struct for each kind with a method for each field, and an enum for each choice of kinds.

use super::code::{Code, inline_code};
use super::plan::{Plan, PlannedEnum, PlannedKind};

/// How many productions a struct's doc comment lists.
const MAX_SHOWN_PRODUCTIONS: usize = 4;

/// Forced in a debug build, inlining would swell the frames of code that recurses over a tree.
const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

pub(super) fn write(code: &mut Code, plan: &Plan<'_>) {
    for planned in &plan.enums {
        write_enum(code, plan, planned);
    }
    for (index, planned) in plan.kinds.iter().enumerate() {
        write_struct(code, plan, planned, index);
    }
}

fn write_struct(code: &mut Code, plan: &Plan<'_>, planned: &PlannedKind<'_>, index: usize) {
    let PlannedKind { kind, name, fields, .. } = planned;
    code.item(format!("A node of kind {}.\n///", inline_code(&kind.name)));
    for &production in kind.productions.iter().take(MAX_SHOWN_PRODUCTIONS) {
        code.line(format!("/// - {}", inline_code(&plan.grammar.show_production(production))));
    }
    if kind.productions.len() > MAX_SHOWN_PRODUCTIONS {
        code.line(format!("/// - and {} more", kind.productions.len() - MAX_SHOWN_PRODUCTIONS));
    }
    code.line("#[derive(Clone, Copy, Debug)]");
    code.block(format!("pub struct {name}<'t>"), |code| code.line("node: runtime::Node<'t>,"));
    code.gap();
    code.block(format!("impl<'t> {name}<'t>"), |code| {
        code.item("The number of this kind.");
        code.line(format!("pub const KIND: runtime::tables::KindId = runtime::tables::KindId::new({index});"));
        let option = plan.prelude("std::option::Option");
        let cast = format!("cast(node: runtime::Node<'t>) -> {option}<Self>");
        method(
            code,
            "The view of a node, if it is of this kind.",
            &cast,
            "(node.kind() == Self::KIND).then_some(Self { node })",
        );
        method(code, "The untyped node.", "node(self) -> runtime::Node<'t>", "self.node");
        span_method(code);
        for (position, (field, accessor)) in kind.fields.iter().zip(fields).enumerate() {
            let signature = format!("{accessor}(self) -> {}", plan.view_type(&field.holds, ""));
            let body = format!("runtime::View::from_value(self.node.field({position}))");
            method(code, &format!("The field {}.", inline_code(&field.name)), &signature, &body);
        }
    });
    let missing = "Self { node: runtime::View::from_value(runtime::Value::Absent) }";
    view_impl(code, name, &format!("Self::cast(runtime::View::from_value(value)).unwrap_or_else(|| {missing})"));
}

fn write_enum(code: &mut Code, plan: &Plan<'_>, planned: &PlannedEnum<'_>) {
    let name = &planned.name;
    let variants = || planned.kinds.iter().map(|kind| (kind.index(), &plan.kinds[kind.index()].name));
    code.item(format!("A node that {} can give.", inline_code(&planned.origin)));
    code.line("#[derive(Clone, Copy, Debug)]");
    code.block(format!("pub enum {name}<'t>"), |code| {
        for (_, variant) in variants() {
            code.line(format!("/// See [`struct@{variant}`].\n{variant}({variant}<'t>),"));
        }
        code.line("/// A node that an extension added, or that a repair made up.\nOther(runtime::Node<'t>),");
    });
    code.gap();
    code.block(format!("impl<'t> {name}<'t>"), |code| {
        let arms: String =
            variants().map(|(_, variant)| format!("    Self::{variant}(view) => view.node,\n")).collect();
        let body = format!("match self {{\n{arms}    Self::Other(node) => node,\n}}");
        method(code, "The untyped node.", "node(self) -> runtime::Node<'t>", &body);
        span_method(code);
    });
    code.gap();
    code.block(format!("impl<'t> {}<runtime::Node<'t>> for {name}<'t>", plan.prelude("std::convert::From")), |code| {
        code.line(INLINE);
        code.block("fn from(node: runtime::Node<'t>) -> Self", |code| {
            code.block("match node.kind().index()", |code| {
                code.line("_ if node.is_missing() => Self::Other(node),");
                for (index, variant) in variants() {
                    code.line(format!("{index} => Self::{variant}({variant} {{ node }}),"));
                }
                code.line("_ => Self::Other(node),");
            });
        });
    });
    view_impl(code, name, "Self::from(<runtime::Node<'t> as runtime::View<'t>>::from_value(value))");
}

fn span_method(code: &mut Code) {
    method(code, "From its first token to its last.", "span(self) -> runtime::Span", "self.node().span()");
}

fn method(code: &mut Code, doc: &str, signature: &str, body: &str) {
    code.item(doc);
    code.line(INLINE);
    code.block(format!("pub fn {signature}"), |code| code.line(body));
}

fn view_impl(code: &mut Code, name: &str, body: &str) {
    code.gap();
    code.block(format!("impl<'t> runtime::View<'t> for {name}<'t>"), |code| {
        code.line(INLINE);
        code.block("fn from_value(value: runtime::Value<'t>) -> Self", |code| code.line(body));
    });
}
