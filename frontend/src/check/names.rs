//! What a name in an expression refers to, and what to say when it refers to nothing.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::{Leaf, Node, Value, View};

use super::checker::{Checker, Definition, Linkage, Name};
use super::declarators::declared_name;
use super::headers::Headers;
use super::operand::{Operand, Place};
use crate::c::{self, Expr, Item};
use crate::constant::Constant;
use crate::symbols::Symbol;
use crate::types::{Length, Qualifiers, Type};
use crate::{codes, library};

/// The words that are no names, but that a name in an expression is often a misspelling of.
const KEYWORDS: [&str; 9] = ["break", "continue", "false", "NULL", "return", "sizeof", "switch", "true", "while"];

impl<'t> Checker<'t> {
    /// `expr : NAME`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn use_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_name(name))
    }

    /// A name that is called.
    pub(super) fn use_function_name(&mut self, leaf: Leaf<'t>) -> Operand {
        let name = self.name(leaf);
        self.look_up(name).unwrap_or_else(|| self.undeclared_function(name))
    }

    /// Where the name that `node` consists of is declared.
    pub(super) fn declaration_of(&mut self, node: Node<'t>) -> Option<Span> {
        let name = self.name(c::Name::cast(node)?.name());
        let declared = self.names.find(name.symbol).map(|binding| binding.span);
        declared.or_else(|| Some(self.definition_of(name.symbol)?.span))
    }

    /// Points an error at the declaration of `node` too, if that is a name.
    pub(super) fn with_declaration(&mut self, error: Diagnostic, node: Node<'t>) -> Diagnostic {
        self.declaration_of(node).into_iter().fold(error, |error, span| error.with_label(span, "declared here"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self, name: Name) -> Option<Operand> {
        let meaning = self.names.find(name.symbol)?.meaning;
        if meaning.linkage == Linkage::Internal && !self.is_unevaluated {
            self.require_definition(name);
        }
        Some(meaning.operand)
    }

    #[cold]
    fn undeclared_name(&mut self, name: Name) -> Operand {
        if let Some(operand) = self.predeclared(name) {
            return operand;
        }
        // A name that is missing from one function is one mistake, however often it is used there.
        if !self.doubtful[name.symbol] && self.flow.undeclared.insert(name.symbol) {
            let error = self.unknown_type_name(name).unwrap_or_else(|| {
                let message = format!("{} is not declared", self.quote(name.symbol));
                self.with_advice(Diagnostic::new(codes::UNDECLARED_NAME, name.span, message), name)
            });
            self.report.add(error);
        }
        Operand::UNKNOWN
    }

    /// What the language itself, or a header, may have declared.
    fn predeclared(&mut self, name: Name) -> Option<Operand> {
        let text = self.symbols.text(name.symbol);
        match (text, self.headers()) {
            ("__func__", _) if self.flow.function.is_some() => {
                let length = self.flow.function.map_or(0, Span::len) as u64 + 1;
                let ty = self.types.array_of(Type::CHAR.qualified(Qualifiers::CONST), Length::Fixed(length));
                Some(Operand::at(ty, Place::Static))
            }
            ("__FILE__" | "__LINE__" | "__DATE__" | "__TIME__" | "__STDC__" | "__STDC_VERSION__", _) => {
                Some(Operand::UNKNOWN)
            }
            (_, Headers::None) => None,
            ("NULL", _) => Some(Operand::value(self.types.pointer_to(Type::VOID), Constant::Null)),
            (_, headers) => {
                let may_be_macro = headers == Headers::Unknown && !text.contains(char::is_lowercase);
                (may_be_macro || library::header_of(text).is_some()).then_some(Operand::UNKNOWN)
            }
        }
    }

    #[cold]
    fn undeclared_function(&mut self, name: Name) -> Operand {
        if self.doubtful[name.symbol] {
            return Operand::UNKNOWN;
        }
        let definition = self.definition_of(name.symbol);
        if let Some(ty) = definition.and_then(|definition| definition.early_type) {
            return Operand::at(ty, Place::Static);
        }
        let code = match (self.headers(), definition) {
            (Headers::None, _) => codes::UNDECLARED_FUNCTION,
            (Headers::Standard, Some(_)) => codes::CALLED_EARLY,
            _ if library::header_of(self.symbols.text(name.symbol)).is_some() => {
                return Operand::computed(Type::UNKNOWN);
            }
            _ => return Operand::UNKNOWN,
        };
        let problem = if definition.is_some() { "is called before it is declared" } else { "is not declared" };
        let diagnostic =
            Diagnostic::new(code, name.span, format!("the function {} {problem}", self.quote(name.symbol)));
        let diagnostic = self.with_advice(diagnostic, name);
        self.report.add(diagnostic);
        self.doubtful[name.symbol] = true;
        Operand::UNKNOWN
    }

    /// Adds the likeliest way to make an undeclared name declared.
    fn with_advice(&mut self, error: Diagnostic, name: Name) -> Diagnostic {
        let text = self.symbols.text(name.symbol);
        if let Some(definition) =
            self.definition_of(name.symbol).filter(|definition| definition.early_type != Some(Type::UNKNOWN))
        {
            self.doubtful[name.symbol] = true;
            let error = error.with_label(definition.span, "defined here, further down");
            return error.with_help("put a prototype above its first use, or move the function up");
        }
        let visible = self.names.visible().map(|binding| binding.name);
        let functions = self.definitions.iter().flat_map(BTreeMap::keys).copied();
        let candidates = visible.chain(functions).map(|symbol| self.symbols.text(symbol));
        let error = self.speller.suggest(error, text, candidates.chain(KEYWORDS));
        match library::header_of(text) {
            Some(header) => {
                self.doubtful[name.symbol] = true;
                error.with_help(format!("`#include <{header}>` declares {}", self.quote(name.symbol)))
            }
            None => error,
        }
    }

    /// With no such type, the statement `node *next = …;` reads as a product. It is one mistake, not two.
    fn unknown_type_name(&mut self, name: Name) -> Option<Diagnostic> {
        let product = match self.flow.statement?.value() {
            Expr::Assign(assign) => assign.target().node(),
            other => other.node(),
        };
        let product = c::Binary::cast(product)
            .filter(|product| product.op().name() == "*" && product.left().span() == name.span)?;
        let mut declarator = product.right();
        while let Expr::Unary(star) = declarator {
            declarator = star.operand();
        }
        let variable = self.name(c::Name::cast(declarator.node())?.name());
        self.presume(variable);
        let error =
            Diagnostic::new(codes::UNKNOWN_TYPE_NAME, name.span, format!("{} is not a type", self.quote(name.symbol)));
        let Some(tag) = self.tags.find(name.symbol) else { return Some(error) };
        let spelling = &self.types.tags[tag.meaning].spelling;
        Some(error.with_fix(format!("write `{spelling}`"), [Edit { span: name.span, text: spelling.clone() }]))
    }

    /// The first definition of a function anywhere in the file.
    fn definition_of(&mut self, symbol: Symbol) -> Option<Definition> {
        if self.definitions.is_none() {
            self.definitions = Some(self.gather_definitions());
        }
        self.definitions.as_ref()?.get(&symbol).copied()
    }

    fn gather_definitions(&mut self) -> BTreeMap<Symbol, Definition> {
        let mut definitions = BTreeMap::new();
        let mut open: Vec<Value<'t>> = self.root.items().map(|item| item.node().into()).collect();
        // From the last to the first, so that the first definition of a name is the one that stays.
        while let Some(value) = open.pop() {
            let (leaf, early_type) = match (value, Item::from_value(value)) {
                (_, Item::UntypedFunction(function)) => {
                    (Some(function.name()), Some(self.types.untyped_function(function.params().len())))
                }
                (_, Item::Function(function)) => (declared_name(function.declarator().node()), None),
                // An extension's own form of item may define a function, or hold a definition.
                (Value::Leaf(leaf), _) => (Some(leaf), Some(Type::UNKNOWN)),
                (Value::Node(node), Item::Other(_)) if c::Block::cast(node).is_none() => {
                    open.extend(node.fields().map(|(_, field)| field));
                    continue;
                }
                _ => continue,
            };
            if let Some(name) = leaf.map(|leaf| self.name(leaf)) {
                definitions.insert(name.symbol, Definition { span: name.span, early_type });
            }
        }
        definitions
    }
}
