//! One item of a program seen as a whole: each node's parent, and each use of each name.
//!
//! The walk knows only what has come so far, and a fix must suit the rest of the function too.

use rightmost_diagnostics::Span;
use rightmost_runtime::{Node, NodeId, Step, Value, Walk};
use rustc_hash::FxHashMap;

use crate::c::{self, AnyDeclarator, Expr};

/// What a use does to its variable, or to an element of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    /// `x = 1`
    Write,
    /// `&x`, as an argument.
    Input,
    /// `x++`, and both uses in `x = x + 1`.
    Update,
}

#[derive(Clone, Copy)]
pub(super) struct Use<'t> {
    pub(super) node: Node<'t>,
    pub(super) access: Access,
}

/// A name that the item declares.
#[derive(Clone, Copy)]
pub(super) struct Local<'t> {
    pub(super) name: Span,
    /// The whole declarator, with any initializer.
    pub(super) declarator: Node<'t>,
    /// `None` for a parameter.
    pub(super) declaration: Option<c::Declaration<'t>>,
    pub(super) scope: Node<'t>,
}

pub(super) struct Outline<'t> {
    pub(super) item: Node<'t>,
    parents: FxHashMap<NodeId, Node<'t>>,
    /// The statement before each, in its block.
    previous: FxHashMap<NodeId, Node<'t>>,
    /// By the name and the place of its local declaration, in order.
    uses: FxHashMap<(&'t str, Option<Span>), Vec<Use<'t>>>,
    locals: FxHashMap<&'t str, Vec<Local<'t>>>,
}

impl<'t> Outline<'t> {
    pub(super) fn of(item: Node<'t>) -> Self {
        let (parents, previous, uses, locals) = Default::default();
        let mut outline = Self { item, parents, previous, uses, locals };
        let mut in_scope: FxHashMap<&str, Vec<Local<'t>>> = FxHashMap::default();
        // The latest assignment to a plain name, and which use of that name its target is.
        let mut assigned: Option<(Span, &str, usize)> = None;
        for step in Walk::new(item.into()) {
            let Step::Enter(node) = step else { continue };
            outline.parents.extend(node.children().map(|child| (child.id(), node)));
            if c::Block::cast(node).is_some() {
                outline.previous.extend(node.children().skip(1).map(Node::id).zip(node.children()));
            } else if let Some(name) = c::Declarator::cast(node)
                && let Some(local) = outline.declared_by(name)
            {
                let text = name.name().text();
                outline.locals.entry(text).or_default().push(local);
                in_scope.entry(text).or_default().push(local);
            } else if let Some(name) = c::Name::cast(node) {
                let (text, mut access) = (name.name().text(), outline.access(node));
                let open = in_scope.entry(text).or_default();
                while open.pop_if(|local| !local.scope.span().contains(node.span())).is_some() {}
                let parent = outline.parent(node).filter(|_| access == Access::Write).and_then(c::Assign::cast);
                let uses = outline.uses.entry((text, open.last().map(|local| local.name))).or_default();
                if let Some(assign) = parent {
                    assigned = Some((assign.span(), text, uses.len()));
                } else if let Some((_, _, target)) = assigned.filter(|it| it.1 == text && it.0.contains(node.span())) {
                    access = Access::Update;
                    uses.get_mut(target).into_iter().for_each(|target| target.access = access);
                }
                uses.push(Use { node, access });
            }
        }
        outline
    }

    pub(super) fn parent(&self, node: Node<'t>) -> Option<Node<'t>> {
        self.parents.get(&node.id()).copied()
    }

    /// The node and those around it, as far out as a fix ever looks.
    pub(super) fn ancestors(&self, node: Node<'t>) -> impl Iterator<Item = Node<'t>> {
        std::iter::successors(Some(node), |&node| self.parent(node)).take(super::MAX_STEPS)
    }

    pub(super) fn previous(&self, statement: Node<'t>) -> Option<Node<'t>> {
        self.previous.get(&statement.id()).copied()
    }

    /// The uses of the name that is declared at `declared`, here or outside, or nowhere.
    pub(super) fn uses(&self, name: &'t str, declared: Option<Span>) -> &[Use<'t>] {
        let local = declared.and_then(|span| self.local(name, span)).map(|local| local.name);
        self.uses.get(&(name, local)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn locals(&self, name: &str) -> &[Local<'t>] {
        self.locals.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn local(&self, name: &str, span: Span) -> Option<Local<'t>> {
        let locals = self.locals(name);
        Some(locals[locals.binary_search_by_key(&span, |local| local.name).ok()?])
    }

    /// The call that has this argument, and its position there.
    pub(super) fn call_of(&self, argument: Node<'t>) -> Option<(c::Call<'t>, usize)> {
        let call = c::Call::cast(self.parent(argument)?)?;
        Some((call, call.args().take(super::MAX_STEPS).position(|other| other.node() == argument)?))
    }

    pub(super) fn is_statement(&self, expression: Node<'t>) -> bool {
        self.parent(expression).and_then(c::ExprStmt::cast).is_some()
    }

    /// Whether an expression is assigned to, or stepped.
    pub(super) fn is_changed(&self, expression: Node<'t>) -> bool {
        self.access(expression) != Access::Read
    }

    /// Whether an expression is there to be true or false.
    pub(super) fn is_condition(&self, expression: Node<'t>) -> bool {
        self.parent(expression).is_some_and(|parent| match Expr::from(parent) {
            Expr::Binary(binary) => matches!(binary.op().name(), "&&" | "||"),
            Expr::Unary(unary) => unary.op().name() == "!",
            _ => parent.fields().any(|field| matches!(field, ("cond", Value::Node(cond)) if cond == expression)),
        })
    }

    fn declared_by(&self, name: c::Declarator<'t>) -> Option<Local<'t>> {
        let is_part = |node: Node<'t>| {
            !matches!(AnyDeclarator::from(node), AnyDeclarator::Other(_)) || c::Initialized::cast(node).is_some()
        };
        let declarator = self.ancestors(name.node()).take_while(|&node| is_part(node)).last()?;
        let owner = self.parent(declarator)?;
        let declaration = c::Declaration::cast(owner);
        let scope = match declaration {
            Some(_) => self.parent(owner)?,
            None => {
                let params = self.parent(c::Param::cast(owner)?.node())?;
                c::Function::cast(self.ancestors(params).skip(1).find(|&node| !is_part(node))?)?.node()
            }
        };
        Some(Local { name: name.name().span(), declarator, declaration, scope })
    }

    fn access(&self, name: Node<'t>) -> Access {
        for (node, parent) in self.ancestors(name).zip(self.ancestors(name).skip(1)) {
            return match Expr::from(parent) {
                Expr::Index(index) if index.array().node() == node => continue,
                Expr::Member(_) => continue,
                Expr::Assign(assign) if assign.target().node() == node => Access::Write,
                Expr::CompoundAssign(assign) if assign.target().node() == node => Access::Update,
                Expr::Postfix(_) => Access::Update,
                Expr::Unary(unary) if matches!(unary.op().name(), "++" | "--") => Access::Update,
                Expr::Unary(unary) if unary.op().name() == "&" && self.call_of(parent).is_some() => Access::Input,
                _ => Access::Read,
            };
        }
        Access::Read
    }
}
