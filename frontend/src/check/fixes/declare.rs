//! Declaring a name that is used as a variable of its own.

use rightmost_diagnostics::{Edit, quote};
use rightmost_runtime::Node;

use super::guess::{Guess, Unknown, points};
use super::outline::{Access, Outline};
use super::text::{between, comma_parts, delete, insert, name_in, replace};
use super::{MAX_STEPS, Proposal};
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::operand::{Operand, Place};
use crate::types::{Arithmetic, Type};

impl<'t> Checker<'t> {
    pub(super) fn declare(&mut self, unknown: &Unknown<'_, 't>) -> Option<Guess> {
        let is_read = unknown.uses.iter().any(|it| it.access == Access::Read);
        if let Some(proposal) = self.continue_declaration(unknown) {
            return Some(Guess {
                points: if unknown.uses.len() > 1 { points::SURE } else { points::OWN_TOTAL },
                proposal,
            });
        }
        let points = match unknown.uses[0].access {
            Access::Read => return self.move_out_of_loop(unknown),
            Access::Update if is_read => points::OWN_TOTAL,
            _ if is_read => points::OWN_VARIABLE,
            _ => points::PLAUSIBLE,
        };
        let ty = self.likely_type(unknown).filter(|&ty| self.suits(unknown, Operand::at(ty, Place::Memory)))?;
        let spelling = self.types.as_declared(ty);
        let edits = in_each_loop(unknown, &spelling).or_else(|| Some(vec![self.declaration_for(unknown, ty)?]))?;
        let message = format!("declare {} as {}", quote(unknown.word), quote(&spelling));
        Some(Guess { points, proposal: Proposal::new(message, edits) })
    }

    /// `int a = 0; b = 0;`, on one line.
    fn continue_declaration(&mut self, unknown: &Unknown<'_, 't>) -> Option<Proposal> {
        let outline = unknown.outline;
        let statement = outline.ancestors(unknown.first()).find(|&node| c::ExprStmt::cast(node).is_some())?;
        self.new_names(outline, statement)?.into_iter().find(|&name| name == unknown.first())?;
        let before = outline.previous(statement)?;
        let mut earlier = std::iter::successors(Some(before), |&node| outline.previous(node)).take(MAX_STEPS);
        let declaration = c::Declaration::cast(earlier.find(|&node| self.new_names(outline, node).is_none())?)?;
        let gap =
            Some(between(declaration.span().end, statement.span().start)).filter(|it| it.len() < super::MAX_TRIAL)?;
        let ty = self.plain_type_of(declaration)?;
        let is_meant = !self.text_of(gap).contains(['\n', '\r'])
            && may_declare_in(unknown, outline.parent(statement)?)
            && (unknown.uses[0].access != Access::Update)
            && (is_indexed(outline, unknown.first()) || self.suits(unknown, Operand::at(ty, Place::Memory)));
        let semicolon = between(before.span().end - 1, before.span().end);
        is_meant.then(|| Proposal::new("replace the `;` before it with `,`", [replace(semicolon, ",")]))
    }

