//! The functions that the header of an ocamllex file defines for its actions.

use crate::chain::notation::scanner::code::{CodeToken, Sort, find, outermost};

/// How many words a body may grow to, with its arguments put in.
const MAX_WORDS: usize = 5_000;

pub(super) struct Function<'a> {
    pub(super) name: &'a str,
    parameters: Vec<&'a [CodeToken]>,
    body: &'a [CodeToken],
}

/// Each `let` that has no `in`.
pub(super) fn defined_in(header: &[CodeToken]) -> Vec<Function<'_>> {
    let mut starts = Vec::new();
    for at in outermost(header) {
        match &*header[at].text {
            "open" | "module" | "exception" if at > 0 && header[at - 1] == *"let" => {}
            "let" | "open" | "module" | "exception" | "type" | ";;" => starts.push(at),
            "in" => _ = starts.pop(),
            _ => {}
        }
    }
    starts.push(header.len());
    starts.windows(2).filter_map(|ends| Function::read(&header[ends[0]..ends[1]])).collect()
}

impl<'a> Function<'a> {
    /// definition → `let` `rec`? name parameter* (`:` type)? `=` body
    fn read(words: &'a [CodeToken]) -> Option<Self> {
        let skipped = 1 + usize::from(*words.get(1)? == *"rec");
        let (name, rest) = words[skipped..].split_first().filter(|_| words[0] == *"let")?;
        let parameters = atoms(&rest[..find(rest, &[":", "="])?]);
        Some(Self { name: &name.text, parameters, body: &rest[find(rest, &["="])? + 1..] })
    }

    /// Its body, with the arguments put in.
    pub(super) fn applied(&self, arguments: &[CodeToken]) -> Option<Vec<CodeToken>> {
        let (arguments, mut applied) = (atoms(arguments), Vec::new());
        for word in self.body {
            let is_named = |parameter: &&[CodeToken]| {
                parameter.iter().find(|it| it.sort == Sort::Name).is_some_and(|name| name.text == word.text)
            };
            let argument = self.parameters.iter().position(is_named).and_then(|at| arguments.get(at).copied());
            applied.extend_from_slice(argument.unwrap_or(std::slice::from_ref(word)));
            if applied.len() > MAX_WORDS {
                return None;
            }
        }
        Some(applied)
    }
}

/// The arguments of a call: each a word, a name with its modules, or something in brackets.
pub(super) fn atoms(words: &[CodeToken]) -> Vec<&[CodeToken]> {
    let goes_on = |at: usize| words[at] == *"." || at > 0 && [".", "!"].contains(&&*words[at - 1].text);
    let starts = outermost(words).filter(|&at| words[at].nesting() >= 0 && !goes_on(at));
    Vec::from_iter(starts.chain([words.len()])).windows(2).map(|ends| &words[ends[0]..ends[1]]).collect()
}
