//! Reading the steps of an ocamllex action off its OCaml.
//!
//! | Action | Steps |
//! |---|---|
//! | `PLUS` | Return the token; the parser then calls the main rule again |
//! | `comment lexbuf` | Switch to that rule |
//! | `comment lexbuf; token lexbuf` | Push that rule, and go on with this one when it returns |
//! | `()`, in a rule that is not the main one | Pop |

use super::EntryPoint;
use super::functions::{Function, atoms};
use crate::chain::notation::scanner::action::{Change, Expression, MAX_CALLS, MAX_NESTING, Returned, Step};
use crate::chain::notation::scanner::code::{CodeToken, Sort, Tongue, bare, find, outermost};
use crate::chain::notation::scanner::messages::{message, names_an_error, printed};

/// How many cases of one `match` are followed. They are the last ones, among which is the default.
const MAX_CASES: usize = 8;

/// Whether an expression's value is that of the whole action.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Result,
    Effect,
}

/// What the names in an action may stand for.
pub(super) struct Scope<'a> {
    pub(super) entries: &'a [EntryPoint],
    pub(super) functions: &'a [Function<'a>],
    pub(super) is_token: &'a dyn Fn(&str) -> bool,
}

struct Reader<'a> {
    scope: &'a Scope<'a>,
    mode: usize,
    depth: usize,
    calls: usize,
}

pub(super) fn read(action: &[CodeToken], scope: &Scope, mode: usize) -> Vec<Step> {
    Reader { scope, mode, depth: 0, calls: 0 }.expression(&with_brackets(action), Use::Result)
}

/// The words with brackets for the keywords that act as such.
pub(super) fn with_brackets(words: &[CodeToken]) -> Vec<CodeToken> {
    let respell = |word: &CodeToken| match &*word.text {
        "begin" | "do" | "struct" | "sig" => mark("(", word),
        "end" | "done" => mark(")", word),
        _ => word.clone(),
    };
    words.iter().map(respell).collect()
}

