//! Reading the declarations and rules of a yacc file, before any name is looked up.

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::cursor::Cursor;
use super::defines::Defines;
use super::dialect::Dialect;
use super::directives::{self, Directive};
use super::scan::{Kind, YaccToken};
use crate::chain::grammar::{Associativity, BisonOptions};
use crate::codes;
use crate::suggest::did_you_mean;

#[derive(Default)]
pub(super) struct Outline {
    pub(super) tokens: Vec<Token>,
    pub(super) nonterminals: Vec<YaccToken>,
    /// Lowest first.
    pub(super) levels: Vec<(Associativity, Vec<YaccToken>)>,
    pub(super) starts: Vec<YaccToken>,
    pub(super) expect: Option<(usize, Span)>,
    pub(super) expect_reduce_reduce: Option<(usize, Span)>,
    pub(super) options: BisonOptions,
    /// The value of `api.token.prefix`.
    pub(super) token_prefix: Option<YaccToken>,
    pub(super) alternatives: Vec<Alternative>,
    /// The names that a [`Kind::Instance`] picks from.
    pub(super) instances: Vec<String>,
}

/// `NAME 258 "alias"`.
pub(super) struct Token {
    pub(super) name: YaccToken,
    pub(super) is_end_of_input: bool,
    pub(super) alias: Option<YaccToken>,
}

pub(super) struct Alternative {
    pub(super) head: YaccToken,
    /// Symbols and mid-rule actions.
    pub(super) body: Vec<YaccToken>,
    pub(super) prec: Option<YaccToken>,
    pub(super) span: Span,
}

const SYMBOL: &[Kind] = &[Kind::Name, Kind::Character, Kind::String];

/// file → declarations (rule | declaration)* `%%`?
pub(super) fn read(
    cursor: Cursor<'_, '_>,
    dialect: Dialect,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Outline, Diagnostic> {
    let mut reader = Reader::new(cursor, dialect, warnings);
    let divider = reader.declarations()?;
    reader.rules()?;
    if reader.outline.alternatives.is_empty() { Err(no_rule(divider)) } else { Ok(reader.finish().0) }
}

/// The declarations alone, the `%%` after them, and the words that are left.
pub(super) fn read_declarations<'a, 'w>(
    cursor: Cursor<'a, 'w>,
    dialect: Dialect,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Outline, YaccToken, Cursor<'a, 'w>), Diagnostic> {
    let mut reader = Reader::new(cursor, dialect, warnings);
    let divider = reader.declarations()?;
    let (outline, rest) = reader.finish();
    Ok((outline, divider, rest))
}

pub(super) fn no_rule(divider: YaccToken) -> Diagnostic {
    Diagnostic::new(codes::YACC_SYNTAX, divider.span, "there is no rule after `%%`")
}

pub(super) fn second_prec(word: YaccToken) -> Diagnostic {
    Diagnostic::new(codes::YACC_SYNTAX, word.span, "an alternative can have only one `%prec`")
}

struct Reader<'a, 'w, 'd> {
    cursor: Cursor<'a, 'w>,
    dialect: Dialect,
    warnings: &'d mut Vec<Diagnostic>,
    outline: Outline,
    defines: Defines,
    is_glr: bool,
}

impl<'a, 'w, 'd> Reader<'a, 'w, 'd> {
    fn new(cursor: Cursor<'a, 'w>, dialect: Dialect, warnings: &'d mut Vec<Diagnostic>) -> Self {
        Self { cursor, dialect, warnings, outline: Outline::default(), defines: Defines::default(), is_glr: false }
    }

    fn finish(mut self) -> (Outline, Cursor<'a, 'w>) {
        self.defines.apply(&mut self.outline.options);
        if let Some((_, span)) = self.outline.expect_reduce_reduce.filter(|_| !self.is_glr) {
            let warning =
                Diagnostic::new(codes::DIRECTIVE_IGNORED, span, "bison ignores `%expect-rr` without `%glr-parser`");
            let note =
                "it warns of reduce/reduce conflicts, or with `%expect` fails on them; here the number is followed";
            self.warnings.push(warning.with_note(note));
        }
        (self.outline, self.cursor)
    }

