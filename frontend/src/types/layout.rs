//! The size of a structure or union, by the System V rules.
//!
//! In `struct { char c; int i; }` the `int` starts at a multiple of its alignment, 4, so the size is 8.

use super::arithmetic::Arithmetic;
use super::shape::{Layout, Shape, TagId, Type};
use super::table::Types;
use super::tags::{Member, TagKind, TagState};

impl Types {
    /// Closes the definition of a structure or union.
    pub(crate) fn complete_record(&mut self, id: TagId) {
        let tag = &self.tags[id];
        let holds_const = tag.members.iter().any(|member| self.holds_const(member.ty));
        let is_flexible = tag.members.iter().any(|member| !self.is_complete(member.ty) || self.is_flexible(member.ty));
        let has_unknown_size =
            tag.has_unknown_members || tag.members.iter().any(|member| self.has_unknown_size(member.ty));
        let (layout, offsets) = self.lay_out(tag.kind, &tag.members);
        let tag = &mut self.tags[id];
        for (member, bits) in tag.members.iter_mut().zip(offsets) {
            (member.offset, member.first_bit) = ((bits / 8) as u64, (bits % 8) as u8);
        }
        tag.has_unknown_size |= has_unknown_size;
        (tag.holds_const, tag.is_flexible, tag.state) = (holds_const, is_flexible, TagState::Complete(layout));
    }

    /// The layout, if it is fixed and is no guess.
    pub(crate) fn known_layout(&self, ty: Type) -> Option<Layout> {
        self.layout(ty).filter(|_| !self.has_unknown_size(ty))
    }

    /// Closes the definition of an enumeration.
    pub(crate) fn complete_enum(&mut self, id: TagId, representation: Arithmetic) {
        self.tags[id].representation = representation;
        self.tags[id].state = TagState::Complete(Layout::scalar(representation.size()));
    }

    /// The layout of the whole, and the offset of each member in bits.
    fn lay_out(&self, kind: TagKind, members: &[Member]) -> (Layout, Vec<u128>) {
        let (mut bits, mut alignment, mut offsets) = (0u128, 1, Vec::with_capacity(members.len()));
        for member in members {
            let mut layout = self.member_layout(member);
            layout.alignment = layout.alignment.max(member.alignment);
            let unit = u128::from(layout.alignment) * 8;
            let free = if kind == TagKind::Union { 0 } else { bits };
            let end = match member.width.map(u128::from) {
                // A bit-field shares the last unit of its type's size, if it fits there.
                Some(width) if width > 0 && free % unit + width <= unit => free + width,
                Some(width) => free.next_multiple_of(unit) + width,
                None => free.next_multiple_of(unit) + u128::from(layout.size) * 8,
            };
            offsets.push(end - member.width.map_or(u128::from(layout.size) * 8, u128::from));
            bits = bits.max(end);
            if !member.is_padding() {
                alignment = alignment.max(layout.alignment);
            }
        }
        (Layout::new(bits.div_ceil(8).next_multiple_of(alignment.into()), alignment), offsets)
    }

    /// An array of no length is aligned as its elements are, and takes no room.
    fn member_layout(&self, member: &Member) -> Layout {
        self.layout(member.ty).unwrap_or_else(|| {
            let element =
                if let Shape::Array(element, _) = self.shape(member.ty) { self.layout(element) } else { None };
            Layout { size: 0, alignment: element.map_or(1, |layout| layout.alignment) }
        })
    }
}
