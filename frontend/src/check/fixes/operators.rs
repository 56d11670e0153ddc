//! Fixes for an operator that does not take its operands. Often it was not meant as that operator, or as one at all.

use rightmost_diagnostics::{Edit, Label, Span, quote};
use rightmost_runtime::{Leaf, Node, Step, Walk};

use super::formats::{self, Direction};
use super::outline::Outline;
use super::text::{between, delete, insert, is_tight, operation, replace, with_blanks_before, with_brackets};
use super::{MAX_STEPS, Proposal};
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::check::rules::Site;
use crate::types::{Arithmetic, Arity, Type};

/// An operand, and its span with its brackets.
type Bracketed<'t> = (Node<'t>, Span);

impl<'t> Checker<'t> {
    #[cold]
    pub(crate) fn mend_binary(&mut self, site: Site<'t>, left: Operand, right: Operand) {
        let mut line_end = None;
        self.mend(site.op.span(), |this, outline| {
            let binary = c::Binary::cast(outline.parent(site.left)?)?;
            line_end = this.lost_semicolon(outline, binary, right.ty);
            if let Some(end) = line_end {
                return Some(Proposal::new("insert `;`", [insert(end, ";")]));
            }
            let sides = [(site.left, right.ty), (site.right, left.ty)];
            let is_comparison = ["==", "!=", "<", "<=", ">", ">="].contains(&site.op.name());
            let are_numbers = this.types.arithmetic(left.ty).and(this.types.arithmetic(right.ty)).is_some();
            match site.op.name() {
                "^" if are_numbers && !outline.is_changed(binary.node()) => this.powers(outline, binary),
                "%" if are_numbers => this.whole_operands(sides.map(|side| side.0)),
                "&" | "*" | "%" if let Some(commas) = this.commas(outline, binary, left.ty) => Some(commas),
                _ => sides.into_iter().find_map(|(node, other)| {
                    let requoted = this.requoted(node, other).filter(|_| c::String::cast(node).is_some());
                    requoted.or_else(|| this.index_for_each_dimension(node)).or_else(|| {
                        let target = this.operand_of(node).and_then(|it| this.types.pointee(it.ty))?;
                        let is_meant = this.types.arithmetic(target).and(this.types.arithmetic(other)).is_some()
                            && (is_comparison || matches!(site.op.name(), "*" | "%"))
                            && is_tight(node);
                        is_meant.then(|| match c::Unary::cast(node).map(|it| it.op()).filter(|op| op.name() == "&") {
                            Some(op) => Proposal::new("delete `&`", [delete(op.span())]),
                            None => Proposal::new("insert `*`", [insert(node.span().start, "*")]),
                        })
                    })
                }),
            }
        });
        // The mistake is on the upper line.
        if let Some((end, error)) = line_end.zip(self.report.latest_at(site.op.span())) {
            error.labels.retain(|label: &Label| label.location.span == site.right.span());
            error.location.span = Span::point(end);
            *error = error.clone().with_label(site.op.span(), "with no `;` above, this multiplies");
        }
    }

