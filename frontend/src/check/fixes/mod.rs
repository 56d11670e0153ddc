//! Fixes for errors of names and types. All of this runs only once the walk has reported an error.
//!
//! A wrong fix is worse than none. So each rule asks the checker itself, in a trial that reports nothing, what types its
//! parts have and whether another name would do.

mod calls;
mod constants;
mod declarations;
mod declare;
mod formats;
mod functions;
mod guess;
mod names;
mod operators;
mod other_names;
mod outline;
mod run_together;
mod statements;
mod text;
mod values;

use std::rc::Rc;

use rightmost_diagnostics::{Edit, Span};
use rightmost_runtime::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use self::outline::Outline;
use super::checker::Checker;
use super::notes::Recorder;
use super::operand::{Operand, Place};
use crate::types::Type;

/// How many nodes a rule climbs, or passes in a list.
const MAX_STEPS: usize = 64;

/// The longest expression that is checked again, in bytes.
const MAX_TRIAL: usize = 400;

/// What the fixes of one walk share.
#[derive(Default)]
pub(super) struct Fixes<'t> {
    /// The item that the walk is in.
    pub(super) item: Option<Node<'t>>,
    outline: Option<Rc<Outline<'t>>>,
    /// Where each name is called, in the whole file.
    calls: Option<FxHashMap<&'t str, Vec<Span>>>,
    /// The declarations of the variables that a fix has found a use for.
    put_to_use: FxHashSet<Span>,
}

/// A fix that is not yet attached to its error.
struct Proposal {
    message: String,
    edits: Vec<Edit>,
}

impl Proposal {
    fn new(message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self { message: message.into(), edits: edits.into_iter().collect() }
    }
}

impl<'t> Checker<'t> {
    /// Adds what `rule` proposes, the best first, to the error that has just been reported at `span`, if there is one.
    fn mend<P: IntoIterator<Item = Proposal>>(&mut self, span: Span, rule: impl FnOnce(&mut Self, &Outline<'t>) -> P) {
        let Some(item) = self.fixes.item.filter(|_| self.report.latest_at(span).is_some()) else { return };
        let known = self.fixes.outline.take().filter(|outline| outline.item == item);
        let outline = known.unwrap_or_else(|| Rc::new(Outline::of(item)));
        self.fixes.outline = Some(Rc::clone(&outline));
        for Proposal { message, edits } in rule(self, &outline) {
            self.report.offer(span, message, edits);
        }
    }

    /// Takes a step of the walk that leaves no trace, and counts what it finds wrong.
    fn trial<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> (T, usize) {
        let notes = std::mem::replace(&mut self.notes, Recorder::new(None));
        self.report.start_trial();
        let result = self.scoped(step);
        self.notes = notes;
        (result, self.report.end_trial())
    }

    /// Whether a node is short, and defines no type and no label.
    fn can_try(&self, node: Node<'t>) -> bool {
        node.span().len() <= MAX_TRIAL && !self.text_of(node.span()).contains('{')
    }

    /// What an expression is, if it is right and of a known type.
    fn operand_of(&mut self, node: Node<'t>) -> Option<Operand> {
        let (operand, errors) = self.can_try(node).then(|| self.trial(|this| this.expression(node)))?;
        (errors == 0 && !operand.ty.is_unknown()).then_some(operand)
    }

    /// The type of its value.
    fn value_type(&mut self, node: Node<'t>) -> Option<Type> {
        self.operand_of(node).map(|operand| self.types.decayed(operand.ty).unqualified())
    }

    fn is_number(&mut self, node: Node<'t>) -> bool {
        self.value_type(node).is_some_and(|ty| self.types.arithmetic(ty).is_some())
    }

    /// Whether an operand can be assigned to a variable of a type.
    fn converts(&mut self, operand: Operand, to: Type) -> bool {
        let value = Operand::value(self.types.decayed(operand.ty).unqualified(), operand.constant);
        !operand.ty.is_unknown() && self.rules().assigned(value, to.unqualified()).is_some()
    }

    fn is_variable(&self, operand: Operand) -> bool {
        matches!(operand.place, Place::Memory | Place::Static) && !self.types.is_function(operand.ty)
    }

    /// What a word stands for here, if it is the name of a value.
    fn meaning_of(&mut self, word: &'t str) -> Option<Operand> {
        let symbol = self.names.symbol(word);
        let operand = self.names.find(symbol)?.meaning.operand;
        (operand.place != Place::Type && !operand.ty.is_unknown()).then_some(operand)
    }

    fn text_of(&self, span: Span) -> &'t str {
        self.setting.text().get(span.range()).unwrap_or_default()
    }

    /// The edits, if any, that make a standard function known. `None` if there is no telling.
    fn declaring(&mut self, function: &'static str, header: &'static str) -> Option<Option<Edit>> {
        match self.meaning_of(function) {
            Some(operand) => self.types.is_function(operand.ty).then_some(None),
            None if self.setting.is_c17() => Some(self.undeclared.include(header)),
            None => self.undeclared.includes_standard(header).then_some(None),
        }
    }

    /// The edits that write `text` for the first use of a name, and for the others that the user typed.
    fn renaming(&self, first: Span, others: impl Iterator<Item = Span>, text: &str) -> Vec<Edit> {
        let place = |span| self.setting.typed_place(span).map(|place| place.file);
        let others = others.filter(|&span| place(first).is_some() && place(span) == place(first));
        std::iter::once(first).chain(others).map(|span| text::replace(span, text)).collect()
    }
}
