//! What an undeclared name was meant to be: another name, a constant, several words run together, or a new variable.
//!
//! Each guess gets points for its evidence, and must then suit every use of the name in its function.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Span, did_you_mean, quote};
use rightmost_runtime::{Node, Value};

use super::formats::{self, Conversion, Direction};
use super::outline::{Access, Local, Outline, Use};
use super::text::{between, delete, insert, name_in, operation, replace, with_brackets};
use super::{MAX_STEPS, Proposal};
use crate::c::{self, BlockItems, Expr};
use crate::check::checker::Checker;
use crate::check::expressions::Purpose;
use crate::check::names::{Linkage, Meaning, Name};
use crate::check::operand::{Operand, Place};
use crate::constant::Constant;
use crate::preprocess::Zone;
use crate::scopes::Binding;
use crate::spelling::has_same_letters;
use crate::types::{Arithmetic, Type};

/// The weight of each kind of evidence.
pub(super) mod points {
    /// The text has no other reading: `return0`, `"done"/n`, `int a = 0; b = 0;`.
    pub(crate) const SURE: i32 = 200;
    /// The other two parts of the `for` have that variable.
    pub(crate) const LOOP_VARIABLE: i32 = 120;
    /// The name is given a value and then read, as a variable of its own is.
    pub(crate) const OWN_VARIABLE: i32 = 80;
    pub(crate) const OTHER_CASE: i32 = 70;
    /// A slip of the fingers, `ab` for `a*b`, or a letter for a character.
    pub(crate) const NEAR: i32 = 60;
    /// The name counts or sums, and is then read.
    pub(crate) const OWN_TOTAL: i32 = 55;
    /// `m1` for `m`, `cnt` for `count`.
    pub(crate) const SHORTENED: i32 = 50;
    /// `n` for `num`.
    pub(crate) const INITIAL: i32 = 47;
    /// Nothing else reads that variable; or, where the name is assigned to, gives it a value.
    pub(crate) const IDLE: i32 = 45;
    /// A reading that is seldom wrong, and seldom the only one.
    pub(crate) const PLAUSIBLE: i32 = 40;
    /// It is all that the function is given. A guess with fewer points is not offered.
    pub(crate) const ONLY_INPUT: i32 = 35;
    /// `x2` for `x1`. Against a guess: the variable has no value yet, or the format is for another type.
    pub(crate) const HINT: i32 = 20;
    /// Settles a tie.
    pub(crate) const EDGE: i32 = 4;
}

/// How many guesses are tried, and how many of those are offered.
const MAX_TRIED: usize = 12;
const MAX_OFFERED: usize = 3;

/// The keywords that a name or a number may be run into, at the start of a statement.
const TYPES: [&str; 5] = ["int", "char", "float", "double", "long"];

/// A name that is not declared, and its uses from the one that is reported on.
pub(super) struct Unknown<'a, 't> {
    pub(super) name: Name,
    pub(super) word: &'t str,
    pub(super) uses: &'a [Use<'t>],
    pub(super) outline: &'a Outline<'t>,
}

impl<'a, 't> Unknown<'a, 't> {
    pub(super) fn at(name: Name, word: &'t str, outline: &'a Outline<'t>) -> Option<Self> {
        let uses = outline.uses(word, None);
        let uses = &uses[uses.partition_point(|it| it.node.span().start < name.span.start)..];
        (uses.first()?.node.span() == name.span).then_some(Self { name, word, uses, outline })
    }

    pub(super) fn first(&self) -> Node<'t> {
        self.uses[0].node
    }

    /// From the first use to the last.
    pub(super) fn extent(&self) -> Span {
        self.name.span.to(self.uses[self.uses.len() - 1].node.span())
    }

    fn is_set_first(&self) -> bool {
        matches!(self.uses[0].access, Access::Write | Access::Input)
    }
}

pub(super) struct Guess {
    pub(super) points: i32,
    pub(super) proposal: Proposal,
}

/// Other text for each use of the name.
struct Substitute {
    points: i32,
    text: String,
    operand: Operand,
    /// Where it is declared, if it is a name.
    declared: Option<Span>,
}