    /// Where the `;` goes in `x = y ⏎ *p = 1;`.
    fn lost_semicolon(&self, outline: &Outline<'t>, product: c::Binary<'t>, right: Type) -> Option<u32> {
        let end = with_brackets(self.setting.text(), product.left().node(), product.span()).end;
        let is_open = |node: &Node<'t>| {
            matches!(Expr::from(*node), Expr::Binary(_) | Expr::Assign(_) | Expr::CompoundAssign(_))
                || c::Initialized::cast(*node).is_some()
        };
        let statement = outline.ancestors(product.node()).find(|node| !is_open(node))?;
        let before = Some(between(statement.span().start, end)).filter(|it| it.len() <= super::MAX_TRIAL)?;
        let count = |bracket| self.text_of(before).matches(bracket).count();
        let is_lost = product.op().name() == "*"
            && self.types.pointee(right).is_some()
            && self.text_of(between(end, product.op().span().start)).contains('\n')
            && [c::ExprStmt::KIND, c::Declaration::KIND].contains(&statement.kind())
            && count('(') == count(')');
        is_lost.then_some(end)
    }

    /// The call that has room for more arguments than this one.
    fn open_call(&mut self, outline: &Outline<'t>, argument: Node<'t>) -> Option<c::Call<'t>> {
        let (call, _) = outline.call_of(argument)?;
        let signature = self.operand_of(call.callee().node()).and_then(|it| self.types.signature_of(it.ty));
        let has_room =
            signature.map(|id| self.types.signature(id)).map_or(formats::direction_of(call).is_some(), |it| {
                it.arity == Arity::Variadic || call.args().len() < it.params.len()
            });
        has_room.then_some(call)
    }

    /// `scanf("%d%d" &a &b)`, and `printf("%d" % a)`
    fn commas(&mut self, outline: &Outline<'t>, first: c::Binary<'t>, left: Type) -> Option<Proposal> {
        let op = first.op().name();
        let links: Vec<_> = outline.ancestors(first.node()).map_while(|node| operation(node, &[op])).collect();
        let call = self.open_call(outline, links.last()?.node()).filter(|_| self.types.pointee(left).is_some())?;
        let direction = formats::direction_of(call);
        if op != "&" && c::String::cast(first.left().node()).is_none() {
            return None;
        }
        let mut edits = Vec::new();
        for link in &links[..if op == "&" { links.len() } else { 1 }] {
            let operand = self.operand_of(link.right().node());
            let mark = with_blanks_before(self.setting.text(), link.op().span());
            let is_kept = match op {
                "&" => direction != Some(Direction::Print) && operand.is_none_or(|it| self.is_variable(it)),
                "*" => operand.is_some_and(|it| self.types.arithmetic(it.ty).is_none()),
                _ => false,
            };
            edits.push(match (is_kept, direction) {
                (true, _) => insert(mark.start, ","),
                (false, Some(Direction::Scan)) if op == "%" => replace(mark, ", &"),
                (false, _) => replace(mark, ","),
            });
        }
        Some(Proposal::new("put a `,` between the arguments", edits))
    }

    /// `a * x^2 + y^3`. `^` binds loosely, so what it was meant to join is the two operands next to it.
    fn powers(&mut self, outline: &Outline<'t>, first: c::Binary<'t>) -> Option<Proposal> {
        let links = outline.ancestors(first.node()).map_while(|node| operation(node, &["^"]));
        let links: Vec<_> = links.map(|it| (it.span(), it.left().node(), it.op().span(), it.right().node())).collect();
        self.as_powers(&links)
    }

    /// Each power is given as its whole span, its left side, its operator and its right side.
    fn as_powers(&mut self, powers: &[(Span, Node<'t>, Span, Node<'t>)]) -> Option<Proposal> {
        let (mut edits, mut calls_pow, mut last_end) = (Vec::new(), false, 0);
        for &(whole, left, op, right) in powers {
            let ((base, base_span), is_divisor) = self.last_operand(left, whole);
            let exponent = self.first_operand(right, whole);
            // In a tower, an operand is part of two powers.
            let is_in_tower = self.setting.text()[exponent.range().end..].trim_start().starts_with("**")
                || c::Unary::cast(base).is_some_and(|it| it.op().name() == "*" && !self.is_number(base));
            if is_in_tower || base_span.start < std::mem::replace(&mut last_end, exponent.end) {
                return None;
            }
            let spelt = self.setting.typed_text(base_span);
            let times = match self.text_of(exponent) {
                _ if is_divisor || spelt.len() > MAX_STEPS / 4 || self.has_effect(base) => 0,
                "2" => 1,
                "3" => 2,
                _ => 0,
            };
            if times > 0 {
                let factors = vec![spelt; times].join(if op.end < exponent.start { " * " } else { "*" });
                edits.extend([replace(op, "*"), replace(exponent, factors)]);
            } else {
                let gap = between(base_span.end, exponent.start);
                edits.extend([insert(base_span.start, "pow("), replace(gap, ", "), insert(exponent.end, ")")]);
                calls_pow = true;
            }
        }
        if calls_pow {
            edits.splice(..0, self.declaring("pow", "math.h")?);
        }
        Some(Proposal::new(if calls_pow { "call `pow`" } else { "write the power as a product" }, edits))
    }

    /// Whether to evaluate an expression twice may differ from once.
    fn has_effect(&self, node: Node<'t>) -> bool {
        let is_call = |step| matches!(step, Step::Enter(inner) if c::Call::cast(inner).is_some());
        ["=", "++", "--"].iter().any(|mark| self.text_of(node.span()).contains(mark))
            || Walk::new(node.into()).any(is_call)
    }

    /// The operand that ends an expression, and whether something is divided by it.
    fn last_operand(&self, mut node: Node<'t>, mut whole: Span) -> (Bracketed<'t>, bool) {
        let mut is_divisor = false;
        loop {
            let span = with_brackets(self.setting.text(), node, whole);
            whole = node.span();
            node = match Expr::from(node) {
                Expr::Binary(it) if span == whole => {
                    is_divisor = matches!(it.op().name(), "/" | "%");
                    it.right().node()
                }
                Expr::Unary(it) if span == whole && it.op().name() == "-" => it.operand().node(),
                _ => return ((node, span), is_divisor),
            };
        }
    }

    /// The span of the operand that starts an expression.
    fn first_operand(&self, mut node: Node<'t>, mut whole: Span) -> Span {
        loop {
            let span = with_brackets(self.setting.text(), node, whole);
            let Some(binary) = c::Binary::cast(node).filter(|_| span == node.span()) else { return span };
            (node, whole) = (binary.left().node(), span);
        }
    }

    /// `n % pow(10, k)`: the library gives as a `double` what is meant as a whole number.
    fn whole_operands(&mut self, operands: [Node<'t>; 2]) -> Option<Proposal> {
        let mut edits: Vec<Edit> = Vec::new();
        for node in operands {
            let ty = self.value_type(node).and_then(|ty| self.types.arithmetic(ty))?;
            if !ty.is_integer() {
                edits.push(insert(c::Call::cast(node).filter(|_| ty == Arithmetic::Double)?.span().start, "(int)"));
            }
        }
        Some(Proposal::new("convert it with `(int)`", edits))
    }

    /// `*` stands before what is no pointer.
    #[cold]
    pub(crate) fn mend_dereference(&mut self, op: Leaf<'t>, node: Node<'t>) {
        self.mend(op.span(), |this, outline| {
            let unary = outline.parent(node)?;
            let holder = outline.parent(unary)?;
            let product = operation(holder, &["*"]).filter(|it| it.op().span().end == op.span().start);
            if let Some(product) = product.filter(|_| this.is_number(node)) {
                return this.as_powers(&[(
                    holder.span(),
                    product.left().node(),
                    product.op().span().to(op.span()),
                    node,
                )]);
            }
            let wanted = c::Assign::cast(holder)
                .filter(|it| it.value().node() == unary)
                .and_then(|it| this.value_type(it.target().node()));
            let operand = this.operand_of(node).filter(|it| !it.ty.is_void())?;
            Some(match wanted.and_then(|ty| this.types.pointee(ty)) {
                Some(target) if target == operand.ty && this.is_variable(operand) => {
                    Proposal::new("write `&`", [replace(op.span(), "&")])
                }
                Some(_) => return None,
                None if outline.is_changed(unary) && !this.is_variable(operand) => return None,
                None => Proposal::new("delete `*`", [delete(op.span())]),
            })
        });
    }

    /// `printf("%d".n)` for a comma, and `(a + b).c` for a product.
    #[cold]
    pub(crate) fn mend_dot(&mut self, member: c::Member<'t>, object: Type) {
        self.mend(member.member().span(), |this, outline| {
            let value = this.meaning_of(member.member().text());
            let value = value.filter(|_| member.op().name() == "." && this.types.record(object).is_none())?;
            let starts_with_it =
                |node: &Node<'t>| node.span().start == member.span().start && c::Comma::cast(*node).is_none();
            let argument = outline.ancestors(member.node()).take_while(starts_with_it).last()?;
            let are_numbers = this.types.arithmetic(object).and(this.types.arithmetic(value.ty)).is_some();
            let call = this.open_call(outline, argument);
            let lacks_argument = |call: c::Call<'t>| {
                let has_format = call.args().take(MAX_STEPS).any(|it| c::String::cast(it.node()).is_some());
                formats::direction_of(call).is_none()
                    || formats::conversion_at(call, call.args().len()).is_some()
                    || !has_format && !are_numbers
            };
            let mark = match call {
                Some(call) if c::String::cast(member.object().node()).is_some() || lacks_argument(call) => ",",
                _ if are_numbers => "*",
                _ => return None,
            };
            Some(Proposal::new(format!("write {}", quote(mark)), [replace(member.op().span(), mark)]))
        });
    }

    /// `*p.x` was meant as `(*p).x`, so with `->` the `*` goes, unless the member is a pointer too.
    #[cold]
    pub(crate) fn mend_arrow(&mut self, member: c::Member<'t>, record: Type) {
        self.mend(member.op().span(), |this, outline| {
            let star = c::Unary::cast(outline.parent(member.node())?).filter(|it| it.op().name() == "*")?.op().span();
            let symbol = this.names.name(member.member()).symbol;
            let ty = this.types.tags.member(this.types.tags.find_member(this.types.record(record)?, symbol)?).ty;
            let value = this.types.decayed(ty);
            this.types.pointee(value).is_none().then(|| {
                this.report.latest_at(member.op().span()).into_iter().for_each(|error| error.fixes.clear());
                Proposal::new("write `->`, with no `*`", [delete(star), replace(member.op().span(), "->")])
            })
        });
    }
}
