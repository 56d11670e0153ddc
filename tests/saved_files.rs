//! However a program or a grammar was saved, it gives the same tree, lines and columns.

use std::fs;

use tempfile::TempDir;

use crate::support::{rightmost, rightmost_with_input};

fn ways_to_save(text: &str) -> [Vec<u8>; 8] {
    let marked = format!("\u{FEFF}{text}");
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        format!("{text}\x1A").into_bytes(),
    ]
}

#[test]
fn programs() {
    let text = "int main(void) {\n\t/* é */ int x = 1\n\tif (x) { // one\n\t\tputs(\"é\");\n\treturn x;\n}\n";
    for format in ["human", "fancy", "short"] {
        let args = ["ast", "--spans", "--error-format", format, "-"];
        let clean = rightmost_with_input(&args, text);
        assert!(clean.stderr.contains("<stdin>:2:19") && clean.stderr.contains("<stdin>:3:9"), "{}", clean.stderr);
        for bytes in ways_to_save(text) {
            assert_eq!(rightmost_with_input(&args, &bytes), clean, "{bytes:?}");
        }
    }
}

#[test]
fn grammars() {
    let text = "// café\n%skip /\\s+/\n%%\n/* é */ list : item* ;\n";
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("g.grammar");
    let check = |bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        rightmost(&["check", "--grammar", path.to_str().unwrap(), "-"])
    };
    let clean = check(text.as_bytes());
    assert!(clean.stderr.contains("g.grammar:4:16"), "{}", clean.stderr);
    for bytes in ways_to_save(text) {
        assert_eq!(check(&bytes), clean, "{bytes:?}");
    }
}
