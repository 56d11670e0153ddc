//! Where in a function the walk is, and so which jumps and labels may stand there (C17 6.8.1 and 6.8.6).

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::names::{Name, Names};
use super::notes::Recorder;
use super::report::Report;
use super::undeclared::Speller;
use crate::analysis::Target;
use crate::codes;
use crate::constant::widened;
use crate::symbols::Symbol;
use crate::types::{Arithmetic, Type};

/// The function that the walk is in.
pub(super) struct Flow {
    /// Its name where it is defined.
    function: Option<Span>,
    returns: Type,
    can_break: bool,
    can_continue: bool,
    cases: Cases,
    labels: BTreeMap<Symbol, Label>,
    gotos: Vec<(Symbol, Span)>,
    /// Where the innermost block or `for` ends.
    scope_end: u32,
    /// The latest variable-length array that is in scope. No jump may come into its scope from outside.
    array: Option<VariableArray>,
}

/// Where a `case` would belong.
enum Cases {
    Nowhere,
    /// To a statement that an extension added, or that a syntax error hid.
    Unknown,
    Switch(Switch),
}

/// The innermost `switch`.
struct Switch {
    start: u32,
    /// The type that the cases are converted to.
    ty: Arithmetic,
    /// The cases so far, by value. `None` is `default`.
    seen: FxHashMap<Option<i64>, Span>,
}

/// The target of a `goto`.
#[derive(Clone, Copy)]
struct Label {
    /// `None` if it is only presumed to be a label.
    span: Option<Span>,
    array: Option<VariableArray>,
}

/// A variable whose type has a length that is worked out when its declaration is reached.
#[derive(Clone, Copy)]
struct VariableArray {
    name: Span,
    scope: Span,
}

/// What to go back to after the body of a loop.
pub(super) struct OuterLoop(bool, bool);

/// What to go back to after a statement that may have cases.
pub(super) struct OuterSwitch(OuterLoop, Cases);

/// What to go back to after a block or a `for`.
pub(super) struct OuterScope(u32, Option<VariableArray>);

impl Flow {
    pub(super) fn new(function: Option<Span>, returns: Type) -> Self {
        Self {
            function,
            returns,
            can_break: false,
            can_continue: false,
            cases: Cases::Nowhere,
            labels: BTreeMap::new(),
            gotos: Vec::new(),
            scope_end: 0,
            array: None,
        }
    }

    pub(super) fn outside_functions() -> Self {
        Self::new(None, Type::UNKNOWN)
    }

    pub(super) fn function(&self) -> Option<Span> {
        self.function
    }

    pub(super) fn returns(&self) -> Type {
        self.returns
    }

    /// Gives the type that was to be returned until now.
    pub(super) fn replace_returns(&mut self, returns: Type) -> Type {
        std::mem::replace(&mut self.returns, returns)
    }

    pub(super) fn enter_loop(&mut self) -> OuterLoop {
        OuterLoop(std::mem::replace(&mut self.can_break, true), std::mem::replace(&mut self.can_continue, true))
    }

    pub(super) fn leave_loop(&mut self, outer: OuterLoop) {
        OuterLoop(self.can_break, self.can_continue) = outer;
    }

    pub(super) fn enter_switch(&mut self, start: u32, ty: Arithmetic) -> OuterSwitch {
        let jumps = OuterLoop(std::mem::replace(&mut self.can_break, true), self.can_continue);
        let switch = Switch { start, ty, seen: FxHashMap::default() };
        OuterSwitch(jumps, std::mem::replace(&mut self.cases, Cases::Switch(switch)))
    }

    /// Enters what may be a loop, a `switch` or neither. It is left as a `switch` is.
    pub(super) fn enter_unknown(&mut self) -> OuterSwitch {
        OuterSwitch(self.enter_loop(), std::mem::replace(&mut self.cases, Cases::Unknown))
    }

    pub(super) fn leave_switch(&mut self, outer: OuterSwitch) {
        self.leave_loop(outer.0);
        self.cases = outer.1;
    }

    pub(super) fn enter_scope(&mut self, end: u32) -> OuterScope {
        OuterScope(std::mem::replace(&mut self.scope_end, end), self.array)
    }

    pub(super) fn leave_scope(&mut self, outer: OuterScope) {
        OuterScope(self.scope_end, self.array) = outer;
    }

