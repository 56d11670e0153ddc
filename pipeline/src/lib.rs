//! One way from a file to its tree, analysis and diagnostics, in any language of rightmost.
//!
//! A [`Pipeline`] knows which stages its language has: the preprocessor, lowering, and the checker of C.
//!
//! ```
//! use rightmost_diagnostics::Source;
//! use rightmost_pipeline::{Depth, Pipeline, View};
//!
//! let pipeline = Pipeline::built_in("c17").unwrap();
//! let source = Source::new("a.c", "#define N 3\nlong table[N];\nint first(void) { return tabel[0]; }\n");
//! let (findings, ty) = pipeline.read(source, "a.c", View::new(Depth::Meaning).with_analysis(), |reading| {
//!     let table = reading.analysis()?.declarations().find(|it| it.name() == "table")?;
//!     Some(table.ty().to_string())
//! });
//! assert_eq!(ty.flatten().unwrap(), "long[3]");
//! assert_eq!(findings.diagnostics[0].message, "`tabel` is not declared");
//! ```

pub mod codes;

mod pipeline;
mod project;
mod read;
mod reading;

pub use pipeline::Pipeline;
pub use project::GrammarFiles;
#[doc(hidden)]
pub use project::{CSettings, Project};
pub use reading::{Depth, Findings, Reading, View};
