//! A grammar's meanings as Rust, and the function that lowers by them.

use rightmost_diagnostics::{Location, Span};
use rightmost_runtime::tables::{ProductionId, Tables};
use rightmost_runtime::{Language, Piece};

use super::code::Code;
use crate::chain::load::Definition;
use crate::chain::load::meanings::Written;
use crate::chain::meanings::{file_name, scan};

pub(super) fn write(code: &mut Code, definition: &Definition, written: &Written, tables: &Tables) {
    // Aliases are for a language that needs a stage before its parser, and so a reader of its own.
    if written.either.is_empty() && written.respellings.is_empty() && !tables.parser.starts.is_empty() {
        code.item("A program with each construct replaced by its meaning, as `rightmost lower` prints it.");
        code.block("pub fn lower(source: runtime::diagnostics::Source) -> runtime::Lowered", |code| {
            code.line("language().parser().lower(source)");
        });
    }
    let language = Language::new(tables.clone());
    code.item("The texts of `means` and `%prelude`.");
    code.block("fn meanings() -> runtime::Meanings", |code| {
        code.line("use runtime::Piece::*;\nuse runtime::diagnostics::{FileId, Location, Source, Span};");
        code.line("use runtime::tables::{ProductionId, TerminalId};\n");
        code.enclosed("let mut meanings = runtime::Meanings::new(vec![", "]);", |code| {
            for source in definition.sources_of(written) {
                code.line(format!("Source::new({:?}, {:?}),", file_name(source), source.text()));
            }
        });
        written.preludes.iter().for_each(|&text| code.line(format!("meanings.add_prelude({});", location(text))));
        for (lexed, other) in &written.either {
            code.line(format!(
                "meanings.add_alias(TerminalId::new({}), TerminalId::new({}));",
                lexed.index(),
                other.index()
            ));
        }
        code.line(format!("meanings.add_meaningless({});", productions(&written.meaningless)));
        for meaning in &written.meanings {
            let head =
                format!("meanings.add({}, {}, &[", productions(&meaning.productions), location(meaning.text.location));
            code.enclosed(head, "]);", |code| {
                for (each, at) in scan(&language, written, meaning, &mut Vec::new()) {
                    code.line(format!("({}, {}),", piece(each), span(at)));
                }
            });
        }
        code.line("meanings");
    });
}

fn piece(piece: Piece) -> String {
    match piece {
        Piece::Token(terminal) => format!("Token(TerminalId::new({}))", terminal.index()),
        Piece::Respelt(terminal) => format!("Respelt(TerminalId::new({}))", terminal.index()),
        other => format!("{other:?}"),
    }
}

fn productions(ids: &[ProductionId]) -> String {
    format!("&[{}]", ids.iter().map(|id| format!("ProductionId::new({})", id.index())).collect::<Vec<_>>().join(", "))
}

fn location(location: Location) -> String {
    format!("Location {{ file: FileId::new({}), span: {} }}", location.file.index(), span(location.span))
}

fn span(span: Span) -> String {
    format!("Span::new({}, {})", span.start, span.end)
}
