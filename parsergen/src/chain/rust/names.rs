//! Rust names for a grammar's names. Whatever the grammar calls things, the result compiles without warnings.

use rustc_hash::FxHashSet;

/// The keywords of every edition, reserved ones too, that `r#` can make a name of.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The keywords that `r#` cannot rescue.
const PATH_KEYWORDS: &[&str] = &["self", "Self", "super", "crate"];

/// The names that are taken in one Rust scope.
pub(super) struct Scope {
    taken: FxHashSet<String>,
}

impl Scope {
    pub(super) fn reserving(names: &[&str]) -> Self {
        Self { taken: names.iter().chain(PATH_KEYWORDS).map(|&name| name.to_owned()).collect() }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// `wanted` if it is free; or else `wanted_`, `wanted2`, `wanted3` and so on. A keyword comes back raw.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut candidates = [wanted.to_owned(), format!("{wanted}_")].into_iter().chain(numbered);
        let name = candidates.find(|name| !self.has(name)).unwrap_or_default();
        self.taken.insert(name.clone());
        if KEYWORDS.contains(&name.as_str()) { format!("r#{name}") } else { name }
    }
}

/// `expr_stmt` as `ExprStmt`. Capitals stay as they are.
pub(super) fn type_case(name: &str) -> String {
    let capitalised = words(name).into_iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]);
    starting_with_letter(capitalised.collect(), "N")
}

/// `ExprStmt` as `expr_stmt`.
pub(super) fn snake_case(name: &str) -> String {
    starting_with_letter(words(name).join("_").to_ascii_lowercase(), "n")
}

/// `<=` as `LESS_EQUAL`, and `while` as `WHILE`.
pub(super) fn constant_case(name: &str) -> String {
    let is_word = name.chars().any(|character| character.is_ascii_alphanumeric());
    let spelt = name.chars().map(|character| match character {
        '_' if is_word => "_".to_owned(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => {
            mark_name(character).map_or_else(|| format!("_u{:04x}_", u32::from(character)), |name| format!("_{name}_"))
        }
    });
    starting_with_letter(words(&spelt.collect::<String>()).join("_").to_ascii_uppercase(), "N")
}

/// The runs of ASCII letters and digits, split again where a capital follows a small letter.
fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut run in name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|run| !run.is_empty()) {
        while let Some(last) =
            run.as_bytes().windows(2).position(|pair| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase())
        {
            words.push(&run[..=last]);
            run = &run[last + 1..];
        }
        words.push(run);
    }
    words
}

fn starting_with_letter(name: String, letter: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("{letter}{name}") }
}

fn mark_name(mark: char) -> Option<&'static str> {
    const MARKS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n";
    const NAMES: &str = "bang quote hash dollar percent ampersand apostrophe open_paren close_paren star plus comma minus \
        dot slash colon semicolon less equal greater question at open_bracket backslash close_bracket caret underscore \
        backquote open_brace bar close_brace tilde space tab newline";
    NAMES.split(' ').nth(MARKS.find(mark)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_change_case() {
        assert_eq!(["expr_stmt", "JSONValue", "_1", "E'"].map(type_case), ["ExprStmt", "JSONValue", "N1", "E"]);
        assert_eq!(["ExprStmt", "NAME", "a__b", "_"].map(snake_case), ["expr_stmt", "name", "a_b", "n"]);
        assert_eq!(
            ["<=", "while", "_Bool", "_", "\n", "→", "#if", "1"].map(constant_case),
            ["LESS_EQUAL", "WHILE", "BOOL", "UNDERSCORE", "NEWLINE", "U2192", "HASH_IF", "N1"]
        );
    }

    #[test]
    fn keywords_and_clashes_get_names_of_their_own() {
        let mut scope = Scope::reserving(&["span"]);
        let names = ["type", "self", "span", "span", "left"].map(|name| scope.claim(name));
        assert_eq!(names, ["r#type", "self_", "span_", "span2", "left"]);
    }
}
