//! Reading the steps of a flex action off its C or C++.

use super::macros::Macros;
use crate::chain::notation::scanner::action::{
    Change, Expression, KEEPS_TEXT, MAX_CALLS, MAX_NESTING, MODE, PutBack, READS_ON, Returned, Step, matter,
};
use crate::chain::notation::scanner::code::{CodeToken, Sort, Tongue, arguments, bare, bracketed, find, outermost};
use crate::chain::notation::scanner::messages::{message, names_an_error, printed};

const LOOPS: &str = "has a loop or a `switch`";

struct Reader<'a> {
    macros: &'a Macros<'a>,
    modes: &'a [CodeToken],
    depth: usize,
    calls: usize,
    /// How many loops are open. Outside them all, `break` and `continue` end the action.
    loops: usize,
    /// The assignments so far.
    values: Vec<(String, Vec<CodeToken>)>,
}

pub(super) fn read(action: &[CodeToken], macros: &Macros, modes: &[CodeToken]) -> Vec<Step> {
    let mut reader = Reader { macros, modes, depth: 0, calls: 0, loops: 0, values: Vec::new() };
    macros.expand(action).map_or_else(|| vec![Step::Opaque("is too long to follow")], |words| reader.block(&words))
}

impl Reader<'_> {
    fn block(&mut self, mut words: &[CodeToken]) -> Vec<Step> {
        let mut steps = Vec::new();
        while !words.is_empty() {
            steps.extend(self.statement(&mut words));
        }
        steps
    }

    /// Takes one statement off the words.
    fn statement(&mut self, words: &mut &[CodeToken]) -> Vec<Step> {
        if self.depth > MAX_NESTING {
            *words = &[];
            return vec![Step::Opaque("nests too deeply to follow")];
        }
        self.depth += 1;
        let steps = match words.first().map_or("", |first| first.text.as_str()) {
            "{" => self.block(take_brackets(words, 0)),
            "if" => {
                let (head, then) = (take_brackets(words, 1), self.statement(words));
                let has_else = words.first().is_some_and(|word| *word == *"else");
                *words = &words[usize::from(has_else)..];
                let otherwise = if has_else { self.statement(words) } else { Vec::new() };
                [self.effects(head), vec![Step::If(self.condition(head), then, otherwise)]].concat()
            }
            "switch" => {
                let (head, body) = (take_brackets(words, 1), take_brackets(words, 0));
                let cases = self.cases(body);
                self.repeated(head, cases)
            }
            "while" | "for" => {
                let (head, body) = (take_brackets(words, 1), self.body(words));
                self.repeated(head, body)
            }
            "do" => {
                *words = &words[1..];
                let (body, head) = (self.body(words), take_brackets(words, 1));
                *words = &words[words.iter().take(1).filter(|word| **word == *";").count()..];
                if matches!(head, [zero] if *zero == *"0") { body } else { self.repeated(head, body) }
            }
            "case" | "default" => {
                *words = find(words, &[":"]).map_or(&[], |colon| &words[colon + 1..]);
                Vec::new()
            }
            "try" => self.block(take_brackets(words, 1)),
            "catch" => {
                take_brackets(words, 1);
                vec![Step::If(Expression::Unknown, self.statement(words), Vec::new())]
            }
            _ => {
                let (simple, rest) = words.split_at(find(words, &[";"]).unwrap_or(words.len()));
                *words = rest.get(1..).unwrap_or_default();
                self.simple(simple)
            }
        };
        self.depth -= 1;
        steps
    }

    /// In a test of the current mode, a mode's name is its number.
    fn condition(&self, words: &[CodeToken]) -> Expression {
        let respell = |word: &CodeToken| match self.modes.iter().position(|mode| mode.text == word.text) {
            Some(mode) => CodeToken { sort: Sort::Number, text: mode.to_string(), ..*word },
            None if *word == *"YYSTATE" => CodeToken { text: MODE.to_owned(), ..*word },
            None => word.clone(),
        };
        Expression::read(&Vec::from_iter(words.iter().map(respell)), 0)
    }

    fn body(&mut self, words: &mut &[CodeToken]) -> Vec<Step> {
        self.loops += 1;
        let steps = self.statement(words);
        self.loops -= 1;
        steps
    }

    /// The body of a `switch`, as a choice among its last cases.
    fn cases(&mut self, words: &[CodeToken]) -> Vec<Step> {
        let labels = Vec::from_iter(outermost(words).filter(|&at| words[at] == *"case" || words[at] == *"default"));
        let (mut steps, mut end) = (Vec::new(), words.len());
        self.loops += 1;
        for &start in labels.iter().rev().take(MAX_NESTING) {
            let case = self.block(&words[start..std::mem::replace(&mut end, start)]);
            steps = vec![Step::If(Expression::Unknown, case, steps)];
        }
        self.loops -= 1;
        steps
    }

    /// A statement that holds no other, without its `;`.
    fn simple(&mut self, words: &[CodeToken]) -> Vec<Step> {
        match words {
            [keyword, value @ ..] if *keyword == *"return" => self.returned(value),
            [keyword] if self.loops == 0 && ["break", "continue", "YY_BREAK"].contains(&&*keyword.text) => {
                vec![Step::Return(Returned::Nothing)]
            }
            _ => {
                if let Some(sign @ 1..) = find(words, &["="]) {
                    self.values.push((words[sign - 1].text.clone(), words[sign + 1..].to_vec()));
                }
                let counts = arguments(words).into_iter().map(|part| Step::Evaluate(Expression::read(part, 0)));
                counts.chain(self.effects(words)).collect()
            }
        }
    }

    /// A loop or a `switch`, which may or may not run its body.
    fn repeated(&mut self, head: &[CodeToken], body: Vec<Step>) -> Vec<Step> {
        let mut steps = self.effects(head);
        if matter(&body) {
            steps.extend([Step::If(Expression::Unknown, body, Vec::new()), Step::Opaque(LOOPS)]);
        }
        steps
    }

    /// What an expression does, by the names in it.
    fn effects(&mut self, words: &[CodeToken]) -> Vec<Step> {
        let mut steps = Vec::new();
        for (at, word) in words.iter().enumerate().filter(|(_, word)| word.sort == Sort::Name) {
            let (name, rest) = (word.text.as_str(), &words[at + 1..]);
            let given = bracketed(rest).filter(|_| rest[0] == *"(").map(|(within, _)| within);
            // `ReportError::Unrecognized(…)` is a call too.
            let is_call = given.is_some() || matches!(rest, [colons, _, open, ..] if *colons == *"::" && *open == *"(");
            match (name, given) {
                ("BEGIN", _) => steps.extend(self.enter(given.unwrap_or(rest), Change::Switch)),
                ("yy_push_state", Some(given)) => steps.extend(self.enter(arguments(given)[0], Change::Push)),
                ("yy_pop_state", _) => steps.push(Step::Change(Change::Pop)),
                ("input" | "yyinput", Some(_)) => steps.push(Step::Opaque(READS_ON)),
                ("yymore", Some(_)) => steps.push(Step::Opaque(KEEPS_TEXT)),
                ("yyless" | "unput" | "yyunput", Some(given)) => steps.push(Step::PutBack(put_back(name, given))),
                ("REJECT", _) => steps.extend([Step::PutBack(PutBack::Match), Step::Return(Returned::Nothing)]),
                ("yyterminate", _) => steps.push(Step::Return(Returned::EndOfInput)),
                ("exit", Some([code])) if *code == *"0" || *code == *"EXIT_SUCCESS" => {
                    steps.push(Step::Return(Returned::EndOfInput))
                }
                ("exit", Some(_)) => steps.extend([Step::Complain(None), Step::Return(Returned::Nothing)]),
                ("printf" | "fprintf" | "puts" | "fputs" | "cout" | "cerr", _) => {
                    steps.extend(printed(words, Tongue::C))
                }
                _ if ["throw", "abort"].contains(&name) || is_call && names_an_error(name) => {
                    steps.push(Step::Complain(message(words, Tongue::C)));
                }
                _ => steps.extend(without_returns(self.call(&words[at..]).unwrap_or_default(), true)),
            }
        }
        steps
    }

    fn enter(&self, words: &[CodeToken], change: fn(usize) -> Change) -> Vec<Step> {
        let mode = match bare(words) {
            [zero] if *zero == *"0" => Some(0),
            [name] => self.modes.iter().position(|mode| mode.text == name.text),
            _ => None,
        };
        match mode {
            Some(mode) => vec![Step::Change(change(mode))],
            None => vec![Step::Opaque("begins a state that it computes"), Step::Change(Change::Pop)],
        }
    }

    /// The steps of one of the file's functions, if the words start with a call of it.
    fn call(&mut self, words: &[CodeToken]) -> Option<Vec<Step>> {
        let body = self.macros.call(words).filter(|_| self.calls < MAX_CALLS)?;
        self.calls += 1;
        Some(self.block(&body))
    }

    /// The steps that return a variable, if the action has set it. It may have any of the values that it was given.
    fn variable(&mut self, name: &str) -> Option<Vec<Step>> {
        let has_calls_left = self.calls < MAX_CALLS;
        let values: Vec<_> = self.values.iter().filter(|it| it.0 == name && has_calls_left).cloned().collect();
        self.calls += values.len();
        let ways = values.iter().rev().take(MAX_CALLS).map(|(_, value)| self.returned(value));
        ways.reduce(|later, earlier| vec![Step::If(Expression::Unknown, earlier, later)])
    }

    fn returned(&mut self, value: &[CodeToken]) -> Vec<Step> {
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
        value = uncast(value);
        let texts: Vec<_> = value.iter().map(|word| word.text.as_str()).collect();
        let returned = match texts[..] {
            [] | ["0" | "EOF" | "YY_NULL" | "YYEOF"] | ["make_YYEOF", ..] => Returned::EndOfInput,
            ["YYerror" | "YYUNDEF"] | ["make_YYerror" | "make_YYUNDEF", ..] => {
                steps.push(Step::Complain(None));
                Returned::Nothing
            }
            ["yytext" | "YYText" | "yyget_text", .., "[", "0", "]"] | ["*", "yytext"] | ["*", "YYText", "(", ")"] => {
                Returned::OwnCharacter
            }
            [name] if let Some(body) = self.variable(name) => return [steps, body].concat(),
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

fn put_back(function: &str, given: &[CodeToken]) -> PutBack {
    match (function, &Vec::from_iter(given.iter().map(|word| word.text.as_str()))[..]) {
        ("yyless", [count]) => count.parse().map_or(PutBack::Other, PutBack::AllBut),
        ("yyless", ["yyleng", "-", count]) => count.parse().map_or(PutBack::Other, PutBack::Last),
        ("unput", ["yytext", "[", "yyleng", "-", "1", "]"]) => PutBack::Last(1),
        _ => PutBack::Other,
    }
}

/// A value without its casts, and the namespaces of C++.
fn uncast(mut value: &[CodeToken]) -> &[CodeToken] {
    const TYPES: [&str; 6] = ["int", "char", "static_cast", "token_type", "token_kind_type", "symbol_type"];
    loop {
        value = match value {
            [_, colons, rest @ ..] if *colons == *"::" => rest,
            [name, rest @ ..]
                if TYPES.contains(&&*name.text)
                    && let Some((within, [])) = find(rest, &["("]).and_then(|open| bracketed(&rest[open..])) =>
            {
                bare(arguments(within)[0])
            }
            _ if let Some((_, rest @ [_, ..])) = bracketed(value) => bare(rest),
            _ => return value,
        };
    }
}

/// Takes `skipped` words and then a bracket off the words, and returns what is within it.
fn take_brackets<'w>(words: &mut &'w [CodeToken], skipped: usize) -> &'w [CodeToken] {
    let rest = words.get(skipped..).unwrap_or_default();
    let (within, after) = bracketed(rest).unwrap_or((&[], rest));
    *words = after;
    within
}

/// A function whose value is not used returns to the action, and not from it. Its own checks are not the scanner's, so
/// it reports an error only if it `is_certain` to get that far.
fn without_returns(steps: Vec<Step>, mut is_certain: bool) -> Vec<Step> {
    let mut kept = Vec::new();
    for step in steps {
        match step {
            Step::Return(_) => break,
            Step::Complain(_) if !is_certain => {}
            Step::Opaque(LOOPS) if !matter(&kept) => {}
            Step::If(condition, then, otherwise) => {
                is_certain &= !may_return(&then) && !may_return(&otherwise);
                kept.push(Step::If(condition, without_returns(then, false), without_returns(otherwise, false)));
            }
            other => kept.push(other),
        }
    }
    kept
}

fn may_return(steps: &[Step]) -> bool {
    steps.iter().any(|step| match step {
        Step::If(_, then, otherwise) => may_return(then) || may_return(otherwise),
        other => matches!(other, Step::Return(_)),
    })
}
