//! Initializers (C17 6.7.9).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, ListOf, Node, Value, View};

use crate::c::{self, Designator, Element};
use crate::check::checker::Checker;
use crate::check::expressions::Purpose;
use crate::check::operand::Operand;
use crate::check::rules::Cursors;
use crate::constant::Constant;
use crate::types::{Length, Shape, Type};
use crate::{c17, codes};

/// How long an object lasts. One that lasts as long as the program is initialized with constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lifetime {
    Automatic,
    Static,
}

impl<'t> Checker<'t> {
    /// `initializer : expr | "{" elements "}"`. Gives the type, with an array's length filled in, and the value.
    pub(super) fn initializer(&mut self, ty: Type, node: Node<'t>, lifetime: Lifetime) -> (Type, Constant) {
        if let Some(items) = self.list_in(node) {
            return (self.braces(ty, items, node, lifetime), Constant::No);
        }
        let operand = self.expression(node);
        if !self.types.is_array(ty) {
            return (ty, self.initialize_whole(ty, operand, node, lifetime));
        }
        if self.rules().is_string_for(ty, node, operand) {
            return (self.rules().initialize_string(ty, operand, node.span()), Constant::No);
        }
        let is_copy = c::CompoundLiteral::cast(node).is_some()
            && self.types.compatible(ty.unqualified(), operand.ty.unqualified());
        if is_copy && lifetime == Lifetime::Static && self.setting.is_gnu(node.span()) {
            return (operand.ty.qualified(ty.qualifiers()), Constant::No);
        }
        if !operand.ty.is_unknown() {
            let (array, found) = (self.types.quote(ty), self.types.quote(operand.ty));
            let error =
                Diagnostic::new(codes::BAD_INITIALIZER, node.span(), format!("cannot initialize {array} with {found}"));
            self.report.add(error.with_help("an array takes a list in braces, or a string if it holds characters"));
        }
        (if self.types.is_complete(ty) { ty } else { Type::UNKNOWN }, Constant::No)
    }

    /// The elements of an initializer, if it has braces.
    #[inline]
    pub(super) fn list_in(&self, node: Node<'t>) -> Option<ListOf<'t, Element<'t>>> {
        let empty = || self.setting.newer_kind(node, c17::EmptyBraces::cast).map(|_| ListOf::from_value(Value::Absent));
        c::Braces::cast(node).map(c::Braces::items).or_else(empty)
    }

    /// `"{" elements "}"`. Gives the type, with an array's length filled in.
    pub(crate) fn braces(
        &mut self,
        ty: Type,
        items: ListOf<'t, Element<'t>>,
        node: Node<'t>,
        lifetime: Lifetime,
    ) -> Type {
        if items.is_empty() && !node.is_missing() {
            let closer = Span::point(node.span().end.saturating_sub(1));
            self.report.gnu_form_with_fix(node.span(), "empty braces", "write `{0}`", (closer, "0"));
            if !self.setting.is_gnu(node.span()) && !self.types.is_complete(ty) {
                return Type::UNKNOWN;
            }
            if self.setting.is_gnu(node.span()) && self.types.is_scalar(ty) && !ty.is_unknown() {
                self.report.error(
                    codes::BAD_INITIALIZER,
                    node.span(),
                    "the braces for a number or a pointer cannot be empty",
                );
            }
        }
        self.nested(node, Type::UNKNOWN, |this| {
            let mut cursors = Cursors::new(ty);
            let mut length = 0;
            for item in items {
                // After a mistake there is no telling what the other elements were meant for.
                let end = this.element(&mut cursors, item, lifetime);
                length = length.max(end.unwrap_or(0));
                if end.is_none() {
                    cursors = Cursors::new(Type::UNKNOWN);
                }
            }
            match this.types.shape(ty) {
                Shape::Array(_, Length::Missing) if cursors.whole().is_unknown() => Type::UNKNOWN,
                Shape::Array(element, Length::Missing) => this.types.array_of(element, Length::Fixed(length)),
                _ => ty,
            }
        })
    }

    /// Initializes the next part. Gives how many of the outermost parts that reaches, or `None` if the place is lost.
    fn element(&mut self, cursors: &mut Cursors, item: Element<'t>, lifetime: Lifetime) -> Option<u64> {
        let (part, value) = match item {
            Element::Designated(designated) => (self.designate(cursors, designated), designated.value().node()),
            _ => match self.setting.newer_kind(item.node(), c17::ColonDesignated::cast) {
                Some(designated) => (self.designate_by_colon(cursors, designated), designated.value().node()),
                None => (cursors.next_part(&mut self.rules(), item.span()), item.node()),
            },
        };
        let Some(part) = part.filter(|&part| lifetime == Lifetime::Static || self.has_room(part, value)) else {
            self.initializer(Type::UNKNOWN, value, lifetime);
            return None;
        };
        if self.list_in(value).is_some() {
            self.initializer(part, value, lifetime);
        } else {
            let operand = self.expression(value);
            if cursors.is_at_start()
                && !matches!(item, Element::Designated(_))
                && self.rules().is_string_for(cursors.whole(), value, operand)
            {
                return cursors.fill(&mut self.rules(), operand, value.span());
            }
            self.initialize_first_fit(cursors, part, operand, value, lifetime)?;
        }
        cursors.advance(&self.types)
    }