    pub(super) fn add_variable_array(&mut self, name: Span) {
        self.array = Some(VariableArray { name, scope: Span { start: name.start, end: self.scope_end } });
    }

    pub(super) fn check_break(&self, span: Span, report: &mut Report<'_>) {
        if !self.can_break {
            report.error(codes::STRAY_BREAK, span, "this `break` is not in a loop or a `switch`");
        }
    }

    pub(super) fn check_continue(&self, span: Span, report: &mut Report<'_>) {
        if !self.can_continue {
            report.error(codes::STRAY_CONTINUE, span, "this `continue` is not in a loop");
        }
    }

    /// The type that a `case` here is converted to, if its `switch` is known.
    pub(super) fn case_type(&self) -> Option<Arithmetic> {
        if let Cases::Switch(switch) = &self.cases { Some(switch.ty) } else { None }
    }

    pub(super) fn require_switch(&self, keyword: &str, span: Span, report: &mut Report<'_>) {
        if matches!(self.cases, Cases::Nowhere) {
            report.error(codes::STRAY_CASE, span, format!("this `{keyword}` is not in a `switch`"));
        }
    }

    /// `None` is `default`.
    pub(super) fn add_case(&mut self, value: Option<i64>, span: Span, report: &mut Report<'_>) {
        let Cases::Switch(switch) = &mut self.cases else { return };
        let first = *switch.seen.entry(value).or_insert(span);
        if first == span {
            let start = switch.start;
            return check_jump(start, span, self.array, report);
        }
        let what = value.map_or("a `default`".to_owned(), |bits| format!("a case for {}", widened(bits, switch.ty)));
        let error = Diagnostic::new(codes::DUPLICATE_CASE, span, format!("this `switch` already has {what}"));
        report.add(error.with_label(first, "the first is here"));
    }

    /// Defines a label, or gives where it is defined already.
    pub(super) fn add_label(&mut self, name: Name) -> Result<(), Span> {
        if let Some(first) = self.labels.get(&name.symbol).and_then(|label| label.span) {
            return Err(first);
        }
        self.labels.insert(name.symbol, Label { span: Some(name.span), array: self.array });
        Ok(())
    }

    pub(super) fn presume_label(&mut self, symbol: Symbol) {
        self.labels.entry(symbol).or_insert(Label { span: None, array: None });
    }

    pub(super) fn forget_labels(&mut self) {
        self.labels.clear();
    }

    /// The label may come later, so it is looked for at the end of the function.
    pub(super) fn add_goto(&mut self, name: Name) {
        self.gotos.push((name.symbol, name.span));
    }

    /// A nested function may jump to a label of the one around it.
    pub(super) fn adopt_gotos(&mut self, nested: Self) {
        self.gotos.extend(nested.gotos.iter().filter(|(label, _)| !nested.labels.contains_key(label)));
    }

    pub(super) fn check_gotos(
        mut self,
        names: &Names<'_>,
        speller: &mut Speller,
        notes: &mut Recorder,
        report: &mut Report<'_>,
    ) {
        for (symbol, span) in std::mem::take(&mut self.gotos) {
            match self.labels.get(&symbol) {
                Some(&label) => {
                    notes.note(|record| label.span.into_iter().for_each(|it| record.refer(span, Target::Declared(it))));
                    check_jump(span.start, span, label.array, report);
                }
                None if names.is_doubtful(symbol) => {}
                None => self.undefined_label(Name { symbol, span }, names, speller, report),
            }
        }
    }

    fn undefined_label(&mut self, name: Name, names: &Names<'_>, speller: &mut Speller, report: &mut Report<'_>) {
        let message = format!("this function has no label {}", names.quote(name.symbol));
        let error = Diagnostic::new(codes::UNDEFINED_LABEL, name.span, message);
        let labels = self.labels.keys().map(|&label| names.text(label));
        let error = speller.suggest(error, names.text(name.symbol), labels);
        report.add(error);
        self.presume_label(name.symbol);
    }
}

/// Checks a jump from the offset `from` to a place where `array` is in scope.
fn check_jump(from: u32, span: Span, array: Option<VariableArray>, report: &mut Report<'_>) {
    if let Some(array) = array.filter(|array| !array.scope.contains(Span::point(from))) {
        let message = "this jump passes the declaration of a variable-length array";
        report.add(Diagnostic::new(codes::JUMP_PAST_ARRAY, span, message).with_label(array.name, "declared here"));
    }
}