impl<'t> Checker<'t> {
    #[cold]
    pub(crate) fn mend_name(&mut self, name: Name) {
        if self.undeclared.speller().allowance() == 0 {
            return;
        }
        self.mend(name.span, |this, outline| {
            this.offer_guesses(&Unknown::at(name, this.text_of(name.span), outline)?);
            None
        });
    }

    fn offer_guesses(&mut self, unknown: &Unknown<'_, 't>) {
        let sure = self.escape_in_string(unknown).or_else(|| self.run_into_keyword(unknown));
        let mut guesses: Vec<_> = sure
            .map(|proposal| Guess { points: points::SURE, proposal })
            .or_else(|| self.declare(unknown))
            .into_iter()
            .map(|it| (it, None))
            .collect();
        let mut substitutes = self.other_names(unknown);
        substitutes.extend(self.constants(unknown));
        substitutes.extend(self.run_together(unknown));
        // A name that is declared further down was most likely meant as it stands.
        let mut locals = unknown.outline.locals(unknown.word).iter().take(MAX_STEPS);
        let later = locals.find(|local| local.scope.span().contains(unknown.name.span));
        if let Some((later, error)) = later.zip(self.report.latest_at(unknown.name.span)) {
            *error = error.clone().with_label(later.name, "declared here, further down");
        }
        substitutes.retain(|it| it.points >= if later.is_some() { points::OTHER_CASE } else { points::ONLY_INPUT });
        substitutes.sort_by_key(|it| -it.points);
        let typed_uses: BTreeSet<_> =
            unknown.uses.iter().filter_map(|it| self.setting.typed_place(it.node.span())).collect();
        for Substitute { points, text, operand, declared } in substitutes.into_iter().take(MAX_TRIED) {
            if self.suits(unknown, operand) {
                // Where the declaration alone has the other name, it is the odd one out.
                let is_unused = |&span: &Span| {
                    unknown.outline.local(&text, span).is_some()
                        && unknown.outline.uses(self.text_of(span), declared).is_empty()
                };
                if let Some(span) = declared
                    .filter(|_| typed_uses.len() > 2 && unknown.outline.locals(unknown.word).is_empty())
                    .filter(is_unused)
                {
                    let message = format!("rename {} to {} where it is declared", quote(&text), quote(unknown.word));
                    let proposal = Proposal::new(message, [replace(span, unknown.word)]);
                    guesses.push((Guess { points: points + 1, proposal }, Some(declared)));
                }
                let edits = self.renaming(unknown.name.span, unknown.uses[1..].iter().map(|it| it.node.span()), &text);
                let proposal = Proposal::new(format!("did you mean {}?", quote(&text)), edits);
                guesses.push((Guess { points, proposal }, Some(declared)));
            }
        }
        guesses.sort_by_key(|(guess, _)| -guess.points);
        let Some(best) = guesses.first().map(|(guess, _)| guess.points) else { return };
        // Between variables that do not look like the name, a tie leaves nothing to go by.
        if best < points::SHORTENED && guesses.get(1).is_some_and(|(second, _)| second.points == best) {
            return;
        }
        self.fixes.put_to_use.extend(guesses[0].1.flatten());
        let close = guesses.into_iter().take_while(|(guess, _)| guess.points > best - points::IDLE);
        for (Guess { proposal: Proposal { message, edits }, .. }, renames) in close.take(MAX_OFFERED) {
            match renames {
                Some(_) => self.report.offer_rename(unknown.name.span, message, edits),
                None => self.report.offer(unknown.name.span, message, edits),
            }
        }
    }

    /// Whether the name's uses would be right if it stood for this.
    pub(super) fn suits(&mut self, unknown: &Unknown<'_, 't>, operand: Operand) -> bool {
        unknown.uses.iter().take(MAX_STEPS).all(|it| {
            self.undeclared.speller().spend(1);
            let errors = self.errors_around(unknown, it.node, operand);
            let is_pointer = self.types.arithmetic(operand.ty).is_none();
            let wants_pointer = unknown.outline.call_of(it.node).and_then(|(call, position)| {
                let conversion = formats::conversion_at(call, position)?;
                Some(conversion == Conversion::Pointer || formats::direction_of(call) == Some(Direction::Scan))
            });
            // Beside another name that is not declared, the walk finds nothing wrong with anything.
            let has_wrong_shape = match unknown.outline.parent(it.node).map(Expr::from) {
                Some(Expr::Index(index)) => index.array().node() == it.node && !is_pointer,
                _ => matches!(it.access, Access::Write | Access::Update) && self.types.is_array(operand.ty),
            };
            wants_pointer.is_none_or(|wants| wants == is_pointer)
                && !has_wrong_shape
                && (errors == 0 || errors <= self.errors_around(unknown, it.node, Operand::UNKNOWN))
        })
    }

