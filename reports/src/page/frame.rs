//! What every page has: its head, contents, style, data and scripts.

use rightmost_diagnostics::{escape as visible, escape_json};
use serde_json::{Map, Value};

use crate::graph::PICTURE_STYLE;
use crate::markup::{Element, element, escape};

const TEMPLATE: &str = include_str!("../../assets/page.html");
const STYLE: &str = include_str!("../../assets/page.css");

#[derive(Clone, Copy)]
pub(super) enum Script {
    Page,
    Stepper,
    Source,
    SyntaxTree,
    Match,
    Table,
    States,
    Trace,
    Grammar,
}

pub(super) struct Page {
    subject: &'static str,
    title: String,
    pub(super) summary: Vec<String>,
    contents: Vec<Element>,
    sections: Vec<Element>,
    data: Map<String, Value>,
}

impl Page {
    pub(super) fn new(subject: &'static str, title: &str) -> Self {
        let title = title.to_owned();
        Self { subject, title, summary: Vec::new(), contents: Vec::new(), sections: Vec::new(), data: Map::new() }
    }

    pub(super) fn section(&mut self, id: &'static str, heading: &str, parts: impl IntoIterator<Item = Element>) {
        self.contents.push(element("a").attribute("href", format!("#{id}")).text(heading));
        self.sections.push(element("section").attribute("id", id).child(element("h2").text(heading)).lines(parts));
    }

    /// Hands a value to the scripts, as `data.key`.
    pub(super) fn data(&mut self, key: &str, value: impl Into<Value>) {
        let mut value = value.into();
        show_hidden_characters(&mut value);
        self.data.insert(key.to_owned(), value);
    }

    /// Hands over the text that spans refer to, unchanged, as `data.text`.
    pub(super) fn source(&mut self, text: &str) {
        self.data.insert("text".to_owned(), text.into());
    }

    pub(super) fn finish(self, scripts: &[Script]) -> String {
        // Only `<` could end the element early, and in JSON it can stand only in a string.
        let data = escape_json(&Value::Object(self.data).to_string()).replace('<', r"\u003c");
        let fill = |slot| match slot {
            "title" => escape(&self.title),
            "subject" => escape(self.subject),
            "summary" => escape(&self.summary.join(" · ")),
            "style" => [PICTURE_STYLE, STYLE].join("\n"),
            "contents" => element("div").class("contents").lines(self.contents.iter().cloned()).to_string(),
            "sections" => self.sections.iter().map(|section| format!("{section}\n")).collect(),
            "data" => data.clone(),
            _ => [Script::Page].iter().chain(scripts).map(|script| script.text()).collect::<Vec<_>>().join("\n"),
        };
        // One pass, so that a slot's name in a user's text is not filled in turn.
        let pieces = TEMPLATE.split("{{").map(|piece| match piece.split_once("}}") {
            Some((slot, rest)) => fill(slot) + rest,
            None => piece.to_owned(),
        });
        pieces.collect()
    }
}

fn show_hidden_characters(value: &mut Value) {
    match value {
        Value::String(text) => *text = visible(text).into_owned(),
        Value::Array(elements) => elements.iter_mut().for_each(show_hidden_characters),
        Value::Object(members) => members.values_mut().for_each(show_hidden_characters),
        _ => {}
    }
}

impl Script {
    fn text(self) -> &'static str {
        match self {
            Script::Page => include_str!("../../assets/page.js"),
            Script::Stepper => include_str!("../../assets/stepper.js"),
            Script::Source => include_str!("../../assets/source.js"),
            Script::SyntaxTree => include_str!("../../assets/syntax-tree.js"),
            Script::Match => include_str!("../../assets/match.js"),
            Script::Table => include_str!("../../assets/table.js"),
            Script::States => include_str!("../../assets/states.js"),
            Script::Trace => include_str!("../../assets/trace.js"),
            Script::Grammar => include_str!("../../assets/grammar.js"),
        }
    }
}
