//! HTML, for the pages.

use super::model::{Block, Document};
use super::table::{Align, Column, Table};
use crate::markup::{Element, element};

impl Document {
    /// An element for each block.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> {
        self.blocks.iter().map(|block| match block {
            Block::Heading(text) | Block::Subheading(text) => element("h3").text(text),
            Block::Paragraph(text) => element("p").class("hint").text(text),
            Block::Lines(lines) => element("pre").preformatted(lines),
            Block::Table(table) => element("div").class("pane").attribute("tabindex", 0).child(table.element([])),
        })
    }
}

impl Table {
    /// The `table` element. Its rows get the `ids`, as far as they go.
    pub(crate) fn element(&self, ids: impl IntoIterator<Item = String>) -> Element {
        let row = |name, texts: &Vec<String>| {
            element("tr").children(self.columns.iter().zip(texts).map(|(column, text)| cell(name, column).text(text)))
        };
        let grid = self.grid(str::to_owned);
        let mut ids = ids.into_iter();
        let rows = grid[1..].iter().map(|texts| match ids.next() {
            Some(id) => row("td", texts).attribute("id", id),
            None => row("td", texts),
        });
        element("table").child(element("thead").child(row("th", &grid[0]))).child(element("tbody").lines(rows))
    }
}

fn cell(name: &'static str, column: &Column) -> Element {
    match column {
        Column { has_divider: true, .. } => element(name).class("divided"),
        Column { align: Align::Right, .. } => element(name).class("right"),
        _ => element(name),
    }
}
