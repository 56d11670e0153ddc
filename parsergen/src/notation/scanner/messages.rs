//! Telling that an action reports an error, and in which words.

use super::code::{Sort, Tongue, Word};

const SIGNS: &str = "error illegal invalid unknown unexpected unrecogni undefined unterminated unclosed unmatched";

/// Whether a function's name says that it reports one: `yyerror`, `lex_fail`.
pub(super) fn names_an_error(name: &str) -> bool {
    let name = name.to_lowercase();
    name != "strerror" && ["error", "fail", "fatal"].iter().any(|part| name.contains(part))
        || name.split('_').any(|part| part == "err")
}

/// Whether a string among the words reads as a complaint.
pub(super) fn sounds_like_an_error(words: &[Word], tongue: Tongue) -> bool {
    let mut strings =
        words.iter().filter(|word| word.sort == Sort::String).map(|word| word.value(tongue).to_lowercase());
    strings.any(|text| SIGNS.split(' ').any(|sign| text.contains(sign)))
}

/// The words of the one string of a report, with `{}` for the matched text. `None` if it is put together in another way.
pub(super) fn message(words: &[Word], tongue: Tongue) -> Option<String> {
    let mut strings = words.iter().filter(|word| word.sort == Sort::String);
    let text = strings.next().filter(|_| strings.next().is_none())?.value(tongue);
    let has_own_text = tongue == Tongue::Ocaml || words.iter().any(|word| *word == *"yytext");
    let is_appended = words.iter().any(|word| ["^", "+", "<<"].contains(&&*word.text)) && text.ends_with([' ', ':']);
    let mut text = if is_appended { format!("{} %s", text.trim_end()) } else { text.trim().to_owned() };
    for written in ["'%s'", "\"%s\"", "`%s'", "'%c'", "%s", "%c", "%C", "%S"] {
        text = text.replace(written, if has_own_text { "`{}`" } else { "%" });
    }
    (!text.contains('%') && text.matches("{}").count() <= 1 && text.contains(char::is_alphabetic)).then_some(text)
}
