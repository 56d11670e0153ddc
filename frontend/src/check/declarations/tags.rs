//! `struct`, `union` and `enum`: which type a tag refers to, and the enumerators (C17 6.7.2.2 and 6.7.2.3).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, List, Node, View};

use crate::analysis::Target;
use crate::c::{self, Tagged};
use crate::check::checker::Checker;
use crate::check::names::Name;
use crate::check::operand::Operand;
use crate::check::undeclared::Headers;
use crate::constant::Constant;
use crate::options::Leeway;
use crate::preprocess::Zone;
use crate::types::{Arithmetic, Qualifiers, TagId, TagKind, TagState, Type};
use crate::{c17, codes, library};

/// What a declaration does with the structure or union that it names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TagUse {
    /// It declares something of that type.
    Ordinary,
    /// Nothing more, as in `struct s;`. That declares the tag anew, whatever the outer scopes hold.
    Alone,
    /// It is an anonymous member, whose own members count as those of `owner`.
    Anonymous { owner: TagId, holder: TagId },
}

impl<'t> Checker<'t> {
    /// `tagged : ("struct" | "union") NAME? ("{" member+ "}")? | "enum" NAME? ("{" enumerators "}")?`
    pub(super) fn tagged(&mut self, tagged: Tagged<'t>, tag_use: TagUse) -> Type {
        match self.setting.newer(tagged.node()) {
            Some(c17::Tagged::Typeof(node)) => {
                return self.nested(node.node(), Type::UNKNOWN, |this| this.type_of(node));
            }
            Some(c17::Tagged::Atomic(node)) => {
                return self.nested(node.node(), Type::UNKNOWN, |this| this.atomic(node));
            }
            _ => {}
        }
        let tag = self.nested(tagged.node(), None, |this| match tagged {
            Tagged::Tag(node) => {
                let name = this.names.name(node.tag());
                this.refer_to_tag(TagKind::spelt(node.keyword().name())?, name, tag_use)
            }
            Tagged::Record(record) => this.record(record.node(), record.keyword(), record.tag(), tag_use),
            Tagged::Enum(node) => this.enumeration(node),
            Tagged::Other(node) => match this.record_head(Tagged::Other(node)) {
                Some((keyword, name)) => this.record(node, keyword, name, tag_use),
                None => {
                    this.foreign(node);
                    None
                }
            },
        });
        tag.map_or(Type::UNKNOWN, |tag| self.types.of_tag(tag))
    }

    /// The keyword and the tag of a structure or union with braces, of any form.
    pub(super) fn record_head(&self, tagged: Tagged<'t>) -> Option<(Leaf<'t>, Option<Leaf<'t>>)> {
        match (tagged, self.setting.newer(tagged.node())) {
            (Tagged::Record(record), _) => Some((record.keyword(), record.tag())),
            (_, Some(c17::Tagged::EmptyRecord(record))) => Some((record.keyword(), record.tag())),
            (_, Some(c17::Tagged::LooseRecord(record))) => Some((record.keyword(), record.tag())),
            _ => None,
        }
    }

    /// `"__typeof__" "(" (exprs | type_name) ")"`
    fn type_of(&mut self, node: c17::Typeof<'t>) -> Type {
        let Some(value) = node.value() else { return self.type_name(node.node()) };
        let operand = self.unevaluated(value.node());
        if operand.place.is_bit_field() {
            self.report.error(codes::BAD_OPERAND, value.span(), "cannot apply `__typeof__` to a bit-field");
        }
        operand.ty
    }

    /// `"_Atomic" "(" type_name ")"`
    fn atomic(&mut self, node: c17::Atomic<'t>) -> Type {
        let ty = self.type_name(node.node());
        if ty.qualifiers() != Qualifiers::NONE {
            self.report.error(
                codes::MISPLACED_MODIFIER,
                node.span(),
                "the type in `_Atomic(…)` cannot have a qualifier",
            );
        }
        self.rules().with_rare_qualifiers(ty.qualified(Qualifiers::ATOMIC), None, node.span())
    }

    fn record(&mut self, node: Node<'t>, keyword: Leaf<'t>, name: Option<Leaf<'t>>, tag_use: TagUse) -> Option<TagId> {
        let tag = self.define_tag(TagKind::spelt(keyword.name())?, name, keyword.span());
        self.types.tags[tag].has_unknown_size = self.setting.is_laid_out_otherwise(node.span());
        self.members(tag, node, tag_use);
        self.unless_doubtful(tag, name)
    }

    fn enumeration(&mut self, node: c::Enum<'t>) -> Option<TagId> {
        let tag = self.define_tag(TagKind::Enum, node.tag(), node.span());
        let representation = self.enumerators(List::from_value(node.node().field_named("enumerators")));
        self.types.tags[tag].has_unknown_size = self.setting.has_layout_attribute(node.span());
        self.types.complete_enum(tag, representation);
        self.unless_doubtful(tag, node.tag())
    }