    /// How much is wrong with the whole expression that holds a use, in its place, if the name stands for `operand`.
    fn errors_around(&mut self, unknown: &Unknown<'_, 't>, node: Node<'t>, operand: Operand) -> usize {
        let is_expression = |node: &Node<'t>| !matches!(Expr::from(*node), Expr::Other(_)) && self.can_try(*node);
        let whole = unknown.outline.ancestors(node).take_while(is_expression).last().unwrap_or(node);
        let holder = unknown.outline.parent(whole).unwrap_or(whole);
        let declaration = unknown.outline.parent(holder).and_then(c::Declaration::cast);
        let (is_suitable, errors) = self.trial(|this| {
            let needs_constant = this.flow.function().is_none() || c::Case::cast(holder).is_some();
            let meaning = Meaning { operand, linkage: Linkage::Unknown };
            this.names.bind(unknown.name.symbol, unknown.name.span, meaning);
            let value = this.value(whole);
            let needs_integer = [c::Switch::KIND, c::Case::KIND, c::ArrayDeclarator::KIND].contains(&holder.kind());
            let wanted = match c::Initialized::cast(holder).zip(declaration) {
                Some((it, declaration)) if this.can_try(declaration.node()) => {
                    Some(this.declared_type(declaration, it.declarator().node())).filter(|&ty| !this.types.is_array(ty))
                }
                _ => c::Return::cast(holder).map(|_| this.flow.returns()).filter(|ty| !ty.is_void()),
            };
            wanted.into_iter().for_each(|ty| _ = this.convert(value, ty, whole, Purpose::Assign));
            value.ty.is_unknown()
                || !(needs_constant && value.is_computed()
                    || needs_integer && this.types.integer(value.ty).is_none()
                    || unknown.outline.is_condition(whole) && !this.types.is_scalar(value.ty))
        });
        errors + usize::from(!is_suitable)
    }

