//! The outline of a document, nested or flat as the editor wants it.

use rightmost_diagnostics::Span;
use serde_json::{Value, json};

use super::question::Question;

/// The protocol's `SymbolKind`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Icon {
    Namespace = 3,
    Class = 5,
    Field = 8,
    Constructor = 9,
    Enum = 10,
    Function = 12,
    Variable = 13,
    Constant = 14,
    EnumMember = 22,
    Struct = 23,
}

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) detail: String,
    pub(super) icon: Icon,
    /// Its name, and all of it.
    pub(super) head: Span,
    pub(super) whole: Span,
    pub(super) children: Vec<Entry>,
}

impl Entry {
    fn kind(&self, question: &Question) -> u8 {
        (match self.icon {
            icon if question.world.session.client.knows_later_symbols => icon,
            Icon::EnumMember => Icon::Constant,
            Icon::Struct => Icon::Class,
            icon => icon,
        }) as u8
    }

    pub(super) fn new(name: &str, icon: Icon, head: Span, whole: Span) -> Self {
        Self { name: name.to_owned(), detail: String::new(), icon, head, whole: whole.to(head), children: Vec::new() }
    }
}

pub(super) fn json(mut entries: Vec<Entry>, question: &Question) -> Value {
    entries.sort_by_key(|entry| entry.head);
    if question.world.session.client.nests_symbols {
        return entries.iter().map(|entry| nested(entry, question)).collect();
    }
    let flat = |entry: &Entry, container: &str| {
        let location = json!({"uri": question.document.uri, "range": question.document.text.range(entry.whole).json()});
        json!({"name": entry.name, "kind": entry.kind(question), "location": location, "containerName": container})
    };
    let mut symbols = Vec::new();
    for entry in &entries {
        symbols.push(flat(entry, ""));
        symbols.extend(entry.children.iter().map(|child| flat(child, &entry.name)));
    }
    symbols.into()
}

fn nested(entry: &Entry, question: &Question) -> Value {
    let range = |span| question.document.text.range(span).json();
    json!({
        "name": entry.name, "detail": entry.detail, "kind": entry.kind(question),
        "range": range(entry.whole), "selectionRange": range(entry.head),
        "children": entry.children.iter().map(|child| nested(child, question)).collect::<Value>(),
    })
}
