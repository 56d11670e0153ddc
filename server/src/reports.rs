//! Diagnostics and their fixes, as an editor takes them.

use rightmost_diagnostics::{Diagnostic, FileId, Fix, Location, Span};
use rightmost_pipeline::Findings;
use serde_json::{Value, json};

use crate::client::{Client, FIX_COMMAND};
use crate::places::{Places, Spot};
use crate::text::Range;
use crate::work::World;

const ERROR: u8 = 1;
const WARNING: u8 = 2;

/// One diagnostic in one file.
pub(crate) struct Report {
    pub(crate) uri: String,
    pub(crate) diagnostic: Value,
    range: Range,
    /// Each with its title and its edits, the best first.
    fixes: Vec<(String, Value)>,
}

impl Report {
    /// A remark of the server's own, at the start of a file.
    pub(crate) fn remark(uri: &str, message: &str) -> Self {
        let range = Range::default();
        let diagnostic = json!({"range": range.json(), "severity": WARNING, "source": "rightmost", "message": message});
        Self { uri: uri.to_owned(), diagnostic, range, fixes: Vec::new() }
    }

    /// Its fixes, if it is on one of the lines of a range. A missing `;` has no width for a cursor to be in.
    pub(crate) fn actions(&self, range: Range, client: &Client) -> impl Iterator<Item = Value> {
        let is_near = self.range.start.line <= range.end.line && range.start.line <= self.range.end.line;
        self.fixes.iter().filter(move |_| is_near).enumerate().map(|(rank, (title, edits))| {
            let edit = json!({"changes": {&self.uri: edits}});
            if client.fixes_by_command {
                return json!({"title": title, "command": FIX_COMMAND, "arguments": [edit]});
            }
            json!({
                "title": title, "kind": "quickfix", "isPreferred": rank == 0, "diagnostics": [self.diagnostic],
                "edit": edit,
            })
        })
    }
}

/// An error in another file than the first is reported there, and also where the first leads to it.
pub(crate) fn of(findings: &Findings, world: &World) -> Vec<Report> {
    let (places, mut reports) = (Places::new(world, &findings.sources), Vec::new());
    for diagnostic in &findings.diagnostics {
        let own = diagnostic.location;
        let is_built_in = places.is_built_in(own.file);
        reports.extend(report(diagnostic, &places).filter(|_| !is_built_in));
        if is_built_in || (own.file != FileId::FIRST && diagnostic.is_error()) {
            let labels = || diagnostic.labels.iter().map(|label| label.location);
            let cause = labels().rfind(|label| label.file == FileId::FIRST && !places.is_built_in(label.file));
            let cause = cause.or_else(|| labels().find(|label| is_built_in && !places.is_built_in(label.file)));
            let start = Location::from(Span::default());
            let cause = cause.or(Some(start).filter(|start| !places.is_built_in(start.file)));
            reports.extend(cause.and_then(|cause| report(&echo(diagnostic, cause, &places), &places)));
        }
    }
    reports
}

fn echo(diagnostic: &Diagnostic, at: Location, places: &Places<'_>) -> Diagnostic {
    let name = places.sources[diagnostic.location.file.index()].name();
    let name = name.rsplit(['/', '\\']).next().filter(|_| !name.starts_with('<')).unwrap_or(name);
    let mut echo = Diagnostic::new(diagnostic.code, at, format!("in `{name}`: {}", diagnostic.message));
    echo.severity = diagnostic.severity;
    echo.with_label(diagnostic.location, &diagnostic.message)
}

fn report(diagnostic: &Diagnostic, places: &Places<'_>) -> Option<Report> {
    let Spot { uri, range, .. } = places.spot(diagnostic.location)?;
    let lines = [&diagnostic.message].into_iter().chain(&diagnostic.caption).chain(&diagnostic.notes);
    let labels = diagnostic
        .labels
        .iter()
        .filter_map(|label| Some(json!({"location": places.spot(label.location)?.json(), "message": label.message})));
    let fix = |fix: &Fix| {
        let edits = fix.edits.iter().map(|edit| {
            let spot = places.spot(Location { span: edit.span, ..diagnostic.location })?;
            Some(json!({"range": spot.range.json(), "newText": edit.text}))
        });
        Some((fix.message.clone(), edits.collect::<Option<Value>>()?))
    };
    let json = json!({
        "range": range.json(),
        "severity": if diagnostic.is_error() { ERROR } else { WARNING },
        "code": diagnostic.code.to_string(),
        "source": "rightmost",
        "message": lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
        "relatedInformation": labels.collect::<Value>(),
    });
    Some(Report { uri, diagnostic: json, range, fixes: diagnostic.fixes.iter().filter_map(fix).collect() })
}
