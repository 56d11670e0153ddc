//! Source text, spans, diagnostics and their renderers for rightmost.
//!
//! ```
//! use rightmost_diagnostics::{Code, Color, Diagnostic, Format, Source, Span, render};
//!
//! let source = Source::new("a.c", "int x;\nx = y;\n");
//! let diagnostic = Diagnostic::new(Code::error(201), Span::new(11, 12), "`y` is not declared");
//! let line = render(&diagnostic, &[source], Format::Short, Color::Off);
//! assert_eq!(line, "a.c:2:5: error[E0201]: `y` is not declared\n");
//! ```

mod code;
mod decode;
mod diagnostic;
mod id;
mod lines;
mod lookalike;
mod mapped;
mod render;
mod root;
mod source;
mod span;
mod spelling;
mod terminal;
mod words;

pub use code::{BadCode, Code};
pub use decode::{DecodeError, MAX_FILE_SIZE};
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, apply_edits};
pub use lines::Position;
pub use lookalike::{Lookalike, describe_character};
pub use mapped::TextMap;
#[doc(hidden)]
pub use mapped::{ArgumentId, ExpansionId, InclusionId, MappedText, Origin, Place, TemplateId};
pub use render::{Color, Format, render};
pub use root::Root;
pub use source::{ReadError, Source};
pub use span::{FileId, Location, Span};
pub use spelling::did_you_mean;
pub use terminal::{clipped, escape, escape_dot, escape_json, quote};
pub use words::{counted, listed};
