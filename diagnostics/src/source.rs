//! A named text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::OnceLock;

use crate::decode::{DecodeError, Decoded, MAX_FILE_SIZE, decode};
use crate::lines::{LineIndex, Position};
use crate::span::Span;
use crate::terminal::escape;

/// The decoded text of a file, with the name that diagnostics call it by.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    guessed: Vec<char>,
    /// Built for the first diagnostic, so a correct file never pays for it.
    lines: OnceLock<LineIndex>,
}

/// A file cannot be read as text. It displays as one line that names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("cannot read `{}`: {cause}", escape(.name))]
pub struct ReadError {
    name: String,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("there is no such file")]
    Missing,
    #[error("it is a folder, not a file")]
    Folder,
    #[error("permission is denied")]
    Forbidden,
    #[error(transparent)]
    Decode(#[from] DecodeError),
    #[error(transparent)]
    Other(io::Error),
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Cause::Missing,
            io::ErrorKind::IsADirectory => Cause::Folder,
            io::ErrorKind::PermissionDenied => Cause::Forbidden,
            _ => Cause::Other(error),
        }
    }
}

impl ReadError {
    /// Whether the file does not exist.
    pub fn is_missing(&self) -> bool {
        matches!(self.cause, Cause::Missing)
    }
}

impl Source {
    /// A source from text that is already decoded.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::decoded(name.into(), text.into().into())
    }

    fn decoded(name: String, Decoded { text, guessed }: Decoded) -> Self {
        Self { name, text, guessed, lines: OnceLock::new() }
    }

    /// A source from bytes in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
    ///
    /// The mark and a closing Ctrl-Z are dropped, a lone CR becomes LF, and CRLF stays. UTF-8 is not copied.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Result<Self, DecodeError> {
        decode(bytes).map(|decoded| Self::decoded(name.into(), decoded))
    }

    /// Reads and [decodes](Self::decode) a file, which is named by its path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        Self::from_outcome(path.display().to_string(), read_file(path))
    }

    /// Reads and [decodes](Self::decode) a stream, such as standard input. It reads no further than the size limit.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        Self::from_outcome(name.into(), read_stream(reader, 0))
    }

    fn from_outcome(name: String, outcome: Result<Decoded, Cause>) -> Result<Self, ReadError> {
        match outcome {
            Ok(decoded) => Ok(Self::decoded(name, decoded)),
            Err(cause) => Err(ReadError { name, cause }),
        }
    }

    /// The same text under another name.
    #[must_use]
    pub fn renamed(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The name shown in diagnostics.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The characters that came of bytes that were not UTF-8, each once. Windows-1252 is a guess, so they may be wrong.
    #[doc(hidden)]
    pub fn guessed_characters(&self) -> &[char] {
        &self.guessed
    }

    /// The line and column of a byte offset. An offset past the end counts as the end.
    pub fn position(&self, offset: u32) -> Position {
        self.lines().position(&self.text, self.text.floor_char_boundary(offset as usize))
    }

    /// The span of a line, counted from 1, without its line end.
    pub fn line(&self, line: usize) -> Option<Span> {
        self.lines().range(&self.text, line).map(Span::from)
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }
}

fn read_file(path: &Path) -> Result<Decoded, Cause> {
    let metadata = path.metadata()?;
    if metadata.is_dir() {
        return Err(Cause::Folder);
    }
    if metadata.len() > MAX_FILE_SIZE as u64 {
        return Err(DecodeError::TooLarge.into());
    }
    read_stream(File::open(path)?, metadata.len() as usize)
}

fn read_stream(reader: impl Read, expected_size: usize) -> Result<Decoded, Cause> {
    let mut bytes = Vec::with_capacity(expected_size);
    reader.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(decode(bytes)?)
}
