use insta::assert_snapshot;
use rightmost_diagnostics::{Code, Color, Diagnostic, Edit, FileId, Format, Location, Source, Span, render};

const FORMATS: [Format; 4] = [Format::Human, Format::Fancy, Format::Short, Format::Json];

fn span_of(text: &str, part: &str) -> Span {
    let start = text.find(part).unwrap();
    Span::new(start, start + part.len())
}

fn error_at(span: Span) -> Diagnostic {
    Diagnostic::new(Code::error(101), span, "the message")
}

fn in_every_format(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    FORMATS.map(|format| render(diagnostic, sources, format, Color::Off)).join("\n")
}

#[test]
fn every_part_of_a_diagnostic() {
    let (text, base) = ("f(a,\n  b,\n  c\nnext\n", "// ééééééééééééé\nrule : x ;\n");
    let diagnostic = error_at(Span::point(13))
        .with_caption("the caption")
        .with_label(span_of(text, "("), "a label")
        .with_label(Location { file: FileId::new(1), span: span_of(base, "rule") }, "in another file")
        .with_note("a note\nof two lines")
        .with_help("some advice")
        .with_fix("insert `)`", [Edit { span: Span::point(13), text: ")".into() }]);
    assert_snapshot!(in_every_format(&diagnostic, &[Source::new("a.c", text), Source::new("base.grammar", base)]));
}

#[test]
fn carets_after_wide_characters_tabs_form_feeds_and_crlf() {
    let text = "one\x0C\u{2028}\r\n\t/* øæå 日本 */ wrong;\r\n";
    assert_snapshot!(in_every_format(&error_at(span_of(text, "wrong")), &[Source::new("a.c", text)]));
}

/// The marked line and the `count` lines of drawing below it, without their gutters.
fn drawn(text: &str, part: &str, format: Format, count: usize) -> Vec<String> {
    let output = render(&error_at(span_of(text, part)), &[Source::new("a.c", text)], format, Color::Off);
    output.lines().skip(3).take(1 + count).map(|line| line.split_once("│ ").unwrap().1.to_owned()).collect()
}

#[test]
fn tab_stops_count_columns_in_both_drawings() {
    assert_eq!(drawn("\t日\ta\tb", "b", Format::Human, 1), ["    日  a   b", "            ^"]);
    assert_eq!(drawn("\t日\ta\tb", "b", Format::Fancy, 1), ["    日  a   b", "            ┬"]);
    assert_eq!(drawn("a\t\u{A0}", "\u{A0}", Format::Fancy, 1), ["a", "    ┬"]);
}

#[test]
fn a_character_of_no_width_still_gets_its_caret_and_its_arrow() {
    assert_eq!(drawn("1\u{301};", "\u{301}", Format::Human, 1), ["1<U+0301>;", " ^^^^^^^^"]);
    assert_eq!(drawn("1\u{301};", "\u{301}", Format::Fancy, 1), ["1<U+0301>;", " ────┬───"]);
    assert_eq!(drawn("e\u{301}x;", "e\u{301}x", Format::Fancy, 2), ["e\u{301}x;", "┬─", "╰─── here"]);
}

#[test]
fn a_huge_line_is_cut_and_keeps_its_column() {
    let text = format!("f({}wrong{})", "1 + ".repeat(200_000), " + 2".repeat(50_000));
    let diagnostic = error_at(span_of(&text, "wrong")).with_label(Span::new(1, 2), "opened here");
    assert_snapshot!(in_every_format(&diagnostic, &[Source::new("a.c", text)]));
}

#[test]
fn long_spans_and_distant_labels_stay_short() {
    let text = format!("first\n{}last\n", "line\n".repeat(50_000));
    let diagnostic = error_at(span_of(&text, "last")).with_label(Span::new(0, text.len()), "all of it");
    assert_snapshot!(in_every_format(&diagnostic, &[Source::new("a.c", text)]));
}

#[test]
fn no_control_character_is_written_raw() {
    let nasty = "\x1B[2J\x07\x08\0\x7F\u{9B}\u{202E}\r.";
    let diagnostic = Diagnostic::new(Code::warning(1), Span::new(0, 4), nasty)
        .with_caption(nasty)
        .with_label(Span::new(5, 6), nasty)
        .with_note(nasty)
        .with_fix(nasty, [Edit { span: Span::point(0), text: nasty.into() }]);
    let output = in_every_format(&diagnostic, &[Source::new(nasty, nasty)]);
    assert!(!output.contains(|found: char| (found.is_control() && found != '\n') || found == '\u{202E}'), "{output}");

    let json: serde_json::Value = serde_json::from_str(output.lines().last().unwrap()).unwrap();
    assert_eq!(json["message"], nasty);
}

#[test]
fn any_span_is_drawn_with_its_true_position() {
    for text in ["", "\n", "é\r\n\n\t日\u{200B}\0", "a\n\n"] {
        let sources = [Source::new("a.c", text)];
        for (start, end) in (0..text.len() + 2).flat_map(|start| (0..text.len() + 2).map(move |end| (start, end))) {
            let diagnostic = error_at(Span::new(start, end)).with_label(Span::new(end, end), "label");
            let position = sources[0].position(start as u32);
            for format in [Format::Human, Format::Fancy] {
                let output = render(&diagnostic, &sources, format, Color::Off);
                let place = format!("a.c:{}:{}", position.line, position.column);
                assert!(output.contains(&place) && output.contains("label"), "{text:?} {start}..{end}\n{output}");
            }
        }
    }
}

#[test]
fn colour_is_written_only_when_asked_for_and_never_in_json() {
    let sources = [Source::new("a.c", "wrong")];
    let is_colored = |format, color| render(&error_at(Span::new(0, 5)), &sources, format, color).contains('\x1B');
    assert_eq!(FORMATS.map(|format| is_colored(format, Color::On)), [true, true, true, false]);
    assert_eq!(FORMATS.map(|format| is_colored(format, Color::Off)), [false; 4]);
}

#[test]
fn colour_changes_nothing_else() {
    let text = format!("{}f(a,\n  b\n", "\n".repeat(998));
    let diagnostic = error_at(span_of(&text, "b")).with_label(span_of(&text, "("), "label").with_note("note");
    let sources = [Source::new("a.c", text)];
    for format in FORMATS {
        let colored = format!("m{}", render(&diagnostic, &sources, format, Color::On));
        let stripped: String = colored.split('\x1B').map(|part| part.split_once('m').unwrap().1).collect();
        let plain = render(&diagnostic, &sources, format, Color::Off);
        assert!(stripped.lines().map(str::trim_end).eq(plain.lines()), "{stripped}\n{plain}");
    }
}