impl Reader<'_> {
    fn expression(&mut self, words: &[CodeToken], wanted: Use) -> Vec<Step> {
        if self.depth > MAX_NESTING {
            return vec![Step::Opaque("nests too deeply to follow")];
        }
        self.depth += 1;
        let words = bare(words.split_last().filter(|(last, _)| **last == *";").map_or(words, |(_, rest)| rest));
        // These take all that follows them.
        let closed = &words[..find(words, &["let", "match", "try", "fun", "function"]).unwrap_or(words.len())];
        let steps = match words.first().map_or("", |word| &*word.text) {
            _ if let Some(at) = find(closed, &[";"]) => {
                [self.expression(&words[..at], Use::Effect), self.expression(&words[at + 1..], wanted)].concat()
            }
            "let" if let Some(end) = partner(words, "let", "in") => self.binding(&words[1..end], &words[end..], wanted),
            "if" if let Some(then) = find(words, &["then"]) => {
                let end = partner(words, "if", "else").filter(|&end| end > then).unwrap_or(words.len());
                let branches = [&words[then + 1..end], words.get(end + 1..).unwrap_or_default()];
                let [yes, no] = branches.map(|branch| self.expression(branch, wanted));
                vec![Step::If(arithmetic(&words[1..then]), yes, no)]
            }
            "match" if let Some(with) = find(words, &["with"]) => {
                let subject = &words[1..with];
                [self.expression(subject, Use::Effect), self.cases(subject, &words[with + 1..], wanted)].concat()
            }
            "try" if let Some(with) = partner(words, "try", "with") => {
                let handlers = self.cases(&[], &words[with + 1..], wanted);
                vec![Step::If(Expression::Unknown, self.expression(&words[1..with], wanted), handlers)]
            }
            // A function in the place of the result has been applied.
            "fun" | "function" if wanted == Use::Result => self.cases(&[], &words[1..], wanted),
            _ if let Some(at) = outermost(closed).filter(|&at| words[at] == *"|>").last() => {
                let argument = [&[mark("(", &words[at])], &words[..at], &[mark(")", &words[at])]].concat();
                let is_named = at + 1 < closed.len();
                self.expression(&[&words[at + 1..], if is_named { &argument } else { &[] }].concat(), wanted)
            }
            _ => self.application(words, wanted),
        };
        self.depth -= 1;
        steps
    }

    /// `let` binding rest, where the rest starts with its `in`.
    fn binding(&mut self, binding: &[CodeToken], rest: &[CodeToken], wanted: Use) -> Vec<Step> {
        let value = find(binding, &["="]).map_or(&[][..], |at| &binding[at + 1..]);
        match (binding, rest) {
            // In `let token = string lexbuf in …; token`, the call gives the result.
            ([name, ..], [.., before, last]) if last.text == name.text && (*before == *";" || *before == *"in") => {
                self.expression(value, wanted)
            }
            _ => [self.expression(value, Use::Effect), self.expression(&rest[1..], wanted)].concat(),
        }
    }

    /// cases → `|`? pattern `->` expression (`|` pattern `->` expression)*
    fn cases(&mut self, subject: &[CodeToken], mut words: &[CodeToken], wanted: Use) -> Vec<Step> {
        let mut cases = Vec::new();
        while let Some(arrow) = find(words, &["->"]) {
            let (pattern, rest) = (&words[..arrow], &words[arrow + 1..]);
            // A `match` within a case takes all the cases that follow.
            let bar = find(rest, &["|", "match", "try", "function"]).filter(|&at| rest[at] == *"|");
            let (body, later) = rest.split_at(bar.unwrap_or(rest.len()));
            cases.push((pattern, body));
            words = later;
        }
        let mut steps = cases.pop().map_or_else(Vec::new, |(_, body)| self.expression(body, wanted));
        for &(pattern, body) in cases.iter().rev().take(MAX_CASES) {
            let condition = match &pattern[usize::from(pattern.first().is_some_and(|it| *it == *"|"))..] {
                [number] if let Ok(number) = number.text.parse() => arithmetic(subject).equals(number),
                _ => Expression::Unknown,
            };
            steps = vec![Step::If(condition, self.expression(body, wanted), steps)];
        }
        steps
    }

    fn application(&mut self, mut words: &[CodeToken], wanted: Use) -> Vec<Step> {
        let is_own = words.get(1).is_none_or(|dot| *dot != *".");
        while let [module, dot, rest @ ..] = words
            && *dot == *"."
            && module.text.starts_with(char::is_uppercase)
        {
            words = bare(rest);
        }
        let (name, rest) = words.split_first().map_or(("", words), |(first, rest)| (&*first.text, rest));
        let is_eof = |word: &CodeToken| ["eof", "end_of_file"].contains(&&*word.text.to_lowercase());
        let complaint = || Step::Complain(message(words, Tongue::Ocaml));
        let raised = || vec![complaint(), Step::Return(Returned::Nothing)];
        match name {
            _ if let Some(mode) = self.entry(name) => {
                let change = if wanted == Use::Result { Change::Switch(mode) } else { Change::Push(mode) };
                let assign = |(name, value): (&String, _)| {
                    Step::Evaluate(Expression::Assign(name.clone(), Box::new(arithmetic(value))))
                };
                // One of its parameters may count nested comments.
                let parameters = self.scope.entries[mode].parameters.iter().zip(atoms(rest)).map(assign);
                parameters.chain([Step::Change(change)]).collect()
            }
            "ignore" if wanted == Use::Effect => {
                self.expression(&rest[usize::from(rest.first().is_some_and(|it| *it == *"@@"))..], wanted)
            }
            "exit" if matches!(rest, [zero] if *zero == *"0") => vec![Step::Return(Returned::EndOfInput)],
            "raise" if rest.iter().any(is_eof) => vec![Step::Return(Returned::EndOfInput)],
            "raise" | "exit" | "invalid_arg" | "failwith" => raised(),
            "assert" if wanted == Use::Result => raised(),
            _ if name.starts_with(char::is_lowercase) && names_an_error(name) => match wanted {
                Use::Result => raised(),
                Use::Effect => vec![complaint()],
            },
            _ if wanted == Use::Result
                && let Some(body) = is_own.then(|| self.call(name, rest)).flatten() =>
            {
                self.expression(&body, wanted)
            }
            _ => self.value(name, words, wanted),
        }
    }

    /// The body of one of the header's functions.
    fn call(&mut self, name: &str, arguments: &[CodeToken]) -> Option<Vec<CodeToken>> {
        let function = self.scope.functions.iter().rfind(|it| it.name == name).filter(|_| self.calls < MAX_CALLS)?;
        self.calls += 1;
        function.applied(arguments)
    }

    /// Any other expression, which starts with `name`.
    fn value(&self, name: &str, words: &[CodeToken], wanted: Use) -> Vec<Step> {
        let mut steps = vec![Step::Evaluate(arithmetic(words))];
        let prints = ["print", "eprint", "fprint", "prerr"].iter().any(|start| name.starts_with(start));
        steps.extend(printed(words, Tongue::Ocaml).filter(|_| prints));
        // A call within it, as in `STRING (string lexbuf)` or `piece ^ string lexbuf`.
        let last_use = words.iter().rposition(|word| *word == *"lexbuf").unwrap_or(0);
        let operands = words[..last_use].windows(2).filter(|it| ["(", "::", "^", "@", "@@"].contains(&&*it[0].text));
        steps
            .extend(operands.filter_map(|it| self.entry(&it[1].text)).take(1).map(|it| Step::Change(Change::Push(it))));

        let (names, is_token) = (|| words.iter().map(|word| word.text.clone()), self.scope.is_token);
        let returned = match wanted {
            Use::Effect => return steps,
            Use::Result if is_token(name) || self.mode == 0 && name.starts_with(char::is_uppercase) => {
                Returned::Named(name.to_owned())
            }
            Use::Result if self.mode == 0 || names().any(|name| is_token(&name)) => {
                Returned::Unknown(names().collect())
            }
            Use::Result => return [steps, vec![Step::Change(Change::Pop)]].concat(),
        };
        steps.extend([Step::Change(Change::Switch(0)), Step::Return(returned)]);
        steps
    }

    fn entry(&self, name: &str) -> Option<usize> {
        self.scope.entries.iter().position(|entry| entry.name == *name)
    }
}

/// Respells the words as C has them.
fn arithmetic(words: &[CodeToken]) -> Expression {
    let respell = |word: &CodeToken| {
        let texts: &[&str] = match &*word.text {
            "!" => &[],
            "=" => &["=="],
            "<>" => &["!="],
            ":=" => &["="],
            "not" => &["!"],
            "incr" => &["++"],
            "decr" => &["--"],
            "succ" => &["1", "+"],
            "pred" => &["0", "-", "1", "+"],
            _ => return vec![word.clone()],
        };
        texts.iter().map(|text| mark(text, word)).collect()
    };
    Expression::read(&Vec::from_iter(words.iter().flat_map(respell)), 0)
}

fn mark(text: &str, place: &CodeToken) -> CodeToken {
    CodeToken { text: text.to_owned(), sort: Sort::Mark, span: place.span }
}

/// The `in` of the `let`, the `else` of the `if` or the `with` of the `try` that starts the words.
fn partner(words: &[CodeToken], opener: &str, closer: &str) -> Option<usize> {
    let mut depth = 0;
    outermost(words).find(|&at| {
        depth += i32::from(words[at] == *opener || closer == "with" && words[at] == *"match");
        depth -= i32::from(words[at] == *closer);
        depth == 0
    })
}