    /// GNU C makes room for a member of no length, but not on the stack.
    fn has_room(&mut self, part: Type, value: Node<'t>) -> bool {
        let has_room = !matches!(self.types.shape(part), Shape::Array(_, Length::Missing));
        if !has_room {
            let message = "a member of no length cannot be initialized in a local variable";
            self.report.error(codes::BAD_INITIALIZER, value.span(), message);
        }
        has_room
    }

    /// Enters arrays and structures until it meets a part that the value is meant for as a whole.
    fn initialize_first_fit(
        &mut self,
        cursors: &mut Cursors,
        mut part: Type,
        operand: Operand,
        node: Node<'t>,
        lifetime: Lifetime,
    ) -> Option<()> {
        while !self.rules().takes_whole(part, operand.ty) {
            if self.rules().is_string_for(part, node, operand) {
                self.rules().initialize_string(part, operand, node.span());
                return Some(());
            }
            cursors.enter(part, 0);
            part = cursors.part(&self.rules())?;
        }
        self.initialize_whole(part, operand, node, lifetime);
        let is_certain = !part.is_unknown() && (self.types.is_scalar(part) || !operand.ty.is_unknown());
        is_certain.then_some(())
    }

    fn initialize_whole(&mut self, ty: Type, operand: Operand, node: Node<'t>, lifetime: Lifetime) -> Constant {
        let value = self.read(operand, node);
        let constant = self.convert(value, ty, node, Purpose::Initialize);
        if lifetime == Lifetime::Static { self.require_constant(Operand::value(ty, constant), node) } else { constant }
    }

    /// `designator+ "="`. Moves the cursors to the part that is named, and gives its type.
    fn designate(&mut self, cursors: &mut Cursors, designated: c::Designated<'t>) -> Option<Type> {
        let mut ty = cursors.leave_all();
        for designator in designated.path() {
            match designator {
                Designator::AtIndex(at) => {
                    cursors.enter(ty, self.designated_index(ty, at.index().node(), at.node())?);
                }
                Designator::AtMember(node) => self.enter_member(cursors, ty, node.member())?,
                Designator::Other(node) => {
                    let range = self.setting.newer_kind(node, c17::AtRange::cast)?;
                    self.report.gnu_form(node.span(), "a range in a designator");
                    self.designated_index(ty, range.first().node(), node)?;
                    cursors.enter(ty, self.designated_index(ty, range.last().node(), node)?);
                }
            }
            let Some(part) = cursors.part(&self.rules()) else {
                self.report.error(
                    codes::BAD_INITIALIZER,
                    designator.span(),
                    "a member of no length cannot be initialized",
                );
                return None;
            };
            ty = part;
        }
        Some(ty)
    }

    /// `NAME ":"`, which GNU C had before C had designators.
    #[cold]
    fn designate_by_colon(&mut self, cursors: &mut Cursors, node: c17::ColonDesignated<'t>) -> Option<Type> {
        let (ty, name) = (cursors.leave_all(), node.member());
        let (span, designator) =
            (Span { end: node.value().span().start, ..name.span() }, format!(".{} = ", name.text()));
        let advice = format!("write `{}`", designator.trim_end());
        self.report.gnu_form_with_fix(name.span(), "a `:` after the name of a member", &advice, (span, &designator));
        self.enter_member(cursors, ty, name)?;
        cursors.part(&self.rules())
    }

    fn designated_index(&mut self, ty: Type, index: Node<'t>, node: Node<'t>) -> Option<u64> {
        let index = self.integer_constant(index, "the index in a designator")?;
        let message = match self.types.shape(ty) {
            Shape::Unknown => return None,
            Shape::Array(..) if (0..self.types.fixed_length(ty).unwrap_or(u64::MAX).into()).contains(&index) => {
                return Some(index as u64);
            }
            Shape::Array(..) => format!("{} has no element {index}", self.types.quote(ty)),
            _ => format!("{} is not an array, so it has no elements to designate", self.types.quote(ty)),
        };
        self.report.error(codes::BAD_INITIALIZER, node.span(), message);
        None
    }

    fn enter_member(&mut self, cursors: &mut Cursors, ty: Type, name: Leaf<'t>) -> Option<()> {
        let member = self.find_member(ty, name)?;
        cursors.enter_member(&mut self.types, ty, member);
        Some(())
    }
}
