//! A guess at what an undeclared name was meant to be: the points for its evidence, and whether it suits every use.

use rightmost_diagnostics::{Span, did_you_mean};
use rightmost_runtime::Node;

use super::formats::{self, Conversion, Direction};
use super::outline::{Access, Outline, Use};
use super::{MAX_STEPS, Proposal};
use crate::c::{self, BlockItems, Expr};
use crate::check::checker::Checker;
use crate::check::expressions::Purpose;
use crate::check::names::{Linkage, Meaning, Name};
use crate::check::operand::Operand;
use crate::spelling::has_same_letters;
use crate::types::Arithmetic;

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

/// How many guesses are tried.
pub(super) const MAX_TRIED: usize = 12;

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

    pub(super) fn is_set_first(&self) -> bool {
        matches!(self.uses[0].access, Access::Write | Access::Input)
    }
}

pub(super) struct Guess {
    pub(super) points: i32,
    pub(super) proposal: Proposal,
}

/// Other text for each use of the name.
pub(super) struct Substitute {
    pub(super) points: i32,
    pub(super) text: String,
    pub(super) operand: Operand,
    /// Where it is declared, if it is a name.
    pub(super) declared: Option<Span>,
}

impl<'t> Checker<'t> {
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

    /// The type that a format gives to `x` or `&x`.
    pub(super) fn conversion_of(&self, outline: &Outline<'t>, name: Node<'t>) -> Option<Arithmetic> {
        let address = outline.parent(name).filter(|&it| c::Unary::cast(it).is_some());
        let (call, position) = outline.call_of(address.unwrap_or(name))?;
        match formats::conversion_at(call, position)? {
            Conversion::Number(ty) => Some(ty),
            Conversion::Pointer => None,
        }
    }
}

/// The points for how much a word looks like a name.
pub(super) fn likeness(word: &str, name: &str) -> i32 {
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

/// Whether nothing comes before a name in its statement, or in the brackets of its `for`.
pub(super) fn starts_statement<'t>(outline: &Outline<'t>, name: Node<'t>) -> bool {
    let whole = outline.ancestors(name).take_while(|node| node.span().start == name.span().start).last();
    whole.is_some_and(|whole| {
        let init = outline.parent(whole).and_then(c::For::cast).and_then(|it| it.init());
        matches!(BlockItems::from(whole), BlockItems::ExprStmt(_)) || init.is_some_and(|init| init.node() == whole)
    })
}
