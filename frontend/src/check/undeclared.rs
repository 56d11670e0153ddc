//! A name that is not in scope: what may have declared it all the same, and what to say when nothing has.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Code, Diagnostic, Edit, Span};
use rightmost_runtime::{Leaf, Node, Value, View};

use super::checker::{Checker, Definition, Meaning, Name};
use super::declarators::declared_name;
use super::headers::Headers;
use super::operand::{Operand, Place};
use crate::analysis::Target;
use crate::c::{self, Expr, Item};
use crate::constant::Constant;
use crate::literals::{self, Quoted};
use crate::options::Leeway;
use crate::preprocess::Zone;
use crate::scopes::Binding;
use crate::spelling::has_same_letters;
use crate::symbols::Symbol;
use crate::types::{Length, Qualifiers, Type};
use crate::{c17, codes, headers, library};

/// The words that are no names, but that a name in an expression is often a misspelling of.
const KEYWORDS: [&str; 9] = ["break", "continue", "false", "NULL", "return", "sizeof", "switch", "true", "while"];

/// What the names of gcc's own functions start with.
const BUILT_IN_PREFIXES: [&str; 3] = ["__builtin_", "__sync_", "__atomic_"];

impl<'t> Checker<'t> {
    #[cold]
    pub(super) fn undeclared_name(&mut self, name: Name) -> Operand {
        if let Some(operand) = self.predeclared(name) {
            return operand;
        }
        if self.flow.has_unnamed_param || self.derived.implicit_functions.contains_key(&name.symbol) {
            return Operand::UNKNOWN;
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
        if let Some(literal) = self.predefined_literal(name.span) {
            return Some(literal);
        }
        let is_gnu_name = self.unit.is_some() && matches!(text, "__FUNCTION__" | "__PRETTY_FUNCTION__");
        match (text, self.headers()) {
            _ if (text == "__func__" && self.flow.function.is_some()) || is_gnu_name => {
                if is_gnu_name {
                    self.gnu_form_with_fix(
                        name.span,
                        &self.quote(name.symbol),
                        "write `__func__`",
                        (name.span, "__func__"),
                    );
                }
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
                let may_be_macro =
                    headers == Headers::Unknown && (self.unit.is_some() || !text.contains(char::is_lowercase));
                (may_be_macro || library::header_of(text).is_some()).then_some(Operand::UNKNOWN)
            }
        }
    }

    /// What a predefined macro such as `__LINE__` stands for at this use.
    fn predefined_literal(&mut self, span: Span) -> Option<Operand> {
        let values = &self.unit?.notes.values;
        let text = &values[values.binary_search_by_key(&span.end, |&(end, _)| end).ok()?].1;
        if let Ok((ty, constant)) = literals::number(text) {
            return Some(Operand::value(Type::arithmetic(ty), constant));
        }
        let contents =
            Quoted::new(text, Span::new(0, text.len())).and_then(|quoted| quoted.contents(quoted.encoding).ok());
        Some(contents.map_or(Operand::UNKNOWN, |it| {
            Operand::string(self.types.array_of(Type::CHAR, Length::Fixed(it.length + 1)))
        }))
    }

    #[cold]
    pub(super) fn undeclared_function(&mut self, name: Name) -> Operand {
        let text = self.symbols.text(name.symbol);
        if self.unit.is_some() && BUILT_IN_PREFIXES.iter().any(|prefix| text.starts_with(prefix)) {
            return Operand::value(Type::UNKNOWN, Constant::Unknown);
        }
        if self.doubtful[name.symbol] || self.flow.has_unnamed_param {
            return Operand::UNKNOWN;
        }
        let definition = self.definition_of(name.symbol);
        self.note(|record| definition.into_iter().for_each(|it| record.refer(name.span, Target::Declared(it.span))));
        if let Some(ty) = definition.and_then(|definition| definition.early_type) {
            return Operand::at(ty, Place::Static);
        }
        let code = match (self.headers(), definition) {
            (Headers::None, _) => codes::UNDECLARED_FUNCTION,
            (Headers::Standard, Some(_)) => codes::CALLED_EARLY,
            _ => return self.presumed_function(name, definition.is_some()),
        };
        if !self.derived.implicit_functions.contains_key(&name.symbol) && !self.report_call(name, code, definition) {
            return Operand::UNKNOWN;
        }
        self.derived.implicit_functions.entry(name.symbol).or_insert(name.span);
        // gcc knows the true types of many standard functions.
        if headers::header_of(text).is_some() {
            Operand::UNKNOWN
        } else {
            Operand::at(self.implicit_type(), Place::Static)
        }
    }

    /// Reports the first call of a function that is not declared, and gives whether it passes.
    fn report_call(&mut self, name: Name, code: Code, definition: Option<Definition>) -> bool {
        let problem = if definition.is_some() { "is called before it is declared" } else { "is not declared" };
        let diagnostic =
            Diagnostic::new(code, name.span, format!("the function {} {problem}", self.quote(name.symbol)));
        let diagnostic = self.with_advice(diagnostic, name);
        let is_allowed = self.tolerate(Leeway::Warning, diagnostic);
        self.doubtful[name.symbol] = !is_allowed;
        is_allowed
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
        let own = own.chain(self.visible_names(false)).map(|symbol| self.symbols.text(symbol));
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
        let header = if self.unit.is_some() { headers::header_of(text) } else { library::header_of(text) };
        let visible = self.visible_names(error.code == codes::UNDECLARED_FUNCTION && header.is_none());
        let functions = self.definitions.iter().flat_map(BTreeMap::keys).copied();
        let candidates = visible.into_iter().chain(functions).map(|symbol| self.symbols.text(symbol));
        let error = self.speller.suggest(error, text, candidates.chain(KEYWORDS));
        // Among so many headers, one has a function called `y1` or `index`. It is not what a variable lacks.
        let is_likely = |_: &&str| {
            library::header_of(text).is_some()
                || error.code == codes::UNDECLARED_FUNCTION
                || text.starts_with("opt")
                || !text.contains(char::is_lowercase) && text.len() > 3
        };
        let Some(header) = header.filter(is_likely) else { return error };
        self.doubtful[name.symbol] = true;
        self.with_include(error, header, format!("`#include <{header}>` declares {}", self.quote(name.symbol)))
    }

    /// The names in scope that one may be a slip for, the latest first: the program's own, and perhaps standard functions.
    fn visible_names(&self, with_functions: bool) -> Vec<Symbol> {
        let is_candidate = |binding: &&Binding<Meaning>| match self.zone(binding.span) {
            Zone::User => binding.meaning.operand.place != Place::Type,
            zone => with_functions && zone == Zone::Standard && self.types.is_function(binding.meaning.operand.ty),
        };
        let visible = self.names.visible().take(self.speller.allowance());
        visible.filter(is_candidate).map(|binding| binding.name).collect()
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
        let Some(tag) = self.tags.find(name.symbol) else {
            let header = self.unit.and_then(|_| headers::header_of(self.symbols.text(name.symbol)));
            return Some(match header {
                Some(header) => self.with_include(error, header, format!("add `#include <{header}>`")),
                None => error,
            });
        };
        let spelling = &self.types.tags[tag.meaning].spelling;
        Some(error.with_fix(format!("write `{spelling}`"), [Edit { span: name.span, text: spelling.clone() }]))
    }

    /// The first definition of a function anywhere in the file.
    pub(super) fn definition_of(&mut self, symbol: Symbol) -> Option<Definition> {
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
                (Value::Node(node), _) if let Some(old) = self.newer_kind(node, c17::OldFunction::cast) => {
                    (declared_name(old.declarator().node()), None)
                }
                (Value::Node(node), _) if let Some(typeless) = self.newer_kind(node, c17::TypelessFunction::cast) => {
                    (Some(typeless.name()), None)
                }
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
