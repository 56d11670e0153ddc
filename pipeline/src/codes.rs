//! The codes of this crate's diagnostics.

rightmost_diagnostics::codes! {
    /// A mistake in a `rightmost.toml`.
    BAD_PROJECT = error(801);
}
