//! Slips in expressions and calls.

use rightmost_diagnostics::{Diagnostic, Edit, Span, quote};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::line::Line;
use super::slip::Slip;
use super::words::{Words, replace};

/// `f(int a, char b[]);`
pub(super) fn types_in_call(words: &Words<'_>, stop: usize) -> Option<Slip> {
    if !words.is_type(stop) || !["(", ","].contains(&words.kind(stop - 1)) {
        return None;
    }
    let opener = call_around(words, stop)?;
    let starts = words.level_from(opener + 1).filter(|&word| word == opener + 1 || words.kind(word - 1) == ",");
    let edits: Option<Vec<_>> = starts.filter(|&word| words.is_type(word)).map(|word| untyped(words, word)).collect();
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "the arguments of a call have no types");
    Some(error.with_fix("leave the types out", edits?).into())
}

/// The edit that leaves just the name of the parameter that starts at `first`.
fn untyped(words: &Words<'_>, first: usize) -> Option<Edit> {
    let name = (first..).find(|&word| !words.is_type(word) && words.kind(word) != "*")?;
    let end = words.level_from(name).find(|&word| [",", ")"].contains(&words.kind(word)))?;
    let kept = match words.kind(name) {
        "NAME" if end == name + 1 || words.kind(name + 1) == "[" => words.text(name),
        ")" if words.kind(first) == "void" => "",
        _ => return None,
    };
    Some(replace(words.span(first).to(words.span(end - 1)), kept))
}

/// `printf("%d" x)`
pub(super) fn comma_after_string(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let is_format_macro = ["PRI", "SCN"].iter().any(|prefix| words.text(stop).starts_with(prefix));
    let is_operand = ["NAME", "NUMBER", "CHARACTER", "sizeof", "!", "~"].contains(&words.kind(stop));
    if words.kind(stop - 1) != "STRING" || !is_operand || is_format_macro {
        return None;
    }
    call_around(words, stop)?;
    let message = format!("expected `,` after {}", words.quote(stop - 1));
    let error = Diagnostic::new(MISSING_TOKEN, Span::point(words.span(stop - 1).end), message);
    Some(error.with_fix("insert `,`", [words.insert_after(stop - 1, ",")]).into())
}

/// `scanf("%d", %n)`
pub(super) fn percent_for_address(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let is_slip = |&word: &usize| [word - 1, word, word + 1].map(|word| words.kind(word)) == [",", "%", "NAME"];
    if !is_slip(&stop) || !words.text(call_around(words, stop)? - 1).ends_with("scanf") {
        return None;
    }
    let edits = words.level_from(stop).filter(is_slip).map(|word| replace(words.span(word), "&"));
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "an address is taken with `&`, not `%`");
    Some(error.with_fix("write `&`", edits).into())
}

/// `puts<"hi">;`, `puts{"hi"};`
pub(super) fn call_in_other_brackets(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let (opener, closer) = match (words.kind(stop - 1), words.kind(stop)) {
        (">", ";") => {
            let statement = words.level_before(stop).take_while(|&word| words.kind(word) != ";");
            (statement.filter(|&word| words.kind(word) == "<").last()?, stop - 1)
        }
        ("NAME", "{") => (stop, words.closer(stop)?),
        _ => return None,
    };
    let starts_statement = [";", "{", "}", ")", ":", "else"].contains(&words.kind(opener - 2));
    let kinds = [opener - 1, opener + 1, closer + 1].map(|word| words.kind(word));
    if !starts_statement || kinds != ["NAME", "STRING", ";"] {
        return None;
    }
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(opener), "the arguments of a call go in parentheses");
    Some(
        error
            .with_fix("write `(` and `)`", [replace(words.span(opener), "("), replace(words.span(closer), ")")])
            .into(),
    )
}

/// `(a + b)c`
pub(super) fn factor_after_parentheses(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let is_factor = || words.kind(stop) == "NUMBER" || words.is_variable(words.text(stop), words.span(stop).start);
    if words.kind(stop - 1) != ")" || !words.gap_before(stop).is_empty() || !is_factor() {
        return None;
    }
    words
        .opener(stop - 1)
        .filter(|&opener| ["=", "+", "-", "*", "/", "(", ",", "return"].contains(&words.kind(opener - 1)))?;
    let error = Diagnostic::new(MISSING_TOKEN, words.gap_before(stop), "expected an operator after `)`");
    Some(error.with_fix("to multiply, insert `*`", [words.insert_after(stop - 1, "*")]).into())
}

/// `2x`, `4ac`
pub(super) fn number_before_name(line: &Line<'_>) -> Vec<Slip> {
    let span = line.error.location.span;
    let product = || {
        let text = line.words.source.get(span.range()).filter(|_| line.error.code == crate::codes::BAD_NUMBER)?;
        let (number, name) = text.split_at(text.find(char::is_alphabetic)?);
        let is_variable = |name: &str| line.words.is_variable(name, span.start);
        let factors: Vec<_> = if is_variable(name) { vec![name] } else { name.split_inclusive(|_| true).collect() };
        let product = format!("{number}*{}", factors.join("*"));
        // `b / 2a` divides by both.
        let is_divisor = line.before(line.at).ends_with(['/', '%']);
        factors.into_iter().all(is_variable).then(|| if is_divisor { format!("({product})") } else { product })
    };
    let slip = |product: String| {
        line.same_error().with_fix(format!("to multiply, write {}", quote(&product)), [replace(span, &product)]).into()
    };
    product().map(slip).into_iter().collect()
}

/// The `(` of the call that a word is an argument of. Outside all brackets, a name and a `(` start a definition.
fn call_around(words: &Words<'_>, word: usize) -> Option<usize> {
    let opener = words.opener(word).filter(|&opener| (words.kind(opener - 1), words.kind(opener)) == ("NAME", "("))?;
    words.opener(opener).map(|_| opener)
}
