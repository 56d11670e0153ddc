//! A place in the tokens of a file, with the small steps that the reader's rules are made of.

use rightmost_diagnostics::{Diagnostic, Edit, FileId, Location, Lookalike, Span, describe_character, quote};

use super::syntax::{Literal, SymbolName, Word, quoted};
use super::token::{Token, tokenise};
use crate::codes;
use crate::suggest::MAX_MISTAKES;

/// A mistake was found and is already among the cursor's diagnostics.
pub(super) struct Reported;

pub(super) type Read<T> = Result<T, Reported>;

pub(super) struct Cursor<'t> {
    text: &'t str,
    file: FileId,
    tokens: Vec<(Token, Span)>,
    position: usize,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str, file: FileId) -> Self {
        Self { text, file, tokens: tokenise(text), position: 0, diagnostics: Vec::new() }
    }

    pub(super) fn peek(&self) -> Token {
        self.peek_at(0)
    }

    pub(super) fn peek_at(&self, ahead: usize) -> Token {
        self.tokens.get(self.position + ahead).map_or(Token::End, |&(token, _)| token)
    }

    /// The text of the next token.
    pub(super) fn spelling(&self) -> &'t str {
        &self.text[self.here().span.range()]
    }

    pub(super) fn here(&self) -> Location {
        Location { file: self.file, span: self.tokens[self.position].1 }
    }

    /// The token just taken.
    pub(super) fn previous(&self) -> Location {
        Location { file: self.file, span: self.tokens[self.position.saturating_sub(1)].1 }
    }

    /// From `start` through the token just taken.
    pub(super) fn since(&self, start: Location) -> Location {
        Location { file: self.file, span: start.span.to(self.previous().span) }
    }

    pub(super) fn advance(&mut self) {
        self.position = (self.position + 1).min(self.tokens.len() - 1);
    }

    pub(super) fn take(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        if found {
            self.advance();
        }
        found
    }

    /// Takes a directive, or a name that is a keyword in this place only.
    pub(super) fn take_keyword(&mut self, keyword: &str) -> bool {
        self.spelling() == keyword && self.take(self.peek())
    }

    pub(super) fn expect(&mut self, token: Token, expected: &str) -> Read<()> {
        if self.take(token) { Ok(()) } else { self.unexpected(expected) }
    }

    /// Whether a rule starts here: `name :` or `name "description" :`.
    pub(super) fn at_rule_head(&self, ahead: usize) -> bool {
        let next = [0, 1, 2].map(|offset| self.peek_at(ahead + offset));
        matches!(next, [Token::Name, Token::Colon, _] | [Token::Name, Token::Literal, Token::Colon])
    }

    pub(super) fn at_rule(&self) -> bool {
        self.at_rule_head(usize::from(self.spelling() == "%replace"))
    }

    pub(super) fn name(&mut self, expected: &str) -> Read<Word> {
        let word = Word { text: self.spelling().to_owned(), location: self.here() };
        self.expect(Token::Name, expected).map(|()| word)
    }

    /// The text within a pattern's slashes.
    pub(super) fn pattern(&mut self, expected: &str) -> Read<Word> {
        self.expect(Token::Pattern, expected)?;
        let whole = self.previous().span;
        if self.spelling() == "i" && self.here().span.start == whole.end {
            let edits = [insertion(whole.start + 1, "(?i)"), Edit { span: self.here().span, text: String::new() }];
            let error = syntax_error(self.here(), "a pattern takes its flags inside the slashes");
            return self.fail(error.with_fix("start the pattern with `(?i)`", edits));
        }
        let span = Span { start: whole.start + 1, end: whole.end - 1 };
        Ok(Word { text: self.text[span.range()].to_owned(), location: Location { file: self.file, span } })
    }

    /// Quoted text that is not a token: a description, a message or a path.
    pub(super) fn string(&mut self, expected: &str) -> Read<Word> {
        let (spelling, location) = (self.spelling(), self.here());
        self.expect(Token::Literal, expected)?;
        let within = &spelling[1..spelling.trim_end_matches('i').len() - 1];
        match unescape(within) {
            Ok(text) => Ok(Word { text, location }),
            Err(bad) => {
                let offset = location.span.start + 1;
                let span = Span { start: offset + bad.start, end: offset + bad.end };
                let message = format!("`{}` is not an escape", &within[bad.range()]);
                let help = r#"the escapes are \\ \" \' \n \r \t \0 and \u{…}; write a backslash as \\"#;
                let error = syntax_error(Location { file: self.file, span }, message).with_help(help);
                let is_of_patterns = within[bad.range()].ends_with(|last| "dwsDWSp.+*?()[]|".contains(last));
                self.fail(if is_of_patterns { error.with_help("a pattern goes between slashes") } else { error })
            }
        }
    }

    /// The text within backquotes, without the white space at its ends.
    pub(super) fn code(&mut self, expected: &str) -> Read<Word> {
        if self.peek() == Token::Literal {
            let written = self.spelling();
            let text = unescape(written.trim_end_matches('i')).unwrap_or_else(|_| written.to_owned());
            let edit = Edit { span: self.here().span, text: format!("`{}`", &text[1..text.len() - 1]) };
            return self.fail(self.complaint(expected).with_fix("put it in backquotes", [edit]));
        }
        self.expect(Token::Code, expected)?;
        let whole = self.previous().span.range();
        let within = self.text[whole.start + 1..whole.end - 1].trim_start();
        let (start, text) = (whole.end - 1 - within.len(), within.trim_end());
        Ok(Word {
            text: text.to_owned(),
            location: Location { file: self.file, span: Span::new(start, start + text.len()) },
        })
    }

    pub(super) fn optional_string(&mut self) -> Read<Option<Word>> {
        (self.peek() == Token::Literal).then(|| self.string("quoted text")).transpose()
    }

    pub(super) fn literal(&mut self, expected: &str) -> Read<Literal> {
        let is_caseless = self.spelling().ends_with('i');
        let word = self.string(expected)?;
        if word.text.is_empty() {
            let error = syntax_error(word.location, "a literal cannot be empty");
            return self.fail(error.with_help("an alternative that matches nothing is written `%empty`"));
        }
        Ok(Literal { word, is_caseless })
    }

    pub(super) fn symbol(&mut self, expected: &str) -> Read<SymbolName> {
        match self.peek() {
            Token::Literal => self.literal(expected).map(SymbolName::Literal),
            _ => self.name(expected).map(SymbolName::Name),
        }
    }

    pub(super) fn fail<T>(&mut self, diagnostic: Diagnostic) -> Read<T> {
        self.diagnostics.push(diagnostic);
        if self.diagnostics.len() >= MAX_MISTAKES {
            self.position = self.tokens.len() - 1;
        }
        Err(Reported)
    }

    pub(super) fn unexpected<T>(&mut self, expected: &str) -> Read<T> {
        self.fail(self.complaint(expected))
    }

    /// The error for finding the next token in place of `expected`.
    pub(super) fn complaint(&self, expected: &str) -> Diagnostic {
        match self.peek() {
            Token::Bad => self.bad_token(),
            Token::End => syntax_error(self.here(), format!("expected {expected}, found the end of the file")),
            _ => syntax_error(self.here(), format!("expected {expected}, found {}", quote(self.spelling()))),
        }
    }

    fn bad_token(&self) -> Diagnostic {
        let start = self.here().span.start as usize;
        let rest = &self.text[start..];
        let first = rest.chars().next().unwrap_or_default();
        let at = |length: usize| Location { file: self.file, span: Span::new(start, start + length) };
        match first {
            '/' if rest.starts_with("/*") => syntax_error(at(2), "this comment is never closed"),
            '/' => syntax_error(at(1), "this pattern has no closing `/` on its line"),
            '`' => syntax_error(at(1), "this backquote is never closed"),
            '"' => syntax_error(at(1), "this literal has no closing quote on its line"),
            _ => match in_other_quotes(rest) {
                Some((within, length)) => {
                    let edit = Edit { span: at(length).span, text: format!("\"{}\"", within.replace('"', "\\\"")) };
                    syntax_error(at(length), "a literal takes straight double quotes")
                        .with_fix(format!("write {}", quote(&edit.text)), [edit])
                }
                None => stray_character(first, at(first.len_utf8())),
            },
        }
    }
}

