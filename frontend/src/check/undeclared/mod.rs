//! A name that is not in scope: what may have declared it all the same, and what to say when nothing has.

mod advice;
mod definitions;
mod headers;
mod speller;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rightmost_diagnostics::{Code, Diagnostic, Span};
use rightmost_runtime::Node;
use rustc_hash::FxHashSet;

use self::definitions::Definition;
pub(super) use self::headers::Headers;
use self::headers::Includes;
pub(super) use self::speller::Speller;
use super::names::{Name, Names};
use super::notes::Recorder;
use super::operand::{Operand, Place};
use super::report::Report;
use super::setting::Setting;
use crate::analysis::Target;
use crate::constant::Constant;
use crate::literals::Quoted;
use crate::options::Leeway;
use crate::symbols::{BySymbol, Symbol};
use crate::types::{Length, Qualifiers, Type, Types};
use crate::{codes, library, literals};

/// What the names of gcc's own functions start with.
const BUILT_IN_PREFIXES: [&str; 3] = ["__builtin_", "__sync_", "__atomic_"];

/// What is kept for the names that are not found.
pub(super) struct Undeclared<'t> {
    setting: Setting<'t>,
    function: InFunction<'t>,
    speller: Speller,
    /// The file's function definitions, gathered when a call first finds no declaration.
    definitions: Option<BTreeMap<Symbol, Definition>>,
    /// The undeclared functions that a header may declare, and that have been looked into.
    presumed_functions: BySymbol<bool>,
    /// Found when a name is first not declared.
    includes: OnceCell<Includes>,
    /// The headers that a fix includes.
    offered_headers: Vec<&'static str>,
}

/// The part of that which starts anew in each function.
#[derive(Default)]
pub(super) struct InFunction<'t> {
    /// The expression of the latest expression statement, or that starts the latest `for`.
    statement: Option<Node<'t>>,
    /// Whether a parameter has been refused for having no name.
    has_unnamed_param: bool,
    reported: FxHashSet<Symbol>,
}

/// What the walk has found so far, borrowed to look into one name.
pub(super) struct Known<'a, 't> {
    pub(super) names: &'a mut Names<'t>,
    pub(super) types: &'a mut Types,
    pub(super) report: &'a mut Report<'t>,
    pub(super) notes: &'a mut Recorder,
}

impl<'t> Undeclared<'t> {
    pub(super) fn new(setting: Setting<'t>) -> Self {
        let (function, speller, definitions, presumed_functions, includes, offered_headers) = Default::default();
        Self { setting, function, speller, definitions, presumed_functions, includes, offered_headers }
    }

