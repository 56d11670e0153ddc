//! What a name in an expression refers to, and what to say when it refers to nothing.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::{Leaf, Node, Value, View};

use super::checker::{Checker, Definition, Linkage, Name};
use super::declarators::declared_name;
use super::headers::Headers;
use super::operand::{Operand, Place};
use super::speller::has_same_letters;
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
        let as_type = self.unknown_type_name(name);
        let is_sure = !self.doubtful[name.symbol] || as_type.as_ref().is_some_and(|error| !error.fixes.is_empty());
        if is_sure && self.flow.undeclared.insert(name.symbol) {
            let error = as_type.unwrap_or_else(|| {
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
            _ => return self.presumed_function(name, definition.is_some()),
        };
        let problem = if definition.is_some() { "is called before it is declared" } else { "is not declared" };
        let diagnostic =
            Diagnostic::new(code, name.span, format!("the function {} {problem}", self.quote(name.symbol)));
        let diagnostic = self.with_advice(diagnostic, name);
        self.report.add(diagnostic);
        self.doubtful[name.symbol] = true;
        Operand::UNKNOWN
    }

    /// A function that a header may declare. It is no error, but there may be reason to doubt it.
    fn presumed_function(&mut self, name: Name, is_defined_here: bool) -> Operand {
        let header = library::header_of(self.symbols.text(name.symbol));
        if !is_defined_here
            && !std::mem::replace(&mut self.presumed_functions[name.symbol], true)
            && let Some(warning) = self.doubt_of_function(name, header)
        {
            self.report.add(warning);
        }
        if header.is_some() { Operand::computed(Type::UNKNOWN) } else { Operand::UNKNOWN }
    }

    fn doubt_of_function(&mut self, name: Name, header: Option<&str>) -> Option<Diagnostic> {
        let includes = self.includes.get()?;
        let (text, knows_all) = (self.symbols.text(name.symbol), includes.headers == Headers::Standard);
        if header.is_some_and(|header| !knows_all || includes.standard.contains(&header)) {
            return None;
        }
        let place = if knows_all { "" } else { " in this file" };
        let message = format!("the function {} is not declared{place}", self.quote(name.symbol));
        let warning = Diagnostic::new(codes::UNKNOWN_FUNCTION, name.span, message);
        if header.is_some() || text == "not" {
            return Some(self.with_advice(warning, name));
        }
        let standard = if includes.has_other_system_header { &[] } else { &includes.standard[..] };
        let own = self.definitions.iter().flat_map(BTreeMap::keys).copied();
        let own = own.chain(self.names.visible().map(|binding| binding.name)).map(|symbol| self.symbols.text(symbol));
        let candidates = library::functions_of(standard).chain(KEYWORDS).chain(own);
        // A header that is not known may well declare `write` beside `fwrite`, or `pop` beside `top`.
        let is_plausible = |other: &&str| knows_all || (has_same_letters(text, other) && !other.ends_with(text));
        let warning = self.speller.suggest_if(warning, text, candidates, is_plausible);
        match (warning.fixes.is_empty(), knows_all) {
            (false, _) => Some(warning),
            (true, true) => Some(warning.with_help("include its header, or put a prototype above the call")),
            (true, false) => None,
        }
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
        let error = match self.tags.find(name.symbol) {
            Some(tag) => error.with_help(format!("the type is written `{}`", self.types.tags[tag.meaning].spelling)),
            None => error,
        };
        if text == "not" {
            return error.with_help("C writes `not` as `!`");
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
        let mut first = self.flow.statement.filter(|statement| statement.span().start == name.span.start)?;
        let mut declarators = Vec::new();
        while let Some(comma) = c::Comma::cast(first) {
            declarators.push(without_value(comma.right().node()));
            first = comma.left().node();
        }
        let product = c::Binary::cast(without_value(first))
            .filter(|product| product.op().name() == "*" && product.left().span() == name.span)?;
        declarators.push(product.right().node());
        for variable in declarators.into_iter().map(name_if_declarator).collect::<Option<Vec<_>>>()? {
            let variable = self.name(variable);
            self.presume(variable);
        }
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

fn without_value(node: Node<'_>) -> Node<'_> {
    c::Assign::cast(node).map_or(node, |assign| assign.target().node())
}

/// The name in an expression that reads as a declarator too, as `*rows[3]` does.
fn name_if_declarator(mut node: Node<'_>) -> Option<Leaf<'_>> {
    loop {
        node = match Expr::from(node) {
            Expr::Name(name) => return Some(name.name()),
            Expr::Unary(star) if star.op().name() == "*" => star.operand().node(),
            Expr::Index(index) => index.array().node(),
            _ => return None,
        };
    }
}
