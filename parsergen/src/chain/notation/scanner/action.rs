//! What an action does, in the few terms that matter to a lexer, and the ways through it.

use super::code::{CodeToken, Sort, bare, outermost};

/// The most ways through one action that are followed.
const MAX_PATHS: usize = 32;
/// How deep statements and expressions are read.
pub(super) const MAX_NESTING: usize = 40;
/// How many calls of the file's own functions are followed for one action.
pub(super) const MAX_CALLS: usize = 20;

/// The variable that holds the current mode.
pub(super) const MODE: &str = "YY_START";

/// What an action that calls `input` does.
pub(super) const READS_ON: &str = "reads the input itself";

/// What one that calls `yymore` does.
pub(super) const KEEPS_TEXT: &str = "keeps its text for the next match";

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// The action ends here.
    Return(Returned),
    Change(Change),
    /// It reports an error, perhaps in these words.
    Complain(Option<String>),
    /// It prints something that may be a report or a trace, perhaps in these words.
    Print(Option<String>),
    PutBack(PutBack),
    Evaluate(Expression),
    If(Expression, Vec<Step>, Vec<Step>),
    /// It does something that we cannot follow: "has a loop".
    Opaque(&'static str),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Returned {
    #[default]
    Nothing,
    Named(String),
    Character(char),
    /// `yytext[0]`.
    OwnCharacter,
    EndOfInput,
    /// Something computed, from these names among others.
    Unknown(Vec<String>),
}

/// A change of mode. Mode 0 is the one that scanning starts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    Switch(usize),
    Push(usize),
    Pop,
}

/// What an action gives back to be read again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PutBack {
    /// `REJECT`.
    Match,
    /// `yyless(1)`.
    AllBut(usize),
    /// `yyless(yyleng - 1)`.
    Last(usize),
    Other,
}

/// As much of an expression as can count nested comments.
#[derive(Clone, Debug)]
pub(super) enum Expression {
    Number(i64),
    Variable(String),
    Assign(String, Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
    Unknown,
}

type Operator = fn(i64, i64) -> i64;

/// Loosest first. OCaml's spellings are turned into these.
const OPERATORS: [&[(&str, Operator)]; 4] = [
    &[("||", |a, b| i64::from(a != 0 || b != 0))],
    &[("&&", |a, b| i64::from(a != 0 && b != 0))],
    &[
        ("==", EQUALS),
        ("!=", |a, b| i64::from(a != b)),
        ("<", |a, b| i64::from(a < b)),
        ("<=", |a, b| i64::from(a <= b)),
        (">", |a, b| i64::from(a > b)),
        (">=", |a, b| i64::from(a >= b)),
    ],
    &[("+", i64::saturating_add), ("-", i64::saturating_sub)],
];
const EQUALS: Operator = |a, b| i64::from(a == b);

/// One way through an action.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Path {
    pub(super) returned: Returned,
    pub(super) changes: Vec<Change>,
    pub(super) complaint: Option<Option<String>>,
    pub(super) printed: Option<Option<String>>,
    pub(super) put_back: Option<PutBack>,
    pub(super) opaque: Option<&'static str>,
    /// The counter's value, if one is followed and it is known.
    pub(super) count: Option<i64>,
    pub(super) has_ended: bool,
}

impl Path {
    /// Its changes that have an effect, when it starts in `mode`.
    pub(super) fn moves(&self, mode: usize) -> Vec<Change> {
        let mut changes = Vec::new();
        for &change in &self.changes {
            match (changes.last_mut(), change) {
                (Some(last @ Change::Switch(_)), Change::Switch(_)) => *last = change,
                // To call a rule and then return is to go on with that rule.
                (Some(last @ &mut Change::Push(called)), Change::Pop) => *last = Change::Switch(called),
                _ => changes.push(change),
            }
        }
        changes.retain(|&change| change != Change::Switch(mode));
        changes
    }
}

impl Expression {
    /// Reads C's syntax.
    pub(super) fn read(words: &[CodeToken], depth: usize) -> Expression {
        let (words, part) = (bare(words), |words| Box::new(Expression::read(words, depth + 1)));
        let variable = |name: &CodeToken| Box::new(Expression::Variable(name.text.clone()));
        let assign = |name: &CodeToken, value| Expression::Assign(name.text.clone(), Box::new(value));
        let add = |value, step: &CodeToken, sign: i64| {
            let step = Expression::Number(if *step == *"++" { sign } else { -sign });
            Expression::Binary(value, i64::saturating_add, Box::new(step))
        };
        let is_step = |word: &CodeToken| *word == *"++" || *word == *"--";
        match words {
            _ if depth > MAX_NESTING => Expression::Unknown,
            [only] if only.sort == Sort::Name => *variable(only),
            [only] => only.text.parse().map_or(Expression::Unknown, Expression::Number),
            [step, name] if is_step(step) => assign(name, add(variable(name), step, 1)),
            [name, step] if is_step(step) => add(Box::new(assign(name, add(variable(name), step, 1))), step, -1),
            [name, sign, rest @ ..] if *sign == *"=" => assign(name, *part(rest)),
            [name, sign, rest @ ..] if *sign == *"+=" => {
                assign(name, Expression::Binary(variable(name), i64::saturating_add, part(rest)))
            }
            [name, sign, rest @ ..] if *sign == *"-=" => {
                assign(name, Expression::Binary(variable(name), i64::saturating_sub, part(rest)))
            }
            _ => {
                let last_of = |level: &&[(&str, Operator)]| {
                    let operator = |at: usize| Some((at, level.iter().find(|it| words[at] == *it.0)?.1));
                    outermost(words).filter_map(operator).last()
                };
                match (OPERATORS.iter().find_map(last_of), words) {
                    (Some((at, operator)), _) => {
                        Expression::Binary(part(&words[..at]), operator, part(&words[at + 1..]))
                    }
                    (None, [not, rest @ ..]) if *not == *"!" => part(rest).equals(0),
                    _ => Expression::Unknown,
                }
            }
        }
    }

