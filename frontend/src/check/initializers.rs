//! Initializers (C17 6.7.9).
//!
//! Braces may be left out, and designators may jump about. So each pair of braces has a stack of cursors, one for each
//! array or structure that has been entered without braces of its own. In `int a[2][2] = {1, 2, 3}` the `1` pushes a
//! cursor for `a[0]`; the `3` finds that one at its end, pops it, and pushes one for `a[1]`.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, ListOf, Node, Value, View};

use super::checker::Checker;
use super::conversions::Purpose;
use super::operand::Operand;
use crate::c::{self, Designator, Element};
use crate::constant::Constant;
use crate::options::Leeway;
use crate::types::{Length, Shape, TagKind, Type};
use crate::{c17, codes};

/// How long an object lasts. One that lasts as long as the program is initialized with constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    Automatic,
    Static,
}

/// The part of an object that is initialized next.
#[derive(Clone, Copy)]
struct Cursor {
    ty: Type,
    /// Which element or member.
    position: u64,
    /// Whether one string has filled it all.
    is_string: bool,
}

impl Cursor {
    fn start(ty: Type) -> Self {
        Self::at(ty, 0)
    }

    fn at(ty: Type, position: u64) -> Self {
        Self { ty, position, is_string: false }
    }
}

/// The cursors of one pair of braces, outermost first.
type Cursors = Vec<Cursor>;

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
        if self.is_string_for(ty, node, operand) {
            return (self.initialize_string(ty, operand, node.span()), Constant::No);
        }
        let is_copy = c::CompoundLiteral::cast(node).is_some()
            && self.types.compatible(ty.unqualified(), operand.ty.unqualified());
        if is_copy && lifetime == Lifetime::Static && self.is_gnu(node.span()) {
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
        let empty = || self.newer_kind(node, c17::EmptyBraces::cast).map(|_| ListOf::from_value(Value::Absent));
        c::Braces::cast(node).map(c::Braces::items).or_else(empty)
    }

    /// `"{" elements "}"`. Gives the type, with an array's length filled in.
    pub(super) fn braces(
        &mut self,
        ty: Type,
        items: ListOf<'t, Element<'t>>,
        node: Node<'t>,
        lifetime: Lifetime,
    ) -> Type {
        if items.is_empty() && !node.is_missing() {
            let closer = Span::point(node.span().end.saturating_sub(1));
            self.gnu_form_with_fix(node.span(), "empty braces", "write `{0}`", (closer, "0"));
            if !self.is_gnu(node.span()) && !self.types.is_complete(ty) {
                return Type::UNKNOWN;
            }
            if self.is_gnu(node.span()) && self.types.is_scalar(ty) && !ty.is_unknown() {
                self.error(codes::BAD_INITIALIZER, node.span(), "the braces for a number or a pointer cannot be empty");
            }
        }
        self.nested(node, Type::UNKNOWN, |this| {
            let mut cursors = vec![Cursor::start(ty)];
            let mut length = 0;
            for item in items {
                // After a mistake there is no telling what the other elements were meant for.
                let end = this.element(&mut cursors, item, lifetime);
                length = length.max(end.unwrap_or(0));
                if end.is_none() {
                    cursors = vec![Cursor::start(Type::UNKNOWN)];
                }
            }
            match this.types.shape(ty) {
                Shape::Array(_, Length::Missing) if cursors[0].ty.is_unknown() => Type::UNKNOWN,
                Shape::Array(element, Length::Missing) => this.types.array_of(element, Length::Fixed(length)),
                _ => ty,
            }
        })
    }

    /// Initializes the next part. Gives how many of the outermost parts that reaches, or `None` if the place is lost.
    fn element(&mut self, cursors: &mut Cursors, item: Element<'t>, lifetime: Lifetime) -> Option<u64> {
        let (part, value) = match item {
            Element::Designated(designated) => (self.designate(cursors, designated), designated.value().node()),
            _ => match self.newer_kind(item.node(), c17::ColonDesignated::cast) {
                Some(designated) => (self.designate_by_colon(cursors, designated), designated.value().node()),
                None => (self.next_part(cursors, item.span()), item.node()),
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
            if let [whole @ Cursor { position: 0, .. }] = &mut cursors[..]
                && !matches!(item, Element::Designated(_))
                && self.is_string_for(whole.ty, value, operand)
            {
                // `char s[] = {"abc"}` fills the whole array.
                whole.ty = self.initialize_string(whole.ty, operand, value.span());
                (whole.position, whole.is_string) = (self.fixed_length(whole.ty)?, true);
                return Some(whole.position);
            }
            self.initialize_first_fit(cursors, part, operand, value, lifetime)?;
        }
        let reached = cursors[0].position.saturating_add(1);
        self.advance(cursors.last_mut()?);
        Some(reached)
    }

    /// GNU C makes room for a member of no length, but not on the stack.
    fn has_room(&mut self, part: Type, value: Node<'t>) -> bool {
        let has_room = !matches!(self.types.shape(part), Shape::Array(_, Length::Missing));
        if !has_room {
            let message = "a member of no length cannot be initialized in a local variable";
            self.error(codes::BAD_INITIALIZER, value.span(), message);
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
        while !self.takes_whole(part, operand.ty) {
            if self.is_string_for(part, node, operand) {
                self.initialize_string(part, operand, node.span());
                return Some(());
            }
            cursors.push(Cursor::start(part));
            part = self.part_at(cursors.last_mut()?)?;
        }
        self.initialize_whole(part, operand, node, lifetime);
        let is_certain = !part.is_unknown() && (self.types.is_scalar(part) || !operand.ty.is_unknown());
        is_certain.then_some(())
    }

    fn takes_whole(&self, part: Type, value: Type) -> bool {
        let is_same_record = self.types.record(part).is_some() && part.unqualified() == value.unqualified();
        is_same_record || self.types.is_scalar(part) || value.is_unknown()
    }

    fn initialize_whole(&mut self, ty: Type, operand: Operand, node: Node<'t>, lifetime: Lifetime) -> Constant {
        let value = self.read(operand, node);
        let constant = self.convert(value, ty, node, Purpose::Initialize);
        if lifetime == Lifetime::Static { self.require_constant(Operand::value(ty, constant), node) } else { constant }
    }

    fn is_string_for(&self, array: Type, node: Node<'t>, string: Operand) -> bool {
        let (Shape::Array(element, _), Shape::Array(unit, _)) = (self.types.shape(array), self.types.shape(string.ty))
        else {
            return false;
        };
        let is_character =
            unit == Type::CHAR && self.types.integer(element).is_some_and(|element| element.is_character());
        (c::String::cast(node).is_some() || string.constant == Constant::Opaque)
            && (is_character || element.unqualified() == unit)
    }

    /// The closing null is dropped if there is no room for it.
    fn initialize_string(&mut self, array: Type, string: Operand, span: Span) -> Type {
        let needed = self.fixed_length(string.ty).unwrap_or(1);
        match self.types.shape(array) {
            Shape::Array(element, Length::Missing) => return self.types.array_of(element, Length::Fixed(needed)),
            Shape::Array(_, Length::Fixed(room)) if room < needed - 1 => {
                let message =
                    format!("this string has {} characters, too many for {}", needed - 1, self.types.quote(array));
                self.tolerate(Leeway::Warning, Diagnostic::new(codes::TOO_MANY_INITIALIZERS, span, message));
            }
            _ => {}
        }
        array
    }

    fn fixed_length(&self, array: Type) -> Option<u64> {
        if let Shape::Array(_, Length::Fixed(length)) = self.types.shape(array) { Some(length) } else { None }
    }

    /// The type of the next part, after leaving the arrays and structures that are full.
    fn next_part(&mut self, cursors: &mut Cursors, span: Span) -> Option<Type> {
        loop {
            if let Some(part) = self.part_at(cursors.last_mut()?) {
                return Some(part);
            }
            if let [whole] = cursors[..] {
                let message = format!("there are too many initializers for {}", self.types.quote(whole.ty));
                let error = Diagnostic::new(codes::TOO_MANY_INITIALIZERS, span, message);
                self.refuse((!whole.is_string).then_some(Leeway::Warning), error.with_caption("no room for this"));
                return None;
            }
            cursors.pop();
            self.advance(cursors.last_mut()?);
        }
    }

    /// The type of the part at a cursor, which first moves past any padding. A scalar is its own one part.
    fn part_at(&self, cursor: &mut Cursor) -> Option<Type> {
        match self.types.shape(cursor.ty) {
            Shape::Unknown => Some(Type::UNKNOWN),
            Shape::Array(_, Length::Fixed(length)) if cursor.position >= length => None,
            Shape::Array(element, _) => Some(element),
            Shape::Record(tag) if self.types.tags[tag].has_unknown_members => Some(Type::UNKNOWN),
            Shape::Record(tag) => {
                let rest = self.types.tags[tag].members.get(usize::try_from(cursor.position).ok()?..)?;
                let padding = rest.iter().position(|member| !member.is_padding())?;
                cursor.position += padding as u64;
                Some(rest[padding].ty).filter(|&ty| self.types.is_complete(ty) || self.is_gnu(rest[padding].span))
            }
            _ => (cursor.position == 0).then_some(cursor.ty),
        }
    }

    /// A union is full once one of its members has a value.
    fn advance(&self, cursor: &mut Cursor) {
        let is_union = self.types.record(cursor.ty).is_some_and(|tag| self.types.tags[tag].kind == TagKind::Union);
        cursor.position = if is_union { u64::MAX } else { cursor.position.saturating_add(1) };
    }

    /// `designator+ "="`. Moves the cursors to the part that is named, and gives its type.
    fn designate(&mut self, cursors: &mut Cursors, designated: c::Designated<'t>) -> Option<Type> {
        let mut ty = cursors[0].ty;
        cursors.clear();
        for designator in designated.path() {
            match designator {
                Designator::AtIndex(at) => {
                    cursors.push(Cursor::at(ty, self.designated_index(ty, at.index().node(), at.node())?));
                }
                Designator::AtMember(node) => self.enter_member(cursors, ty, node.member())?,
                Designator::Other(node) => {
                    let range = self.newer_kind(node, c17::AtRange::cast)?;
                    self.gnu_form(node.span(), "a range in a designator");
                    self.designated_index(ty, range.first().node(), node)?;
                    cursors.push(Cursor::at(ty, self.designated_index(ty, range.last().node(), node)?));
                }
            }
            let Some(part) = self.part_at(cursors.last_mut()?) else {
                self.error(codes::BAD_INITIALIZER, designator.span(), "a member of no length cannot be initialized");
                return None;
            };
            ty = part;
        }
        Some(ty)
    }

    /// `NAME ":"`, which GNU C had before C had designators.
    #[cold]
    fn designate_by_colon(&mut self, cursors: &mut Cursors, node: c17::ColonDesignated<'t>) -> Option<Type> {
        let (ty, name) = (cursors[0].ty, node.member());
        let (span, designator) =
            (Span { end: node.value().span().start, ..name.span() }, format!(".{} = ", name.text()));
        let advice = format!("write `{}`", designator.trim_end());
        self.gnu_form_with_fix(name.span(), "a `:` after the name of a member", &advice, (span, &designator));
        cursors.clear();
        self.enter_member(cursors, ty, name)?;
        self.part_at(cursors.last_mut()?)
    }

    fn designated_index(&mut self, ty: Type, index: Node<'t>, node: Node<'t>) -> Option<u64> {
        let index = self.integer_constant(index, "the index in a designator")?;
        let message = match self.types.shape(ty) {
            Shape::Unknown => return None,
            Shape::Array(..) if (0..self.fixed_length(ty).unwrap_or(u64::MAX).into()).contains(&index) => {
                return Some(index as u64);
            }
            Shape::Array(..) => format!("{} has no element {index}", self.types.quote(ty)),
            _ => format!("{} is not an array, so it has no elements to designate", self.types.quote(ty)),
        };
        self.error(codes::BAD_INITIALIZER, node.span(), message);
        None
    }

    /// Pushes a cursor for the member, after one for each anonymous member that it lies in.
    fn enter_member(&mut self, cursors: &mut Cursors, ty: Type, name: Leaf<'t>) -> Option<()> {
        let member = self.find_member(ty, name)?;
        let (path, record): (Vec<_>, _) = (self.types.tags.path(member).collect(), self.types.record(ty));
        for step in path.into_iter().rev().skip_while(|step| Some(step.holder) != record) {
            cursors.push(Cursor::at(self.types.intern(Shape::Record(step.holder)), step.position as u64));
        }
        Some(())
    }
}
