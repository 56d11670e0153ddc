//! Fixes for a value of the wrong type, and for an assignment to what cannot take one.

use rightmost_diagnostics::{Edit, Span};
use rightmost_runtime::Node;

use super::Proposal;
use super::outline::Outline;
use super::text::{between, comma_parts, delete, insert, is_tight, mark_in, operation, replace, with_brackets};
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::expressions::Purpose;
use crate::check::help;
use crate::check::operand::Operand;
use crate::literals::Quoted;
use crate::preprocess::Zone;
use crate::types::{Length, Shape, Type};

impl<'t> Checker<'t> {
    /// A value does not convert to the type `to`.
    #[cold]
    pub(crate) fn mend_value(&mut self, node: Node<'t>, to: Type, purpose: Purpose<'t>) {
        self.mend(node.span(), |this, outline| {
            let format = match purpose {
                Purpose::Update => return Vec::new(),
                Purpose::Pass(1, call) if c::Character::cast(node).is_none() => this.supply_format(call),
                _ => None,
            };
            let only = format.or_else(|| this.requoted(node, to)).or_else(|| this.index_for_each_dimension(node));
            match (only, this.operand_of(node)) {
                (Some(only), _) => vec![only],
                (None, Some(operand)) if operand.ty.is_void() => {
                    this.without_assignment(outline, node).into_iter().collect()
                }
                (None, Some(operand)) => this.other_levels(node, operand, to, purpose),
                (None, None) => Vec::new(),
            }
        });
    }

    /// `"a"` for `'a'`, and `'text'` for `"text"`.
    pub(super) fn requoted(&self, node: Node<'t>, to: Type) -> Option<Proposal> {
        let text = self.text_of(node.span());
        if let Some(inside) = c::String::cast(node).and_then(|_| text.strip_prefix('"')?.strip_suffix('"')) {
            let quoted = Quoted::new(text, Span::new(0, text.len()))?;
            let is_one = !inside.contains("\" ") && quoted.contents(quoted.encoding).ok()?.length == 1;
            let edit = replace(node.span(), format!("'{}'", if inside == "'" { "\\'" } else { inside }));
            return (is_one && self.types.integer(to).is_some()).then(|| Proposal::new(help::SINGLE_QUOTES, [edit]));
        }
        let inside = c::Character::cast(node).and_then(|_| text.strip_prefix('\'')?.strip_suffix('\''))?;
        let is_text = self.types.pointee(to)?.unqualified() == Type::CHAR && !inside.contains('"');
        is_text.then(|| Proposal::new(help::DOUBLE_QUOTES, [replace(node.span(), format!("\"{inside}\""))]))
    }

    /// `a[i, j]` for `a[i][j]`
    pub(super) fn index_for_each_dimension(&mut self, node: Node<'t>) -> Option<Proposal> {
        let index = c::Index::cast(node)?;
        let parts: Vec<_> = comma_parts(c::Comma::cast(index.index().node())?.node()).collect();
        let mut ty = self.operand_of(node)?.ty;
        let mut edits = Vec::new();
        for pair in parts.windows(2).rev() {
            let pointer = self.types.decayed(ty);
            ty = self.types.pointee(pointer)?;
            let gap = between(pair[1].span().end, pair[0].span().start);
            let comma = mark_in(self.setting.text(), gap, ',')?;
            edits.push(replace(if self.text_of(gap).trim() == "," { gap } else { comma }, "]["));
        }
        Some(Proposal::new("give each index its own brackets", edits))
    }

    /// `x = f();`, where `f` gives nothing.
    fn without_assignment(&self, outline: &Outline<'t>, value: Node<'t>) -> Option<Proposal> {
        let assign = c::Assign::cast(outline.parent(value)?).filter(|it| outline.is_statement(it.node()))?;
        let start = with_brackets(self.setting.text(), value, assign.span()).start;
        Some(Proposal::new("just call it", [delete(between(assign.span().start, start))]))
    }

    /// A `&`, a `*`, an index or a call too many or too few.
    fn other_levels(&mut self, node: Node<'t>, operand: Operand, to: Type, purpose: Purpose<'t>) -> Vec<Proposal> {
        let (span, mut found) = (node.span(), Vec::new());
        let inner = match Expr::from(node) {
            Expr::Unary(it) if matches!(it.op().name(), "&" | "*") => Some((it.operand().node(), it.op().span())),
            Expr::Index(it) if matches!(purpose, Purpose::Pass(..)) => {
                // All the indices go, as in `f(a[n][m])`.
                let arrays =
                    std::iter::successors(Some(it.array().node()), |&it| Some(c::Index::cast(it)?.array().node()));
                let array = arrays.take(super::MAX_STEPS).last().unwrap_or(node);
                Some((array, between(with_brackets(self.setting.text(), array, span).end, span.end)))
            }
            _ => None,
        };
        if let Some((inner, extra)) = inner
            && self.operand_of(inner).is_some_and(|inner| self.converts(inner, to))
        {
            found.push(Proposal::new(format!("delete {}", self.setting.quote_source(extra)), [delete(extra)]));
            if c::Unary::cast(node).is_some() {
                return found;
            }
        }
        // `strlen(&letter)` compiles, and reads on past the letter.
        let wants_text = self.types.pointee(to).is_some_and(|target| {
            let callee =
                if let Purpose::Pass(_, call) = purpose { self.declaration_of(call.callee().node()) } else { None };
            target.unqualified() == Type::CHAR
                && (target.is_const() || callee.is_some_and(|span| self.setting.zone(span) != Zone::User))
        });
        let is = |ty: Type, other: Type| self.types.compatible(ty.unqualified(), other.unqualified());
        let (mark, words, is_meant) = match (self.types.shape(operand.ty), self.types.pointee(to)) {
            (Shape::Function(id), _) => {
                let signature = self.types.signature(id);
                let is_meant = signature.params.is_empty() && is(signature.returns, to) && is_tight(node);
                return is_meant.then(|| Proposal::new(help::CALL, [insert(span.end, "()")])).into_iter().collect();
            }
            (Shape::Pointer(target), _) if is(target, to) => ("*", help::TARGET, c::String::cast(node).is_none()),
            (_, Some(target)) if !wants_text => (
                "&",
                help::ADDRESS,
                is(operand.ty, target) && self.is_variable(operand) && (target.is_const() || !operand.ty.is_const()),
            ),
            _ => return found,
        };
        if is_meant && is_tight(node) {
            found.push(Proposal::new(words, [insert(span.start, mark)]));
        }
        found
    }

