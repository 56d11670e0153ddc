//! The preprocessor (C17 6.10): from a file and its headers to one new text, with a map back to them.
//!
//! | Module | Job |
//! |---|---|
//! | `items`, `reader` | Take a file's tokens from the generated lexer, and find where lines end |
//! | `directives`, `conditionals`, `include` | Obey the directives |
//! | `abridged` | Leaves out of the built-in headers what a program has no use for |
//! | `known` | Keeps the files, and knows which need not be read again |
//! | `condition` | Works out the expression of an `#if` |
//! | `macros` | Reads a `#define` |
//! | `slips` | Finds the `;` or `=` that a `#define` may not be meant to have |
//! | `expand`, `substitute` | Find each use of a macro and scan its result again; put in the arguments, with `#` and `##` |
//! | `output` | Writes the new text |
//! | `own_files` | Reads the prelude of an extension, and notes what lowering must know |
//! | `journal` | Notes the macros and the headers, for an editor |
//! | `typed` | Shows a file's tokens with none of that done |
//!
//! Text for the parser differs from text for a compiler. It keeps the user's layout, by which repairs are judged, and a
//! standard header's macros stay names in it. Each of those is written out once, where the header defines it, as
//! `__auto_type EOF = (-1);`, so that the checker knows it.

mod abridged;
mod condition;
mod conditionals;
mod directives;
mod expand;
mod include;
mod items;
mod journal;
mod known;
mod macros;
mod output;
mod own_files;
mod reader;
mod slips;
mod state;
mod substitute;
mod token;
mod typed;

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Location, MappedText, Source};
use rightmost_runtime::Language;
use typed_arena::Arena;

pub(crate) use abridged::Abridgement;
pub use journal::{Journal, MacroDefinition};
pub(crate) use output::{Notes, Target, Zone};
pub(crate) use own_files::{Directive, Effect};
pub(crate) use slips::Slip;
use state::Preprocessor;
pub use typed::TypedTokens;

use crate::files::Files;
use crate::options::{Options, Standard};

/// What to preprocess, and how.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) language: &'a Language,
    /// The language of the built-in headers, whatever tokens an extension adds.
    pub(crate) base: &'a Language,
    pub(crate) has_trigraphs: bool,
    /// Where the file lies, to find the headers beside it.
    pub(crate) path: &'a Path,
    pub(crate) options: &'a Options,
    pub(crate) files: &'a dyn Files,
    pub(crate) target: Target,
    /// Tokens to leave out of the definitions of macros.
    pub(crate) left_out: &'a [Location],
    /// Whether the text has been lowered, and so holds the prelude and the flags' macros.
    pub(crate) is_lowered: bool,
    /// Which lines of the built-in headers are enough, if no message is wanted.
    pub(crate) abridgement: Option<&'a Abridgement>,
}

/// The result.
pub(crate) struct Preprocessed {
    pub(crate) text: MappedText,
    pub(crate) notes: Notes,
    /// The files after the user's own, in the order of their ids.
    pub(crate) headers: Vec<Source>,
    /// Each with the offset in `text` at which it was found. Their places are in the files.
    pub(crate) diagnostics: Vec<(u32, Diagnostic)>,
    /// What may be slips in the macros that were used.
    pub(crate) slips: Vec<Slip>,
}

pub(crate) fn preprocess(source: &Source, job: Job<'_>) -> Preprocessed {
    let (headers, spellings) = (Arena::new(), Arena::new());
    let mut preprocessed = Preprocessor::new(source, job, &headers, &spellings).run();
    preprocessed.headers = headers.into_vec();
    preprocessed
}

/// Whether preprocessing may change a text. If not, the parser reads the file itself.
pub(crate) fn is_needed(text: &str, options: &Options) -> bool {
    const BLOCK: usize = 4096;
    // With no way out of the inner loop, it becomes vector instructions.
    let is_sign = |first: u8, second: u8| {
        (first == b'#')
            | (second == b'#')
            | (first == b'_') & ((second == b'_') | (second == b'P') | (second == b'L'))
            | (first == b'?') & (second == b'?')
            | (first == b'\\') & ((second == b' ') | (second == b'\t'))
            | ((first == b'<') | (first == b'%')) & ((second == b':') | (second == b'%'))
            | ((first == b':') | (first == b'%')) & (second == b'>')
    };
    let (bytes, after) = (text.as_bytes(), text.as_bytes().get(1..).unwrap_or_default());
    let has_sign = |(firsts, seconds): (&[u8], &[u8])| {
        firsts.iter().zip(seconds).fold(false, |found, (&first, &second)| found | is_sign(first, second))
    };
    options.standard == Standard::Gnu17
        || !options.definitions.is_empty()
        || bytes == b"#"
        || bytes.chunks(BLOCK).zip(after.chunks(BLOCK)).any(has_sign)
}
