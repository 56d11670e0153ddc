use std::io::{self, Read};

use rightmost_diagnostics::{DecodeError, Position, Source};

const CLEAN: &str = "int x; // café\nint y;\n";

fn decoded(bytes: &[u8]) -> Result<String, DecodeError> {
    Source::decode("a.c", bytes.to_vec()).map(|source| source.text().to_owned())
}

fn utf16(text: &str, unit_to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit_to_bytes).collect()
}

#[test]
fn every_way_of_saving_a_text_reads_alike() {
    let marked = format!("\u{FEFF}{CLEAN}");
    let ways = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        [utf16(&marked, u16::to_le_bytes), vec![0x1A]].concat(),
        utf16(&format!("{marked}\x1A"), u16::to_le_bytes),
        b"int x; // caf\xE9\nint y;\n".to_vec(),
        CLEAN.replace('\n', "\r").into_bytes(),
        format!("{CLEAN}\x1A").into_bytes(),
        format!("{CLEAN}\x1A\r\n").into_bytes(),
    ];
    for bytes in ways {
        assert_eq!(decoded(&bytes).as_deref(), Ok(CLEAN), "{bytes:?}");
    }
}

#[test]
fn one_bad_byte_does_not_spoil_a_utf8_file() {
    assert_eq!(decoded(&["// 日本 ".as_bytes(), b"\x93"].concat()).as_deref(), Ok("// 日本 “"));
}

#[test]
fn crlf_and_stray_control_characters_stay() {
    for text in ["a\r\nb", "x\0", "\0", "int x;\0\n", "a\x1Ab", "\x1B[2J\x07\x08\x01", ""] {
        assert_eq!(decoded(text.as_bytes()).as_deref(), Ok(text));
    }
}

#[test]
fn utf8_is_not_copied() {
    let bytes = CLEAN.as_bytes().to_vec();
    let address = bytes.as_ptr();
    assert_eq!(Source::decode("a.c", bytes).unwrap().text().as_ptr(), address);
}

#[test]
fn what_is_no_text_is_refused() {
    let every_byte: Vec<u8> = (0..=255).collect();
    for bytes in [&b"\x7FELF\x02\x01\x01\0\0\0\0\0"[..], b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", &[0; 64], &every_byte] {
        assert_eq!(decoded(bytes), Err(DecodeError::Binary));
    }
    assert_eq!(decoded(b"\xFF\xFE\0\0a\0\0\0"), Err(DecodeError::Utf32));
    assert_eq!(decoded(br"{\rtf1\ansi int main}"), Err(DecodeError::Document));
    assert_eq!(decoded(b"%PDF-1.4\n"), Err(DecodeError::Document));
}

#[test]
fn each_refusal_is_one_line() {
    let refusal = |path| Source::read(path).unwrap_err().to_string();
    assert_eq!(refusal("src"), "cannot read `src`: it is a folder, not a file");
    assert_eq!(refusal("no\nsuch.c"), r"cannot read `no\nsuch.c`: there is no such file");
}

#[test]
fn an_endless_stream_is_refused_at_the_limit() {
    let endless = "int x;".as_bytes().chain(io::repeat(b' '));
    let refusal = Source::from_reader("<stdin>", endless).unwrap_err();
    assert_eq!(refusal.to_string(), "cannot read `<stdin>`: it is larger than the limit of 256 MiB");
}

#[test]
fn columns_count_characters_in_lines_of_any_length() {
    let text = format!("a\r\n\t日本x\n{}y", "é".repeat(5000));
    let source = Source::new("a.c", &text);
    let position = |character| source.position(text.find(character).unwrap() as u32);
    assert_eq!(position('x'), Position { line: 2, column: 4 });
    assert_eq!(position('y'), Position { line: 3, column: 5001 });
    assert_eq!(source.position(u32::MAX), Position { line: 3, column: 5002 });
    assert_eq!(source.line(1).map(|span| &text[span.range()]), Some("a"));
    assert_eq!((source.line(0), source.line(4)), (None, None));
}

#[test]
fn characters_from_a_guessed_code_page_are_known() {
    let guessed = |bytes: &[u8]| Source::decode("test", bytes.to_vec()).unwrap().guessed_characters().to_vec();
    assert_eq!(guessed(b"\xE9 \xE5 \xE9"), ['å', 'é']);
    assert_eq!(guessed(&["ε → λ".as_bytes(), b" \xE5"].concat()), ['å']);
    assert_eq!(guessed("å".as_bytes()), []);
}
