//! LaTeX in pure ASCII, which needs only the packages of a base installation.

use std::fmt::Write;

use rightmost_diagnostics::escape as visible;
use unicode_width::UnicodeWidthStr;

use super::model::{Block, Document};
use super::table::{Align, Table, widths};

/// A column with more characters than this wraps.
const WIDEST_COLUMN: usize = 70;
/// Lengths in points. A typewriter character is 5.25, and symbols are wider.
const CHARACTER: usize = 6;
const COLUMN_GAP: usize = 12;
const MARGIN: usize = 50;
const A4_WIDTH: usize = 598;
const WIDEST_PAPER: usize = 14_000;

pub(super) fn write(document: &Document) -> String {
    let widest = document.blocks.iter().map(width).max().unwrap_or(0);
    let paper = (widest + 2 * MARGIN).clamp(A4_WIDTH, WIDEST_PAPER);
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Heading(text) => format!("\\section*{{{}}}\n", escape(text)),
        Block::Subheading(text) => format!("\\subsection*{{{}}}\n", escape(text)),
        Block::Paragraph(text) => format!("\\noindent {}\n", escape(text)),
        Block::Lines(lines) => preformatted(lines),
        Block::Table(table) => long_table(table),
    });
    format!(
        "\\documentclass{{article}}\n\
         \\usepackage[paperwidth={paper}pt,paperheight=845pt,margin={MARGIN}pt]{{geometry}}\n\
         \\usepackage{{longtable}}\n\
         \\begin{{document}}\n\n{}\n\\end{{document}}\n",
        blocks.collect::<Vec<_>>().join("\n")
    )
}

/// About how many points a block needs across. The paper grows to hold it.
fn width(block: &Block) -> usize {
    match block {
        Block::Lines(lines) => lines.iter().map(|line| line.width() * CHARACTER).max().unwrap_or(0),
        Block::Table(table) => {
            column_widths(table).iter().map(|&width| width.min(WIDEST_COLUMN) * CHARACTER + COLUMN_GAP).sum()
        }
        _ => 0,
    }
}

fn column_widths(table: &Table) -> Vec<usize> {
    widths(&table.grid(str::to_owned))
}

fn preformatted(lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| format!("\\mbox{{{}}}", escape(line).replace(' ', "~"))).collect();
    format!("\\begin{{flushleft}}\\ttfamily\n{}\n\\end{{flushleft}}\n", lines.join("\\par\n"))
}

fn long_table(table: &Table) -> String {
    let mut layout = String::new();
    for (column, width) in table.columns.iter().zip(column_widths(table)) {
        layout.push_str(if column.has_divider { "|" } else { "" });
        layout.push_str(&match column.align {
            _ if width > WIDEST_COLUMN => format!("p{{{}pt}}", WIDEST_COLUMN * CHARACTER),
            Align::Left => "l".to_owned(),
            Align::Right => "r".to_owned(),
        });
    }
    let mut rows: Vec<_> = table.grid(escape).iter().map(|row| row.join(" & ") + " \\\\\n").collect();
    rows.insert(1, "\\hline\\endhead\n".to_owned());
    format!("{{\\ttfamily\n\\begin{{longtable}}[l]{{{layout}}}\n{}\\end{{longtable}}}}\n", rows.concat())
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        let _ = match (character, text_command(character), math_command(character)) {
            (_, Some(command), _) => write!(escaped, "{command}"),
            (_, _, Some(command)) => write!(escaped, "${command}$"),
            ('&' | '%' | '$' | '#' | '_' | '{' | '}', ..) => write!(escaped, "\\{character}"),
            // After `\\` these would be read as its options.
            ('[' | '*', ..) if escaped.trim_start().is_empty() => write!(escaped, "{{{character}}}"),
            // Doubled, these would join into a dash or a quotation mark.
            ('-' | '\'', ..) if escaped.ends_with(character) => write!(escaped, "{{}}{character}"),
            (' '..='~', ..) => write!(escaped, "{character}"),
            _ => match accented(character) {
                Some((accent, letter)) => write!(escaped, "\\{accent}{{{letter}}}"),
                None => write!(escaped, "\\textless{{}}U+{:04X}\\textgreater{{}}", u32::from(character)),
            },
        };
    }
    escaped
}

fn text_command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' | '│' | '├' => r"\textbar{}",
        '"' => r"\texttt{\symbol{34}}",
        '`' | '└' => r"\texttt{\symbol{18}}",
        '─' => "-",
        '…' => r"\ldots{}",
        '–' => r"\textrm{--}",
        '—' => r"\textrm{---}",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'Æ' => r"\AE{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        _ => return None,
    })
}

fn math_command(character: char) -> Option<String> {
    const GREEK: &str = "αβγδεϵζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    const GREEK_NAMES: &str = "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
                               sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
    const SIGNS: &str = "→←⇒↔·•∅∈∪∩∧∨¬×÷≤≥≠⊢⊣⊥⟨⟩′";
    const SIGN_NAMES: &str = "rightarrow leftarrow Rightarrow leftrightarrow cdot bullet emptyset in cup cap wedge vee neg \
                              times div leq geq neq vdash dashv bot langle rangle prime";
    if character.is_ascii() {
        return None;
    }
    let mut known = GREEK.chars().zip(GREEK_NAMES.split(' ')).chain(SIGNS.chars().zip(SIGN_NAMES.split(' ')));
    known.find(|&(known, _)| known == character).map(|(_, name)| format!("\\{name}"))
}

/// The accent command and the bare letter.
fn accented(character: char) -> Option<(char, char)> {
    const ACCENTS: [(char, &str, &str); 7] = [
        ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
        ('\'', "áéíóúýÁÉÍÓÚÝ", "aeiouyAEIOUY"),
        ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
        ('"', "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
        ('~', "ãñõÃÑÕ", "anoANO"),
        ('c', "çÇ", "cC"),
        ('r', "åÅ", "aA"),
    ];
    ACCENTS.iter().find_map(|&(accent, letters, bare)| {
        letters.chars().zip(bare.chars()).find(|&(letter, _)| letter == character).map(|(_, bare)| (accent, bare))
    })
}
