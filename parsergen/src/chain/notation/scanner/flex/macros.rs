//! The macros and functions that a flex file defines for its actions.
//!
//! This is no preprocessor: it knows `#define`, with arguments and `##`, and `#if`, but it reads no headers.

use rightmost_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::groups::Groups;
use crate::chain::notation::scanner::action::Expression;
use crate::chain::notation::scanner::code::{self, CodeToken, Sort, Tongue, arguments, bracketed};

/// How deep macros may use macros, and how many words an action may grow to.
const MAX_DEPTH: usize = 8;
const MAX_WORDS: usize = 5_000;

/// These mean what flex says, whatever a file makes of them.
const RESERVED: [&str; 4] = ["BEGIN", "yyterminate", "yytext", "YY_NULL"];

pub(super) struct Macros<'a> {
    /// A token keeps its name, though the file defines its number.
    is_token: &'a dyn Fn(&str) -> bool,
    macros: FxHashMap<String, Body>,
    functions: FxHashMap<String, Body>,
}

struct Body {
    parameters: Option<Vec<String>>,
    words: Vec<CodeToken>,
}

impl<'a> Macros<'a> {
    pub(super) fn new(is_token: &'a dyn Fn(&str) -> bool) -> Self {
        Self { is_token, macros: FxHashMap::default(), functions: FxHashMap::default() }
    }

    /// Notes the definitions in some code, and returns its words without the directives.
    pub(super) fn learn(&mut self, text: &str, span: Span) -> Vec<CodeToken> {
        let words = self.obey(text, code::words(&text[..span.end as usize], span.start as usize, Tongue::C));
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

    /// Follows the directives among some words of a text, and returns the words that are left.
    pub(super) fn obey(&mut self, text: &str, words: impl IntoIterator<Item = CodeToken>) -> Vec<CodeToken> {
        let (mut words, mut kept, mut groups) = (words.into_iter().peekable(), Vec::new(), Groups::default());
        while let Some(word) = words.next() {
            if word != *"#" {
                kept.extend(groups.are_on().then_some(word));
                continue;
            }
            let start = word.span.start as usize;
            let mut ends = text[start..].match_indices('\n').map(|(at, _)| start + at);
            let end = ends.find(|&end| !text[..end].trim_end_matches('\r').ends_with('\\')).unwrap_or(text.len());
            match &Vec::from_iter(std::iter::from_fn(|| words.next_if(|it| (it.span.start as usize) < end)))[..] {
                [keyword, name, rest @ ..] if *keyword == *"define" && groups.are_on() => self.define(name, rest),
                [keyword, condition @ ..] => groups.follow(&keyword.text, self.holds(keyword, condition)),
                [] => {}
            }
        }
        kept
    }

    /// A condition that we cannot work out is taken to hold.
    fn holds(&self, keyword: &CodeToken, condition: &[CodeToken]) -> bool {
        let (mut numbers, mut is_asked) = (Vec::new(), *keyword == *"ifdef" || *keyword == *"ifndef");
        for word in condition {
            let number = |value: bool| CodeToken { sort: Sort::Number, text: u8::from(value).to_string(), ..*word };
            match self.macros.get(&word.text) {
                _ if *word == *"defined" => is_asked = true,
                _ if word.sort != Sort::Name => numbers.push(word.clone()),
                body if std::mem::take(&mut is_asked) => numbers.push(number(body.is_some())),
                Some(body) => numbers.extend_from_slice(&body.words),
                None => numbers.push(number(false)),
            }
        }
        (Expression::read(&numbers, 0).constant() != Some(0)) != (*keyword == *"ifndef")
    }

    fn define(&mut self, name: &CodeToken, rest: &[CodeToken]) {
        if !RESERVED.contains(&&*name.text) && !(self.is_token)(&name.text) {
            let call = bracketed(rest).filter(|_| rest[0] == *"(" && rest[0].span.start == name.span.end);
            let body =
                Body { parameters: call.map(|it| parameters(it.0)), words: call.map_or(rest, |it| it.1).to_vec() };
            self.macros.insert(name.text.clone(), body);
        }
    }

    /// The words with their macros replaced. `None` if they grow too many.
    pub(super) fn expand(&self, words: &[CodeToken]) -> Option<Vec<CodeToken>> {
        let mut expanded = Vec::new();
        self.expand_into(words, &mut Vec::new(), &mut expanded, &mut { MAX_WORDS }).map(|()| expanded)
    }

    fn expand_into(
        &self,
        mut words: &[CodeToken],
        open: &mut Vec<String>,
        output: &mut Vec<CodeToken>,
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
    pub(super) fn call(&self, words: &[CodeToken]) -> Option<Vec<CodeToken>> {
        self.expand(&self.functions.get(&words.first()?.text)?.applied(&words[1..])?.0)
    }
}

impl Body {
    /// The body with the arguments that start `words`, and the words after those.
    fn applied<'w>(&self, words: &'w [CodeToken]) -> Option<(Vec<CodeToken>, &'w [CodeToken])> {
        let (given, rest) = match &self.parameters {
            Some(_) => bracketed(words).filter(|_| words[0] == *"(").map(|(within, rest)| (arguments(within), rest))?,
            None => (Vec::new(), words),
        };
        let mut applied: Vec<CodeToken> = Vec::new();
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

/// The last name of each. Of the arguments for `...`, the first is enough.
fn parameters(words: &[CodeToken]) -> Vec<String> {
    let name = |words: &[CodeToken]| words.iter().rfind(|word| word.sort == Sort::Name).map(|word| word.text.clone());
    arguments(words).into_iter().map(|words| name(words).unwrap_or_else(|| "__VA_ARGS__".to_owned())).collect()
}
