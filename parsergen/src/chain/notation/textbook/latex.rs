//! Undoing LaTeX: `$A &\to \texttt{c} A \\$` is read as `A → c A`.
//!
//! A command that is not known here, such as `\alpha`, stays as the name of a symbol.

use super::lines::ARROWS;
use super::typography::{PlainText, Replacement};

/// Commands that set their argument in some font.
const FONTS: &str = "text texttt textbf textit textrm textsf textsc textsl emph mathit mathrm mathtt mathbf mathsf \
    mathcal boldsymbol operatorname mbox underline ensuremath lit";

/// Commands that lay the page out. They go, with their arguments.
const LAYOUT: &str = "begin end documentclass usepackage section subsection paragraph caption label tag title author \
    date maketitle vspace hline noindent centering nonumber notag item displaystyle left right big Big bf it tt rm";

/// The most bytes in a command's arguments, so that an open brace is not followed to the end again and again.
const MAX_ARGUMENTS: usize = 500;

pub(super) fn undo(text: PlainText) -> PlainText {
    if !text.as_str().lines().any(is_latex) && !has_row_ends(text.as_str()) {
        return text;
    }
    let mut replacements = Vec::new();
    for line in text.lines() {
        let content = text.slice(&line);
        let dollars = content.matches('$').count() - content.matches("\\$").count();
        let mut reader = Reader {
            line: content,
            at: 0,
            has_maths: dollars.is_multiple_of(2) || content.trim() == "$",
            groups: Vec::new(),
        };
        while reader.at < content.len() {
            let found = reader.step().map(|(range, new)| (line.start + range.start..line.start + range.end, new));
            replacements.extend(found);
        }
    }
    text.replaced(&replacements)
}

/// `\to` and `\mid` alone do not count: people type those in plain text too, where `&` and `$` are symbols.
fn is_latex(line: &str) -> bool {
    let line = line.trim();
    let has_arrow = ["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow"].iter().any(|it| line.contains(it));
    let has_mark =
        ["\\\\", "$\\", "&\\", "& \\", "\\to\\", "\\langle", "\\text", "\\math", "\\;", "\\,", "\\ ", "\\quad", "\\{"];
    line.starts_with("\\begin{")
        || line == "\\["
        || line.starts_with('$') && line.split('$').skip(2).any(|after| !after.starts_with(char::is_alphanumeric))
        || has_arrow && (line.starts_with(['\\', '&']) || has_mark.iter().any(|mark| line.contains(mark)))
}

/// Whether `\\` closes most lines, and is not a symbol, as it is in `escape -> \\` or `\\ n`.
fn has_row_ends(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let ends_row = |line: &str| {
        let row =
            line.strip_suffix("\\\\").filter(|row| row.ends_with(' ') && !row.contains("\\\\")).map(str::trim_end);
        row.is_some_and(|row| !row.ends_with('|') && !ARROWS.iter().any(|arrow| row.ends_with(arrow)))
    };
    let rows = lines().filter(|line| line.contains("\\\\"));
    rows.clone().all(ends_row) && rows.count() * 2 >= lines().count().max(1)
}

struct Reader<'a> {
    line: &'a str,
    at: usize,
    /// Whether its dollar signs come in pairs. One alone is the end of input.
    has_maths: bool,
    /// For each open brace, what stands in for its partner.
    groups: Vec<&'static str>,
}

impl Reader<'_> {
    /// Moves past one character or command, and says if it is to be replaced.
    fn step(&mut self) -> Option<Replacement> {
        let (before, rest) = self.line.split_at(self.at);
        let (length, new) = match rest.chars().next()? {
            '\\' => self.command(before, rest),
            '$' if self.has_maths => (1, Some("")),
            '&' | '~' => (1, Some(" ")),
            '%' if before.trim_end().ends_with(['\\', '$']) => (rest.len(), Some("")),
            '^' if rest.starts_with("^\\prime") => (1, Some("")),
            '^' if rest.starts_with("^{\\prime") || rest.starts_with("^{'") => self.open(2, "", ""),
            '_' if rest.starts_with("_{") => self.open(2, "_", ""),
            '{' if rest.starts_with("{}") || rest.starts_with("{\\") => self.open(1, "", ""),
            '{' => self.open(1, "{", "}"),
            '}' => {
                let touches_word = rest[1..].starts_with(|next: char| next.is_alphanumeric());
                (1, self.groups.pop().map(|closer| if closer.is_empty() && touches_word { " " } else { closer }))
            }
            ' ' if before.ends_with("\\langle") || rest.starts_with(" \\rangle") => (1, Some("")),
            other => (other.len_utf8(), None),
        };
        self.at += length;
        Some((before.len()..self.at, new?))
    }

    fn open(&mut self, length: usize, opener: &'static str, closer: &'static str) -> (usize, Option<&'static str>) {
        self.groups.push(closer);
        (length, Some(opener))
    }

    fn command(&mut self, before: &str, rest: &str) -> (usize, Option<&'static str>) {
        let letters = rest[1..].find(|next: char| !next.is_ascii_alphabetic()).unwrap_or(rest.len() - 1);
        let length = rest.ceil_char_boundary(1 + letters.max(1));
        let (name, after) = (&rest[1..length], &rest[length..]);
        let is_among = |names: &str| names.split(' ').any(|known| known == name);
        match name {
            _ if is_among(FONTS) && after.starts_with("{|}") => self.open(length + 1, " '", "' "),
            _ if is_among(FONTS) && after.starts_with('{') => {
                let touches_word = before.ends_with(|last: char| last.is_alphanumeric() || last == '}');
                let follows_angle = before.ends_with("\\langle");
                self.open(length + 1, if touches_word && !follows_angle { " " } else { "" }, "")
            }
            "left" | "right" | "big" | "Big" => (length, Some("")),
            _ if is_among(LAYOUT) => (length + arguments_length(after), Some("")),
            "hspace" | "phantom" => (length + arguments_length(after), Some(" ")),
            "\\" | "newline" => (length + arguments_length(after), Some("\n")),
            _ => (length, symbol(name)),
        }
    }
}

fn symbol(command: &str) -> Option<&'static str> {
    Some(match command {
        "to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "Coloneqq" | "textrightarrow" => "→",
        "epsilon" | "varepsilon" => "ε",
        "lambda" => "λ",
        "alt" | "|" => "|",
        "langle" | "textless" => "<",
        "rangle" | "textgreater" => ">",
        "prime" => "'",
        "ast" => "*",
        "" | " " | "," | ";" | ":" | "quad" | "qquad" | "enspace" => " ",
        "!" | "(" | ")" | "[" | "]" => "",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "$" => "$",
        "&" => "&",
        "%" => "%",
        "#" => "#",
        "_" => "_",
        _ => return None,
    })
}

/// The length of the `*`, `[…]` and `{…}` that follow a command at once.
fn arguments_length(text: &str) -> usize {
    let text = &text[..text.floor_char_boundary(MAX_ARGUMENTS)];
    let mut depth = 0usize;
    let end = text.char_indices().find(|&(at, character)| {
        match character {
            '{' | '[' => depth += 1,
            '}' | ']' if depth > 0 => depth -= 1,
            '*' if at == 0 => {}
            _ => return depth == 0,
        }
        false
    });
    end.map_or(if depth == 0 { text.len() } else { 0 }, |(at, _)| at)
}
