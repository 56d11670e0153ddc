//! Trees of labels, kept flat so that a deep one needs no recursion.

/// Below this depth, lines are indented no further and show their depth, so that output stays linear in the tree.
const MAX_INDENT: usize = 60;

/// A tree, or several, as labels in preorder.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    entries: Vec<(usize, String)>,
}

impl Outline {
    /// An outline with no entries.
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Adds the next entry in preorder. A root has depth 0, and a child is one deeper than its parent.
    pub(crate) fn push(&mut self, depth: usize, label: impl Into<String>) {
        let deepest = self.entries.last().map_or(0, |(last, _)| last + 1);
        self.entries.push((depth.min(deepest), label.into()));
    }

    /// Each entry's label, after the position of its parent.
    pub(crate) fn with_parents(&self) -> impl Iterator<Item = (Option<usize>, &str)> {
        let mut ancestors = Vec::new();
        self.entries.iter().enumerate().map(move |(position, (depth, label))| {
            ancestors.truncate(*depth);
            let parent = ancestors.last().copied();
            ancestors.push(position);
            (parent, label.as_str())
        })
    }

    /// A line an entry, joined by box-drawing characters.
    pub(super) fn lines(&self) -> Vec<String> {
        let mut last_children = vec![0; self.entries.len()];
        for (position, (parent, _)) in self.with_parents().enumerate() {
            if let Some(parent) = parent {
                last_children[parent] = position;
            }
        }
        let mut rails = Vec::new();
        let mut lines = Vec::new();
        for (position, (parent, label)) in self.with_parents().enumerate() {
            let Some(parent) = parent else {
                lines.push(label.to_owned());
                continue;
            };
            let depth = self.entries[position].0;
            let (branch, rail) =
                if last_children[parent] == position { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            rails.truncate(depth - 1);
            let note = if depth > MAX_INDENT { format!("[depth {depth}] ") } else { String::new() };
            lines.push(format!("{}{branch}{note}{label}", rails[..rails.len().min(MAX_INDENT - 1)].concat()));
            rails.push(rail);
        }
        lines
    }
}
