//! From the bytes of a file, as people save them, to UTF-8 text whose lines end in LF or CRLF.

use std::collections::BTreeSet;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The most bytes that a file may hold, before and after decoding: 256 MiB.
pub const MAX_FILE_SIZE: usize = 256 << 20;

/// How much of a file's start is looked at to guess what it is.
const SAMPLE_SIZE: usize = 8192;

/// DOS editors end a file with this byte.
const CONTROL_Z: u8 = 0x1A;

/// Why some bytes are not taken as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are a program, a picture, an archive or the like.
    #[error("it is a binary file, not text")]
    Binary,
    /// There are more than [`MAX_FILE_SIZE`] of them.
    #[error("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20)]
    TooLarge,
    /// They are in UTF-32.
    #[error("it is in UTF-32; save it as UTF-8")]
    Utf32,
    /// They are a word processor's document, though they may look like text.
    #[error("it is an RTF or PDF document; save it as plain text")]
    Document,
}

pub(crate) struct Decoded {
    pub(crate) text: String,
    /// The characters that came of bytes that were not UTF-8, each once.
    pub(crate) guessed: Vec<char>,
}

impl From<String> for Decoded {
    fn from(text: String) -> Self {
        Self { text, guessed: Vec::new() }
    }
}

pub(crate) fn decode(bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(DecodeError::TooLarge);
    }
    let mut bytes = without_utf16(bytes)?;
    if bytes.starts_with(b"{\\rtf1") || bytes.starts_with(b"%PDF-") {
        return Err(DecodeError::Document);
    }
    if is_binary(sample(&bytes)) {
        return Err(DecodeError::Binary);
    }
    drop_closing_control_z(&mut bytes);
    replace_lone_carriage_returns(&mut bytes);
    let decoded = String::from_utf8(bytes).map_or_else(|error| from_windows_1252(error.as_bytes()), Decoded::from);
    if decoded.text.len() > MAX_FILE_SIZE { Err(DecodeError::TooLarge) } else { Ok(decoded) }
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_SIZE)]
}

/// The text with no byte-order mark, in an encoding where an ASCII character is one byte.
fn without_utf16(mut bytes: Vec<u8>) -> Result<Vec<u8>, DecodeError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(DecodeError::Utf32);
    }
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess_encoding(sample(&bytes)), 0));
    if encoding == UTF_8 {
        bytes.drain(..mark_length);
        return Ok(bytes);
    }
    if bytes.len() % 2 == 1 {
        bytes.pop_if(|last| *last == CONTROL_Z);
    }
    Ok(encoding.decode_without_bom_handling(&bytes[mark_length..]).0.into_owned().into_bytes())
}

/// Source text is mostly ASCII, so in UTF-16 most pairs of bytes hold one zero, always on the same side.
fn guess_encoding(sample: &[u8]) -> &'static Encoding {
    let (pairs, _) = sample.as_chunks::<2>();
    let is_mostly_zero_at = |side: usize| {
        let ascii = pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
        let against = pairs.iter().filter(|pair| pair[1 - side] == 0).count();
        ascii >= 2 && ascii * 3 > pairs.len() && against * 10 < ascii
    };
    match (is_mostly_zero_at(0), is_mostly_zero_at(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// A few stray control characters are the lexer's to report. A tenth of compressed data is control characters.
fn is_binary(sample: &[u8]) -> bool {
    let is_odd = |byte: u8| byte < b' ' && !matches!(byte, b'\t'..=b'\r' | CONTROL_Z | 0x1B);
    let odd = sample.iter().filter(|&&byte| is_odd(byte)).count();
    let is_not_utf8 = || str::from_utf8(sample).is_err_and(|error| error.error_len().is_some());
    odd >= 3 && odd * 32 > sample.len() && (sample.contains(&0) || is_not_utf8())
}

fn drop_closing_control_z(bytes: &mut Vec<u8>) {
    let tail = bytes.iter().rev().take_while(|&&byte| matches!(byte, CONTROL_Z | b'\r' | b'\n')).count();
    let start = bytes.len() - tail;
    if let Some(index) = memchr::memchr(CONTROL_Z, &bytes[start..]) {
        bytes.truncate(start + index);
    }
}

fn replace_lone_carriage_returns(bytes: &mut [u8]) {
    let mut next = 0;
    while let Some(index) = memchr::memchr(b'\r', &bytes[next..]) {
        next += index + 1;
        if bytes.get(next) != Some(&b'\n') {
            bytes[next - 1] = b'\n';
        }
    }
}

/// A file that is mostly UTF-8, with a few bytes pasted from elsewhere, keeps its UTF-8 characters.
fn from_windows_1252(bytes: &[u8]) -> Decoded {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    let mut guessed = BTreeSet::new();
    let mut decode = |bytes| {
        let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
        guessed.extend(text.chars().filter(|character| !character.is_ascii()));
        text
    };
    let text = if good <= bad {
        decode(bytes).into_owned()
    } else {
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]).collect()
    };
    Decoded { text, guessed: guessed.into_iter().collect() }
}
