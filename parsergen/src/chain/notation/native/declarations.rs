//! Reading the part of a file before `%%`.

use rightmost_diagnostics::{Code, Diagnostic, Location};
use rightmost_runtime::Found;

use super::cursor::{Cursor, Read, syntax_error};
use super::syntax::{
    Alias, Complaint, EndOutcome, EndRule, File, Fit, Let, LexerRule, Matcher, Mistake, MistakeWords, ModeChange,
    PrecedenceLine, Relation, Replacement, Role, SymbolName, Word,
};
use super::token::Token;
use crate::chain::grammar::Associativity;
use crate::codes;
use crate::suggest::did_you_mean;

/// The directives that may stand in a `%mode` block.
const OF_MODES: &[&str] = &["%token", "%also", "%skip", "%error", "%eof", "%replace"];

const OF_FILES: &[&str] = &[
    "%extends",
    "%let",
    "%mode",
    "%remove",
    "%splice",
    "%indent",
    "%caseless",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%start",
    "%expect",
    "%expect-rr",
    "%prelude",
    "%alias",
    "%mistake",
];

pub(super) fn is_declaration(spelling: &str) -> bool {
    OF_MODES.contains(&spelling) || OF_FILES.contains(&spelling)
}

/// Reads one declaration into `file`, or reports it and skips to the next.
pub(super) fn declaration(cursor: &mut Cursor<'_>, file: &mut File, mode: Option<&Word>) {
    let start = cursor.here();
    if directive(cursor, file, mode).is_ok() {
        return;
    }
    if cursor.here() == start {
        cursor.advance();
    }
    let mut depth = 0;
    loop {
        match cursor.peek() {
            Token::Divider | Token::End => return,
            Token::Directive if depth == 0 => return,
            Token::CloseBrace if depth == 0 && mode.is_some() => return,
            Token::OpenBrace => depth += 1,
            Token::CloseBrace if depth > 0 => depth -= 1,
            _ => {}
        }
        cursor.advance();
    }
}

fn directive(cursor: &mut Cursor<'_>, file: &mut File, mode: Option<&Word>) -> Read<()> {
    let (spelling, location) = (cursor.spelling(), cursor.here());
    cursor.expect(Token::Directive, if mode.is_some() { "a lexer rule or `}`" } else { "a declaration or `%%`" })?;
    if mode.is_some() && OF_FILES.contains(&spelling) {
        let error = syntax_error(location, format!("`{spelling}` cannot stand in a mode"));
        return cursor.fail(error.with_note("a mode holds `%token`, `%skip`, `%error`, `%eof` and `%replace`"));
    }
    let mode = mode.cloned();
    match spelling {
        "%token" => file.lexer_rules.push(token(cursor, mode)?),
        "%also" => file.lexer_rules.push(also(cursor, mode)?),
        "%skip" => file.lexer_rules.push(lexer_rule(cursor, mode, |_| Ok(Role::Skip))?),
        "%error" => file.lexer_rules.push(lexer_rule(cursor, mode, |cursor| complaint(cursor).map(Role::Error))?),
        "%eof" => file.end_rules.push(EndRule { mode, outcome: end_outcome(cursor)?, location }),
        "%replace" => file.replacements.push(replacement(cursor, mode)?),
        "%remove" => file.removals.extend(names(cursor, "the name of a `%skip` or `%error` rule")?),
        "%let" => file.lets.push(named_pattern(cursor)?),
        "%mode" => mode_block(cursor, file)?,
        "%caseless" => file.is_caseless = true,
        "%left" => file.precedence_lines.push(precedence_line(cursor, Associativity::Left)?),
        "%right" => file.precedence_lines.push(precedence_line(cursor, Associativity::Right)?),
        "%nonassoc" => file.precedence_lines.push(precedence_line(cursor, Associativity::NonAssociative)?),
        "%precedence" => file.precedence_lines.push(precedence_line(cursor, Associativity::Unspecified)?),
        "%start" => file.starts.extend(names(cursor, "the name of a rule")?),
        "%prelude" => file.preludes.push(cursor.code("text in backquotes")?),
        "%alias" => file.aliases.push(alias(cursor)?),
        "%mistake" => file.mistakes.extend(mistakes(cursor)?),
        "%extends" => once(cursor, &mut file.extends, |cursor| cursor.string("a grammar's name or path in quotes"))?,
        "%splice" => once(cursor, &mut file.splice, |cursor| Ok(cursor.literal("a mark in quotes")?.word))?,
        "%indent" => once(cursor, &mut file.indent, |cursor| {
            let mut name =
                |what: &str| cursor.name(&format!("a name for {what}, as in `%indent NEWLINE INDENT DEDENT`"));
            Ok([name("the end of a line")?, name("an indent")?, name("a dedent")?])
        })?,
        "%expect" => once(cursor, &mut file.expected_shift_reduce, count)?,
        "%expect-rr" => once(cursor, &mut file.expected_reduce_reduce, count)?,
        _ => {
            let error = syntax_error(location, format!("`{spelling}` is not a declaration"));
            return cursor.fail(did_you_mean(error, spelling, OF_MODES.iter().chain(OF_FILES).copied()));
        }
    }
    Ok(())
}

