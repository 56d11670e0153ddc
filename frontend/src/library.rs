//! What the standard headers declare. They are skipped, not read, so the checker knows their names from here.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::types::Arithmetic::{self, *};

/// A line a header: its name, then what it declares. A tag is written `struct:tm`.
const HEADERS: &str = include_str!("library.txt");

static HEADER_OF: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    entries().flat_map(|(header, names)| names.split_ascii_whitespace().map(move |name| (name, header))).collect()
});

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    HEADERS.split("\n<").skip(1).filter_map(|entry| entry.split_once('>'))
}

/// The headers whose names are known, without their brackets.
pub(crate) fn headers() -> impl Iterator<Item = &'static str> {
    entries().map(|(header, _)| header)
}

/// The names in lower case that these headers declare: their functions, and a few more.
pub(crate) fn functions_of<'a>(headers: &[&str]) -> impl Iterator<Item = &'a str> {
    let included = entries().filter(|(header, _)| headers.contains(header));
    let names = included.flat_map(|(_, names)| names.split_ascii_whitespace());
    names
        .map(|name| name as &str)
        .filter(|name| name.starts_with(char::is_lowercase) && !name.contains(':') && !name.ends_with("_t"))
}

/// The header that declares a function, variable, macro or type name.
pub(crate) fn header_of(name: &str) -> Option<&'static str> {
    // Each function of `<math.h>` has a twin for `float` and one for `long double`.
    let of_twin = || HEADER_OF.get(name.strip_suffix(['f', 'l'])?).filter(|&&header| header == "math.h");
    HEADER_OF.get(name).or_else(of_twin).copied()
}

/// Whether a header defines a structure with this tag.
pub(crate) fn is_known_struct(tag: &str) -> bool {
    HEADER_OF.contains_key(format!("struct:{tag}").as_str())
}

/// The integer type that a standard type name stands for. `FILE`, `div_t` and their like stand for none.
pub(crate) fn integer_type(name: &str) -> Option<Arithmetic> {
    Some(match name {
        "int8_t" => SignedChar,
        "uint8_t" => UnsignedChar,
        "int16_t" => Short,
        "uint16_t" => UnsignedShort,
        "int32_t" | "wchar_t" => Int,
        "uint32_t" => UnsignedInt,
        "int64_t" | "intptr_t" | "intmax_t" | "ptrdiff_t" | "ssize_t" | "time_t" | "clock_t" => Long,
        "uint64_t" | "uintptr_t" | "uintmax_t" | "size_t" => UnsignedLong,
        _ => return None,
    })
}
