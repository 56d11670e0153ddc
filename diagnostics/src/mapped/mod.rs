//! Mapped text: one new text that a stage writes, and a map from its ranges back to places in files.
//!
//! Later stages see only the new text and plain [`Span`](crate::Span)s in it. Places are mapped once, at the edge, as
//! with rust-analyzer's span map. Given `#define SQUARE(x) x * x`:
//!
//! ```text
//! typed     SQUARE(a[i]) + 1        a[i]          is mapped to the argument
//! written   a[i] * a[i] + 1         a[i] * a[i]   is mapped to the whole use, and knows the definition
//! ```

mod compose;
mod locate;
mod model;
mod report;

pub use model::{ArgumentId, ExpansionId, InclusionId, MappedText, Origin, Place, TemplateId, TextMap};