/// Reads the rest of a declaration that a file may have only one of.
fn once<T>(cursor: &mut Cursor<'_>, slot: &mut Option<T>, read: impl FnOnce(&mut Cursor<'_>) -> Read<T>) -> Read<()> {
    if slot.is_some() {
        let message = "a file may have only one such declaration";
        return cursor.fail(Diagnostic::new(codes::DECLARED_TWICE, cursor.previous(), message));
    }
    *slot = Some(read(cursor)?);
    Ok(())
}

fn count(cursor: &mut Cursor<'_>) -> Read<(usize, Location)> {
    let directive = cursor.previous();
    let Ok(count) = cursor.spelling().parse() else { return cursor.unexpected("a number of conflicts") };
    cursor.advance();
    Ok((count, cursor.since(directive)))
}

fn names(cursor: &mut Cursor<'_>, expected: &str) -> Read<Vec<Word>> {
    let mut names = vec![cursor.name(expected)?];
    while cursor.peek() == Token::Name && !cursor.at_rule() {
        names.push(cursor.name(expected)?);
    }
    Ok(names)
}

/// `"%let" NAME "=" PATTERN`
fn named_pattern(cursor: &mut Cursor<'_>) -> Read<Let> {
    let name = cursor.name("a name for the pattern")?;
    cursor.expect(Token::Equals, "`=`")?;
    Ok(Let { name, pattern: cursor.pattern("a /pattern/")? })
}

/// `"%alias" (symbol symbol | PATTERN (LITERAL | "%empty"))`
fn alias(cursor: &mut Cursor<'_>) -> Read<Alias> {
    if cursor.peek() != Token::Pattern {
        return Ok(Alias::Either(cursor.symbol("a token or a /pattern/")?, cursor.symbol("a token")?));
    }
    let pattern = cursor.pattern("a /pattern/")?;
    let literal = (!cursor.take_keyword("%empty")).then(|| cursor.literal("a \"literal\" or `%empty`")).transpose()?;
    Ok(Alias::Text(pattern, literal.map(SymbolName::Literal)))
}

/// `"%mode" NAME "{" declaration* "}"`
fn mode_block(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let name = cursor.name("a name for the mode")?;
    cursor.expect(Token::OpenBrace, "`{`")?;
    let opener = cursor.previous();
    while !cursor.take(Token::CloseBrace) {
        if matches!(cursor.peek(), Token::Divider | Token::End) {
            return cursor.fail(syntax_error(opener, "this `{` is never closed"));
        }
        declaration(cursor, file, Some(&name));
    }
    file.modes.push(name);
    Ok(())
}

