//! Choosing among repairs that parse, by what the checker makes of them.
//!
//! ```text
//! if (i < j) && (a > b) …     `(i < j () && …` parses, but calls an `int`
//! puts "hi";                  `puts, "hi";` is right in names and types, but does nothing
//! ```
//!
//! Recovery knows no C, and offers its close calls with their prices. Each is parsed and checked, and pays for the
//! errors that it leaves, and for what is legal but hardly ever written.

use rightmost_runtime::{Choice, Node, Parse, Parser, Span, Value, View};

use crate::c::{self, Expr};
use crate::check::{Unit, check_unit};

/// What an error of names or types adds to a repair's price, where a plain slip costs about ten.
const ERROR: u32 = 11;
const ODDITY: u32 = 7;

/// How many trials one file may have, and how many bytes they may parse in all.
const MAX_TRIALS: usize = 64;
const MAX_BYTES: usize = 1 << 20;

/// A longer text has too few trials to go round, and keeps recovery's own choices.
const MAX_TEXT: usize = MAX_BYTES / 8;

/// The parse with the likeliest repairs. `parse_with` notes each error's choices, and makes those that it is given.
pub(crate) fn best_parse<'a>(
    unit: Unit<'_>,
    length: usize,
    parse_with: impl Fn(Option<&mut Vec<Choice>>) -> Parse<'a>,
) -> Parse<'a> {
    let mut choices = Vec::new();
    let mut best = parse_with((length <= MAX_TEXT).then_some(&mut choices));
    let has_rival = choices.iter().any(|choice| choice.prices().len() > 1);
    // An error that no search could repair would be searched again in every trial.
    if !has_rival || choices.len() < best.stops().len() || best.is_cut_short {
        return best;
    }
    let (mut trials, mut faults) = (0..MAX_TRIALS.min(MAX_BYTES / length.max(1)), Faults::of(&best, unit));
    for index in 0..choices.len() {
        let prices = choices[index].prices();
        let mut lowest = prices[0] + faults.price();
        let beyond_reach = faults.price_outside(reach_of(&choices[index], &best));
        for (rival, &price) in prices.iter().enumerate().skip(1) {
            if price + beyond_reach >= lowest || trials.next().is_none() {
                break;
            }
            let mut others = choices.clone();
            others[index].choose(rival);
            let parse = parse_with(Some(&mut others));
            // So would an error that the rival brings about.
            trials.end = trials.end.saturating_sub((others.len() - choices.len()) * MAX_TRIALS / 4);
            let found = Faults::of(&parse, unit);
            let total = price + found.price();
            if total < lowest && parse.diagnostics.len() <= best.diagnostics.len() && !parse.is_cut_short {
                (best, choices, faults, lowest) = (parse, others, found, total);
            }
        }
    }
    best
}

/// The text in which another repair could take faults away: the body of a function, if all the rivals lie within it.
fn reach_of(choice: &Choice, parse: &Parse<'_>) -> Span {
    let bodies = Node::from_value(parse.tree.root()).children().flat_map(Node::children);
    let holds = |body: &Node<'_>| body.span().start < choice.span().start && choice.span().end <= body.span().end;
    let body = bodies.filter(|it| it.kind() == c::Block::KIND).find(holds);
    body.map_or(Span::new(0, parse.tree.text().len()), Node::span)
}

/// The place and the price of each.
struct Faults(Vec<(Span, u32)>);

impl Faults {
    fn of(parse: &Parse<'_>, unit: Unit<'_>) -> Self {
        // Without its diagnostics, the parse has no damage to keep the checker quiet.
        let found = check_unit(&parse.tree.clone().into(), Some(unit), Parser::DEFAULT_MAX_ERRORS);
        let mut faults: Vec<_> = found.iter().filter(|it| it.is_error()).map(|it| (it.location.span, ERROR)).collect();
        let mut open = vec![Node::from_value(parse.tree.root())];
        while let Some(node) = open.pop() {
            faults.extend(node.children().filter(|&child| is_odd(node, child)).map(|odd| (odd.span(), ODDITY)));
            open.extend(node.children());
        }
        Self(faults)
    }

    fn price(&self) -> u32 {
        self.0.iter().map(|&(_, price)| price).sum()
    }

    fn price_outside(&self, span: Span) -> u32 {
        self.0.iter().filter(|(fault, _)| !span.contains(*fault)).map(|&(_, price)| price).sum()
    }
}

/// Whether a node is legal where it stands, but seldom meant.
fn is_odd(parent: Node<'_>, node: Node<'_>) -> bool {
    let lacks = |field| !matches!(node.field_named(field), Value::Node(_));
    match node.kind() {
        c::Comma::KIND => {
            parent.kind() != c::For::KIND
                || matches!(parent.field_named("cond"), Value::Node(cond) if cond == node)
                || node.children().any(does_nothing)
        }
        c::For::KIND => lacks("cond") || lacks("step"),
        c::ExprStmt::KIND => node.children().any(does_nothing),
        c::Block::KIND => parent.kind() == c::Block::KIND,
        c::Declaration::KIND => node.children().count() == 1 && parent.kind() == c::Block::KIND,
        c::Cast::KIND | c::Empty::KIND | c::Labeled::KIND => true,
        _ => false,
    }
}

fn does_nothing(node: Node<'_>) -> bool {
    use Expr::*;
    match Expr::from(node) {
        Unary(unary) => !["++", "--"].contains(&unary.op().text()),
        Comma(_) => node.children().all(does_nothing),
        Name(_) | Number(_) | Character(_) | String(_) | Binary(_) | Index(_) | Member(_) => true,
        _ => false,
    }
}
