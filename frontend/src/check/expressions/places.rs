//! The expressions that reach into memory or change it: `*`, `&`, `[]`, `.`, `->`, `=` and `++`.

use rightmost_diagnostics::{Diagnostic, Edit};
use rightmost_runtime::{Leaf, Node};

use super::conversions::Purpose;
use crate::analysis::Target;
use crate::check::checker::Checker;
use crate::check::help;
use crate::check::operand::{Operand, Place};
use crate::check::rules::Site;
use crate::constant::Constant;
use crate::types::{Arithmetic, MemberId, Shape, Type};
use crate::{c, codes};

impl<'t> Checker<'t> {
    /// `"&" expr`
    pub(super) fn address_of(&mut self, node: Node<'t>) -> Operand {
        let operand = self.expression(node);
        let problem = match operand.place {
            _ if operand.ty.is_unknown() => return Operand::UNKNOWN,
            Place::Memory | Place::Static => {
                return Operand::value(self.types.pointer_to(operand.ty), operand.address());
            }
            Place::None | Place::Type => "a value that is not a place in memory",
            Place::Register => "a `register` variable",
            Place::BitField | Place::NarrowBitField => "a bit-field",
        };
        self.report.error(codes::NOT_LVALUE, node.span(), format!("cannot take the address of {problem}"));
        Operand::UNKNOWN
    }

    /// `"*" expr`
    pub(super) fn dereference(&mut self, op: Leaf<'t>, node: Node<'t>) -> Operand {
        let pointer = self.value(node);
        self.rules().target_of(pointer).unwrap_or_else(|| {
            self.rules().bad_operand(op, node, pointer.ty);
            self.mend_dereference(op, node);
            Operand::UNKNOWN
        })
    }

    /// `expr "[" exprs "]"`. `a[i]` is `*(a + i)`, so `i[a]` is allowed too.
    pub(super) fn index(&mut self, node: c::Index<'t>) -> Operand {
        let mut parts = [node.array().node(), node.index().node()].map(|part| (part, self.value(part)));
        if self.types.integer(parts[0].1.ty).is_some() && self.types.pointee(parts[1].1.ty).is_some() {
            parts.reverse();
        }
        let [(array_node, array), (index_node, index)] = parts;
        let Some(element) = self.rules().target_of(Operand::value(array.ty, array.constant.join(index.constant)))
        else {
            if !index.ty.is_unknown() {
                let message =
                    format!("cannot index {}, which is not an array or a pointer", self.types.quote(array.ty));
                self.report.error(codes::BAD_OPERAND, array_node.span(), message);
            }
            return Operand::UNKNOWN;
        };
        if self.types.integer(index.ty).is_none() && !index.ty.is_unknown() && !array.ty.is_unknown() {
            let message = format!("an index must be an integer, not {}", self.types.quote(index.ty));
            self.report.error(codes::BAD_OPERAND, index_node.span(), message);
            return Operand::UNKNOWN;
        }
        // A character of a string literal is as constant as its index.
        let is_constant = c::String::cast(array_node).is_some() && element.place == Place::Static;
        let element = self.folded_if_const(element);
        let element = Operand { constant: if is_constant { Constant::Opaque } else { element.constant }, ..element };
        if self.rules().can_step(array.ty, node.span()) { element } else { Operand::UNKNOWN }
    }

    /// `expr ("." | "->") NAME`
    pub(super) fn member_access(&mut self, node: c::Member<'t>) -> Operand {
        let operand = self.expression(node.object().node());
        self.object_before(node, operand).and_then(|object| self.member_of(object, node.member())).unwrap_or_else(
            || {
                self.mend_dot(node, operand.ty);
                Operand::UNKNOWN
            },
        )
    }

    /// What the member is looked for in.
    fn object_before(&mut self, node: c::Member<'t>, operand: Operand) -> Option<Operand> {
        let (op, is_record) = (node.op(), self.types.record(operand.ty).is_some());
        let pointer = if is_record { operand } else { self.read(operand, node.object().node()) };
        let target = self.rules().target_of(pointer);
        let (problem, other) = match op.name() {
            "." if target.is_some_and(|target| self.types.record(target.ty).is_some()) => ("is a pointer", "->"),
            "." => return Some(operand),
            "->" if is_record => ("is not a pointer", "."),
            "->" => return target.or_else(|| Some(self.rules().bad_operand(op, node.object().node(), operand.ty))),
            _ => return None,
        };
        let message = format!("{} {problem}, so its members are reached with `{other}`", self.types.quote(pointer.ty));
        let fix = [Edit { span: op.span(), text: other.to_owned() }];
        self.report
            .add(Diagnostic::new(codes::BAD_OPERAND, op.span(), message).with_fix(format!("write `{other}`"), fix));
        target.into_iter().for_each(|target| self.mend_arrow(node, target.ty));
        None
    }

    fn member_of(&mut self, object: Operand, name: Leaf<'t>) -> Option<Operand> {
        let id = self.find_member(object.ty, name)?;
        let tags = &self.types.tags;
        let qualifiers =
            tags.path(id).fold(object.ty.qualifiers(), |all, step| all | tags.member(step).ty.qualifiers());
        let member = Some(tags.member(id)).filter(|member| !member.ty.is_unknown())?;
        let place = match member.width.filter(|_| object.place != Place::None) {
            Some(width) if width < 32 && self.types.integer(member.ty) > Some(Arithmetic::Int) => Place::NarrowBitField,
            Some(_) => Place::BitField,
            None => object.place,
        };
        Some(self.folded_if_const(Operand::at(member.ty.qualified(qualifiers), place)))
    }