    /// A tag with no braces after it.
    fn refer_to_tag(&mut self, kind: TagKind, name: Name, tag_use: TagUse) -> Option<TagId> {
        if self.names.is_doubtful(name.symbol) {
            return None;
        }
        let known = if tag_use == TagUse::Alone && kind != TagKind::Enum {
            self.names.tags().find_here(name.symbol)
        } else {
            self.names.tags().find(name.symbol)
        };
        if let Some(tag) = known.map(|binding| binding.meaning) {
            self.notes.note(|record| record.refer(name.span, Target::Tag(tag)));
            return self.is_of_kind(tag, kind, name).then_some(tag);
        }
        let is_from_header = match self.undeclared.headers() {
            Headers::None => false,
            Headers::Standard => library::is_known_struct(self.names.text(name.symbol)),
            Headers::Unknown => true,
        };
        if is_from_header {
            return None;
        }
        if kind == TagKind::Enum {
            let message = format!("no enumeration called {} is defined here", self.names.quote(name.symbol));
            let is_allowed =
                self.report.tolerate(Leeway::Silent, Diagnostic::new(codes::UNKNOWN_TYPE_NAME, name.span, message));
            self.names.set_doubtful(name.symbol, !is_allowed);
            return None;
        }
        Some(self.declare_tag(kind, name))
    }

    /// A tag, or none, before an opening brace.
    fn define_tag(&mut self, kind: TagKind, leaf: Option<Leaf<'t>>, keyword: Span) -> TagId {
        let Some(name) = leaf.map(|leaf| self.names.name(leaf)) else {
            return self.types.tags.declare(
                kind,
                format!("{} {{…}}", kind.keyword()),
                keyword,
                self.setting.zone(keyword),
            );
        };
        let mut earlier = self.names.tags().find_here(name.symbol).map(|binding| binding.meaning);
        // A program's own definition overrides one among a header's extras, whichever comes first.
        let defined =
            earlier.map(|tag| &self.types.tags[tag]).filter(|tag| tag.state != TagState::Declared || tag.kind != kind);
        match defined.map(|tag| (tag.zone, self.setting.zone(name.span))) {
            Some((Zone::User, Zone::Extra)) => return self.define_tag(kind, None, keyword),
            Some((Zone::Extra, Zone::User)) => earlier = None,
            _ => {}
        }
        let tag = match earlier.filter(|_| !self.names.is_doubtful(name.symbol)) {
            Some(earlier) if self.can_define(earlier, kind, name) => earlier,
            Some(_) => {
                self.names.doubt(name.symbol);
                self.declare_tag(kind, name)
            }
            None => self.declare_tag(kind, name),
        };
        let defined = &mut self.types.tags[tag];
        (defined.span, defined.zone, defined.state) = (name.span, self.setting.zone(name.span), TagState::Open);
        tag
    }

    fn declare_tag(&mut self, kind: TagKind, name: Name) -> TagId {
        let spelling = format!("{} {}", kind.keyword(), self.names.text(name.symbol));
        let tag = self.types.tags.declare(kind, spelling, name.span, self.setting.zone(name.span));
        self.names.bind_tag(name.symbol, name.span, tag);
        self.notes.note(|record| record.refer(name.span, Target::Tag(tag)));
        tag
    }

    fn can_define(&mut self, earlier: TagId, kind: TagKind, name: Name) -> bool {
        if !self.is_of_kind(earlier, kind, name) {
            return false;
        }
        let tag = &self.types.tags[earlier];
        let is_new = tag.state == TagState::Declared;
        if !is_new {
            self.report.redefinition(&format!("`{}`", tag.spelling), name.span, tag.span);
        }
        is_new
    }

    fn is_of_kind(&mut self, tag: TagId, kind: TagKind, name: Name) -> bool {
        let tag = &self.types.tags[tag];
        if tag.kind != kind {
            let (known, used) = (tag.kind.keyword(), kind.keyword());
            let message = format!("the tag {} goes with `{known}`, not `{used}`", self.names.quote(name.symbol));
            let error = Diagnostic::new(codes::WRONG_TAG, name.span, message);
            self.report.add(error.with_label(tag.span, format!("`{}` is declared here", tag.spelling)));
        }
        tag.kind == kind
    }

    fn unless_doubtful(&mut self, tag: TagId, leaf: Option<Leaf<'t>>) -> Option<TagId> {
        let is_doubtful =
            leaf.map(|leaf| self.names.name(leaf)).is_some_and(|name| self.names.is_doubtful(name.symbol));
        (!is_doubtful).then_some(tag)
    }

    /// Declares the enumerators, and gives the integer type that holds them.
    fn enumerators(&mut self, enumerators: List<'t>) -> Arithmetic {
        let mut representation = Arithmetic::UnsignedInt;
        let mut next = Some(0);
        for enumerator in enumerators {
            let Some(enumerator) = self.known(enumerator, c::Enumerator::cast) else {
                next = None;
                continue;
            };
            let name = self.names.name(enumerator.name());
            let value = match enumerator.value() {
                Some(value) => self.integer_constant(value.node(), "the value of an enumerator"),
                None => next,
            };
            let value = value.filter(|&value| self.fits_enumerator(name, value));
            if value.is_some_and(|value| value < 0) {
                representation = Arithmetic::Int;
            }
            let constant = value.map_or(Constant::Unknown, |value| Constant::Integer(value as i64));
            self.declare_local(name, Operand::value(Type::INT, constant));
            next = value.map(|value| value + 1);
        }
        representation
    }

    fn fits_enumerator(&mut self, name: Name, value: i128) -> bool {
        let fits = Arithmetic::Int.range().contains(&value);
        if !fits {
            let message = format!("{} would be {value}, which does not fit in an `int`", self.names.quote(name.symbol));
            self.report.tolerate(Leeway::Silent, Diagnostic::new(codes::ENUMERATOR_OUT_OF_RANGE, name.span, message));
        }
        fits
    }
}
