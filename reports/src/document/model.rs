//! A document as data. All its strings are plain text: only the writers know markup.

use super::outline::Outline;
use super::table::Table;

/// A view that can be written as text, Markdown, LaTeX or CSV.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(super) blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(super) enum Block {
    Heading(String),
    Subheading(String),
    Paragraph(String),
    Lines(Vec<String>),
    Table(Table),
}

impl Document {
    /// An empty document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a section.
    pub(crate) fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Heading(text.into()))
    }

    /// Starts a part of a section.
    pub(crate) fn subheading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Subheading(text.into()))
    }

    /// Adds running text.
    pub(crate) fn paragraph(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Paragraph(text.into()))
    }

    /// Adds lines whose spaces are kept.
    pub(crate) fn lines(&mut self, lines: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.push(Block::Lines(lines.into_iter().map(Into::into).collect()))
    }

    /// Adds a table, and below it the meaning of any marks in it.
    pub fn table(&mut self, table: Table) -> &mut Self {
        let legend = table.legend();
        self.push(Block::Table(table));
        self.blocks.extend(legend.map(Block::Paragraph));
        self
    }

    /// Adds a tree.
    pub(crate) fn tree(&mut self, outline: &Outline) -> &mut Self {
        self.lines(outline.lines())
    }

    /// Adds all of another document.
    pub fn append(&mut self, other: Document) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub(super) fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        })
    }
}