    /// `None` if there is no such member, or no knowing.
    pub(crate) fn find_member(&mut self, ty: Type, leaf: Leaf<'t>) -> Option<MemberId> {
        let name = self.names.name(leaf);
        let Some(tag) = self.types.record(ty) else {
            if !ty.is_unknown() {
                let (ty, member) = (self.types.quote(ty), self.names.quote(name.symbol));
                let message = format!("{ty} is not a structure or a union, so it has no member {member}");
                self.report.error(codes::NO_SUCH_MEMBER, name.span, message);
            }
            return None;
        };
        if self.names.is_doubtful(name.symbol)
            || !self.require_complete(ty, name.span, |_| "what holds this member".to_owned())
        {
            return None;
        }
        let (found, tag) = (self.types.tags.find_member(tag, name.symbol), &self.types.tags[tag]);
        if found.is_none() && !tag.has_unknown_members {
            let message =
                format!("{} has no member {}", self.types.quote(ty.unqualified()), self.names.quote(name.symbol));
            let error = Diagnostic::new(codes::NO_SUCH_MEMBER, name.span, message).with_label(tag.span, "defined here");
            let members = tag.members.iter().map(|member| member.name.map_or("", |name| self.names.text(name)));
            let members: Vec<_> = members.take(self.undeclared.speller().allowance()).collect();
            self.report.add(self.undeclared.speller().suggest(error, leaf.text(), members.iter().copied()));
            self.mend_member(name.span, &members);
        }
        if let Some(member) = found.map(|id| self.types.tags.member(id)) {
            self.notes.note(|record| record.refer(name.span, Target::Declared(member.span)));
        }
        found
    }

    /// `expr "=" expr`
    pub(super) fn assign(&mut self, assign: c::Assign<'t>) -> Operand {
        let ty = self.modifiable(assign.target().node(), "assign to");
        let node = assign.value().node();
        let value = self.value(node);
        self.convert(value, ty, node, Purpose::Assign);
        Operand::computed(ty)
    }

    /// `expr ("+=" | "-=" | …) expr`
    pub(super) fn compound_assign(&mut self, assign: c::CompoundAssign<'t>) -> Operand {
        let site = Site { left: assign.target().node(), op: assign.op(), right: assign.value().node() };
        let ty = self.modifiable(site.left, "assign to");
        let value = self.value(site.right);
        let result = self.binary(site, &Operand::computed(ty), &value);
        self.convert(result, ty, site.right, Purpose::Update);
        self.notes.note(|record| record.read(site.left));
        Operand::computed(if result.ty.is_unknown() { Type::UNKNOWN } else { ty })
    }

    /// `++` or `--`, before or after its operand.
    pub(super) fn increment(&mut self, op: Leaf<'t>, node: Node<'t>) -> Operand {
        let ty = self.modifiable(node, if op.name() == "++" { "increment" } else { "decrement" });
        if !self.types.is_scalar(ty) {
            return self.rules().bad_operand(op, node, ty);
        }
        if self.rules().can_step(ty, op.span()) { Operand::computed(ty) } else { Operand::UNKNOWN }
    }

    /// The type of an expression that is about to be changed, in the way that `verb` says.
    #[inline]
    fn modifiable(&mut self, node: Node<'t>, verb: &str) -> Type {
        let target = self.expression(node);
        if target.ty == Type::INT && target.place != Place::None {
            Type::INT
        } else {
            self.any_modifiable(target, node, verb)
        }
    }

    fn any_modifiable(&mut self, target: Operand, node: Node<'t>, verb: &str) -> Type {
        let (code, problem) = match self.types.shape(target.ty) {
            Shape::Unknown if target.place != Place::None => return Type::UNKNOWN,
            Shape::Function(_) => (codes::NOT_LVALUE, "a function"),
            Shape::Array(..) => (codes::NOT_MODIFIABLE, "an array"),
            _ if target.place == Place::None => (codes::NOT_LVALUE, "not a variable or another place in memory"),
            _ if target.ty.is_const() => (codes::NOT_MODIFIABLE, "`const`"),
            _ if self.types.holds_const(target.ty) => (codes::NOT_MODIFIABLE, "`const` in one of its members"),
            _ if self.require_complete(target.ty, node.span(), |_| "this".to_owned()) => {
                return target.ty.unqualified();
            }
            _ => return Type::UNKNOWN,
        };
        let message = format!("cannot {verb} {}, which is {problem}", self.setting.quote_source(node.span()));
        let mut error = Diagnostic::new(code, node.span(), message);
        if let Some(declaration) = self.declaration_of(node) {
            error = error.with_label(declaration, format!("declared here as {}", self.types.quote(target.ty)));
        }
        if let (Shape::Array(element, _), "assign to") = (self.types.shape(target.ty), verb) {
            error = error.with_help(if element == Type::CHAR {
                help::STRCPY
            } else {
                "assign to each element, or copy them all with `memcpy` from `<string.h>`"
            });
        }
        self.report.add(error);
        self.mend_target(node, target);
        Type::UNKNOWN
    }
}
