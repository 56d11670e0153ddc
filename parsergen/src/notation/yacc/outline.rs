//! Reading the declarations and rules of a yacc file, before any name is looked up.

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::dialect::Dialect;
use super::directives::{self, Directive};
use super::scan::{Kind, Word};
use crate::codes;
use crate::grammar::{Associativity, BisonOptions};
use crate::suggest::did_you_mean;

#[derive(Default)]
pub(super) struct Outline {
    pub(super) tokens: Vec<Token>,
    pub(super) nonterminals: Vec<Word>,
    /// Lowest first.
    pub(super) levels: Vec<(Associativity, Vec<Word>)>,
    pub(super) starts: Vec<Word>,
    pub(super) expect: Option<(usize, Span)>,
    pub(super) expect_reduce_reduce: Option<(usize, Span)>,
    pub(super) options: BisonOptions,
    pub(super) alternatives: Vec<Alternative>,
}

/// `NAME 258 "alias"`.
pub(super) struct Token {
    pub(super) name: Word,
    pub(super) is_end_of_input: bool,
    pub(super) alias: Option<Word>,
}

pub(super) struct Alternative {
    pub(super) head: Word,
    /// Symbols and mid-rule actions.
    pub(super) body: Vec<Word>,
    pub(super) prec: Option<Word>,
    pub(super) span: Span,
}

const SYMBOL: &[Kind] = &[Kind::Name, Kind::Character, Kind::String];

pub(super) fn read(
    text: &str,
    words: &[Word],
    dialect: Dialect,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Outline, Diagnostic> {
    let mut reader = Reader { text, words, dialect, warnings, outline: Outline::default() };
    reader.file()?;
    Ok(reader.outline)
}

struct Reader<'a> {
    text: &'a str,
    /// Those not yet read.
    words: &'a [Word],
    dialect: Dialect,
    warnings: &'a mut Vec<Diagnostic>,
    outline: Outline,
}

