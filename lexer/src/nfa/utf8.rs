//! Spells a set of characters as a small automaton over their UTF-8 bytes.
//!
//! `[a-zé]` is `[61-7A] | C3 A9`. The spellings go into a trie whose equal subtrees are shared, which keeps a class as
//! large as `\pL` to a few hundred states.

use std::collections::BTreeMap;

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};
use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use crate::char_set::{CharSet, Unit};

id_type!(pub(super) struct NodeId(u32));

/// The node that a whole character leads to.
pub(super) const END: NodeId = NodeId::new(0);

/// The edges out of a node, each with its bytes.
type Node = Vec<(CharSet, NodeId)>;

/// The nodes, by [`NodeId`]. The last is the start.
pub(super) fn spell(set: &CharSet) -> Vec<Node> {
    let spellings: Vec<_> = set.ranges().flat_map(|(first, last)| Utf8Sequences::new(first, last)).collect();
    let mut trie = Trie { nodes: vec![Node::new()], ids: FxHashMap::default() };
    trie.node(&spellings, 0);
    trie.nodes
}

struct Trie {
    nodes: Vec<Node>,
    ids: FxHashMap<Node, NodeId>,
}

impl Trie {
    /// The node for the rest of `spellings`, which agree in their first `depth` bytes.
    fn node(&mut self, spellings: &[Utf8Sequence], depth: usize) -> NodeId {
        if spellings[0].len() == depth {
            return END;
        }
        let mut bytes_by_target = BTreeMap::<NodeId, Vec<(Unit, Unit)>>::new();
        for alike in spellings.chunk_by(|left, right| left.as_slice()[depth] == right.as_slice()[depth]) {
            let bytes = alike[0].as_slice()[depth];
            let target = self.node(alike, depth + 1);
            bytes_by_target.entry(target).or_default().push((bytes.start.into(), bytes.end.into()));
        }
        let node = bytes_by_target.into_iter().map(|(target, bytes)| (CharSet::from_units(bytes), target)).collect();
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            NodeId::new(self.nodes.len() - 1)
        })
    }
}
