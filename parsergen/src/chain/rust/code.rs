//! Indented Rust text.

use rightmost_diagnostics::escape;

/// How many numbers of a table stand on one line.
const NUMBERS_IN_A_LINE: usize = 24;

#[derive(Default)]
pub(super) struct Code {
    text: String,
    depth: usize,
}

impl Code {
    /// Adds lines at the present depth.
    pub(super) fn line(&mut self, lines: impl AsRef<str>) {
        for line in lines.as_ref().split('\n') {
            if !line.is_empty() {
                self.text.push_str(&"    ".repeat(self.depth));
            }
            self.text.push_str(line);
            self.text.push('\n');
        }
    }

    /// Starts an item with its doc comment, after a blank line unless it is the first of its block.
    pub(super) fn item(&mut self, doc: impl AsRef<str>) {
        self.gap();
        self.line(format!("/// {}", doc.as_ref()));
    }

    pub(super) fn gap(&mut self) {
        if !self.text.ends_with("{\n") && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// `head { body }`.
    pub(super) fn block(&mut self, head: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.enclosed(format!("{} {{", head.as_ref()), "}", body);
    }

    pub(super) fn enclosed(&mut self, open: impl AsRef<str>, close: &str, body: impl FnOnce(&mut Self)) {
        self.line(open);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line(close);
    }

    /// The elements of an array.
    pub(super) fn numbers<T: ToString>(&mut self, numbers: &[T]) {
        for row in numbers.chunks(NUMBERS_IN_A_LINE) {
            self.line(row.iter().map(|number| number.to_string() + ",").collect::<Vec<_>>().join(" "));
        }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
}

/// A user's text as inline code in a comment, where it can neither end the line nor be read as Markdown.
pub(super) fn inline_code(text: &str) -> String {
    let text = escape(&text.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t")).to_string();
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, padding) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{padding}{text}{padding}{fence}")
}
