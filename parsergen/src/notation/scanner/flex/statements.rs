//! Reading the steps of a flex action off its C or C++.

use super::macros::Macros;
use crate::notation::scanner::action::{Change, Expression, MAX_NESTING, Returned, Step, matter};
use crate::notation::scanner::code::{Sort, Tongue, Word, arguments, bare, bracketed, find, outermost};
use crate::notation::scanner::messages::{message, names_an_error, sounds_like_an_error};

/// How many calls of the file's own functions are followed for one action.
const MAX_CALLS: usize = 20;

const OPAQUE: [(&str, &str); 4] = [
    ("input yyinput", "reads the input itself"),
    ("unput yyunput yyless", "puts text back"),
    ("yymore", "keeps its text for the next match"),
    ("REJECT", "uses `REJECT`"),
];

struct Reader<'a> {
    macros: &'a Macros,
    modes: &'a [Word],
    depth: usize,
    calls: usize,
}

pub(super) fn read(action: &[Word], macros: &Macros, modes: &[Word]) -> Vec<Step> {
    let too_long = || vec![Step::Opaque("is too long to follow".to_owned())];
    macros.expand(action).map_or_else(too_long, |words| Reader { macros, modes, depth: 0, calls: 0 }.block(&words))
}

impl Reader<'_> {
    fn block(&mut self, mut words: &[Word]) -> Vec<Step> {
        let mut steps = Vec::new();
        while !words.is_empty() {
            steps.extend(self.statement(&mut words));
        }
        steps
    }

    /// Takes one statement off the words.
    fn statement(&mut self, words: &mut &[Word]) -> Vec<Step> {
        if self.depth > MAX_NESTING {
            *words = &[];
            return vec![Step::Opaque("nests too deeply to follow".to_owned())];
        }
        self.depth += 1;
        let steps = match words.first().map_or("", |first| first.text.as_str()) {
            "{" => self.block(take_brackets(words, 0)),
            "if" => {
                let (head, then) = (take_brackets(words, 1), self.statement(words));
                let has_else = words.first().is_some_and(|word| *word == *"else");
                *words = &words[usize::from(has_else)..];
                let otherwise = if has_else { self.statement(words) } else { Vec::new() };
                [self.effects(head), vec![Step::If(Expression::read(head, 0), then, otherwise)]].concat()
            }
            "while" | "for" | "switch" => {
                let (head, body) = (take_brackets(words, 1), self.statement(words));
                self.repeated(head, body)
            }
            "do" => {
                *words = &words[1..];
                let (body, head) = (self.statement(words), take_brackets(words, 1));
                *words = &words[words.iter().take(1).filter(|word| **word == *";").count()..];
                if matches!(head, [zero] if *zero == *"0") { body } else { self.repeated(head, body) }
            }
            "case" | "default" => {
                *words = find(words, &[":"]).map_or(&[], |colon| &words[colon + 1..]);
                Vec::new()
            }
            _ => {
                let end = find(words, &[";"]).unwrap_or(words.len());
                let simple = &words[..end];
                *words = words.get(end + 1..).unwrap_or_default();
                match simple {
                    [keyword, value @ ..] if *keyword == *"return" => self.returned(value),
                    _ => {
                        let counts =
                            arguments(simple).into_iter().map(|part| Step::Evaluate(Expression::read(part, 0)));
                        counts.chain(self.effects(simple)).collect()
                    }
                }
            }
        };
        self.depth -= 1;
        steps
    }

    /// A loop or a `switch`, which may or may not run its body.
    fn repeated(&mut self, head: &[Word], body: Vec<Step>) -> Vec<Step> {
        let mut steps = self.effects(head);
        if matter(&body) {
            steps.extend([
                Step::Opaque("has a loop or a `switch`".to_owned()),
                Step::If(Expression::Unknown, body, Vec::new()),
            ]);
        }
        steps
    }

    /// What an expression does, by the names in it.
    fn effects(&mut self, words: &[Word]) -> Vec<Step> {
        let mut steps = Vec::new();
        for (at, word) in words.iter().enumerate().filter(|(_, word)| word.sort == Sort::Name) {
            let (name, rest) = (word.text.as_str(), &words[at + 1..]);
            let given = bracketed(rest).filter(|_| rest[0] == *"(").map(|(within, _)| within);
            let opaque = OPAQUE.iter().find(|(names, _)| names.split(' ').any(|it| it == name));
            let is_complaint = match name {
                "stderr" | "cerr" | "throw" | "abort" | "YY_FATAL_ERROR" => true,
                "printf" | "fprintf" | "puts" | "cout" => sounds_like_an_error(rest, Tongue::C),
                _ => given.is_some() && names_an_error(name),
            };
            match (name, given) {
                ("BEGIN", _) => steps.extend(self.enter(given.unwrap_or(rest), Change::Switch)),
                ("yy_push_state", Some(given)) => steps.extend(self.enter(arguments(given)[0], Change::Push)),
                ("yy_pop_state", _) => steps.push(Step::Change(Change::Pop)),
                ("yyterminate", _) => steps.push(Step::Return(Returned::EndOfInput)),
                ("exit", Some([code])) if *code == *"0" || *code == *"EXIT_SUCCESS" => {
                    steps.push(Step::Return(Returned::EndOfInput))
                }
                ("exit", Some(_)) => steps.extend([Step::Complain(None), Step::Return(Returned::Nothing)]),
                _ if is_complaint => steps.push(Step::Complain(message(words, Tongue::C))),
                _ if let Some((_, what)) = opaque.filter(|_| given.is_some() || name == "REJECT") => {
                    steps.push(Step::Opaque((*what).to_owned()));
                }
                _ => steps.extend(self.call(&words[at..]).map(without_returns).into_iter().flatten()),
            }
        }
        steps
    }

    fn enter(&self, words: &[Word], change: fn(usize) -> Change) -> Vec<Step> {
        let mode = match bare(words) {
            [zero] if *zero == *"0" => Some(0),
            [name] => self.modes.iter().position(|mode| mode.text == name.text),
            _ => None,
        };
        match mode {
            Some(mode) => vec![Step::Change(change(mode))],
            None => vec![Step::Opaque("begins a state that it computes".to_owned()), Step::Change(Change::Pop)],
        }
    }

    /// The steps of one of the file's functions, if the words start with a call of it.
    fn call(&mut self, words: &[Word]) -> Option<Vec<Step>> {
        let body = self.macros.call(words).filter(|_| self.calls < MAX_CALLS)?;
        self.calls += 1;
        Some(self.block(&body))
    }

    fn returned(&mut self, value: &[Word]) -> Vec<Step> {
        let (mut value, mut steps) = (bare(value), Vec::new());
        // `(yylval.token = PLUS)` and `(count(), PLUS)` are `PLUS`.
        while let Some(at) = outermost(value).filter(|&at| value[at] == *"," || value[at] == *"=").last() {
            steps.extend(self.effects(&value[..at]));
            value = bare(&value[at + 1..]);
        }
        if let (Some(question), Some(colon)) = (find(value, &["?"]), find(value, &[":"]))
            && question < colon
            && self.depth < MAX_NESTING
        {
            self.depth += 1;
            let (then, otherwise) = (self.returned(&value[question + 1..colon]), self.returned(&value[colon + 1..]));
            self.depth -= 1;
            steps.push(Step::If(Expression::read(&value[..question], 0), then, otherwise));
            return steps;
        }
        // A cast, or the namespaces of C++.
        value = bracketed(value).map_or(value, |(_, rest)| bare(rest));
        while let [_, colons, rest @ ..] = value
            && *colons == *"::"
        {
            value = rest;
        }
        let texts: Vec<_> = value.iter().map(|word| word.text.as_str()).collect();
        let returned = match texts[..] {
            [] | ["0" | "EOF" | "YY_NULL" | "YYEOF"] | ["make_YYEOF", ..] => Returned::EndOfInput,
            ["YYerror" | "YYUNDEF"] | ["make_YYerror" | "make_YYUNDEF", ..] => {
                steps.push(Step::Complain(None));
                Returned::Nothing
            }
            ["yytext", "[", "0", "]"] | ["*", "yytext"] | ["YYText", "(", ")", "[", "0", "]"] => Returned::OwnCharacter,
            [name] if value[0].sort == Sort::Name => Returned::Named(name.to_owned()),
            [_] if value[0].sort == Sort::Character
                && let Some(it) = value[0].value(Tongue::C).chars().next() =>
            {
                Returned::Character(it)
            }
            [number] if let Ok(code @ 1..128) = number.parse::<u8>() => Returned::Character(code.into()),
            [maker, "(", ..]
                if let Some(name) = maker.strip_prefix("make_")
                    && self.macros.call(value).is_none() =>
            {
                Returned::Named(name.to_owned())
            }
            _ if let Some(body) = self.call(value) => return [steps, body].concat(),
            _ => Returned::Unknown(texts.into_iter().map(str::to_owned).collect()),
        };
        steps.push(Step::Return(returned));
        steps
    }
}

/// Takes `skipped` words and then a bracket off the words, and returns what is within it.
fn take_brackets<'w>(words: &mut &'w [Word], skipped: usize) -> &'w [Word] {
    let rest = words.get(skipped..).unwrap_or_default();
    let (within, after) = bracketed(rest).unwrap_or((&[], rest));
    *words = after;
    within
}

/// A function whose value is not used returns to the action, and not from it. Its own checks are not the scanner's.
fn without_returns(steps: Vec<Step>) -> Vec<Step> {
    let unwrap = |step| match step {
        Step::Return(_) => None,
        Step::If(condition, then, otherwise) => {
            let [then, otherwise] = [then, otherwise].map(|mut steps: Vec<Step>| {
                steps.retain(|step| !matches!(step, Step::Complain(_)));
                without_returns(steps)
            });
            Some(Step::If(condition, then, otherwise))
        }
        other => Some(other),
    };
    steps.into_iter().filter_map(unwrap).collect()
}
