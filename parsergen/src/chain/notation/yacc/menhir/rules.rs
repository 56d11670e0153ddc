//! Reading Menhir's rules, in its old syntax and its new one.
//!
//! An anonymous rule becomes an `%inline` rule of its own, which takes the parameters that it mentions:
//! `f(X, Y): list(X COMMA {})` is read as `f(X, Y): list(g(X))` and `%inline g(X): X COMMA {}`.

use rightmost_diagnostics::{Diagnostic, Span};

use super::limits::check_depth;
use super::syntax::{Name, Production, Rule, Term};
use crate::chain::notation::yacc::cursor::Cursor;
use crate::chain::notation::yacc::outline::second_prec;
use crate::chain::notation::yacc::scan::{Kind, YaccToken};
use crate::codes;

const SYMBOL: &[Kind] = &[Kind::Name, Kind::String];

/// Reads up to the second `%%`, or the end.
pub(super) fn read<'a>(cursor: Cursor<'a, '_>) -> Result<Vec<Rule<'a>>, Diagnostic> {
    let mut reader = Reader { cursor, rules: Vec::new(), parameters: Vec::new(), syntax: Syntax::Old };
    while !reader.cursor.words.is_empty() && reader.cursor.take(&[Kind::Divider]).is_none() {
        reader.rule()?;
    }
    Ok(reader.rules)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    /// `name: …`
    Old,
    /// `let name := …`
    New,
}

struct Reader<'a, 'w> {
    cursor: Cursor<'a, 'w>,
    rules: Vec<Rule<'a>>,
    /// Those of the rule being read.
    parameters: Vec<&'a str>,
    syntax: Syntax,
}

