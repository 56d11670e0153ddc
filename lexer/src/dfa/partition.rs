//! A partition of a DFA's states, whose blocks can be split in time proportional to the part that is marked.

use std::ops::Range;

use rightmost_diagnostics::id_type;

use super::model::{Dfa, DfaStateId};

id_type!(pub(super) struct BlockId(u32));

pub(super) struct Partition {
    /// Each block's states lie together, the marked ones first.
    states: Vec<DfaStateId>,
    /// By state: where it is in `states`.
    positions: Vec<usize>,
    /// By state.
    block_of: Vec<BlockId>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<BlockId>,
}

struct Block {
    range: Range<usize>,
    marked: usize,
}

impl Partition {
    /// One block for each rule that states accept, and one for those that accept none.
    pub(super) fn by_rule(dfa: &Dfa) -> Self {
        let mut states: Vec<_> = dfa.states().collect();
        states.sort_by_key(|&state| dfa.accepts(state));
        let mut positions = vec![0; states.len()];
        let mut block_of = vec![BlockId::new(0); states.len()];
        let mut blocks = Vec::new();
        let mut start = 0;
        for alike in states.chunk_by(|&left, &right| dfa.accepts(left) == dfa.accepts(right)) {
            for (offset, state) in alike.iter().enumerate() {
                positions[state.index()] = start + offset;
                block_of[state.index()] = BlockId::new(blocks.len());
            }
            blocks.push(Block { range: start..start + alike.len(), marked: 0 });
            start += alike.len();
        }
        Self { states, positions, block_of, blocks, touched: Vec::new() }
    }

    pub(super) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn block_of(&self, state: DfaStateId) -> BlockId {
        self.block_of[state.index()]
    }

    pub(super) fn members(&self, block: BlockId) -> &[DfaStateId] {
        &self.states[self.blocks[block.index()].range.clone()]
    }

    /// Whether the state's block has others, and so may yet split.
    pub(super) fn has_company(&self, state: DfaStateId) -> bool {
        self.blocks[self.block_of(state).index()].range.len() > 1
    }

    /// Marks a state that is not yet marked.
    pub(super) fn mark(&mut self, state: DfaStateId) {
        let id = self.block_of(state);
        let block = &mut self.blocks[id.index()];
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (from, to) = (self.positions[state.index()], block.range.start + block.marked);
        block.marked += 1;
        self.states.swap(from, to);
        self.positions[state.index()] = to;
        self.positions[self.states[from].index()] = from;
    }

    /// Parts the marked states from the others in each block, and clears the marks. The smaller part gets a new id,
    /// which is added to `new_blocks`.
    pub(super) fn split_marked(&mut self, new_blocks: &mut Vec<BlockId>) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id.index()];
            let middle = block.range.start + std::mem::take(&mut block.marked);
            let (marked, others) = (block.range.start..middle, middle..block.range.end);
            if others.is_empty() {
                continue;
            }
            let (smaller, larger) = if marked.len() <= others.len() { (marked, others) } else { (others, marked) };
            block.range = larger;
            for state in &self.states[smaller.clone()] {
                self.block_of[state.index()] = BlockId::new(self.blocks.len());
            }
            new_blocks.push(BlockId::new(self.blocks.len()));
            self.blocks.push(Block { range: smaller, marked: 0 });
        }
    }
}
