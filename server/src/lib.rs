//! The language server of rightmost, for C, for grammar files, and for any language that a grammar defines.
//!
//! ```text
//! wire ─ server ─┬─ checks ── a thread for each check ─── reports ─ diagnostics and fixes
//!                └─ requests ─ a thread for each answer ─ answers/
//! ```
//!
//! The main loop keeps the open documents and does nothing slow. All else runs on a snapshot of them, which notes each
//! file that it reads: so that is how a change finds the work that it outdates.

mod answers;
mod built_ins;
mod checks;
mod client;
mod documents;
mod grammars;
mod places;
mod reports;
mod requests;
mod roles;
mod server;
mod snapshot;
mod text;
mod uri;
mod wire;
mod work;

pub use server::{Ending, serve};