/// `"%token" (NAME "=" matcher | LITERAL) fit STRING? mode_change` or `"%token" NAME STRING?`
fn token(cursor: &mut Cursor<'_>, mode: Option<Word>) -> Read<LexerRule> {
    let role = |cursor: &mut Cursor<'_>| Ok(Role::Token { description: cursor.optional_string()? });
    match [cursor.peek(), cursor.peek_at(1)] {
        [Token::Name, Token::Equals | Token::Pattern] | [Token::Literal, _] => lexer_rule(cursor, mode, role),
        _ => {
            let name = Some(cursor.name("a name for the token")?);
            Ok(LexerRule {
                mode,
                name,
                matcher: None,
                role: role(cursor)?,
                mode_change: ModeChange::Stay,
                fit: Fit::default(),
            })
        }
    }
}

/// `"%also" symbol "=" matcher fit mode_change`
fn also(cursor: &mut Cursor<'_>, mode: Option<Word>) -> Read<LexerRule> {
    let role = Role::Also(cursor.symbol("a token")?);
    cursor.expect(Token::Equals, "`=`")?;
    Ok(LexerRule {
        mode,
        name: None,
        matcher: Some(matcher(cursor)?),
        fit: fit(cursor)?,
        role,
        mode_change: mode_change(cursor)?,
    })
}

/// `"leading"? ("before" PATTERN)? "whole"?`
fn fit(cursor: &mut Cursor<'_>) -> Read<Fit> {
    Ok(Fit {
        is_leading: cursor.take_keyword("leading"),
        before: cursor.take_keyword("before").then(|| cursor.pattern("a /pattern/")).transpose()?,
        is_whole: cursor.take_keyword("whole"),
    })
}

