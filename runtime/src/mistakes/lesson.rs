//! What an example teaches: which errors are like its own.

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::mend::Mend;
use super::model::{Found, Mistake};
use super::place::Place;
use super::stop::Failure;
use crate::codes;
use crate::language::Language;
use crate::lr::WhatIf;
use crate::tables::{StateId, Tables, TerminalId};
use crate::token::Token;

/// Why an example teaches nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExampleFault {
    /// It is a sentence.
    Parses,
    /// This part of it is no token.
    Lexical(Span),
    /// This token cannot come, and is not the one that should fail.
    FailsEarly(Span),
    /// All its tokens can come, and it is not said to be unfinished.
    Unfinished,
    /// The parser's stack is too deep to find its place.
    TooDeep,
    /// This part of the mended text is no token, or cannot come.
    MendedFails(Span),
    /// The mended text differs before the last two tokens.
    MendedFarBack,
    /// It fails as the earlier example of this index does.
    Alike(usize),
}

#[derive(Debug)]
pub(super) struct Lesson {
    /// `None` where it does not matter, and so for the next two.
    place: Option<Place>,
    terminal: Option<TerminalId>,
    spelling: Option<String>,
    mend: Option<Mend>,
}

/// Lessons are equal if they are about the same errors.
impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        let previous = |lesson: &Self| lesson.mend.as_ref().and_then(|mend| mend.previous.clone());
        (&self.place, self.terminal, &self.spelling) == (&other.place, other.terminal, &other.spelling)
            && previous(self) == previous(other)
    }
}

impl Lesson {
    /// By the first start symbol that the example suits.
    pub(super) fn new(language: &Language, mistake: &Mistake) -> Result<Self, ExampleFault> {
        let starts = language.tables().parser.starts.iter();
        let mut readings = starts.map(|start| Self::from_start(language, mistake, start.state));
        let first = readings.next().unwrap_or(Err(ExampleFault::Parses));
        first.or_else(|fault| readings.flatten().next().ok_or(fault))
    }

    fn from_start(language: &Language, mistake: &Mistake, start: StateId) -> Result<Self, ExampleFault> {
        let (tables, text) = (language.tables(), &*mistake.example);
        let tokens = tokens_of(language, text).map_err(ExampleFault::Lexical)?;
        let (states, at) = first_failure(tables, start, &tokens).ok_or(ExampleFault::Parses)?;
        match (at + 1).cmp(&written(&tokens).len()) {
            std::cmp::Ordering::Greater if mistake.is_unfinished => {}
            std::cmp::Ordering::Equal if !mistake.is_unfinished => {}
            std::cmp::Ordering::Greater => return Err(ExampleFault::Unfinished),
            _ => return Err(ExampleFault::FailsEarly(tokens[at].span)),
        }
        let mend = |mended: &str| {
            let all = tokens_of(language, mended).map_err(ExampleFault::MendedFails)?;
            let mut good = written(&all).to_vec();
            good.extend(
                mistake.is_unfinished.then(|| Token::new(tokens[at].terminal, Span::point(mended.len() as u32))),
            );
            if let Some((_, at)) = first_failure(tables, start, &good) {
                return Err(ExampleFault::MendedFails(good[at].span));
            }
            Mend::between((text, &tokens[..=at]), (mended, &good)).ok_or(ExampleFault::MendedFarBack)
        };
        let place = || Place::of(tables, &states).ok_or(ExampleFault::TooDeep);
        Ok(Self {
            place: (!mistake.is_anywhere).then(place).transpose()?,
            terminal: (mistake.found != Found::Any).then_some(tokens[at].terminal),
            spelling: (mistake.found == Found::Text).then(|| text[tokens[at].span.range()].to_lowercase()),
            mend: mistake.mended.as_deref().map(mend).transpose()?,
        })
    }

    /// The error in the words of `mistake`, if it is like the example's.
    pub(super) fn tell(&self, tables: &Tables, mistake: &Mistake, text: &str, failure: &Failure) -> Option<Diagnostic> {
        let found = failure.found;
        let spelling = |span: Span| text.get(span.range()).unwrap_or_default();
        let is_alike = self.terminal.is_none_or(|terminal| terminal == found.terminal)
            && self.spelling.as_ref().is_none_or(|own| *own == spelling(found.span).to_lowercase())
            && (self.place.is_none() || self.place == Place::of(tables, &failure.states));
        if !is_alike {
            return None;
        }
        let fix = match &self.mend {
            Some(mend) => Some(mend.apply(tables, text, failure)?),
            None => None,
        };
        let is_end = found.terminal == TerminalId::END;
        let at_found = failure.previous.filter(|_| is_end).map_or(found.span, |last| Span::point(last.span.end));
        let span = fix.as_ref().map_or(at_found, |fix| fix.fault);
        let code = match (&fix, is_end) {
            (Some(_), _) if span.is_empty() => codes::MISSING_TOKEN,
            (None, true) => codes::UNEXPECTED_END,
            _ => codes::UNEXPECTED_TOKEN,
        };
        let shown = spelling(if span.is_empty() { found.span } else { span });
        let filled = |words: &str| {
            if !shown.is_empty() {
                let quoted = quote(shown);
                return words.replace("{}", &quoted[1..quoted.len() - 1]);
            }
            let terminal = &tables.terminals[found.terminal.index()];
            let name =
                if is_end { "the end of input" } else { terminal.description.as_ref().unwrap_or(&terminal.name) };
            words.replace("`{}`", "{}").replace("{}", name)
        };
        let error = Diagnostic::new(mistake.code.unwrap_or(code), span, filled(&mistake.message));
        let error = mistake.help.iter().map(|help| filled(help)).fold(error, Diagnostic::with_help);
        Some(fix.into_iter().fold(error, |error, fix| error.with_fix(fix.advice, [fix.edit])))
    }
}

/// With the end of input. It fails with the first lexical error.
fn tokens_of(language: &Language, text: &str) -> Result<Vec<Token>, Span> {
    let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
    language.lex(text).map(|item| item.map_err(|error| error.span)).chain([Ok(end)]).collect()
}

/// Without those that the end of the text makes.
fn written(tokens: &[Token]) -> &[Token] {
    &tokens[..tokens.iter().rposition(|token| !token.span.is_empty()).map_or(0, |last| last + 1)]
}

/// The stack before the first token that cannot come, and its index.
fn first_failure(tables: &Tables, start: StateId, tokens: &[Token]) -> Option<(Vec<StateId>, usize)> {
    let (start, terminals) = (&[start], tokens.iter().map(|token| token.terminal));
    let mut stack = Some(WhatIf::new(start));
    let at = terminals.clone().position(|terminal| {
        stack = stack.take().and_then(|stack| stack.take(tables, terminal));
        stack.is_none()
    })?;
    let states = WhatIf::new(start).take_all(tables, terminals.take(at))?.states();
    Some((states, at))
}
