//! Tables with highlighted cells.

use unicode_width::UnicodeWidthStr;

/// A header and rows of cells.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) columns: Vec<Column>,
    /// Each is as long as `columns`.
    pub(super) rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) header: String,
    pub(super) align: Align,
    pub(super) has_divider: bool,
}

/// The side of a column that its text keeps to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    /// The default.
    Left,
    /// For numbers, and for input that is used up from the left.
    Right,
}

/// One line of text in a table. Any string converts to a plain cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(super) text: String,
    pub(super) highlight: Option<Highlight>,
}

/// Why a cell or a vertex stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Highlight {
    /// It holds a conflict. Shown as `!`.
    Conflict,
    /// Precedence settled a conflict in it. Shown as `*`.
    Settled,
}

impl Table {
    /// A table with these column headers and no rows.
    pub(crate) fn new(headers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let column = |header: String| Column { header, align: Align::Left, has_divider: false };
        Self { columns: headers.into_iter().map(|header| column(header.into())).collect(), rows: Vec::new() }
    }

    /// Sets a column's alignment.
    pub(crate) fn align(&mut self, column: usize, align: Align) -> &mut Self {
        if let Some(column) = self.columns.get_mut(column) {
            column.align = align;
        }
        self
    }

    /// Draws a line down the left of a column, as between ACTION and GOTO.
    pub(crate) fn divide_before(&mut self, column: usize) -> &mut Self {
        if let Some(column) = self.columns.get_mut(column) {
            column.has_divider = true;
        }
        self
    }

    /// Adds a row, which is cut or filled with empty cells to the width of the header.
    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> &mut Self {
        let cells = cells.into_iter().map(Into::into).chain(std::iter::repeat_with(Cell::default));
        self.rows.push(cells.take(self.columns.len()).collect());
        self
    }

    pub(super) fn legend(&self) -> Option<String> {
        let is_used = |&highlight: &Highlight| self.rows.iter().flatten().any(|cell| cell.highlight == Some(highlight));
        let used = [Highlight::Conflict, Highlight::Settled].into_iter().filter(is_used);
        let meanings: Vec<_> = used.map(|highlight| format!("{} {}", highlight.sign(), highlight.meaning())).collect();
        (!meanings.is_empty()).then(|| format!("Marks: {}.", meanings.join("; ")))
    }

    /// The header, then the rows: each cell as `escape` writes it, with the sign of its highlight.
    pub(super) fn grid(&self, escape: impl Fn(&str) -> String) -> Vec<Vec<String>> {
        let header = self.columns.iter().map(|column| escape(&column.header)).collect();
        let show = |cell: &Cell| match cell.highlight {
            None => escape(&cell.text),
            Some(highlight) => escape(format!("{} {}", cell.text, highlight.sign()).trim_start()),
        };
        [header].into_iter().chain(self.rows.iter().map(|row| row.iter().map(show).collect())).collect()
    }
}

/// The width of each column of a [`Table::grid`] in a terminal.
pub(super) fn widths(grid: &[Vec<String>]) -> Vec<usize> {
    (0..grid[0].len()).map(|column| grid.iter().map(|row| row[column].width()).max().unwrap_or(0)).collect()
}

impl Align {
    pub(super) fn pad(self, text: &str, width: usize) -> String {
        let padding = " ".repeat(width.saturating_sub(text.width()));
        match self {
            Align::Left => format!("{text}{padding}"),
            Align::Right => format!("{padding}{text}"),
        }
    }
}

impl Cell {
    /// A cell that stands out.
    pub(crate) fn highlighted(text: impl Into<String>, highlight: Highlight) -> Self {
        Self { text: text.into(), highlight: Some(highlight) }
    }
}

impl<Text: Into<String>> From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self { text: text.into(), highlight: None }
    }
}

impl Highlight {
    fn sign(self) -> char {
        match self {
            Highlight::Conflict => '!',
            Highlight::Settled => '*',
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Highlight::Conflict => "conflict",
            Highlight::Settled => "settled by precedence",
        }
    }
}
