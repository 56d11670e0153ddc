//! Source text, spans, diagnostics and their renderers for rightmost.

mod code;
mod diagnostic;
mod id;
mod source;
mod span;

pub use code::{BadCode, Code};
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity};
pub use source::Source;
pub use span::{FileId, Location, Span};
