//! Whether two parses of one text group it alike.
//!
//! One tree may have nodes that the other does without, such as one for brackets or for a list of arguments. So only
//! these count:
//!
//! - Two nodes overlap, and neither holds the other: `«a - b» - c` and `a - «b - c»`.
//! - An *operand* of one is no phrase at all of the other: `if a «if b x else y»` and `if a «if b x» else y`. An operand
//!   is a node at one end of a larger phrase of its own sort, which has a smaller one at one of its own ends.

use rightmost_diagnostics::Span;

use crate::chain::grammar::ProductionId;

/// The text that one reduction covers.
#[derive(Clone, Copy)]
pub(in crate::workbench::compare) struct Phrase {
    pub(in crate::workbench::compare) production: ProductionId,
    pub(in crate::workbench::compare) span: Span,
    /// The same for `expr`, `term` and `factor`.
    pub(super) sort: usize,
    pub(in crate::workbench::compare) is_node: bool,
}

/// A span that one parse has as a node, and that goes against the other.
pub(in crate::workbench::compare) fn clash(parses: [&[Phrase]; 2]) -> Option<Span> {
    let nodes = |side: usize| parses[side].iter().filter(|phrase| phrase.is_node);
    if nodes(0).map(|node| node.span).eq(nodes(1).map(|node| node.span)) {
        return None;
    }
    let goes_against = |side: usize, node: &Phrase| {
        let is_shared = parses[1 - side].iter().any(|other| other.span == node.span);
        !is_shared && (nodes(1 - side).any(|other| cross(node.span, other.span)) || is_operand(node, parses[side]))
    };
    (0..2).find_map(|side| nodes(side).find(|node| goes_against(side, node))).map(|node| node.span)
}

fn cross(one: Span, other: Span) -> bool {
    one.start < other.end && other.start < one.end && !one.contains(other) && !other.contains(one)
}

fn is_operand(node: &Phrase, parse: &[Phrase]) -> bool {
    let shares_one_end = |other: &&Phrase| (other.span.start == node.span.start) != (other.span.end == node.span.end);
    let kin = || parse.iter().filter(|other| other.sort == node.sort).filter(shares_one_end);
    kin().any(|other| other.span.contains(node.span)) && kin().any(|other| node.span.contains(other.span))
}
