//! Choosing among repairs that parse, by what the checker makes of them.
//!
//! ```text
//! if (i < j) && (a > b) …     `(i < j () && …` parses, but calls an `int`
//! puts "hi";                  `puts, "hi";` is right in names and types, but does nothing
//! ```
//!
//! Recovery knows no C, and offers its close calls with their prices. Each is parsed and checked, and pays for the
//! errors that it leaves, and for what is legal but hardly ever written.

use rightmost_runtime::{Node, Parse, Parser, Token, Value, View};

use crate::c::{self, Expr};
use crate::check::{Unit, check_unit};

/// What an error of names or types adds to a repair's price, where a plain slip costs about ten.
const ERROR: u32 = 11;
const ODDITY: u32 = 7;

/// How many bytes all the trials of one file may parse, and how many steps their searches may take.
const MAX_BYTES: usize = 512 << 10;
const MAX_STEPS: usize = 2 << 20;

/// The errors of one parse that have several repairs.
#[derive(Default)]
pub(crate) struct Choices {
    made: Vec<Choice>,
    /// What the parse has taken so far.
    steps: usize,
}

#[derive(Clone)]
struct Choice {
    error: Token,
    prices: Vec<u32>,
    chosen: usize,
}

impl Choices {
    /// The repair that was chosen for an error. If none was: the cheapest, and the choice is noted.
    pub(crate) fn choose(&mut self, error: Token, prices: &[u32], steps: usize) -> usize {
        self.steps = steps;
        let made = self.made.iter().find(|choice| choice.error == error).map(|choice| choice.chosen);
        if made.is_none() && prices.len() > 1 {
            self.made.push(Choice { error, prices: prices.to_vec(), chosen: 0 });
        }
        made.unwrap_or(0)
    }
}

/// The parse with the likeliest repairs.
pub(crate) fn best_parse<'a>(unit: Unit<'_>, parse_with: impl Fn(&mut Choices) -> Parse<'a>) -> Parse<'a> {
    let mut choices = Choices::default();
    let mut best = parse_with(&mut choices);
    let mut trials = 0..(MAX_BYTES / best.tree.text().len().max(1)).min(MAX_STEPS / choices.steps.max(1));
    if choices.made.is_empty() || best.is_cut_short || trials.len() < 2 {
        return best;
    }
    let mut faults = faults_of(&best, unit);
    let mut index = 0;
    while let Some(Choice { prices, .. }) = choices.made.get(index).cloned() {
        let mut lowest = prices[0] + faults;
        for (rival, &price) in prices.iter().enumerate().skip(1) {
            if price >= lowest || trials.next().is_none() {
                break;
            }
            let mut others = Choices { made: choices.made[..=index].to_vec(), steps: 0 };
            others.made[index].chosen = rival;
            let parse = parse_with(&mut others);
            let found = faults_of(&parse, unit);
            if price + found < lowest && parse.diagnostics.len() <= best.diagnostics.len() && !parse.is_cut_short {
                (best, choices, faults, lowest) = (parse, others, found, price + found);
            }
        }
        index += 1;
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
