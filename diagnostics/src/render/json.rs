//! The `json` format: one object on one line.

use serde_json::{Map, Value, json};

use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::Source;
use crate::span::Location;
use crate::terminal::escape_json;

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    let mut object = Map::new();
    object.insert("severity".into(), diagnostic.severity.to_string().into());
    object.insert("code".into(), diagnostic.code.to_string().into());
    object.extend(message_at(&diagnostic.message, diagnostic.location, sources));
    object.insert("caption".into(), diagnostic.caption.clone().into());
    let labels = diagnostic.labels.iter().map(|label| message_at(&label.message, label.location, sources));
    object.insert("labels".into(), labels.collect());
    object.insert("notes".into(), diagnostic.notes.clone().into());
    object.insert("fixes".into(), diagnostic.fixes.iter().map(fix).collect());
    object.insert("expected".into(), diagnostic.expected.clone().into());
    format!("{}\n", escape_json(&Value::from(object).to_string()))
}

fn message_at(message: &str, location: Location, sources: &[Source]) -> Map<String, Value> {
    let source = sources.get(location.file.index());
    let position = source.map(|source| source.position(location.span.start));
    let entries = [
        ("message", json!(message)),
        ("file", json!(source.map(Source::name))),
        ("start", json!(location.span.start)),
        ("end", json!(location.span.end)),
        ("line", json!(position.map(|position| position.line))),
        ("column", json!(position.map(|position| position.column))),
    ];
    entries.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

fn fix(fix: &Fix) -> Value {
    let edit = |edit: &Edit| json!({ "start": edit.span.start, "end": edit.span.end, "text": edit.text });
    json!({ "message": fix.message, "edits": fix.edits.iter().map(edit).collect::<Value>() })
}
