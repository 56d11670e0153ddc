//! Choosing among repairs that parse, by what the checker makes of them.
//!
//! ```text
//! if (i < j) && (a > b) …     `(i < j () && …` parses, but calls an `int`
//! puts "hi";                  `puts, "hi";` is right in names and types, but does nothing
//! ```
//!
//! Recovery knows no C, and offers its close calls with their prices. Each is parsed and checked, and pays for the
//! errors that it leaves, and for what is legal but hardly ever written.

use rightmost_runtime::{Choice, Node, Parse, Parser, Value, View};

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

/// The parse with the likeliest repairs.
pub(crate) fn best_parse<'a>(unit: Unit<'_>, parse_with: impl Fn(&mut Vec<Choice>) -> Parse<'a>) -> Parse<'a> {
    let mut choices = Vec::new();
    let mut best = parse_with(&mut choices);
    let length = best.tree.text().len();
    // An error that no search could repair would be searched again in every trial.
    if choices.len() < best.stops().len() || choices.is_empty() || best.is_cut_short || length > MAX_TEXT {
        return best;
    }
    let (mut trials, mut faults) = (0..MAX_TRIALS.min(MAX_BYTES / length.max(1)), faults_of(&best, unit));
    for index in 0..choices.len() {
        let prices = choices[index].prices();
        let mut lowest = prices[0] + faults;
        for (rival, &price) in prices.iter().enumerate().skip(1) {
            if price >= lowest || trials.next().is_none() {
                break;
            }
            let mut others = choices.clone();
            others[index].choose(rival);
            let parse = parse_with(&mut others);
            // So would an error that the rival brings about.
            trials.end = trials.end.saturating_sub((others.len() - choices.len()) * MAX_TRIALS / 4);
            let found = faults_of(&parse, unit);
            if price + found < lowest && parse.diagnostics.len() <= best.diagnostics.len() && !parse.is_cut_short {
                (best, choices, faults, lowest) = (parse, others, found, price + found);
            }
        }
    }
    best
}

fn faults_of(parse: &Parse<'_>, unit: Unit<'_>) -> u32 {
    // Without its diagnostics, the parse has no damage to keep the checker quiet.
    let found = check_unit(&parse.tree.clone().into(), Some(unit), Parser::DEFAULT_MAX_ERRORS);
    let errors = found.iter().filter(|it| it.is_error()).count();
    let (mut open, mut oddities) = (vec![Node::from_value(parse.tree.root())], 0);
    while let Some(node) = open.pop() {
        oddities += node.children().filter(|&child| is_odd(node, child)).count();
        open.extend(node.children());
    }
    ERROR * errors as u32 + ODDITY * oddities as u32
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
