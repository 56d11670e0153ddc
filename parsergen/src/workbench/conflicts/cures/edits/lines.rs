//! Writing new precedence lines into a file.

use rightmost_diagnostics::{Edit, FileId, Span};

use super::line_start;
use crate::chain::grammar::{Associativity, Grammar, Notation, TerminalId};
use crate::workbench::conflicts::cures::ranking::{Placement, Ranking, is_extension, keyword};

/// `None` if a line of a base would have to change.
pub(super) fn edits(grammar: &Grammar, text: &str, ranking: &Ranking) -> Option<Vec<Edit>> {
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let insertion = |offset: usize, text: String| Edit { span: Span::new(offset, offset), text };
    let mut edits = Vec::new();
    for (index, line) in ranking.lines.iter().enumerate() {
        let written = ranking.text_of_line(grammar, index);
        let after = |span: Span| {
            let end = span.end as usize;
            let end = text[end..].find(['\r', '\n']).map_or(text.len(), |length| end + length);
            insertion(end, format!("{newline}{written}"))
        };
        let before = |offset| insertion(offset, format!("{written}{newline}"));
        edits.push(match line.anchor.filter(|_| !is_extension(grammar)) {
            Some((Placement::Below, anchor)) => before(directive(text, level_span(grammar, anchor)?)?),
            Some((Placement::Like, anchor)) => {
                insertion(level_span(grammar, anchor)?.end as usize, format!(" {}", line.names.join(" ")))
            }
            Some((Placement::Above, anchor)) => after(level_span(grammar, anchor)?),
            None => match grammar.terminal_ids().filter_map(|id| own_place(grammar, id)).max() {
                Some(last) if !is_extension(grammar) => after(last),
                _ => before(end_of_declarations(grammar, text)?),
            },
        });
    }
    for &(terminal, associativity) in &ranking.ties {
        let start = directive(text, level_span(grammar, terminal)?)?;
        let span = Span::new(start, start + keyword(Associativity::Unspecified).len());
        if edits.iter().all(|edit| edit.span != span) {
            edits.push(Edit { span, text: keyword(associativity).to_owned() });
        }
    }
    Some(edits)
}

/// Where the user's file gives a terminal its precedence.
fn own_place(grammar: &Grammar, terminal: TerminalId) -> Option<Span> {
    let location = grammar.terminal(terminal).precedence?.location;
    (location.file == FileId::FIRST).then_some(location.span)
}

/// From the first to the last terminal of a terminal's level.
fn level_span(grammar: &Grammar, terminal: TerminalId) -> Option<Span> {
    let level = |id| grammar.terminal(id).precedence.map(|it| it.level);
    let peers = grammar.terminal_ids().filter(|&id| level(id) == level(terminal));
    let places: Vec<_> = peers.filter_map(|id| own_place(grammar, id)).collect();
    Some(places.iter().min()?.to(*places.iter().max()?))
}

/// The offset of the `%left`, or its like, that some terminals follow.
fn directive(text: &str, terminals: Span) -> Option<usize> {
    text[..terminals.start as usize].rfind('%')
}

/// The offset of the `%%`, or in a textbook grammar of the first rule's line.
fn end_of_declarations(grammar: &Grammar, text: &str) -> Option<usize> {
    let places = grammar.production_ids().map(|id| grammar.production(id).location);
    let first = places.filter(|place| place.file == FileId::FIRST).map(|place| place.span.start as usize).min();
    if grammar.notation() == Notation::Textbook {
        let head = grammar.nonterminal_ids().map(|id| grammar.nonterminal(id).location.span.start).min()?;
        return Some(line_start(text, head as usize));
    }
    let declarations = &text[..first.unwrap_or(text.len())];
    declarations.rfind("\n%%").map(|end| end + 1).or_else(|| declarations.rfind("%%"))
}
