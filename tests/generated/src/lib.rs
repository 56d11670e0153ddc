//! Generated modules, public and private, under every lint that a user is likely to have on.

#![deny(warnings, rust_2018_idioms, unused_qualifications, missing_debug_implementations)]

#[cfg(test)]
mod tests;

/// Names that Rust would trip over.
pub mod awkward {
    include!(concat!(env!("OUT_DIR"), "/awkward.rs"));
}

/// JSON.
#[cfg(test)]
pub mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

mod lexer_alone {
    include!(concat!(env!("OUT_DIR"), "/lexer_alone.rs"));
}

mod menhir {
    include!(concat!(env!("OUT_DIR"), "/menhir.rs"));
}

#[cfg(test)]
mod pascal {
    include!(concat!(env!("OUT_DIR"), "/pascal.rs"));
}

#[cfg(test)]
mod pascal_plus {
    include!(concat!(env!("OUT_DIR"), "/pascal_plus.rs"));
}

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

#[cfg(test)]
mod snake {
    include!(concat!(env!("OUT_DIR"), "/snake.rs"));
}

mod textbook {
    include!(concat!(env!("OUT_DIR"), "/textbook.rs"));
}

mod words {
    include!(concat!(env!("OUT_DIR"), "/words.rs"));
}