    pub(super) fn enter_function(&mut self) -> InFunction<'t> {
        std::mem::take(&mut self.function)
    }

    pub(super) fn leave_function(&mut self, outer: InFunction<'t>) {
        self.function = outer;
    }

    /// A parameter has no name, so any undeclared name in its function may be the one that it lacks.
    pub(super) fn excuse_function(&mut self) {
        self.function.has_unnamed_param = true;
    }

    /// Says nothing more of a name in this function.
    pub(super) fn excuse(&mut self, symbol: Symbol) {
        self.function.reported.insert(symbol);
    }

    pub(super) fn includes_standard(&self, header: &str) -> bool {
        self.headers() != Headers::None && self.includes.get().is_some_and(|it| it.standard.contains(&header))
    }

    pub(super) fn statement(&self) -> Option<Node<'t>> {
        self.function.statement
    }

    /// Keeps an expression that stands where a declaration could, and may have been meant as one.
    #[inline]
    pub(super) fn set_statement(&mut self, statement: Option<Node<'t>>) {
        self.function.statement = statement;
    }

    /// Labels and members share its budget.
    pub(super) fn speller(&mut self) -> &mut Speller {
        &mut self.speller
    }

    pub(super) fn headers(&self) -> Headers {
        let find = || self.setting.unit().map_or_else(|| Includes::of(self.setting.text()), Includes::of_unit);
        self.includes.get_or_init(find).headers
    }

    /// What is wrong with the `#include`s, if they have been looked at.
    pub(super) fn into_warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.includes.into_inner().into_iter().flat_map(|includes| includes.warnings)
    }

    /// A name in an expression. `function` is the name of the one that it stands in.
    #[cold]
    pub(super) fn name(&mut self, known: &mut Known<'_, 't>, name: Name, function: Option<Span>) -> Operand {
        if let Some(operand) = self.predeclared(known, name, function) {
            return operand;
        }
        if self.function.has_unnamed_param || known.names.is_declared_by_call(name.symbol) {
            return Operand::UNKNOWN;
        }
        // A name that is missing from one function is one mistake, however often it is used there.
        let as_type = self.unknown_type_name(known, name);
        let is_sure =
            !known.names.is_doubtful(name.symbol) || as_type.as_ref().is_some_and(|error| !error.fixes.is_empty());
        if is_sure && self.function.reported.insert(name.symbol) {
            let error = as_type.unwrap_or_else(|| {
                let message = format!("{} is not declared", known.names.quote(name.symbol));
                self.with_advice(known, Diagnostic::new(codes::UNDECLARED_NAME, name.span, message), name)
            });
            known.report.add(error);
        }
        Operand::UNKNOWN
    }

    /// What the language itself, or a header, may have declared.
    fn predeclared(&mut self, known: &mut Known<'_, 't>, name: Name, function: Option<Span>) -> Option<Operand> {
        let text = known.names.text(name.symbol);
        if let Some(literal) = self.predefined_literal(known, name.span) {
            return Some(literal);
        }
        let is_gnu_name = self.setting.is_c17() && matches!(text, "__FUNCTION__" | "__PRETTY_FUNCTION__");
        match (text, self.headers()) {
            _ if (text == "__func__" && function.is_some()) || is_gnu_name => {
                if is_gnu_name {
                    known.report.gnu_form_with_fix(
                        name.span,
                        &known.names.quote(name.symbol),
                        "write `__func__`",
                        (name.span, "__func__"),
                    );
                }
                let length = function.map_or(0, Span::len) as u64 + 1;
                let ty = known.types.array_of(Type::CHAR.qualified(Qualifiers::CONST), Length::Fixed(length));
                Some(Operand::at(ty, Place::Static))
            }
            ("__FILE__" | "__LINE__" | "__DATE__" | "__TIME__" | "__STDC__" | "__STDC_VERSION__", _) => {
                Some(Operand::UNKNOWN)
            }
            (_, Headers::None) => None,
            ("NULL", _) => Some(Operand::value(known.types.pointer_to(Type::VOID), Constant::Null)),
            (_, headers) => {
                let may_be_macro =
                    headers == Headers::Unknown && (self.setting.is_c17() || !text.contains(char::is_lowercase));
                (may_be_macro || library::header_of(text).is_some()).then_some(Operand::UNKNOWN)
            }
        }
    }

    /// What a predefined macro such as `__LINE__` stands for at this use.
    fn predefined_literal(&mut self, known: &mut Known<'_, 't>, span: Span) -> Option<Operand> {
        let values = &self.setting.unit()?.notes.values;
        let text = &values[values.binary_search_by_key(&self.setting.in_whole(span).end, |&(end, _)| end).ok()?].1;
        if let Ok((ty, constant)) = literals::number(text) {
            return Some(Operand::value(Type::arithmetic(ty), constant));
        }
        let contents =
            Quoted::new(text, Span::new(0, text.len())).and_then(|quoted| quoted.contents(quoted.encoding).ok());
        Some(contents.map_or(Operand::UNKNOWN, |it| {
            Operand::string(known.types.array_of(Type::CHAR, Length::Fixed(it.length + 1)))
        }))
    }

    #[cold]
    pub(super) fn function(&mut self, known: &mut Known<'_, 't>, name: Name) -> Operand {
        let text = known.names.text(name.symbol);
        if self.setting.is_c17() && BUILT_IN_PREFIXES.iter().any(|prefix| text.starts_with(prefix)) {
            return Operand::value(Type::UNKNOWN, Constant::Unknown);
        }
        if known.names.is_doubtful(name.symbol)
            || known.names.is_damaged(name.symbol)
            || self.function.has_unnamed_param
        {
            return Operand::UNKNOWN;
        }
        let definition = self.definition_of(known, name.symbol);
        known
            .notes
            .note(|record| definition.into_iter().for_each(|it| record.refer(name.span, Target::Declared(it.span))));
        if let Some(ty) = definition.and_then(|definition| definition.early_type) {
            return Operand::at(ty, Place::Static);
        }
        let code = match (self.headers(), definition) {
            (Headers::None, _) => codes::UNDECLARED_FUNCTION,
            (Headers::Standard, Some(_)) => codes::CALLED_EARLY,
            _ => return self.presumed_function(known, name, definition.is_some()),
        };
        if !known.names.is_declared_by_call(name.symbol) && !self.report_call(known, name, code, definition) {
            return Operand::UNKNOWN;
        }
        known.names.declare_by_call(name);
        // gcc knows the true types of many standard functions.
        if crate::headers::header_of(text).is_some() {
            Operand::UNKNOWN
        } else {
            Operand::at(known.types.implicit_function(), Place::Static)
        }
    }

    /// Reports the first call of a function that is not declared, and gives whether it passes.
    fn report_call(
        &mut self,
        known: &mut Known<'_, 't>,
        name: Name,
        code: Code,
        definition: Option<Definition>,
    ) -> bool {
        let problem = if definition.is_some() { "is called before it is declared" } else { "is not declared" };
        let diagnostic =
            Diagnostic::new(code, name.span, format!("the function {} {problem}", known.names.quote(name.symbol)));
        let diagnostic = self.with_advice(known, diagnostic, name);
        let is_allowed = known.report.tolerate(Leeway::Warning, diagnostic);
        known.names.set_doubtful(name.symbol, !is_allowed);
        is_allowed
    }

    /// A function that a header may declare. It is no error, but there may be reason to doubt it.
    fn presumed_function(&mut self, known: &mut Known<'_, 't>, name: Name, is_defined_here: bool) -> Operand {
        let header = library::header_of(known.names.text(name.symbol));
        if !is_defined_here
            && !std::mem::replace(&mut self.presumed_functions[name.symbol], true)
            && let Some(warning) = self.doubt_of_function(known, name, header)
        {
            known.report.add(warning);
        }
        if header.is_some() { Operand::computed(Type::UNKNOWN) } else { Operand::UNKNOWN }
    }
}