    /// What stands before an `=` cannot be assigned to.
    #[cold]
    pub(crate) fn mend_target(&mut self, node: Node<'t>, target: Operand) {
        self.mend(node.span(), |this, outline| {
            if let Some(proposal) = this.index_for_each_dimension(node) {
                return Some(proposal);
            }
            let assign = c::Assign::cast(outline.parent(node)?)?;
            let (equals, value) = (this.equals_of(assign)?, assign.value().node());
            let (left, right) = [node, value].map(|it| with_brackets(this.setting.text(), it, assign.span())).into();
            match this.types.shape(target.ty) {
                // `scanf = ("%d", &n);`
                Shape::Function(_) => (right != value.span() && outline.is_statement(assign.node()))
                    .then(|| Proposal::new("to call it, delete `=`", [delete(between(left.end, right.start))])),
                Shape::Array(element, room) if element == Type::CHAR && outline.is_statement(assign.node()) => {
                    let given = this.operand_of(value).filter(|_| c::String::cast(value).is_some());
                    if let (Length::Fixed(room), Some(Shape::Array(_, Length::Fixed(length)))) =
                        (room, given.map(|it| this.types.shape(it.ty)))
                        && length > room
                    {
                        return None;
                    }
                    this.value_type(value)
                        .and_then(|ty| this.types.pointee(ty))
                        .filter(|ty| ty.unqualified() == Type::CHAR)?;
                    let call = [
                        insert(left.start, "strcpy("),
                        replace(between(left.end, right.start), ", "),
                        insert(right.end, ")"),
                    ];
                    Some(Proposal::new(help::STRCPY, this.declaring("strcpy", "string.h")?.into_iter().chain(call)))
                }
                Shape::Array(..) => None,
                _ if outline.is_statement(assign.node()) => {
                    let place = this.operand_of(value).filter(|&it| this.is_variable(it) && !it.ty.is_const())?;
                    let edits =
                        [(left, right), (right, left)].map(|(old, new)| replace(old, this.setting.typed_text(new)));
                    (this.converts(target, place.ty) && !this.is_variable(target))
                        .then(|| Proposal::new("the variable goes on the left", edits))
                }
                _ => this.as_comparison(outline, assign, equals),
            }
        });
    }

    fn equals_of(&self, assign: c::Assign<'t>) -> Option<Span> {
        mark_in(self.setting.text(), between(assign.target().span().end, assign.value().span().start), '=')
    }

    /// `if (a == 0 && b = 0)`. In `a = 0 && b = 0` the first `=` is no error, and is the same slip.
    fn as_comparison(&mut self, outline: &Outline<'t>, assign: c::Assign<'t>, equals: Span) -> Option<Proposal> {
        let chain: Vec<_> = outline.ancestors(assign.node()).map_while(c::Assign::cast).collect();
        let (target, outermost) = (assign.target().node(), chain[chain.len() - 1]);
        let is_returned = outline.parent(outermost.node()).and_then(c::Return::cast).is_some();
        if !outline.is_condition(outermost.node()) && !is_returned && operation(target, &["&&", "||"]).is_none() {
            return None;
        }
        let is_negated = self.setting.text()[equals.range().end..].starts_with("! ");
        let (mark, text) = if is_negated { (between(equals.start, equals.end + 1), "!=") } else { (equals, "==") };
        let mut edits: Vec<Edit> = vec![replace(mark, text)];
        let is_bare = with_brackets(self.setting.text(), target, assign.span()) == target.span();
        if is_bare && operation(target, &["&", "|", "^"]).is_some() {
            edits.splice(..0, [insert(target.span().start, "("), insert(target.span().end, ")")]);
        }
        if let [_, outer] = chain[..]
            && outline.is_condition(outer.node())
            && self.operand_of(outer.target().node()).is_some_and(|it| self.is_variable(it) && !it.ty.is_const())
        {
            edits.insert(0, replace(self.equals_of(outer)?, "=="));
        }
        Some(Proposal::new(format!("to compare, write `{text}`"), edits))
    }
}
