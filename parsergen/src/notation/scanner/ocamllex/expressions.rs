//! Reading the steps of an ocamllex action off its OCaml.
//!
//! | Action | Steps |
//! |---|---|
//! | `PLUS` | Return the token; the parser then calls the main rule again |
//! | `comment lexbuf` | Switch to that rule |
//! | `comment lexbuf; token lexbuf` | Push that rule, and go on with this one when it returns |
//! | `()`, in a rule that is not the main one | Pop |

use super::Entry;
use crate::notation::scanner::action::{Change, Expression, MAX_NESTING, Returned, Step};
use crate::notation::scanner::code::{Sort, Tongue, Word, bare, find, outermost};
use crate::notation::scanner::messages::{message, names_an_error};

/// Whether an expression's value is that of the whole action.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Result,
    Effect,
}

struct Reader<'a> {
    entries: &'a [Entry],
    mode: usize,
    is_token: &'a dyn Fn(&str) -> bool,
}

pub(super) fn read(action: &[Word], entries: &[Entry], mode: usize, is_token: &dyn Fn(&str) -> bool) -> Vec<Step> {
    let with_brackets = |word: &Word| match &*word.text {
        "begin" | "do" => Word { text: "(".to_owned(), sort: Sort::Mark, ..*word },
        "end" | "done" => Word { text: ")".to_owned(), sort: Sort::Mark, ..*word },
        _ => word.clone(),
    };
    Reader { entries, mode, is_token }.expression(&Vec::from_iter(action.iter().map(with_brackets)), Use::Result, 0)
}

