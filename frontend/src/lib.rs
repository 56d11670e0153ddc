//! The C front end of rightmost: two grammars and a checker.

/// The C subset: its parser and typed views.
pub mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

/// Simplified C: its parser and typed views.
pub mod simplified_c {
    include!(concat!(env!("OUT_DIR"), "/simplified_c.rs"));
}

/// The built-in grammars, as names and texts.
pub const BUILT_IN: &[(&str, &str)] =
    &[("c", include_str!("../c.grammar")), ("simplified-c", include_str!("../simplified-c.grammar"))];
