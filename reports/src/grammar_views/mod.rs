//! The views of a grammar: its sets, LR states, tables, traces, rewrites, samples and comparisons.

mod comparison;
mod ll_table;
mod lr_table;
mod rewrite;
mod sample;
mod sets;
pub(crate) mod spelling;
mod states;
mod trace;
mod view;

pub use comparison::ComparisonView;
pub use ll_table::LlTableView;
pub use lr_table::LrTableView;
pub use rewrite::RewriteView;
pub use sample::SampleView;
pub use sets::SetsView;
pub use states::{Detail, StatesView, TooManyItems};
pub use trace::TraceView;
pub use view::GrammarView;