    /// The names in a statement such as `b = 0, c[5];`, if it reads as declarators and none of them is declared.
    fn new_names(&mut self, outline: &Outline<'t>, statement: Node<'t>) -> Option<Vec<Node<'t>>> {
        let value = c::ExprStmt::cast(statement).filter(|_| self.can_try(statement))?.value().node();
        let name_of = |part: Node<'t>| {
            let name = match Expr::from(part) {
                Expr::Assign(assign) => assign.target().node(),
                Expr::Index(index) => index.array().node(),
                _ => part,
            };
            let word = name_in(name)?;
            let is_first = outline.uses(word, None).first().is_some_and(|first| first.node == name);
            (is_first && self.meaning_of(word).is_none()).then_some(name)
        };
        comma_parts(value).map(name_of).collect()
    }

    /// The type that a declaration gives to a plain name, if it has only the words of a type.
    fn plain_type_of(&mut self, declaration: c::Declaration<'t>) -> Option<Type> {
        let words = declaration.r#type().node();
        let mut spelt = Some(words).filter(|&words| self.can_try(words))?.text().split_whitespace();
        let is_plain = !spelt.any(|word| ["static", "extern", "typedef", "register", "const"].contains(&word));
        let (ty, _) = self.trial(|this| this.base_type(declaration));
        (is_plain && !ty.is_unknown() && !ty.is_void()).then_some(ty)
    }

    /// That of the format that reads or prints it, or of the first value that it is given.
    fn likely_type(&mut self, unknown: &Unknown<'_, 't>) -> Option<Type> {
        let (outline, uses) = (unknown.outline, &unknown.uses[..unknown.uses.len().min(MAX_STEPS)]);
        let by_format = |access| {
            let mut uses = uses.iter().filter(|it| it.access == access);
            uses.find_map(|it| self.conversion_of(outline, it.node)).map(Type::arithmetic)
        };
        let (scanned, printed) = (by_format(Access::Input), by_format(Access::Read));
        let parent = outline.parent(unknown.first())?;
        let value = match Expr::from(parent) {
            Expr::Assign(assign) => Some(assign.value().node()),
            Expr::CompoundAssign(assign) => Some(assign.value().node()),
            _ => None,
        };
        let given = value.and_then(|value| match c::Character::cast(value) {
            Some(_) => Some(Type::CHAR),
            None => self.value_type(value),
        });
        // `strlen` and `sizeof` give a type that nobody means to count in.
        let given = given.filter(|&ty| ty != Type::arithmetic(Arithmetic::UnsignedLong));
        let ty = scanned.or(printed).or(given).unwrap_or(Type::INT);
        let is_prefix = !self.types.as_declared(ty).contains(['(', '[', '{']);
        (is_prefix && !ty.is_void() && (scanned.is_some() || unknown.uses[0].access != Access::Input)).then_some(ty)
    }

    /// Adds the name to a declaration of its type; or the type to its first assignment; or a declaration before that.
    fn declaration_for(&mut self, unknown: &Unknown<'_, 't>, ty: Type) -> Option<Edit> {
        let outline = unknown.outline;
        let is_home = |node: &Node<'t>| {
            let block = outline.parent(*node).filter(|&block| c::Block::cast(block).is_some());
            block.is_some_and(|block| block.span().contains(unknown.extent()))
        };
        let mut homes: Vec<_> = outline.ancestors(unknown.first()).filter(is_home).collect();
        // A total must outlast the loop that adds to it.
        if unknown.uses[0].access == Access::Update {
            homes.drain(..homes.len().saturating_sub(1));
        }
        homes.retain(|&home| outline.parent(home).is_some_and(|block| may_declare_in(unknown, block)));
        let start = match unknown.uses[0].access {
            Access::Update => first_value(outline.parent(unknown.first())?)?,
            _ => "",
        };
        let before = |&home: &Node<'t>| {
            std::iter::successors(outline.previous(home), |&it| outline.previous(it)).take(MAX_STEPS)
        };
        let declarations: Vec<_> =
            homes.iter().flat_map(before).take(MAX_STEPS).filter_map(c::Declaration::cast).collect();
        if let Some(declaration) =
            declarations.into_iter().find(|&it| !it.declarators().is_empty() && self.plain_type_of(it) == Some(ty))
        {
            return Some(insert(declaration.span().end - 1, format!(", {}{start}", unknown.word)));
        }
        let (home, spelling) = (*homes.first()?, self.types.as_declared(ty));
        let head = if spelling.ends_with('*') { spelling } else { spelling + " " };
        let assignment = outline.parent(unknown.first()).filter(|&it| c::Assign::cast(it).is_some());
        Some(match assignment.and_then(|it| outline.parent(it)) {
            Some(statement)
                if statement == home && start.is_empty() && home.span().start == unknown.name.span.start =>
            {
                insert(home.span().start, head)
            }
            _ => insert(home.span().start, format!("{head}{}{start};{}", unknown.word, self.break_before(home))),
        })
    }

    /// `for (int i = 0; …) … i`, after the loop.
    fn move_out_of_loop(&mut self, unknown: &Unknown<'_, 't>) -> Option<Guess> {
        let locals = unknown.outline.locals(unknown.word);
        let local = locals[..locals.partition_point(|local| local.name < unknown.name.span)].last()?;
        let (declaration, block) = (local.declaration?, unknown.outline.parent(c::For::cast(local.scope)?.node())?);
        let ty = self.plain_type_of(declaration).filter(|_| local.declarator.span().start == local.name.start)?;
        let is_plain = c::Initialized::cast(local.declarator).is_some_and(|it| it.declarator().span() == local.name);
        let is_movable = is_plain
            && declaration.declarators().len() == 1
            && c::Block::cast(block).is_some()
            && may_declare_in(unknown, block)
            && self.suits(unknown, Operand::at(ty, Place::Memory));
        let words = declaration.r#type().span();
        let text = format!("{} {};{}", self.setting.typed_text(words), unknown.word, self.break_before(local.scope));
        let edits = [insert(local.scope.span().start, text), delete(between(words.start, local.name.start))];
        let proposal =
            Proposal::new(format!("declare {} before the loop, so that it lasts after it", quote(unknown.word)), edits);
        is_movable.then_some(Guess { points: points::OWN_VARIABLE + points::HINT, proposal })
    }

    /// What parts a statement from a new one before it: a line end and its indentation, if it starts a line.
    fn break_before(&self, statement: Node<'t>) -> String {
        let before = &self.setting.text()[..statement.span().range().start];
        let line = before.trim_end_matches([' ', '\t']);
        let ending = ["\r\n", "\n"].into_iter().find(|ending| line.ends_with(ending));
        ending.map_or(" ".to_owned(), |ending| [ending, &before[line.len()..]].concat())
    }
}

