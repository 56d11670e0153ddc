//! The pieces that pages are made of.

use std::fmt::Display;

use rightmost_diagnostics::{Color, Diagnostic, Format, Source, Span, render};
use serde_json::{Value, json};

use crate::graph::Graph;
use crate::markup::{Element, element};

/// A graph with more vertices and edges than this is left out of a page, which would open slowly.
const MAX_DRAWN: usize = 20_000;

pub(super) fn div(class: &'static str) -> Element {
    element("div").class(class)
}

pub(super) fn link(target: impl Display, text: impl Display) -> Element {
    element("a").attribute("href", target).text(text)
}

pub(super) fn hint(text: impl Display) -> Element {
    element("p").class("hint").text(text)
}

/// A hint that means nothing on paper.
pub(super) fn screen_hint(text: &'static str) -> Element {
    element("p").class("hint screen").text(text)
}

/// A box that scrolls, by keyboard too.
pub(super) fn pane(class: &'static str, label: &'static str) -> Element {
    let classes = format!("pane {class}");
    element("div")
        .class(classes.trim_end())
        .attribute("tabindex", 0)
        .attribute("role", "group")
        .attribute("aria-label", label)
}

pub(super) fn titled(title: impl Display, content: Element) -> Element {
    element("div").child(element("h3").text(title)).child(content)
}

/// A picture in a pane.
pub(super) fn figure(class: &'static str, graph: &Graph) -> Element {
    if graph.size() > MAX_DRAWN {
        return hint(format!("This picture has more than {MAX_DRAWN} parts, and is left out."));
    }
    element("div").class(format!("figure {class}").trim_end()).child(pane("", "Picture").child(graph.picture()))
}

/// Where a script shows the source text.
pub(super) fn source_pane() -> Element {
    element("pre").attribute("id", "source").class("pane").attribute("tabindex", 0)
}

/// The stepper's buttons, and the line that says what the step does.
pub(super) fn stepper() -> [Element; 2] {
    let action = element("p").attribute("id", "action").attribute("aria-live", "polite");
    [div("bar controls").asset(include_str!("../../assets/stepper.html")), action]
}

/// A diagnostic as the terminal shows it.
pub(super) fn diagnostic_text(diagnostic: &Diagnostic, sources: &[Source]) -> Element {
    let sources: Vec<_> = sources.iter().map(|source| Source::new(file_name(source), source.text())).collect();
    element("pre").preformatted(render(diagnostic, &sources, Format::Human, Color::Off).trim_end().lines())
}

pub(super) fn diagnostic_card(diagnostic: &Diagnostic, sources: &[Source]) -> Element {
    div("problem").child(diagnostic_text(diagnostic, sources))
}

/// A page is handed out, so it leaves its author's folders out.
pub(super) fn file_name(source: &Source) -> &str {
    source.name().rsplit(['/', '\\']).next().unwrap_or_default().trim_matches(['<', '>'])
}

/// Adds a message, with what it has in backquotes as code.
pub(super) fn prose(parent: Element, message: &str) -> Element {
    if message.matches('`').count() % 2 == 1 {
        return parent.text(message);
    }
    let add = |parent: Element, (index, piece)| {
        if index % 2 == 0 { parent.text(piece) } else { parent.child(element("code").text(piece)) }
    };
    message.split('`').enumerate().fold(parent, add)
}

/// Adds the first `limit` of some links, and the number of the rest.
pub(super) fn links(parent: Element, all: Vec<Element>, limit: usize) -> Element {
    let rest =
        (all.len() > limit).then(|| element("span").class("faint").text(format!("and {} more", all.len() - limit)));
    all.into_iter().take(limit).chain(rest).fold(parent, |parent, link| parent.child(link).text(" "))
}

pub(super) fn span_data(span: Span) -> Value {
    json!([span.start, span.end])
}