impl Reader<'_> {
    fn expression(&self, words: &[Word], wanted: Use, depth: usize) -> Vec<Step> {
        let words = bare(words.split_last().filter(|(last, _)| **last == *";").map_or(words, |(_, rest)| rest));
        let part = |words: &[Word], wanted| self.expression(words, wanted, depth + 1);
        let first_open_ended = find(words, &["let", "match", "try", "fun", "function"]).unwrap_or(words.len());
        if depth > MAX_NESTING {
            return vec![Step::Opaque("nests too deeply to follow".to_owned())];
        }
        if let Some(at) = find(&words[..first_open_ended], &[";"]) {
            return [part(&words[..at], Use::Effect), part(&words[at + 1..], wanted)].concat();
        }
        match words.first().map_or("", |word| &*word.text) {
            "let" if let Some(end) = partner(words, "let", "in") => {
                let value = find(&words[..end], &["="]).map_or(&[][..], |at| &words[at + 1..end]);
                // In `let token = string lexbuf in …; token`, the call gives the result.
                let is_result = matches!(&words[end..], [.., mark, name] if name.text == words[1].text && (*mark == *";" || *mark == *"in"));
                if is_result {
                    part(value, wanted)
                } else {
                    [part(value, Use::Effect), part(&words[end + 1..], wanted)].concat()
                }
            }
            "if" if let Some(then) = find(words, &["then"]) => {
                let end = partner(words, "if", "else").filter(|&end| end > then).unwrap_or(words.len());
                let branches =
                    [&words[then + 1..end], words.get(end + 1..).unwrap_or_default()].map(|it| part(it, wanted));
                let [yes, no] = branches;
                vec![Step::If(self.arithmetic(&words[1..then]), yes, no)]
            }
            keyword @ ("match" | "try") if let Some(with) = find(words, &["with"]) => {
                let subject = part(&words[1..with], if keyword == "try" { wanted } else { Use::Effect });
                let cases = &words[with + 1..];
                let body = |arrow: usize| {
                    &cases[arrow + 1..find(&cases[arrow..], &["|"]).map_or(cases.len(), |bar| arrow + bar)]
                };
                let arrows: Vec<_> = outermost(cases).filter(|&at| cases[at] == *"->").take(MAX_NESTING).collect();
                let bodies = arrows
                    .into_iter()
                    .rev()
                    .map(|arrow| self.expression(body(arrow), wanted, depth.max(MAX_NESTING - 8) + 2));
                let any = |later, body| vec![Step::If(Expression::Unknown, body, later)];
                let cases = bodies.reduce(any).unwrap_or_default();
                if keyword == "try" { any(cases, subject) } else { [subject, cases].concat() }
            }
            _ => self.application(words, wanted),
        }
    }

    fn application(&self, mut words: &[Word], wanted: Use) -> Vec<Step> {
        while let [module, dot, rest @ ..] = words
            && *dot == *"."
            && module.text.starts_with(char::is_uppercase)
        {
            words = bare(rest);
        }
        let (name, rest) = words.split_first().map_or(("", words), |(first, rest)| (&*first.text, rest));
        let ends_input = name == "exit" && matches!(rest, [zero] if *zero == *"0")
            || name == "raise" && rest.iter().any(|word| ["eof", "end_of_file"].contains(&&*word.text.to_lowercase()));
        if ends_input {
            return vec![Step::Return(Returned::EndOfInput)];
        }
        let raises =
            ["raise", "exit", "invalid_arg", "assert"].contains(&name) && (name != "assert" || wanted == Use::Result);
        if raises
            || name.starts_with(char::is_lowercase)
                && self.entry(name).is_none()
                && (names_an_error(name) || name == "eprintf")
        {
            let ends = raises || wanted == Use::Result;
            return [Step::Complain(message(words, Tongue::Ocaml))]
                .into_iter()
                .chain(ends.then_some(Step::Return(Returned::Nothing)))
                .collect();
        }
        if let Some(mode) = self.entry(name) {
            let change = if wanted == Use::Result { Change::Switch(mode) } else { Change::Push(mode) };
            return self.arguments(mode, rest).chain([Step::Change(change)]).collect();
        }
        // A call within an argument, as in `STRING (string lexbuf)`.
        let is_call = |at: usize| at > 0 && words[at - 1] == *"(" && words[at..].iter().any(|word| *word == *"lexbuf");
        let inner = (0..words.len()).find_map(|at| self.entry(&words[at].text).filter(|_| is_call(at)));
        let mut steps = vec![Step::Evaluate(self.arithmetic(words))];
        steps.extend(inner.map(|mode| Step::Change(Change::Push(mode))));
        let names = || words.iter().map(|word| word.text.clone());
        let returned = match wanted {
            Use::Effect => return steps,
            Use::Result if (self.is_token)(name) || self.mode == 0 && name.starts_with(char::is_uppercase) => {
                Returned::Named(name.to_owned())
            }
            Use::Result if self.mode == 0 || names().any(|name| (self.is_token)(&name)) => {
                Returned::Unknown(names().collect())
            }
            Use::Result => return [steps, vec![Step::Change(Change::Pop)]].concat(),
        };
        steps.extend([Step::Change(Change::Switch(0)), Step::Return(returned)]);
        steps
    }

    /// A call sets the parameters of its rule, one of which may count nested comments.
    fn arguments<'w>(&'w self, mode: usize, words: &'w [Word]) -> impl Iterator<Item = Step> + 'w {
        let mut starts: Vec<_> = outermost(words).filter(|&at| words[at].nesting() >= 0).collect();
        starts.push(words.len());
        let assign = move |(at, name): (usize, &String)| {
            let value = self.arithmetic(&words[*starts.get(at)?..*starts.get(at + 1)?]);
            Some(Step::Evaluate(Expression::Assign(name.clone(), Box::new(value))))
        };
        self.entries[mode].parameters.iter().enumerate().filter_map(assign)
    }

    fn entry(&self, name: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.name == *name)
    }

    /// Respells the words as C has them.
    fn arithmetic(&self, words: &[Word]) -> Expression {
        let respell = |word: &Word| {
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
            texts.iter().map(|&text| Word { text: text.to_owned(), sort: Sort::Mark, ..*word }).collect()
        };
        Expression::read(&Vec::from_iter(words.iter().flat_map(respell)), 0)
    }
}

/// The `in` of the `let`, or the `else` of the `if`, that starts the words.
fn partner(words: &[Word], opener: &str, closer: &str) -> Option<usize> {
    let mut depth = 0;
    outermost(words).find(|&at| {
        depth += i32::from(words[at] == *opener) - i32::from(words[at] == *closer);
        depth == 0
    })
}