impl Reader<'_> {
    /// file → declaration* `%%` (rule | declaration)* `%%`?
    fn file(&mut self) -> Result<(), Diagnostic> {
        while let Some(word) = self.take(&[Kind::Directive, Kind::Prologue, Kind::Semicolon]) {
            if word.kind == Kind::Directive {
                self.declaration(word)?;
            }
        }
        let divider = self.require(&[Kind::Divider], "a declaration, or `%%` before the rules")?;
        while !self.words.is_empty() && self.take(&[Kind::Divider]).is_none() {
            let word =
                self.require(&[Kind::Head, Kind::Directive, Kind::Prologue, Kind::Semicolon], "a name and `:`")?;
            match word.kind {
                Kind::Head => self.rule(word)?,
                Kind::Directive => self.declaration(word)?,
                _ => {}
            }
        }
        if self.outline.alternatives.is_empty() {
            return Err(Diagnostic::new(codes::YACC_SYNTAX, divider.span, "there is no rule after `%%`"));
        }
        Ok(())
    }

    fn declaration(&mut self, word: Word) -> Result<(), Diagnostic> {
        match directives::look_up(word.text(self.text)) {
            Some(Directive::Token) => drop(self.tokens(true)?),
            Some(Directive::Precedence(associativity)) => {
                let level = self.tokens(false)?;
                self.outline.levels.push((associativity, level));
            }
            Some(Directive::Nonterminal) => {
                let names = self.names()?;
                self.outline.nonterminals.extend(names);
            }
            Some(Directive::Start) => {
                let names = self.names()?;
                self.outline.starts.extend(names);
            }
            Some(Directive::Expect) => self.outline.expect = Some(self.count(word)?),
            Some(Directive::ExpectReduceReduce) => self.outline.expect_reduce_reduce = Some(self.count(word)?),
            Some(Directive::DefaultPrecedence(is_on)) => self.outline.options.no_default_precedence = !is_on,
            Some(Directive::Define) => self.define()?,
            Some(Directive::Prec | Directive::Empty | Directive::GlrHint) => {
                let message = format!("{} belongs in an alternative", quote(word.text(self.text)));
                return Err(Diagnostic::new(codes::YACC_SYNTAX, word.span, message));
            }
            Some(Directive::Ignored) => self.skip_arguments(),
            None => {
                self.warn_of_unknown(word);
                self.skip_arguments();
            }
        }
        Ok(())
    }

    /// tokens → (tag? symbol number? alias?)*. On a precedence line a string is a symbol of its own, not an alias.
    fn tokens(&mut self, has_aliases: bool) -> Result<Vec<Word>, Diagnostic> {
        let mut names = Vec::new();
        while let Some(name) = self.take_after_tag(SYMBOL) {
            let number = self.take(&[Kind::Number]).map(|number| self.number(number)).transpose()?;
            let alias = if has_aliases && name.kind != Kind::String { self.take(&[Kind::String]) } else { None };
            self.outline.tokens.push(Token { name, is_end_of_input: number == Some(0), alias });
            names.push(name);
        }
        Ok(names)
    }

    /// names → (tag? name)+
    fn names(&mut self) -> Result<Vec<Word>, Diagnostic> {
        let names: Vec<_> = std::iter::from_fn(|| self.take_after_tag(&[Kind::Name])).collect();
        if names.is_empty() { Err(self.unexpected("the name of a nonterminal")) } else { Ok(names) }
    }

    fn count(&mut self, directive: Word) -> Result<(usize, Span), Diagnostic> {
        let number = self.require(&[Kind::Number], "a number")?;
        Ok((self.number(number)?, directive.span.to(number.span)))
    }

    fn number(&self, word: Word) -> Result<usize, Diagnostic> {
        let digits = word.text(self.text).to_ascii_lowercase();
        let value = digits.strip_prefix("0x").map_or_else(|| digits.parse(), |hex| usize::from_str_radix(hex, 16));
        let message = || format!("{} is not a number, or is too large", quote(word.text(self.text)));
        value.map_err(|_| Diagnostic::new(codes::YACC_SYNTAX, word.span, message()))
    }

    /// define → `%define` name value?
    fn define(&mut self) -> Result<(), Diagnostic> {
        let variable = self.require(&[Kind::Name, Kind::String], "the name of a variable")?;
        let value = self.take(&[Kind::Name, Kind::String, Kind::Code, Kind::Number]);
        let bare = |word: Word| word.text(self.text).trim_matches(['"', '{', '}', ' ']).replace('_', "-");
        match (bare(variable).as_str(), value.map(bare).as_deref()) {
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
                self.outline.options.keep_unreachable_states = value != Some("false");
            }
            ("lr.type", Some(method)) => {
                self.outline.options.canonical_lr = method != "lalr";
                if let ("ielr", Some(value)) = (method, value) {
                    let warning = Diagnostic::new(
                        codes::DIRECTIVE_IGNORED,
                        value.span,
                        "canonical LR(1) stands in for IELR",
                    )
                    .with_note(
                        "it accepts the same grammars, but has more states, and may repeat a conflict in several",
                    );
                    self.warnings.push(warning);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn skip_arguments(&mut self) {
        let arguments = [SYMBOL, &[Kind::Number, Kind::Tag, Kind::Code, Kind::Equals]].concat();
        while self.take(&arguments).is_some() {}
    }

    fn warn_of_unknown(&mut self, word: Word) {
        let spelling = word.text(self.text);
        let message = format!("{} is not a directive of bison, and is skipped", quote(spelling));
        let warning = Diagnostic::new(codes::DIRECTIVE_IGNORED, word.span, message);
        self.warnings.push(did_you_mean(warning, spelling, directives::all().map(|(name, _)| name)));
    }

    /// rule → head reference? `:` alternative (`;`* `|` alternative)* `;`*
    fn rule(&mut self, head: Word) -> Result<(), Diagnostic> {
        self.take(&[Kind::Reference]);
        let mut opener = self.take(&[Kind::Colon]);
        if self.dialect == Dialect::Ocaml {
            opener = self.take(&[Kind::Bar]).or(opener);
        }
        while let Some(mark) = opener {
            self.alternative(head, mark.span)?;
            while self.take(&[Kind::Semicolon]).is_some() {}
            opener = self.take(&[Kind::Bar]);
        }
        Ok(())
    }

    /// alternative → (symbol reference? | tag? code reference? | annotation)*
    ///
    /// Its span leaves out the last action. If nothing else is there, it is the colon or bar before it.
    fn alternative(&mut self, head: Word, opener: Span) -> Result<(), Diagnostic> {
        let mut alternative = Alternative { head, body: Vec::new(), prec: None, span: opener };
        let mut empty = None;
        loop {
            // Old yaccs wrote `= { … }`.
            if matches!(self.words, [first, second, ..] if first.kind == Kind::Equals && second.kind == Kind::Code) {
                self.take(&[Kind::Equals]);
            }
            if let Some(part) = self.take_after_tag(&[Kind::Name, Kind::Character, Kind::String, Kind::Code]) {
                alternative.body.push(part);
                self.take(&[Kind::Reference]);
            } else if !self.annotation(&mut alternative, &mut empty)? {
                break;
            }
        }
        if let Some(stray) = self.words.first()
            && !matches!(stray.kind, Kind::Bar | Kind::Semicolon | Kind::Head | Kind::Divider | Kind::Directive)
        {
            return Err(self.unexpected("a symbol, an action, `|` or `;`"));
        }
        alternative.body.pop_if(|last| last.kind == Kind::Code);
        if let (Some(empty), false) = (empty, alternative.body.is_empty()) {
            return Err(Diagnostic::new(
                codes::YACC_SYNTAX,
                empty.span,
                "`%empty` is in an alternative that is not empty",
            ));
        }
        let spans = alternative.body.iter().chain(&alternative.prec).chain(&empty).map(|word| word.span);
        alternative.span = spans.reduce(Span::to).unwrap_or(opener);
        self.outline.alternatives.push(alternative);
        Ok(())
    }

    /// annotation → `%prec` symbol | `%empty` | (`%dprec` | `%merge` | `%expect` | `%expect-rr`) argument
    fn annotation(&mut self, alternative: &mut Alternative, empty: &mut Option<Word>) -> Result<bool, Diagnostic> {
        let Some((&word, rest)) = self.words.split_first().filter(|(word, _)| word.kind == Kind::Directive) else {
            return Ok(false);
        };
        match directives::look_up(word.text(self.text)) {
            Some(Directive::Prec) => {
                self.words = rest;
                if alternative.prec.replace(self.require(SYMBOL, "a terminal")?).is_some() {
                    return Err(Diagnostic::new(
                        codes::YACC_SYNTAX,
                        word.span,
                        "an alternative can have only one `%prec`",
                    ));
                }
            }
            Some(Directive::Empty) => (self.words, *empty) = (rest, Some(word)),
            Some(Directive::GlrHint | Directive::Expect | Directive::ExpectReduceReduce) => {
                self.words = rest;
                self.require(&[Kind::Number, Kind::Tag], "a number or a function in `<…>`")?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn take(&mut self, kinds: &[Kind]) -> Option<Word> {
        let (&first, rest) = self.words.split_first().filter(|(first, _)| kinds.contains(&first.kind))?;
        self.words = rest;
        Some(first)
    }

    fn take_after_tag(&mut self, kinds: &[Kind]) -> Option<Word> {
        self.take(&[Kind::Tag]);
        self.take(kinds)
    }

    fn require(&mut self, kinds: &[Kind], wanted: &str) -> Result<Word, Diagnostic> {
        self.take(kinds).ok_or_else(|| self.unexpected(wanted))
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let end = self.text.trim_end().len();
        let (span, found) = match self.words.first() {
            Some(word) if word.kind == Kind::Code => (word.span, "a block of code".to_owned()),
            Some(word) => (word.span, quote(word.text(self.text))),
            None => (Span::new(end, end), "the end of the file".to_owned()),
        };
        Diagnostic::new(codes::YACC_SYNTAX, span, format!("expected {wanted}, found {found}"))
    }
}