    /// declarations → declaration* `%%`
    fn declarations(&mut self) -> Result<YaccToken, Diagnostic> {
        while let Some(word) = self.cursor.take(&[Kind::Directive, Kind::Prologue, Kind::Semicolon]) {
            if word.kind == Kind::Directive {
                self.declaration(word)?;
            }
        }
        self.cursor.require(&[Kind::Divider], "a declaration, or `%%` before the rules")
    }

    fn rules(&mut self) -> Result<(), Diagnostic> {
        while !self.cursor.words.is_empty() && self.cursor.take(&[Kind::Divider]).is_none() {
            let kinds = [Kind::Head, Kind::Directive, Kind::Prologue, Kind::Semicolon];
            let word = self.cursor.require(&kinds, "a name and `:`")?;
            match word.kind {
                Kind::Head => self.rule(word)?,
                Kind::Directive => self.declaration(word)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn declaration(&mut self, word: YaccToken) -> Result<(), Diagnostic> {
        match directives::look_up(word.text(self.cursor.text)) {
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
                let message = format!("{} belongs in an alternative", quote(word.text(self.cursor.text)));
                return Err(Diagnostic::new(codes::YACC_SYNTAX, word.span, message));
            }
            Some(Directive::GlrParser) => self.is_glr = true,
            Some(Directive::Ignored) => self.skip_arguments(),
            None if self.dialect == Dialect::Menhir
                && directives::is_menhir_declaration(word.text(self.cursor.text)) =>
            {
                self.skip_arguments();
            }
            None => {
                self.warn_of_unknown(word);
                self.skip_arguments();
            }
        }
        Ok(())
    }

    /// tokens → (tag? symbol number? alias?)*. On a precedence line a string is a symbol of its own, not an alias.
    fn tokens(&mut self, has_aliases: bool) -> Result<Vec<YaccToken>, Diagnostic> {
        let mut names = Vec::new();
        while let Some(name) = self.cursor.take_after_tag(SYMBOL) {
            let number = self.cursor.take(&[Kind::Number]).map(|number| self.number(number)).transpose()?;
            let alias = if has_aliases && name.kind != Kind::String { self.cursor.take(&[Kind::String]) } else { None };
            self.outline.tokens.push(Token { name, is_end_of_input: number == Some(0), alias });
            names.push(name);
        }
        Ok(names)
    }

    /// names → (tag? name)+
    fn names(&mut self) -> Result<Vec<YaccToken>, Diagnostic> {
        let names: Vec<_> = std::iter::from_fn(|| self.cursor.take_after_tag(&[Kind::Name])).collect();
        if names.is_empty() { Err(self.cursor.unexpected("the name of a nonterminal")) } else { Ok(names) }
    }

    fn count(&mut self, directive: YaccToken) -> Result<(usize, Span), Diagnostic> {
        let number = self.cursor.require(&[Kind::Number], "a number")?;
        Ok((self.number(number)?, directive.span.to(number.span)))
    }

    fn number(&self, word: YaccToken) -> Result<usize, Diagnostic> {
        let digits = word.text(self.cursor.text).to_ascii_lowercase();
        let value = digits.strip_prefix("0x").map_or_else(|| digits.parse(), |hex| usize::from_str_radix(hex, 16));
        let message = || format!("{} is not a number, or is too large", quote(word.text(self.cursor.text)));
        value.map_err(|_| Diagnostic::new(codes::YACC_SYNTAX, word.span, message()))
    }

    /// define → `%define` name value?
    fn define(&mut self) -> Result<(), Diagnostic> {
        let variable = self.cursor.require(&[Kind::Name, Kind::String], "the name of a variable")?;
        let value = self.cursor.take(&[Kind::Name, Kind::String, Kind::Code, Kind::Number]);
        if variable.text(self.cursor.text).trim_matches('"') == "api.token.prefix" {
            self.outline.token_prefix = value;
        }
        self.warnings.extend(self.defines.add(self.cursor.text, variable, value));
        Ok(())
    }

    fn skip_arguments(&mut self) {
        let arguments =
            [SYMBOL, &[Kind::Number, Kind::Tag, Kind::Code, Kind::Equals, Kind::Open, Kind::Close, Kind::Modifier]]
                .concat();
        while self.cursor.take(&arguments).is_some() {}
    }

    fn warn_of_unknown(&mut self, word: YaccToken) {
        let spelling = word.text(self.cursor.text);
        let tool = if self.dialect == Dialect::Menhir { "Menhir" } else { "bison" };
        let message = format!("{} is not a directive of {tool}, and is skipped", quote(spelling));
        let warning = Diagnostic::new(codes::DIRECTIVE_IGNORED, word.span, message);
        self.warnings.push(did_you_mean(warning, spelling, directives::all().map(|(name, _)| name)));
    }

    /// rule → head reference? `:` alternative (`;`* `|` alternative)* `;`*
    fn rule(&mut self, head: YaccToken) -> Result<(), Diagnostic> {
        self.cursor.take(&[Kind::Reference]);
        let mut opener = self.cursor.take(&[Kind::Colon]);
        if self.dialect == Dialect::Ocaml {
            opener = self.cursor.take(&[Kind::Bar]).or(opener);
        }
        while let Some(mark) = opener {
            self.alternative(head, mark.span)?;
            while self.cursor.take(&[Kind::Semicolon]).is_some() {}
            opener = self.cursor.take(&[Kind::Bar]);
        }
        Ok(())
    }

    /// alternative → (symbol reference? | tag? code reference? | annotation)*
    ///
    /// Its span leaves out the last action. If nothing else is there, it is the colon or bar before it.
    fn alternative(&mut self, head: YaccToken, opener: Span) -> Result<(), Diagnostic> {
        let mut alternative = Alternative { head, body: Vec::new(), prec: None, span: opener };
        let mut empty = None;
        loop {
            // Old yaccs wrote `= { … }`.
            if matches!(self.cursor.words, [first, second, ..] if first.kind == Kind::Equals && second.kind == Kind::Code)
            {
                self.cursor.take(&[Kind::Equals]);
            }
            if let Some(part) = self.cursor.take_after_tag(&[Kind::Name, Kind::Character, Kind::String, Kind::Code]) {
                alternative.body.push(part);
                self.cursor.take(&[Kind::Reference]);
            } else if !self.annotation(&mut alternative, &mut empty)? {
                break;
            }
        }
        if let Some(stray) = self.cursor.words.first()
            && !matches!(stray.kind, Kind::Bar | Kind::Semicolon | Kind::Head | Kind::Divider | Kind::Directive)
        {
            return Err(self.cursor.unexpected("a symbol, an action, `|` or `;`"));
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
    fn annotation(&mut self, alternative: &mut Alternative, empty: &mut Option<YaccToken>) -> Result<bool, Diagnostic> {
        let Some((&word, rest)) = self.cursor.words.split_first().filter(|(word, _)| word.kind == Kind::Directive)
        else {
            return Ok(false);
        };
        match directives::look_up(word.text(self.cursor.text)) {
            Some(Directive::Prec) => {
                self.cursor.words = rest;
                if alternative.prec.replace(self.cursor.require(SYMBOL, "a terminal")?).is_some() {
                    return Err(second_prec(word));
                }
            }
            Some(Directive::Empty) => (self.cursor.words, *empty) = (rest, Some(word)),
            Some(Directive::GlrHint | Directive::Expect | Directive::ExpectReduceReduce) => {
                self.cursor.words = rest;
                self.cursor.require(&[Kind::Number, Kind::Tag], "a number or a function in `<…>`")?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
