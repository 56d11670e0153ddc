//! Telling that an action reports an error, and in which words.

use super::action::Step;
use super::code::{CodeToken, Sort, Tongue};

const SIGNS: &str = "error|illegal|invalid|unknown|unexpected|unrecogni|undefined|unterminated|unclosed|unmatched|bad |\
    malformed|stray|not allowed|cannot|can't|missing|not terminated|not closed|too long|too large|too big";

/// Whether a function's name says that it reports one: `yyerror`, `lex_fail`.
pub(super) fn names_an_error(name: &str) -> bool {
    let name = name.to_lowercase();
    name != "strerror" && ["error", "fail", "fatal"].iter().any(|part| name.contains(part))
        || name.split('_').any(|part| part == "err")
}

/// A statement that prints. It reports an error if its strings read as a complaint, and is an echo if they have no word.
pub(super) fn printed(words: &[CodeToken], tongue: Tongue) -> Option<Step> {
    let strings = words.iter().filter(|word| word.sort == Sort::String);
    let text = Vec::from_iter(strings.map(|word| word.value(tongue).to_lowercase())).join(" ");
    if SIGNS.split('|').any(|sign| text.contains(sign)) {
        return Some(Step::Complain(message(words, tongue)));
    }
    let has_word = text.split(|it: char| !it.is_alphabetic()).any(|word| word.len() > 1);
    has_word.then(|| Step::Print(message(words, tongue)))
}

/// A report without its `line %d:` or `at line %d, column %d`, since ours has a place of its own.
fn without_place(text: &str) -> String {
    const LEADS: [&str; 10] = ["at", "on", "in", "near", "line", "no", "number", "column", "col", "position"];
    let is_lead = |word: &mut &str| LEADS.contains(&&*word.trim_matches(|it: char| !it.is_alphabetic()).to_lowercase());
    let (mut kept, mut has_place) = (Vec::new(), false);
    let plain = text.replace("%s:%d", "%d");
    for word in plain.split(' ') {
        let is_number = word.contains("%d") && !word.replace("%d", "").contains(char::is_alphabetic);
        let leads = std::iter::from_fn(|| kept.pop_if(|lead| is_number && is_lead(lead))).count();
        if is_number && (leads > 0 || kept.is_empty() && word.ends_with(':')) {
            has_place = true;
            if word.ends_with(':') && kept.last().is_some_and(|last| !last.ends_with(':')) {
                kept.push(":");
            }
        } else {
            kept.push(word);
        }
    }
    if has_place { kept.join(" ").replace(" :", ":").trim_end_matches(',').to_owned() } else { text.to_owned() }
}

/// The words of the one string of a report, with `{}` for the matched text. `None` if it is put together in another way.
pub(super) fn message(words: &[CodeToken], tongue: Tongue) -> Option<String> {
    let mut strings = words.iter().filter(|word| word.sort == Sort::String);
    let text = strings.next().filter(|_| strings.next().is_none())?.value(tongue);
    let text = without_place(&text);
    let has_own_text = tongue == Tongue::Ocaml || words.iter().any(|word| *word == *"yytext");
    let is_appended = words.iter().any(|word| ["^", "+", "<<"].contains(&&*word.text)) && text.ends_with([' ', ':']);
    let mut text = if is_appended { format!("{} %s", text.trim_end()) } else { text.trim().to_owned() };
    for written in ["'%s'", "\"%s\"", "`%s'", "'%c'", "%s", "%c", "%C", "%S"] {
        text = text.replace(written, if has_own_text { "`{}`" } else { "%" });
    }
    (!text.contains('%') && text.matches("{}").count() <= 1 && text.contains(char::is_alphabetic)).then_some(text)
}
