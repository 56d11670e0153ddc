//! JSON-RPC messages, each after a `Content-Length` header.
//!
//! The reader of the `lsp-server` crate ends at the first malformed message, and this one goes on to the next.

use std::io::{self, BufRead, Read, Write};

use serde_json::{Value, json};

/// A longer message could hold no file that rightmost reads.
const MAX_LENGTH: u64 = 1 << 30;

#[derive(Debug, PartialEq)]
pub(crate) enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The server needs no answer to what it asks.
    Response,
    Malformed {
        id: Value,
        fault: Fault,
    },
}

/// The error in a reply.
#[derive(Debug, PartialEq)]
pub(crate) struct Fault {
    code: FaultCode,
    message: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FaultCode {
    NotJson = -32700,
    InvalidRequest = -32600,
    UnknownMethod = -32601,
    InvalidParams = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    Cancelled = -32800,
    ContentModified = -32801,
}

pub(crate) type Answer = Result<Value, Fault>;

impl FaultCode {
    pub(crate) fn because(self, message: impl Into<String>) -> Fault {
        Fault { code: self, message: message.into() }
    }
}

/// `None` at the end of the input.
pub(crate) fn read(input: &mut dyn BufRead) -> Option<Message> {
    let malformed = |why: String| Message::Malformed { id: Value::Null, fault: FaultCode::NotJson.because(why) };
    let Some(length) = content_length(input)?.filter(|&length| length <= MAX_LENGTH) else {
        return Some(malformed("the header has no valid `Content-Length`".to_owned()));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    // To refuse an edit for one bad character would leave the server with another text than the editor's.
    let body = String::from_utf8_lossy(&body);
    let parsed = serde_json::from_str(&body).or_else(|_| serde_json::from_str(&without_lone_surrogates(&body)));
    Some(parsed.map_or_else(|error| malformed(format!("the message is not JSON: {error}")), classify))
}

/// Reads a header. What is left of a message of the wrong length may stand before it, on the same line.
fn content_length(input: &mut dyn BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_begun) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_begun {
            return Some(length);
        }
        has_begun |= !line.is_empty();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        }
    }
}

/// Puts U+FFFD, which is as long in UTF-16, for each escape of half a character.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut at) = (json.to_owned(), 0);
    while let Some(skipped) = json.as_bytes().iter().skip(at).position(|&byte| byte == b'\\') {
        at += skipped;
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => at += 6,
            (Some(0xD800..0xE000), _) => mended.replace_range(at..at + 6, "\\ufffd"),
            _ => {}
        }
        at += 2;
    }
    mended
}

fn classify(mut message: Value) -> Message {
    let is_response = ["result", "error"].iter().any(|key| message.get(key).is_some());
    let is_versioned = message["jsonrpc"] == "2.0";
    let mut take = |key: &str| message.get_mut(key).map(Value::take);
    let (id, method, params) = (take("id"), take("method"), take("params").unwrap_or_default());
    let is_id = |id: &Value| id.is_string() || id.is_number();
    match (id, method) {
        (_, None) if is_response => Message::Response,
        (None, Some(Value::String(method))) if is_versioned => Message::Notification { method, params },
        (Some(id), Some(Value::String(method))) if is_versioned && is_id(&id) => {
            Message::Request { id, method, params }
        }
        (id, _) => Message::Malformed {
            id: id.filter(is_id).unwrap_or_default(),
            fault: FaultCode::InvalidRequest.because("this is no request or notification of JSON-RPC 2.0"),
        },
    }
}

pub(crate) fn reply(output: &mut dyn Write, id: &Value, answer: Answer) -> io::Result<()> {
    let mut message = json!({"jsonrpc": "2.0", "id": id});
    match answer {
        Ok(result) => message["result"] = result,
        Err(fault) => message["error"] = json!({"code": fault.code as i32, "message": fault.message}),
    }
    write(output, &message)
}

pub(crate) fn notify(output: &mut dyn Write, method: &str, params: Value) -> io::Result<()> {
    let mut message = json!({"jsonrpc": "2.0", "method": method});
    message["params"] = params;
    write(output, &message)
}

pub(crate) fn request(output: &mut dyn Write, id: u64, method: &str, params: Option<Value>) -> io::Result<()> {
    let mut message = json!({"jsonrpc": "2.0", "id": id, "method": method});
    params.into_iter().for_each(|params| message["params"] = params);
    write(output, &message)
}

/// For a notification that is at fault, which can have no reply.
pub(crate) fn log(output: &mut dyn Write, method: &str, fault: &Fault) -> io::Result<()> {
    notify(output, "window/logMessage", json!({"type": 1, "message": format!("{method}: {}", fault.message)}))
}

fn write(output: &mut dyn Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}

/// A parameter that must be text.
pub(crate) fn string<'v>(params: &'v Value, pointer: &str) -> Result<&'v str, Fault> {
    params.pointer(pointer).and_then(Value::as_str).ok_or_else(|| missing(pointer))
}

pub(crate) fn missing(what: &str) -> Fault {
    FaultCode::InvalidParams.because(format!("the parameters have no valid `{}`", what.trim_start_matches('/')))
}