    /// The names in scope, each with the points that speak for it.
    fn other_names(&mut self, unknown: &Unknown<'_, 't>) -> Vec<Substitute> {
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
            if self.setting.zone(binding.span) != Zone::User {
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

    /// The type that a format gives to `x` or `&x`.
    pub(super) fn conversion_of(&self, outline: &Outline<'t>, name: Node<'t>) -> Option<Arithmetic> {
        let address = outline.parent(name).filter(|&it| c::Unary::cast(it).is_some());
        let (call, position) = outline.call_of(address.unwrap_or(name))?;
        match formats::conversion_at(call, position)? {
            Conversion::Number(ty) => Some(ty),
            Conversion::Pointer => None,
        }
    }

    /// The keywords and literals that the name may stand for.
    fn constants(&mut self, unknown: &Unknown<'_, 't>) -> Vec<Substitute> {
        let (word, outline, first) = (unknown.word, unknown.outline, unknown.first());
        let integer = |value| Operand::value(Type::INT, Constant::Integer(value));
        let mut found = Vec::new();
        let mut add = |points, text: &str, operand| {
            found.push(Substitute { points, text: text.to_owned(), operand, declared: None });
        };
        let mut keywords = vec![("true", integer(1)), ("false", integer(0))];
        if !self.setting.is_c17() || self.meaning_of("NULL").is_none() {
            keywords.push(("NULL", Operand::value(self.types.pointer_to(Type::VOID), Constant::Null)));
        }
        if unknown.uses.iter().all(|it| outline.is_statement(it.node)) {
            keywords = ["break", "continue", "return"].map(|keyword| (keyword, Operand::UNKNOWN)).into();
        } else if unknown.uses.iter().all(|it| starts_statement(outline, it.node) && it.access == Access::Read) {
            keywords.push(("return", Operand::UNKNOWN));
        }
        for (keyword, operand) in keywords {
            add(Some(likeness(word, keyword)).filter(|&it| it >= points::NEAR).unwrap_or(0), keyword, operand);
        }
        if word.eq_ignore_ascii_case("o") {
            add(points::NEAR, "0", integer(0));
        } else if word.eq_ignore_ascii_case("pi") {
            let pi = Operand::value(Type::arithmetic(Arithmetic::Double), Constant::Floating(std::f64::consts::PI));
            add(points::SHORTENED - points::EDGE, &std::f64::consts::PI.to_string(), pi);
        }
        let other = outline.parent(first).and_then(|parent| match Expr::from(parent) {
            Expr::Binary(binary) => operation(parent, &["==", "!=", "<=", ">="]).map(|_| binary.left().node()),
            Expr::Assign(assign) => Some(assign.target().node()),
            _ => c::Case::cast(parent)
                .and_then(|_| Some(outline.ancestors(parent).find_map(c::Switch::cast)?.value().node())),
        });
        if word.len() == 1 && other.is_some_and(|other| self.value_type(other) == Some(Type::CHAR)) {
            add(points::NEAR + points::EDGE, &format!("'{word}'"), integer(word.as_bytes()[0].into()));
        }
        let text = self.types.pointer_to(Type::CHAR);
        if unknown.uses.len() == 1
            && word.len() > 1
            && outline.call_of(first).is_some_and(|(call, position)| {
                position == 0
                    && matches!(name_in(call.callee().node()), Some("printf" | "puts"))
                    && call.args().len() == 1
            })
        {
            add(points::PLAUSIBLE, &format!("\"{word}\""), Operand::value(text, Constant::Opaque));
        }
        found
    }

    /// `ab` for `a*b`, as in algebra, and `sqrtx` for `sqrt(x)`.
    fn run_together(&mut self, unknown: &Unknown<'_, 't>) -> Option<Substitute> {
        let word = Some(unknown.word).filter(|word| word.len() <= MAX_STEPS / 4)?;
        if let Some((factors, ty)) = self.factors(word, 3) {
            let binds_tighter = |it: &Use<'t>| {
                unknown.outline.parent(it.node).is_some_and(|parent| {
                    (operation(parent, &["/", "%"]).is_some() || c::Unary::cast(parent).is_some())
                        && with_brackets(self.setting.text(), it.node, parent.span()) == it.node.span()
                })
            };
            let product = factors.join("*");
            let text = if unknown.uses.iter().any(binds_tighter) { format!("({product})") } else { product };
            let points =
                if word.ends_with(char::is_numeric) { points::ONLY_INPUT } else { points::NEAR + points::EDGE };
            return Some(Substitute { points, text, operand: Operand::computed(Type::arithmetic(ty)), declared: None });
        }
        splits(word).find_map(|(function, argument)| {
            let (callee, value) = (self.meaning_of(function)?, self.meaning_of(argument)?);
            let signature = self.types.signature(self.types.signature_of(callee.ty)?).clone();
            let fits = matches!(signature.params[..], [param] if self.converts(value, param));
            let (text, operand) = (format!("{function}({argument})"), Operand::computed(signature.returns));
            fits.then_some(Substitute { points: points::NEAR + points::EDGE, text, operand, declared: None })
        })
    }

    /// The names of numbers, and perhaps a last number, that make up a word; and the type of their product.
    fn factors(&mut self, word: &'t str, most: usize) -> Option<(Vec<&'t str>, Arithmetic)> {
        if let Some(operand) = self.meaning_of(word) {
            return Some((vec![word], self.types.arithmetic(operand.ty)?));
        }
        if word.parse::<u16>().is_ok_and(|number| number > 1 && !word.starts_with('0')) {
            return Some((vec![word], Arithmetic::Int));
        }
        splits(word).filter(|_| most > 1).find_map(|(first, rest)| {
            let ty = self.meaning_of(first).and_then(|operand| self.types.arithmetic(operand.ty))?;
            let (rest, others) = self.factors(rest, most - 1)?;
            Some(([vec![first], rest].concat(), ty.common(others)))
        })
    }

    /// `return0;` and `intx = 1;`
    fn run_into_keyword(&mut self, unknown: &Unknown<'_, 't>) -> Option<Proposal> {
        let (keyword, rest) = splits(unknown.word).find(|(start, _)| *start == "return" || TYPES.contains(start))?;
        let starts = |it: &Use<'t>| starts_statement(unknown.outline, it.node);
        let is_meant = if keyword == "return" {
            let is_value = rest.bytes().all(|byte| byte.is_ascii_digit()) || self.meaning_of(rest).is_some();
            is_value && !self.flow.returns().is_void() && unknown.uses.iter().all(|it| it.access == Access::Read)
        } else {
            let is_used = unknown.outline.uses(rest, None).first().is_some_and(|it| it.node.span() > unknown.name.span);
            is_used && self.meaning_of(rest).is_none()
        };
        if !is_meant || !unknown.uses.iter().all(starts) {
            return None;
        }
        if keyword != "return" {
            // It is one mistake, and the uses of the variable are none.
            let symbol = self.names.symbol(rest);
            self.undeclared.excuse(symbol);
        }
        let text = format!("{keyword} {rest}");
        Some(Proposal::new(format!("write `{text}`"), unknown.uses.iter().map(|it| replace(it.node.span(), &text))))
    }

    /// `"done"/n`
    fn escape_in_string(&self, unknown: &Unknown<'_, 't>) -> Option<Proposal> {
        let edits = unknown.uses.iter().map(|it| {
            let quotient = operation(unknown.outline.parent(it.node)?, &["/"])?;
            let end =
                c::String::cast(quotient.left().node()).filter(|_| ["n", "t"].contains(&unknown.word))?.span().end;
            Some([insert(end - 1, format!("\\{}", unknown.word)), delete(between(end, quotient.span().end))])
        });
        let edits = edits.collect::<Option<Vec<_>>>()?.concat();
        Some(Proposal::new(format!("write `\\{}` inside the quotes", unknown.word), edits))
    }

    /// A member that is not found may be short for one that is.
    #[cold]
    pub(crate) fn mend_member(&mut self, name: Span, members: &[&'t str]) {
        let word = self.text_of(name);
        let mut alike = members.iter().filter(|member| likeness(word, member) >= points::INITIAL);
        let has_no_fix = self.report.latest_at(name).is_some_and(|error| error.fixes.is_empty());
        if let (Some(member), None, true) = (alike.next(), alike.next(), has_no_fix) {
            self.report.offer(name, format!("did you mean {}?", quote(member)), vec![replace(name, *member)]);
        }
    }
}

/// The points for how much a word looks like a name.
fn likeness(word: &str, name: &str) -> i32 {
    let (short, long) = if word.len() <= name.len() { (word, name) } else { (name, word) };
    let mut letters = long.chars().map(|letter| letter.to_ascii_lowercase());
    let is_shortened = short.chars().zip(long.chars()).next().is_some_and(|(a, b)| a.eq_ignore_ascii_case(&b))
        && short.chars().all(|letter| letters.any(|other| other == letter.to_ascii_lowercase()));
    let stem = |text| str::trim_end_matches(text, char::is_numeric);
    if word.eq_ignore_ascii_case(name) {
        points::OTHER_CASE
    } else if did_you_mean(word, [name]).is_some() || short.len() >= 5 && has_same_letters(word, name) {
        points::NEAR
    } else if is_shortened && word.len() == 1 {
        points::INITIAL
    } else if is_shortened && (short.len() > 1 || long.len() <= 3) {
        // `i` is no short form of every word that starts with it.
        points::SHORTENED
    } else if is_shortened || stem(word) == stem(name) {
        points::HINT
    } else {
        0
    }
}

/// Each way to cut a word in two.
fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    word.char_indices().skip(1).take(MAX_STEPS).map(|(index, _)| word.split_at(index))
}

/// Whether nothing comes before a name in its statement, or in the brackets of its `for`.
fn starts_statement<'t>(outline: &Outline<'t>, name: Node<'t>) -> bool {
    let whole = outline.ancestors(name).take_while(|node| node.span().start == name.span().start).last();
    whole.is_some_and(|whole| {
        let init = outline.parent(whole).and_then(c::For::cast).and_then(|it| it.init());
        matches!(BlockItems::from(whole), BlockItems::ExprStmt(_)) || init.is_some_and(|init| init.node() == whole)
    })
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
