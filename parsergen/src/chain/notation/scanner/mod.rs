//! flex and ocamllex files, read as the lexer rules of a `.grammar` file.
//!
//! An action is code, and we never run it. We read what it plainly does, and say what we assume of the rest.
//!
//! | Stage | Job |
//! |---|---|
//! | `flex`, `ocamllex` | Read the file into a `model`: patterns as a `regex`, and the `code` of each `action` as steps |
//! | `effects`, `nesting`, `putting_back` | Follow the steps to a token, a skip or an error, and a change of mode |
//! | `tidy`, `strings` | Add what the scanner implies, make each string one token, and drop the rules that never win |
//! | `declare` | Write the lexer rules |

mod action;
mod bytes;
mod code;
mod declare;
mod effects;
mod flex;
mod messages;
mod model;
mod nesting;
mod ocamllex;
mod putting_back;
mod regex;
mod strings;
mod tidy;
mod tokens;

use rightmost_diagnostics::{Diagnostic, Source, Span};
use rightmost_lexer::{Definitions, Pattern};

use super::native::syntax::{File, Let};
use crate::chain::grammar::Grammar;
use crate::codes;
use model::{error, place};
use regex::Regex;
use tokens::Tokens;

/// The most rules, counting one for each of its modes, and the most modes.
const MAX_RULES: usize = 5_000;
const MAX_MODES: usize = 250;

/// The scanner's rules, whose places are in the second file. `grammar_text` is that of the first.
pub(crate) fn read(
    source: &Source,
    grammar: &Grammar,
    grammar_text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<File, Diagnostic> {
    let (text, tokens) = (source.text(), Tokens::new(grammar, grammar_text));
    let is_token = |name: &str| tokens.named(name).is_some();
    let scanner = if text.lines().any(|line| line.trim_start_matches('\u{FEFF}').starts_with("%%")) {
        flex::read(text, &is_token, warnings)?
    } else if source.name().ends_with(".mll") || text.contains("rule") && text.contains("parse") {
        ocamllex::read(text, &is_token, warnings)?
    } else {
        let error = error(Span::default(), "this is neither a flex file nor an ocamllex file");
        return Err(error.with_note("the one has a line `%%` before its rules, and the other `rule NAME = parse`"));
    };
    let too_large = || {
        let message = format!("a scanner may have {MAX_MODES} states, and {MAX_RULES} rules in all of them together");
        Diagnostic::new(codes::GRAMMAR_TOO_LARGE, place(Span::default()), message)
    };
    if scanner.modes.len() > MAX_MODES
        || scanner.rules.iter().map(|rule| rule.modes.len().max(1)).sum::<usize>() > MAX_RULES
    {
        return Err(too_large());
    }
    let mut effects = effects::effects(&scanner, &tokens, warnings);
    let modes = tidy::tidy(&mut effects, &scanner);
    if effects.len() > MAX_RULES {
        return Err(too_large());
    }

    let (mut named, mut file, mut definitions) = (Vec::new(), File::default(), Definitions::new());
    for effect in &effects {
        let known = named.len();
        if let Some(pattern) = &effect.pattern {
            [&pattern.regex].into_iter().chain(&pattern.before).for_each(|regex| regex.definitions(&mut named));
        }
        for (name, regex) in &named[known..] {
            definitions.define(name, lexer_pattern(regex, effect.span, &definitions)?);
            file.lets.push(Let {
                name: declare::word(name, effect.span),
                pattern: declare::word(&regex.to_string(), effect.span),
            });
        }
    }
    strings::drop_yymore_warnings(&effects, &scanner, warnings);
    tidy::drop_hidden(&mut effects, modes.len(), &definitions, warnings)?;
    tidy::drop_unentered(&mut effects, modes.len(), &scanner, warnings);
    declare::declare(&effects, &modes, &tokens, &mut file);
    Ok(file)
}

/// Its text is not that of the file, so any error is put at the whole rule.
fn lexer_pattern(regex: &Regex, span: Span, definitions: &Definitions) -> Result<Pattern, Diagnostic> {
    Pattern::parse(&regex.to_string(), place(span), definitions).map_err(|cause| error(span, cause.message))
}