    pub(super) fn equals(self, number: i64) -> Expression {
        Expression::Binary(Box::new(self), EQUALS, Box::new(Expression::Number(number)))
    }

    /// Its value, if that depends on no variable.
    pub(super) fn constant(&self) -> Option<i64> {
        self.evaluate("", &mut None)
    }

    /// Only `counter` has a value, which is `count`.
    fn evaluate(&self, counter: &str, count: &mut Option<i64>) -> Option<i64> {
        match self {
            Expression::Number(number) => Some(*number),
            Expression::Variable(name) => count.filter(|_| name == counter),
            Expression::Assign(name, value) => {
                let value = value.evaluate(counter, count);
                *count = if name == counter { value } else { *count };
                value
            }
            Expression::Binary(left, operator, right) => {
                let (left, right) = (left.evaluate(counter, count), right.evaluate(counter, count));
                Some(operator(left?, right?))
            }
            Expression::Unknown => None,
        }
    }

    fn variables<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Expression::Variable(name) | Expression::Assign(name, _) => names.push(name),
            Expression::Binary(left, _, right) => [left, right].iter().for_each(|part| part.variables(names)),
            Expression::Number(_) | Expression::Unknown => {}
        }
    }
}

/// The different ways through some steps, the one that takes each `else` last. `counter` starts as `count`.
pub(super) fn paths(steps: &[Step], counter: &str, count: Option<i64>) -> Vec<Path> {
    let mut paths = follow(steps, counter, vec![Path { count, ..Path::default() }]);
    paths.iter_mut().for_each(|path| path.has_ended = true);
    distinct(paths)
}

fn follow(steps: &[Step], counter: &str, mut paths: Vec<Path>) -> Vec<Path> {
    for step in steps {
        let (mut next, open): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| path.has_ended);
        let mut branches = [Vec::new(), Vec::new()];
        for mut path in open {
            match step {
                Step::Return(returned) => (path.returned, path.has_ended) = (returned.clone(), true),
                Step::Change(change) => path.changes.push(*change),
                Step::Complain(words) => path.complaint = Some(path.complaint.take().flatten().or(words.clone())),
                Step::Print(words) => path.printed = Some(path.printed.take().flatten().or(words.clone())),
                Step::PutBack(what) => path.put_back = Some(path.put_back.map_or(*what, |_| PutBack::Other)),
                Step::Evaluate(expression) => _ = expression.evaluate(counter, &mut path.count),
                Step::Opaque(what) => _ = path.opaque.get_or_insert(what),
                Step::If(condition, ..) => {
                    let holds = condition.evaluate(counter, &mut path.count).map(|value| value != 0);
                    branches[0].extend((holds != Some(false)).then(|| path.clone()));
                    branches[1].extend((holds != Some(true)).then_some(path));
                    continue;
                }
            }
            next.push(path);
        }
        if let Step::If(_, then, otherwise) = step {
            next.extend(
                [then, otherwise].into_iter().zip(branches).flat_map(|(steps, paths)| follow(steps, counter, paths)),
            );
        }
        paths = distinct(next);
    }
    paths
}

fn distinct(paths: Vec<Path>) -> Vec<Path> {
    let mut kept: Vec<Path> = Vec::new();
    for path in paths {
        kept.retain(|other| *other != path);
        kept.push(path);
    }
    kept.split_off(kept.len().saturating_sub(MAX_PATHS))
}

/// Adds the variables that the conditions of some steps test.
pub(super) fn tested<'a>(steps: &'a [Step], names: &mut Vec<&'a str>) {
    for step in steps {
        if let Step::If(condition, then, otherwise) = step {
            condition.variables(names);
            [then, otherwise].iter().for_each(|steps| tested(steps, names));
        }
    }
}

/// Whether some steps can do anything that matters to a lexer.
pub(super) fn matter(steps: &[Step]) -> bool {
    steps.iter().any(|step| match step {
        Step::Evaluate(_) | Step::Print(_) => false,
        Step::If(_, then, otherwise) => matter(then) || matter(otherwise),
        _ => true,
    })
}