impl<'a> Reader<'a, '_> {
    /// rule → (`%public` | `%inline`)* (name parameters `:` | `let` name parameters (`:=` | `==`)) productions
    fn rule(&mut self) -> Result<(), Diagnostic> {
        let flags: Vec<_> = std::iter::from_fn(|| self.take_spelt(&["%public", "%inline"])).collect();
        self.syntax = if self.take_spelt(&["let"]).is_some() { Syntax::New } else { Syntax::Old };
        let head = self.cursor.require(&[Kind::Name, Kind::Head], "a name and `:`")?;
        self.parameters = self.parameters()?;
        let opener = match self.syntax {
            Syntax::Old => self.cursor.require(&[Kind::Colon], "`:`")?,
            Syntax::New => self.cursor.require(&[Kind::Defines], "`:=` or `==`")?,
        };
        let productions = self.productions(opener, 0)?;
        self.rules.push(Rule {
            name: Name::Written(self.spelling(head)),
            head,
            parameters: std::mem::take(&mut self.parameters),
            is_public: flags.contains(&"%public"),
            is_inline: flags.contains(&"%inline") || self.spelling(opener) == "==",
            productions,
        });
        Ok(())
    }

    /// parameters → (`(` name (`,` name)* `)`)?
    fn parameters(&mut self) -> Result<Vec<&'a str>, Diagnostic> {
        let mut parameters = Vec::new();
        let mut before = self.cursor.take(&[Kind::Open]);
        while before.is_some_and(|mark| mark.kind != Kind::Close) {
            let name = self.cursor.require(&[Kind::Name], "the name of a parameter")?;
            parameters.push(self.spelling(name));
            before = Some(self.cursor.require(&[Kind::Comma, Kind::Close], "`,` or `)`")?);
        }
        Ok(parameters)
    }

    /// productions → `|`? production ending? (`|` production ending?)*
    /// ending → action prec? `;`*
    ///
    /// In the old syntax, productions with no ending share the next one, and a bar that starts an argument follows an
    /// empty production.
    fn productions(&mut self, opener: YaccToken, depth: usize) -> Result<Vec<Production<'a>>, Diagnostic> {
        let mut productions = Vec::new();
        let mut first_sharing = 0;
        let may_lead_with_bar = depth == 0 || self.syntax == Syntax::New;
        let mut opener = may_lead_with_bar.then(|| self.cursor.take(&[Kind::Bar])).flatten().or(Some(opener));
        while let Some(mark) = opener {
            if self.syntax == Syntax::New {
                first_sharing = productions.len();
            }
            productions.push(self.production(mark.span, depth)?);
            let actions: &[Kind] = if self.syntax == Syntax::New { &[Kind::Code, Kind::Tag] } else { &[Kind::Code] };
            if self.cursor.take(actions).is_some() {
                if let Some(terminal) = self.prec()? {
                    for production in &mut productions[first_sharing..] {
                        if production.prec.replace(self.symbol(terminal)).is_some() {
                            return Err(second_prec(terminal));
                        }
                    }
                }
                first_sharing = productions.len();
                self.skip_semicolons();
            } else if depth == 0 && !self.is_at_end_of_production() {
                return Err(self.cursor.unexpected("a symbol, an action or `|`"));
            }
            opener = self.cursor.take(&[Kind::Bar]);
        }
        Ok(productions)
    }

    /// production → ((pattern `=`)? term `;`*)* prec?
    ///
    /// Its span leaves out the action. If nothing else is there, it is the mark before it.
    fn production(&mut self, opener: Span, depth: usize) -> Result<Production<'a>, Diagnostic> {
        let (mut body, mut spans) = (Vec::new(), Vec::new());
        while let Some(first) = self.cursor.peek(&[Kind::Name, Kind::String, Kind::Tilde, Kind::Open])
            && !self.is_at_end_of_production()
        {
            self.skip_pattern()?;
            let term = self.term(depth)?;
            spans.push(first.span.to(term.span));
            body.push(term);
            self.skip_semicolons();
        }
        let prec = self.prec()?;
        let span = spans.into_iter().chain(prec.map(|word| word.span)).reduce(Span::to).unwrap_or(opener);
        Ok(Production { body, prec: prec.map(|word| self.symbol(word)), span })
    }

    /// prec → `%prec` symbol
    fn prec(&mut self) -> Result<Option<YaccToken>, Diagnostic> {
        self.take_spelt(&["%prec"]).map(|_| self.cursor.require(SYMBOL, "a terminal")).transpose()
    }

    /// pattern → name | `~` | `(` pattern (`,` pattern)* `)`
    fn skip_pattern(&mut self) -> Result<(), Diagnostic> {
        let words = self.cursor.words;
        let is_in_pattern =
            |word: &&YaccToken| matches!(word.kind, Kind::Name | Kind::Tilde | Kind::Open | Kind::Close | Kind::Comma);
        let is_tuple = words[0].kind == Kind::Open;
        let length = if is_tuple { words.iter().take_while(is_in_pattern).count() } else { 1 };
        if words.get(length).is_some_and(|word| word.kind == Kind::Equals) && words[0].kind != Kind::String {
            self.cursor.words = &words[length + 1..];
        } else if is_tuple {
            return Err(Diagnostic::new(codes::YACC_SYNTAX, words[0].span, "Menhir has no groups in bare parentheses")
                .with_help("pass the group to a rule, as in `endrule(…)`, `option(…)` or `list(…)`"));
        }
        Ok(())
    }

    /// term → symbol (`(` argument (`,` argument)* `)`)? (`?` | `*` | `+`)*
    fn term(&mut self, depth: usize) -> Result<Term<'a>, Diagnostic> {
        let word = self.cursor.require(SYMBOL, "a symbol")?;
        let (mut arguments, mut span) = (Vec::new(), word.span);
        let mut before = self.cursor.take(&[Kind::Open]);
        while let Some(mark) = before.filter(|mark| mark.kind != Kind::Close) {
            arguments.push(self.argument(mark, check_depth(depth + 1, mark.span)?)?);
            let after = self.cursor.require(&[Kind::Comma, Kind::Close], "`,` or `)`")?;
            (before, span) = (Some(after), span.to(after.span));
        }
        let mut term = applied(Name::Written(self.spelling(word)), word, arguments, span)?;
        while let Some(modifier) = self.cursor.take(&[Kind::Modifier]) {
            let name = match self.spelling(modifier) {
                "?" => "option",
                "*" => "list",
                _ => "nonempty_list",
            };
            term = applied(Name::Written(name), modifier, vec![term], span.to(modifier.span))?;
        }
        Ok(term)
    }

    /// argument → term | productions
    fn argument(&mut self, opener: YaccToken, depth: usize) -> Result<Term<'a>, Diagnostic> {
        let before = self.cursor.words;
        let mut productions = self.productions(opener, depth)?;
        let [first, last] = match before[..before.len() - self.cursor.words.len()] {
            [] => return Err(self.cursor.unexpected("an argument")),
            [only] => [only, only],
            [first, .., last] => [first, last],
        };
        let span = first.span.to(last.span);
        if let [only] = &mut productions[..]
            && let Some(term) = only.body.pop_if(|term| term.span == span)
        {
            return Ok(term);
        }
        let terms = || productions.iter().flat_map(|production| production.body.iter().chain(&production.prec));
        let is_mentioned = |name: &&str| terms().any(|term| term.mentions(name));
        let parameters: Vec<_> = self.parameters.iter().copied().filter(is_mentioned).collect();
        let passed = parameters.iter().map(|name| Term { name: Name::Written(name), ..self.symbol(first) }).collect();
        let name = Name::Anonymous(self.rules.len());
        self.rules.push(Rule { name, head: first, parameters, is_public: false, is_inline: true, productions });
        applied(name, first, passed, span)
    }

    fn symbol(&self, word: YaccToken) -> Term<'a> {
        Term { name: Name::Written(self.spelling(word)), word, arguments: Vec::new(), span: word.span, depth: 0 }
    }

    /// Whether a bar, another rule or the end of the rules comes next.
    fn is_at_end_of_production(&self) -> bool {
        let [first, rest @ ..] = self.cursor.words else { return true };
        let is_in_parameters = |kind: &Kind| matches!(kind, Kind::Name | Kind::Comma);
        let mut kinds = rest.iter().map(|word| word.kind);
        match first.kind {
            Kind::Bar | Kind::Divider | Kind::Head => true,
            _ if ["let", "%public", "%inline"].contains(&self.spelling(*first)) => true,
            Kind::Name => match kinds.next() {
                Some(Kind::Open) => kinds.skip_while(is_in_parameters).take(2).eq([Kind::Close, Kind::Colon]),
                next => next == Some(Kind::Colon),
            },
            _ => false,
        }
    }

    fn skip_semicolons(&mut self) {
        while self.cursor.take(&[Kind::Semicolon]).is_some() {}
    }

    fn take_spelt(&mut self, spellings: &[&str]) -> Option<&'a str> {
        let (&first, rest) = self.cursor.words.split_first()?;
        let spelling = Some(self.spelling(first)).filter(|spelling| spellings.contains(spelling))?;
        self.cursor.words = rest;
        Some(spelling)
    }

    fn spelling(&self, word: YaccToken) -> &'a str {
        word.text(self.cursor.text)
    }
}

fn applied<'a>(name: Name<'a>, word: YaccToken, arguments: Vec<Term<'a>>, span: Span) -> Result<Term<'a>, Diagnostic> {
    let depth = arguments.iter().map(|argument| argument.depth + 1).max().unwrap_or(0);
    Ok(Term { name, word, arguments, span, depth: check_depth(depth, span)? })
}
