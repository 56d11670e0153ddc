//! The names in scope that an undeclared one may stand for, by their spelling and by how the function uses them.

use rightmost_diagnostics::{Span, did_you_mean};
use rightmost_runtime::{Node, Value};

use super::MAX_STEPS;
use super::formats;
use super::guess::{MAX_TRIED, Substitute, Unknown, likeness, points};
use super::outline::{Access, Local, Use};
use super::text::{name_in, operation};
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::names::Meaning;
use crate::check::operand::{Operand, Place};
use crate::preprocess::Zone;
use crate::scopes::Binding;
use crate::types::Type;

impl<'t> Checker<'t> {
    /// The names in scope, each with the points that speak for it.
    pub(super) fn other_names(&mut self, unknown: &Unknown<'_, 't>) -> Vec<Substitute> {
        let allowance = self.undeclared.speller().allowance();
        let mut visible: Vec<_> = self.names.ordinary().visible().take(allowance).copied().collect();
        self.undeclared.speller().spend(visible.len());
        // A function suits the arguments of `printf`, but so does anything.
        let takes_number = self.suits(unknown, Operand::at(Type::INT, Place::Memory));
        visible.retain(|it| {
            let operand = it.meaning.operand;
            self.names.find(it.name).is_some_and(|innermost| innermost.span == it.span)
                && operand.place != Place::Type
                && !(takes_number && self.types.is_function(operand.ty))
                && !self.setting.is_authors(it.span)
                && !self.report.is_damaged(it.span)
        });
        visible.dedup_by_key(|it| it.span);
        let nearest = did_you_mean(unknown.word, visible.iter().map(|it| self.names.text(it.name)));
        let loop_variable = loop_variable(unknown);
        let (mut found, mut inputs) = (Vec::new(), Vec::new());
        for binding in &visible {
            let (text, operand) = (self.names.text(binding.name), binding.meaning.operand);
            let uses = unknown.outline.uses(text, Some(binding.span));
            let mut points = likeness(unknown.word, text);
            if binding.zone != Zone::User {
                // Among so many names, one is near to any short word in lower case.
                let is_macro_like = unknown.word.contains(|letter: char| letter.is_uppercase() || letter == '_');
                let least = if is_macro_like { points::NEAR } else { points::OTHER_CASE };
                if points < least || text.starts_with('_') {
                    continue;
                }
                points += if uses.is_empty() { points::EDGE } else { 0 };
            } else if !self.reaches(unknown, binding) {
                continue;
            } else if self.flow.function().is_some()
                && unknown.outline.item.span().contains(binding.span)
                && self.is_variable(operand)
            {
                self.undeclared.speller().spend(uses.len());
                points += self.need(unknown, binding, uses);
                if self.is_parameter(unknown, binding) || uses.iter().any(|it| it.access == Access::Input) {
                    inputs.push(found.len());
                }
            }
            let is_nearest = nearest.is_some_and(|nearest| did_you_mean(unknown.word, [text, nearest]) == Some(text));
            points += if is_nearest { points::EDGE * 2 } else { 0 };
            points += loop_variable.filter(|&(_, name)| name == text).map_or(0, |(points, _)| points);
            found.push(Substitute { points, text: text.to_owned(), operand, declared: Some(binding.span) });
        }
        // What is printed is seldom the input, nor is an index. A longer word says what it is.
        let holder = unknown.outline.parent(unknown.first());
        let is_printed = holder.and_then(c::Call::cast).is_some_and(|call| formats::direction_of(call).is_some());
        if !is_printed
            && !is_index(unknown)
            && (unknown.word.len() <= 2 || !takes_number && unknown.word.len() <= 3)
            && unknown.uses[0].access == Access::Read
            && inputs.len() <= MAX_TRIED
        {
            inputs.retain(|&index| self.suits(unknown, found[index].operand));
            if let [only] = inputs[..] {
                // Two signs that are not in the spelling say little more than one.
                let is_unlike = likeness(unknown.word, &found[only].text) == 0 && found[only].points > 0;
                found[only].points += if is_unlike { points::EDGE } else { points::ONLY_INPUT };
            }
        }
        found.retain(|it| {
            let has_sign =
                likeness(unknown.word, &it.text) > 0 || loop_variable.is_some_and(|(_, name)| name == it.text);
            !is_pointless(unknown, &it.text)
                && (has_sign || !it.declared.is_some_and(|span| is_distinct(unknown, self.text_of(span), span)))
        });
        found
    }

