//! A document, a line `====`, and then a message to the server on each line. In those, `URI` stands for the document's.

#![no_main]

use std::io::Cursor;

use serde_json::json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // With a path of the fuzzer's choosing, the server would read the files of this machine.
    if ["file:", "include", "extends", "\\u"].iter().any(|word| text.contains(word)) {
        return;
    }
    let (document, messages) = rightmost_fuzz::split(text);
    let uri = if document.contains("%%") { "untitled:input.grammar" } else { "untitled:input.c" };
    let opened = json!({"textDocument": {"uri": uri, "version": 0, "text": document}});
    let first = [
        json!({"id": "first", "method": "initialize", "params": {"capabilities": {}}}),
        json!({"method": "textDocument/didOpen", "params": opened}),
    ];
    let last = json!({"id": "last", "method": "shutdown"}).to_string();
    let own = messages.lines().map(|message| message.replace("URI", uri));
    let all = first.iter().map(|message| message.to_string()).chain(own).chain([last]);
    let input: String = all.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect();
    let mut output = Vec::new();
    rightmost_server::serve(Cursor::new(input), &mut output, None).unwrap();
    assert!(String::from_utf8(output).unwrap().contains("\"first\""));
});