/// If `text` starts with something in single or curly quotes: what is within them, and the length with them.
fn in_other_quotes(text: &str) -> Option<(&str, usize)> {
    [('\'', '\''), ('‘', '’'), ('“', '”')].into_iter().find_map(|(open, close)| {
        let (within, _) = text.strip_prefix(open)?.lines().next()?.split_once(close)?;
        Some((within, open.len_utf8() + within.len() + close.len_utf8()))
    })
}

fn stray_character(character: char, location: Location) -> Diagnostic {
    let error = syntax_error(location, format!("{} has no meaning here", describe_character(character)));
    match Lookalike::of(character) {
        Some(twin) => error.with_fix(twin.advice(), [Edit { span: location.span, text: twin.replacement }]),
        None if character == '→' => {
            error.with_fix("write `->`", [Edit { span: location.span, text: "->".to_owned() }])
        }
        None if character == 'ε' => error.with_help("an alternative that matches nothing is written `%empty`"),
        None => {
            error.with_help(format!("to match it in a program, put it in quotes: {}", quoted(&character.to_string())))
        }
    }
}

pub(super) fn syntax_error(location: Location, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::GRAMMAR_SYNTAX, location, message)
}

pub(super) fn insertion(offset: u32, text: &str) -> Edit {
    Edit { span: Span::point(offset), text: text.to_owned() }
}

/// The text that a literal stands for, or the span of its first bad escape.
fn unescape(within: &str) -> Result<String, Span> {
    let mut text = String::new();
    let mut rest = within;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let start = within.len() - escape.len() - 1;
        let letter = escape.chars().next().unwrap_or_default();
        let (character, length) = match letter {
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            't' => ('\t', 1),
            '0' => ('\0', 1),
            '\\' | '"' | '\'' => (letter, 1),
            _ => code_point(escape).ok_or(Span::new(start, start + 1 + letter.len_utf8()))?,
        };
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// Reads `u{1F600}`, giving the character and the length read.
fn code_point(escape: &str) -> Option<(char, usize)> {
    let (digits, _) = escape.strip_prefix("u{")?.split_once('}')?;
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
}
