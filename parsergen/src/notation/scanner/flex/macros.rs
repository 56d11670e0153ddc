//! The macros and functions that a flex file defines for its actions.
//!
//! This is no preprocessor: it knows `#define`, with arguments and `##`, and takes every group of an `#if` to be on.

use rightmost_diagnostics::Span;
use rustc_hash::FxHashMap;

use crate::notation::scanner::code::{self, Sort, Tongue, Word, arguments, bracketed};

/// How deep macros may use macros, and how many words an action may grow to.
const MAX_DEPTH: usize = 8;
const MAX_WORDS: usize = 5_000;

/// These mean what flex says, whatever a file makes of them.
const RESERVED: [&str; 4] = ["BEGIN", "yyterminate", "yytext", "YY_NULL"];

#[derive(Default)]
pub(super) struct Macros {
    macros: FxHashMap<String, Body>,
    functions: FxHashMap<String, Body>,
}

struct Body {
    parameters: Option<Vec<String>>,
    words: Vec<Word>,
}

impl Macros {
    /// Notes the definitions in some code, and returns its words without the directives.
    pub(super) fn learn(&mut self, text: &str, span: Span) -> Vec<Word> {
        let (mut all, mut words) =
            (code::words(&text[..span.end as usize], span.start as usize, Tongue::C).peekable(), Vec::new());
        while let Some(word) = all.next() {
            if word != *"#" {
                words.push(word);
                continue;
            }
            let start = word.span.start as usize;
            let mut ends = text[start..].match_indices('\n').map(|(at, _)| start + at);
            let end = ends.find(|&end| !text[..end].trim_end_matches('\r').ends_with('\\')).unwrap_or(text.len());
            self.directive(&Vec::from_iter(std::iter::from_fn(|| all.next_if(|it| (it.span.start as usize) < end))));
        }
        let outermost: Vec<_> = code::outermost(&words).collect();
        for places in outermost.windows(5) {
            let [name, open, close, begin, end] = [0, 1, 2, 3, 4].map(|at| places[at]);
            if words[name].sort == Sort::Name && words[open] == *"(" && words[begin] == *"{" {
                let body = Body {
                    parameters: Some(parameters(&words[open + 1..close])),
                    words: words[begin + 1..end].to_vec(),
                };
                self.functions.insert(words[name].text.clone(), body);
            }
        }
        words
    }

    fn directive(&mut self, words: &[Word]) {
        let [keyword, name, rest @ ..] = words else { return };
        if *keyword == *"define" && !RESERVED.contains(&&*name.text) {
            let call = bracketed(rest).filter(|_| rest[0] == *"(" && rest[0].span.start == name.span.end);
            let body =
                Body { parameters: call.map(|it| parameters(it.0)), words: call.map_or(rest, |it| it.1).to_vec() };
            self.macros.insert(name.text.clone(), body);
        }
    }

    /// The words with their macros replaced. `None` if they grow too many.
    pub(super) fn expand(&self, words: &[Word]) -> Option<Vec<Word>> {
        let mut expanded = Vec::new();
        self.expand_into(words, &mut Vec::new(), &mut expanded, &mut { MAX_WORDS }).map(|()| expanded)
    }

    fn expand_into(
        &self,
        mut words: &[Word],
        open: &mut Vec<String>,
        output: &mut Vec<Word>,
        room: &mut usize,
    ) -> Option<()> {
        while let Some((word, rest)) = words.split_first() {
            *room = room.checked_sub(1)?;
            let body = self.macros.get(&word.text).filter(|_| open.len() < MAX_DEPTH && !open.contains(&word.text));
            let Some((replacement, after)) = body.and_then(|body| body.applied(rest)) else {
                output.push(word.clone());
                words = rest;
                continue;
            };
            open.push(word.text.clone());
            self.expand_into(&replacement, open, output, room)?;
            open.pop();
            words = after;
        }
        Some(())
    }

    /// If the words start with a call of one of the file's functions: its body, with the arguments put in.
    pub(super) fn call(&self, words: &[Word]) -> Option<Vec<Word>> {
        self.expand(&self.functions.get(&words.first()?.text)?.applied(&words[1..])?.0)
    }
}

impl Body {
    /// The body with the arguments that start `words`, and the words after those.
    fn applied<'w>(&self, words: &'w [Word]) -> Option<(Vec<Word>, &'w [Word])> {
        let (given, rest) = match &self.parameters {
            Some(_) => bracketed(words).filter(|_| words[0] == *"(").map(|(within, rest)| (arguments(within), rest))?,
            None => (Vec::new(), words),
        };
        let mut applied: Vec<Word> = Vec::new();
        for word in &self.words {
            let place = self.parameters.iter().flatten().position(|name| *name == word.text);
            let mut new = place.and_then(|at| given.get(at).copied()).unwrap_or(std::slice::from_ref(word));
            if applied.pop_if(|last| *last == *"##").is_some()
                && let (Some(left), Some((right, rest))) = (applied.last_mut(), new.split_first())
                && left.sort == Sort::Name
            {
                (left.text, new) = (format!("{}{}", left.text, right.text), rest);
            }
            applied.extend(new.iter().take(MAX_WORDS.saturating_sub(applied.len()) + 1).cloned());
        }
        Some((applied, rest))
    }
}

/// The last name of each.
fn parameters(words: &[Word]) -> Vec<String> {
    let name = |words: &[Word]| words.iter().rfind(|word| word.sort == Sort::Name).map(|word| word.text.clone());
    arguments(words).into_iter().map(|words| name(words).unwrap_or_default()).collect()
}