/// `(NAME "=")? matcher fit role mode_change`
fn lexer_rule(
    cursor: &mut Cursor<'_>,
    mode: Option<Word>,
    role: impl FnOnce(&mut Cursor<'_>) -> Read<Role>,
) -> Read<LexerRule> {
    let mut name = None;
    if cursor.peek() == Token::Name {
        name = Some(cursor.name("a name")?);
        cursor.expect(Token::Equals, "`=`")?;
    }
    Ok(LexerRule {
        mode,
        name,
        matcher: Some(matcher(cursor)?),
        fit: fit(cursor)?,
        role: role(cursor)?,
        mode_change: mode_change(cursor)?,
    })
}

/// `"%replace" NAME "=" matcher STRING? mode_change`
fn replacement(cursor: &mut Cursor<'_>, mode: Option<Word>) -> Read<Replacement> {
    let name = cursor.name("the name of a lexer rule")?;
    cursor.expect(Token::Equals, "`=`")?;
    let matcher = matcher(cursor)?;
    Ok(Replacement { mode, name, matcher, words: cursor.optional_string()?, mode_change: mode_change(cursor)? })
}

fn matcher(cursor: &mut Cursor<'_>) -> Read<Matcher> {
    let expected = "a /pattern/ or a \"literal\"";
    match cursor.peek() {
        Token::Literal => cursor.literal(expected).map(Matcher::Literal),
        _ => cursor.pattern(expected).map(Matcher::Pattern),
    }
}

/// `("push" NAME | "switch" NAME | "pop")?`
fn mode_change(cursor: &mut Cursor<'_>) -> Read<ModeChange> {
    if cursor.take_keyword("push") {
        return cursor.name("the name of a mode").map(ModeChange::Push);
    }
    if cursor.take_keyword("switch") {
        return cursor.name("the name of a mode").map(ModeChange::Switch);
    }
    Ok(if cursor.take_keyword("pop") { ModeChange::Pop } else { ModeChange::Stay })
}

/// `"%eof" (NAME | complaint)`
fn end_outcome(cursor: &mut Cursor<'_>) -> Read<EndOutcome> {
    match cursor.peek() {
        Token::Literal => complaint(cursor).map(EndOutcome::Error),
        _ => cursor.name("a token's name or a message in quotes").map(EndOutcome::Token),
    }
}

/// `STRING ("as" symbol | "code" CODE | "help" STRING | "at" STRING | "fatal")*`
fn complaint(cursor: &mut Cursor<'_>) -> Read<Complaint> {
    let message = cursor.string("a message in quotes")?.text;
    let mut complaint = Complaint { message, stands_for: None, code: None, help: None, mark: None, is_fatal: false };
    loop {
        if cursor.take_keyword("as") {
            complaint.stands_for = Some(cursor.symbol("a token")?);
        } else if cursor.take_keyword("code") {
            complaint.code = Some(code(cursor, |_| true)?);
        } else if cursor.take_keyword("help") {
            complaint.help = Some(cursor.string("advice in quotes")?.text);
        } else if cursor.take_keyword("at") {
            complaint.mark = Some(cursor.literal("the text to point at, in quotes")?.word.text);
        } else if cursor.take_keyword("fatal") {
            complaint.is_fatal = true;
        } else {
            return Ok(complaint);
        }
    }
}

fn code(cursor: &mut Cursor<'_>, is_allowed: fn(&str) -> bool) -> Read<Code> {
    let code = cursor.spelling().parse().ok().filter(|_| is_allowed(cursor.spelling()));
    let Some(code) = code else { return cursor.unexpected("a code such as E9001") };
    cursor.advance();
    Ok(code)
}

/// `"%mistake" (TEXT ("->" TEXT)?)+ STRING ("found" ("text" | "any") | "anywhere" | "unfinished" | "code" CODE | "help" STRING)*`
fn mistakes(cursor: &mut Cursor<'_>) -> Read<Vec<Mistake>> {
    let mut examples = Vec::new();
    while examples.is_empty() || cursor.peek() == Token::Code {
        let example = cursor.code("an example in backquotes")?;
        let mended = cursor.take(Token::Arrow).then(|| cursor.code("the mended example in backquotes")).transpose()?;
        examples.push((example, mended));
    }
    let (message, (help, is_anywhere, is_unfinished)) =
        (cursor.string("a message in quotes")?.text, Default::default());
    let mut words = MistakeWords { message, help, code: None, found: Found::Token, is_anywhere, is_unfinished };
    loop {
        if cursor.take_keyword("found") {
            let choices = [("text", Found::Text), ("any", Found::Any)];
            let Some((_, found)) = choices.into_iter().find(|(keyword, _)| cursor.take_keyword(keyword)) else {
                return cursor.unexpected("`text` or `any`");
            };
            words.found = found;
        } else if cursor.take_keyword("anywhere") {
            words.is_anywhere = true;
        } else if cursor.take_keyword("unfinished") {
            words.is_unfinished = true;
        } else if cursor.take_keyword("code") {
            // A syntax error cannot be made a warning.
            words.code = Some(code(cursor, |code| code.starts_with(['E', 'e']))?);
        } else if cursor.take_keyword("help") {
            words.help = Some(cursor.string("advice in quotes")?.text);
        } else {
            return Ok(examples
                .into_iter()
                .map(|(example, mended)| Mistake { example, mended, words: words.clone() })
                .collect());
        }
    }
}

/// `directive symbol+ (("like" | "above" | "below") symbol)?`
fn precedence_line(cursor: &mut Cursor<'_>, associativity: Associativity) -> Read<PrecedenceLine> {
    let location = cursor.previous();
    let mut terminals = vec![cursor.symbol("a token")?];
    let mut placement = None;
    while placement.is_none() && matches!(cursor.peek(), Token::Name | Token::Literal) && !cursor.at_rule() {
        let relations = [("like", Relation::Like), ("above", Relation::Above), ("below", Relation::Below)];
        match relations.into_iter().find(|(keyword, _)| cursor.take_keyword(keyword)) {
            Some((_, relation)) => placement = Some((relation, cursor.symbol("a token that has a precedence")?)),
            None => terminals.push(cursor.symbol("a token")?),
        }
    }
    Ok(PrecedenceLine { associativity, terminals, placement, location })
}