    /// Whether a name means the same at every use.
    fn reaches(&self, unknown: &Unknown<'_, 't>, binding: &Binding<Meaning>) -> bool {
        let (text, extent) = (self.names.text(binding.name), unknown.extent());
        let locals = unknown.outline.locals(text);
        let next = locals.get(locals.partition_point(|local| local.name.start <= binding.span.start.max(extent.start)));
        let is_in_scope = |local: Local<'t>| {
            local.scope.span().contains(extent) && !local.declarator.span().contains(unknown.name.span)
        };
        next.is_none_or(|next| next.name.start > extent.end)
            && unknown.outline.local(text, binding.span).is_none_or(is_in_scope)
    }

    fn is_parameter(&self, unknown: &Unknown<'_, 't>, binding: &Binding<Meaning>) -> bool {
        let is_body_after =
            |field| matches!(field, ("body", Value::Node(body)) if binding.span.end <= body.span().start);
        unknown.outline.item.fields().any(is_body_after)
    }

    /// The points for what a local variable lacks, which the name's uses would give it.
    fn need(&self, unknown: &Unknown<'_, 't>, binding: &Binding<Meaning>, uses: &[Use<'t>]) -> i32 {
        let ty = binding.meaning.operand.ty;
        let local = unknown.outline.local(self.names.text(binding.name), binding.span);
        let starts_set =
            local.is_none_or(|it| it.declaration.is_none() || c::Initialized::cast(it.declarator).is_some());
        let is_setting = |it: &&Use<'t>| it.access != Access::Read || self.types.is_array(ty);
        let is_set =
            starts_set || uses.iter().find(is_setting).is_some_and(|it| it.node.span().start < unknown.name.span.start);
        let is_read = uses.iter().any(|it| it.access == Access::Read);
        let is_idle = match unknown.uses[0].access {
            Access::Read => is_set && !is_read,
            Access::Update => is_set && uses.iter().all(|it| it.access != Access::Update),
            Access::Write | Access::Input => {
                !is_set && uses.first().is_none_or(|it| matches!(it.access, Access::Read | Access::Update))
            }
        };
        // A long word that is unlike a variable is no name for it, and a variable that has no use is only left over.
        let is_alike = likeness(unknown.word, self.names.text(binding.name)) > 0;
        let is_telling = if unknown.is_set_first() {
            is_read
        } else {
            unknown.word.len() <= 3 || self.is_parameter(unknown, binding)
        };
        let is_idle = is_idle && (is_alike || is_telling);
        let is_other_kind = match self.conversion_of(unknown.outline, unknown.first()).zip(self.types.arithmetic(ty)) {
            Some((wanted, own)) => wanted.is_integer() != own.is_integer(),
            None => false,
        };
        // In `sum = sum + s`, the writer has just spelt the longer name out.
        let assignment = unknown.outline.ancestors(unknown.first()).find_map(c::Assign::cast);
        let is_target = assignment.and_then(|it| name_in(it.target().node())) == Some(self.names.text(binding.name));
        let doubts = i32::from(is_other_kind)
            + i32::from(is_target && unknown.word.len() == 1)
            + i32::from(!is_set && !unknown.is_set_first());
        i32::from(is_idle && !self.fixes.put_to_use.contains(&binding.span)) * points::IDLE - doubts * points::HINT / 2
    }
}

fn is_index(unknown: &Unknown<'_, '_>) -> bool {
    unknown
        .outline
        .parent(unknown.first())
        .and_then(c::Index::cast)
        .is_some_and(|it| it.index().node() == unknown.first())
}

/// The variable of the `for` around the name, with its points: where it starts two parts of the loop's head and the
/// name starts the third, or where the name is an index in the body.
fn loop_variable<'t>(unknown: &Unknown<'_, 't>) -> Option<(i32, &'t str)> {
    let header = unknown.outline.ancestors(unknown.first()).find_map(c::For::cast)?;
    let subject = |part: Node<'t>| {
        let mut firsts =
            std::iter::successors(Some(part), |node| node.children().find(|it| c::Type::cast(*it).is_none()));
        firsts
            .by_ref()
            .take(MAX_STEPS)
            .find_map(|node| name_in(node).or(c::Declarator::cast(node).map(|it| it.name().text())))
    };
    let parts = [header.init()?.node(), header.cond()?.node(), header.step()?.node()];
    let others: Vec<_> =
        parts.into_iter().filter(|part| !part.span().contains(unknown.name.span)).map(subject).collect();
    let is_subject = parts.into_iter().any(|part| subject(part) == Some(unknown.word));
    let variable = others[0].filter(|&it| others[1] == Some(it) && it != unknown.word)?;
    if others.len() == parts.len() {
        is_index(unknown).then_some((points::PLAUSIBLE, variable))
    } else {
        is_subject.then_some((points::LOOP_VARIABLE, variable))
    }
}

/// Whether the name is written as a constant is, or stands beside the variable as another, as in `m * g`.
fn is_distinct<'t>(unknown: &Unknown<'_, 't>, other: &'t str, declared: Span) -> bool {
    let is_constant = unknown.word.len() > 1 && !unknown.word.contains(char::is_lowercase);
    let arithmetic = ["+", "-", "*", "/", "%"];
    let terms = unknown.outline.ancestors(unknown.first()).skip(1).map_while(|node| operation(node, &arithmetic));
    let uses = unknown.outline.uses(other, Some(declared));
    is_constant || terms.last().is_some_and(|whole| uses.iter().any(|it| whole.span().contains(it.node.span())))
}

/// Whether the other name would give `i < i`, `x = x`, `a[a]` or `&x, &x`.
fn is_pointless(unknown: &Unknown<'_, '_>, other: &str) -> bool {
    unknown.uses.iter().take(MAX_STEPS).any(|it| {
        let Some(parent) = unknown.outline.parent(it.node) else { return false };
        if let Some((call, _)) = unknown.outline.call_of(parent).filter(|_| it.access == Access::Input) {
            let addresses = call.args().take(MAX_STEPS).filter_map(|argument| c::Unary::cast(argument.node()));
            return addresses.map(|address| address.operand().node()).any(|node| name_in(node) == Some(other));
        }
        let is_pair = match Expr::from(parent) {
            Expr::Binary(binary) => !["*", "+"].contains(&binary.op().name()),
            other => matches!(other, Expr::Assign(_)),
        };
        is_pair && parent.children().any(|operand| name_in(operand) == Some(other))
    })
}
