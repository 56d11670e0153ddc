//! What a later stage has to say of a node, such as its type.

use rightmost_diagnostics::{FileId, Location, Source};

use crate::tree::Node;

/// The value of one thing that is said of a node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fact {
    /// It holds, and that is all.
    Flag,
    /// A whole number.
    Integer(i128),
    /// Words.
    Text(String),
    /// A place in the files.
    Place(Location),
}

/// Gives what there is to say of a node, each with its key. In JSON those are keys of the node's object.
pub type Annotate<'a> = &'a dyn Fn(Node<'_>) -> Vec<(&'static str, Fact)>;

impl Fact {
    /// As formats for people show it. A place is its line and column, after its file unless that is the first.
    pub fn shown(&self, sources: &[Source]) -> Option<String> {
        Some(match self {
            Fact::Flag => return None,
            Fact::Integer(number) => number.to_string(),
            Fact::Text(text) => text.clone(),
            Fact::Place(Location { file, span }) => {
                let source = sources.get(file.index())?;
                let (position, name) = (source.position(span.start), source.name());
                let file = if *file == FileId::FIRST { String::new() } else { format!("{name}:") };
                format!("{file}{}:{}", position.line, position.column)
            }
        })
    }
}

/// ` {type: int, lvalue}`, or nothing if there are no facts.
pub fn in_braces(facts: &[(&'static str, Fact)], sources: &[Source]) -> String {
    let show = |(key, fact): &(&str, Fact)| fact.shown(sources).map_or((*key).to_owned(), |it| format!("{key}: {it}"));
    if facts.is_empty() {
        String::new()
    } else {
        format!(" {{{}}}", facts.iter().map(show).collect::<Vec<_>>().join(", "))
    }
}
