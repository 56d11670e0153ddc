//! Elements of HTML and SVG. Names are static and everything else is escaped here, so no text can become markup.

use std::fmt::{self, Display, Write};

use rightmost_diagnostics::escape as visible;

#[derive(Clone, Debug)]
pub(crate) struct Element {
    name: &'static str,
    attributes: String,
    content: String,
}

pub(crate) fn element(name: &'static str) -> Element {
    Element { name, attributes: String::new(), content: String::new() }
}

impl Element {
    pub(crate) fn attribute(mut self, name: &'static str, value: impl Display) -> Self {
        let _ = write!(self.attributes, " {name}=\"{}\"", escape(&value.to_string()));
        self
    }

    pub(crate) fn class(self, names: impl Display) -> Self {
        self.attribute("class", names)
    }

    pub(crate) fn text(mut self, text: impl Display) -> Self {
        self.content.push_str(&escape(&text.to_string()));
        self
    }

    /// Adds lines of text, for an element that keeps line ends.
    pub(crate) fn preformatted(mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.content.extend(lines.into_iter().map(|line| escape(line.as_ref()) + "\n"));
        self
    }

    pub(crate) fn child(mut self, child: Element) -> Self {
        let _ = write!(self.content, "{child}");
        self
    }

    pub(crate) fn children(self, children: impl IntoIterator<Item = Element>) -> Self {
        children.into_iter().fold(self, Element::child)
    }

    /// Adds children on lines of their own, which keeps a file readable.
    pub(crate) fn lines(self, children: impl IntoIterator<Item = Element>) -> Self {
        children.into_iter().fold(self, |mut parent, child| {
            parent.content.push('\n');
            parent.child(child)
        })
    }

    /// Adds a part of one of our own asset files, as it is.
    pub(crate) fn asset(mut self, content: &'static str) -> Self {
        self.content.push_str(content);
        self
    }
}

impl Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "<{0}{1}>{2}</{0}>", self.name, self.attributes, self.content)
    }
}

pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in visible(text).chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            _ => escaped.push(character),
        }
    }
    escaped
}
