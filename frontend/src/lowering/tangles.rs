//! The constructs whose directives cannot stay where they were typed.
//!
//! A meaning may move, repeat or drop the parts of its construct. That does no harm to a conditional that lies within one
//! part, or in the gap between two. But it would tear any other apart, and change the reach of a `#define`:
//!
//! ```text
//! twice                   twice log();
//! #ifdef DEBUG            #ifdef DEBUG
//!     log();       ⇒      #endif
//! #endif
//! ```
//!
//! Such a construct is tangled. Its directives are written after it, in their order, and its macros are expanded.

use std::collections::BTreeSet;
use std::ops::Range;

use rightmost_runtime::Token;
use rustc_hash::FxHashMap;

use crate::preprocess::{Directive, Effect};

/// The outermost constructs that hold a tangle, in order, as ranges of `tokens`. `cuts` are those of lowering.
pub(super) fn tangles(directives: &[Directive], tokens: &[Token], cuts: &[Vec<usize>]) -> Vec<Range<usize>> {
    let position = |directive: &Directive| tokens.partition_point(|token| token.span.start < directive.offset);
    // A position's home is the innermost construct around it, with the gap or the part of that which it lies in.
    let (mut homeless, mut homes) = (directives.iter().map(position).collect::<BTreeSet<_>>(), FxHashMap::default());
    let mut outermost: Vec<Range<usize>> = Vec::new();
    for (construct, cuts) in cuts.iter().enumerate() {
        let (start, end) = (cuts[0], cuts[cuts.len() - 1]);
        while let Some(&inside) = homeless.range(start + 1..).next().filter(|&&next| next < end) {
            homeless.remove(&inside);
            homes.insert(inside, (construct, cuts.binary_search(&inside)));
        }
        outermost.truncate(outermost.partition_point(|earlier| earlier.start < start));
        outermost.push(start..end);
    }
    let (mut open, mut harmed) = (Vec::new(), BTreeSet::new());
    for directive in directives {
        let here = position(directive);
        match directive.effect {
            Effect::Defines => _ = harmed.insert(here),
            Effect::Opens => open.push(here),
            Effect::Closes => {
                let opener = open.pop().filter(|opener| homes.get(opener) != homes.get(&here));
                harmed.extend(opener.into_iter().flat_map(|opener| [opener, here]));
            }
            Effect::Skips => {}
        }
    }
    outermost.retain(|construct| harmed.range(construct.start + 1..).next().is_some_and(|&next| next < construct.end));
    outermost
}