/// `for (int i = 0; …)`, if every use is in a loop that starts so.
fn in_each_loop(unknown: &Unknown<'_, '_>, spelling: &str) -> Option<Vec<Edit>> {
    let (outline, mut edits, mut end) = (unknown.outline, Vec::new(), 0);
    for it in unknown.uses {
        if it.node.span().start >= end {
            let start = outline.parent(it.node).filter(|_| it.access == Access::Write).and_then(c::Assign::cast)?;
            let header = c::For::cast(outline.parent(start.node())?)?;
            end = header.init().filter(|init| init.node() == start.node()).map(|_| header.span().end)?;
            edits.push(insert(start.span().start, format!("{spelling} ")));
        }
    }
    Some(edits)
}

/// Whether a block holds every use, and does not declare the name further down.
fn may_declare_in<'t>(unknown: &Unknown<'_, 't>, block: Node<'t>) -> bool {
    let is_outermost = unknown.outline.parent(block) == Some(unknown.outline.item);
    let clashes = |scope: Node<'t>| scope == block || is_outermost && scope == unknown.outline.item;
    block.span().contains(unknown.extent())
        && !unknown.outline.locals(unknown.word).iter().any(|local| clashes(local.scope))
}

fn is_indexed<'t>(outline: &Outline<'t>, name: Node<'t>) -> bool {
    outline.parent(name).and_then(c::Index::cast).is_some()
}

/// What a sum or a product starts as. There is no telling for what is divided, or counted down.
fn first_value(update: Node<'_>) -> Option<&'static str> {
    let operator = match Expr::from(update) {
        Expr::Assign(assign) => c::Binary::cast(assign.value().node())?.op(),
        Expr::CompoundAssign(assign) => assign.op(),
        Expr::Postfix(step) => step.op(),
        Expr::Unary(step) => step.op(),
        _ => return None,
    };
    match operator.name().trim_end_matches('=') {
        "*" => Some(" = 1"),
        "+" | "++" | "|" | "^" => Some(" = 0"),
        _ => None,
    }
}
