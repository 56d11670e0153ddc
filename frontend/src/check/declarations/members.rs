//! The members between the braces of a structure or union (C17 6.7.2.1).

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::{List, Node, Value, View};

use super::specifiers::{Rare, Specifiers};
use super::tags::TagUse;
use crate::c::{self, MemberDeclarator};
use crate::check::checker::Checker;
use crate::check::names::Name;
use crate::options::Leeway;
use crate::types::{Member, TagId, TagKind, Type};
use crate::{c17, codes};

/// Where members go.
#[derive(Clone, Copy)]
struct Home {
    /// The structure or union whose braces they stand between.
    holder: TagId,
    /// The one that `.` finds them in. It differs if the holder is an anonymous member.
    owner: TagId,
}

impl<'t> Checker<'t> {
    /// `"{" member+ "}"`
    pub(super) fn members(&mut self, tag: TagId, record: Node<'t>, tag_use: TagUse) {
        let mut home = Home { holder: tag, owner: tag };
        if let TagUse::Anonymous { owner, holder } = tag_use {
            self.types.tags[tag].parent = Some(self.types.tags.next_member(holder));
            home.owner = owner;
        }
        let last = self.setting.newer_kind(record, c17::LooseRecord::cast).map(|loose| loose.last().node());
        for members in List::from_value(record.field_named("members")).iter().chain(last.map(Value::from)) {
            match self.setting.newer(Node::from_value(members)) {
                Some(c17::AnyMember::StaticAssert(assertion)) => {
                    self.static_assertion(assertion);
                    continue;
                }
                Some(c17::AnyMember::StraySemicolon(stray)) => {
                    let is_first = self.types.tags[tag].members.is_empty();
                    self.stray_semicolon(stray.span(), if is_first { "a type" } else { "a type or `}`" });
                    self.types.tags[home.owner].has_unknown_members |= is_first;
                    continue;
                }
                _ => {}
            }
            let Some(members) = self.known(members, c::Members::cast) else {
                self.types.tags[home.owner].has_unknown_members = true;
                continue;
            };
            if members.declarators().is_empty() {
                self.anonymous_member(home, members);
            } else {
                let base = self.plain_type(members.r#type(), TagUse::Ordinary, "a member");
                members.declarators().for_each(|declarator| self.member(home, &base, declarator));
            }
        }
        last.into_iter().for_each(|last| self.missing_semicolon(last));
        self.rules().check_open_arrays(tag);
        let defined = &self.types.tags[tag];
        if !self.types.tags[home.owner].has_unknown_members && defined.members.iter().all(Member::is_padding) {
            let message = format!("`{}` has no named member", defined.spelling);
            self.report.tolerate(Leeway::Silent, Diagnostic::new(codes::NOTHING_DECLARED, defined.span, message));
        }
        self.types.complete_record(tag);
    }

    /// `member : type ";"`
    fn anonymous_member(&mut self, home: Home, members: c::Members<'t>) {
        let is_anonymous = matches!(self.record_head(self.tagged_part(members.r#type())), Some((_, None)));
        let tag_use =
            if is_anonymous { TagUse::Anonymous { owner: home.owner, holder: home.holder } } else { TagUse::Ordinary };
        let ty = self.plain_type(members.r#type(), tag_use, "a member").ty;
        if is_anonymous {
            self.add_member(home, Member::new(None, members.span(), ty));
        } else {
            let error = Diagnostic::new(codes::NOTHING_DECLARED, members.span(), "this member has no name");
            self.report.tolerate(if ty.is_unknown() { Leeway::Silent } else { Leeway::Warning }, error);
            self.types.tags[home.owner].has_unknown_members = true;
        }
    }

    /// `member_declarator : declarator | identifier? ":" expr`
    fn member(&mut self, home: Home, specifiers: &Specifiers<'t>, node: MemberDeclarator<'t>) {
        let (base, rare) = (specifiers.ty, Rare { alignment: specifiers.rare.alignment, ..Rare::default() });
        if let MemberDeclarator::BitField(field) = node {
            let name = self.declarator(base, field.declarator().map(|name| name.node())).name;
            let width = self.bit_field_width(field, base, name);
            let span = name.map_or(field.span(), |name| name.span);
            self.forbid_rare(rare, span, "a bit-field");
            let member = Member::new(name.map(|name| name.symbol), span, base);
            return self.add_member(home, Member { width: Some(width), ..member });
        }
        let declared = self.declarator(base, Some(node.node()));
        let Some(name) = declared.name else {
            self.types.tags[home.owner].has_unknown_members = true;
            return;
        };
        let ty = if self.is_member_type(declared.ty, name, home.holder) { declared.ty } else { Type::UNKNOWN };
        let alignment = self.alignment(rare, ty);
        self.add_member(home, Member { alignment, ..Member::new(Some(name.symbol), name.span, ty) });
    }

    fn add_member(&mut self, home: Home, member: Member) {
        if let Some(name) = member.name
            && let Some(first) = self.types.tags.find_member(home.owner, name)
        {
            let first = self.types.tags.member(first).span;
            self.report.redefinition(&format!("the member {}", self.names.quote(name)), member.span, first);
        }
        self.types.tags.add_member(home.owner, home.holder, member);
    }

    fn is_member_type(&mut self, ty: Type, name: Name, holder: TagId) -> bool {
        let problem = if self.types.is_function(ty) {
            "is a function; a member can only be a pointer to one"
        } else if self.types.is_variably_modified(ty) {
            if self.setting.is_gnu(name.span) {
                return false;
            }
            "has an array length that is not constant"
        } else if self.types.is_flexible(ty)
            && self.types.tags[holder].kind == TagKind::Struct
            && !self.setting.is_gnu(name.span)
        {
            "ends in an array of no length, so it cannot be part of a structure"
        } else {
            return self.types.is_array(ty)
                || self.require_complete(ty, name.span, |names| format!("the member {}", names.quote(name.symbol)));
        };
        self.report.error(
            codes::IMPOSSIBLE_TYPE,
            name.span,
            format!("the member {} {problem}", self.names.quote(name.symbol)),
        );
        false
    }

    /// The width, or 1 if it is wrong.
    fn bit_field_width(&mut self, field: c::BitField<'t>, ty: Type, name: Option<Name>) -> u64 {
        let width = self.integer_constant(field.width().node(), "the width of a bit-field");
        let Some(width) = width.filter(|_| !ty.is_unknown()) else { return 1 };
        let least = i128::from(name.is_some());
        let message = match self.types.integer(ty).map(|integer| integer.width()) {
            Some(most) if (least..=most.into()).contains(&width) => return width as u64,
            Some(most) => {
                format!("the width of this bit-field is {width}, and must be from {least} to {most}")
            }
            None => format!("a bit-field must have an integer type, not {}", self.types.quote(ty)),
        };
        self.report.error(codes::BAD_BIT_FIELD, field.span(), message);
        1
    }
}
