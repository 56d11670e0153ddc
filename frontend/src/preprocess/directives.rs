//! Telling directives from text, and the directives that need no file of their own (C17 6.10).

use rightmost_diagnostics::{Edit, Origin, Place, Span, did_you_mean, escape, quote};

use super::state::{Preprocessor, Step};
use super::token::{Class, Token};
use crate::codes;
use crate::options::{Leeway, gnu_form};

const DIRECTIVES: [&str; 11] =
    ["include", "define", "undef", "ifdef", "ifndef", "if", "elif", "else", "endif", "pragma", "error"];

/// The highest line that `#line` may name.
const MAX_LINE: i64 = i32::MAX as i64;

impl<'a> Preprocessor<'a> {
    /// The next token of the text, after the directives before it.
    #[inline]
    pub(super) fn next_from_file(&mut self) -> Step<Option<Token<'a>>> {
        let is_in_arguments = self.pending.is_in_arguments;
        loop {
            let Some(file) = self.open.last_mut() else { return Ok(None) };
            let Some(placed) = file.reader.take() else {
                if is_in_arguments {
                    return Ok(None);
                }
                self.leave()?;
                continue;
            };
            let is_directive = placed.starts_line && placed.token.is("#");
            if !is_in_arguments {
                self.output.gap(&file.reader, placed, is_directive);
            }
            if !is_directive {
                file.guard.meet_text();
                if !is_in_arguments {
                    self.start_use();
                }
                return Ok(Some(placed.token));
            }
            if is_in_arguments {
                self.gnu_form(placed.token.origin, "a directive among the arguments of a macro");
            } else {
                self.start_use();
            }
            self.pending.is_in_arguments = false;
            self.directive(placed.token)?;
            self.pending.is_in_arguments = is_in_arguments;
        }
    }

    pub(super) fn rest_of_line(&mut self) -> Vec<Token<'a>> {
        self.open.last_mut().map_or_else(Vec::new, |file| file.reader.rest_of_line())
    }

    /// Reports a form that only GNU C has, if that is not the standard.
    pub(super) fn gnu_form(&mut self, origin: Origin, what: &str) {
        let error = self.output.map().diagnostic_at(gnu_form(Span::default(), what), origin);
        self.report_if_strict(Leeway::Silent, error);
    }

    /// Reports the tokens after the end of a directive.
    pub(super) fn refuse_extra(&mut self, directive: Token<'a>, extra: &[Token<'a>]) {
        let (Some(first), Some(last)) = (extra.first(), extra.last()) else { return };
        let message = format!("unexpected {} at the end of this `#{}`", quote(first.text), directive.text);
        let mut error = self.error_at(codes::BAD_DIRECTIVE, first.origin, message);
        if first.origin.is_plain() && last.origin.is_plain() && extra.len() == 1 {
            error =
                error.with_fix(format!("delete {}", quote(first.text)), [Edit { span: first.span(), text: "".into() }]);
        }
        self.report_if_strict(Leeway::Warning, error);
    }

    fn directive(&mut self, hash: Token<'a>) -> Step {
        let line = self.rest_of_line();
        let Some((&name, rest)) = line.split_first() else { return Ok(()) };
        let directive = name.as_directive(hash);
        if let Some(file) = self.open.last_mut().filter(|_| !["if", "ifndef", "endif"].contains(&name.text)) {
            file.guard.meet_text();
        }
        let depth = self.conditional_depth();
        match name.text {
            "define" => self.define(directive, rest)?,
            "undef" => match self.macro_name(directive, rest) {
                Ok(name) => {
                    self.undefine(name);
                    self.refuse_extra(directive, &rest[1..]);
                }
                Err(error) => self.report(error),
            },
            "include" | "include_next" => self.include(directive, rest)?,
            "if" | "ifdef" | "ifndef" => self.start_conditional(directive, rest)?,
            word if self.ends_group(word) => self.end_group(directive, rest)?,
            "line" => {
                let rest = self.values_of(rest, directive)?;
                self.line(directive, line[line.len() - 1], &rest);
            }
            _ if name.class == Class::Number => self.line(directive, line[line.len() - 1], &line[..line.len().min(2)]),
            "error" | "warning" => {
                let code = if name.text == "error" { codes::ERROR_DIRECTIVE } else { codes::WARNING_DIRECTIVE };
                let message = format!("#{} {}", name.text, escape(&spelling(rest)));
                self.report(self.error_at(code, directive.origin, message.trim_end()));
            }
            "pragma" => self.pragma(&spelling(rest), directive),
            "ident" | "sccs" => self.gnu_form(directive.origin, "`#ident`"),
            _ => {
                let text = self.open.last().map_or("", |file| &file.reader.text[directive.span().range()]);
                let message = format!("{} is not a directive of C", quote(text));
                let mut error = self.error_at(codes::BAD_DIRECTIVE, directive.origin, message);
                let meant = did_you_mean(name.text, DIRECTIVES);
                if let Some(meant) = meant {
                    let edit = Edit { span: name.span(), text: meant.into() };
                    error = error.with_fix(format!("did you mean `#{meant}`?"), [edit]);
                }
                // These two can be obeyed all the same, and the rest of the file then checked.
                match meant {
                    Some("include") if !rest.is_empty() => {
                        self.report(error);
                        self.include(directive, rest)?;
                    }
                    Some("define") if !rest.is_empty() => {
                        self.report(error);
                        self.define(directive, rest)?;
                    }
                    _ => self.report_fatal(error),
                }
            }
        }
        self.note_directive(directive, depth);
        Ok(())
    }

    /// `"#" "line" NUMBER STRING?`. It changes `__LINE__` and `__FILE__`; errors stay where the user typed them.
    fn line(&mut self, directive: Token<'a>, last: Token<'a>, rest: &[Token<'a>]) {
        let number = rest.first().filter(|number| number.text.bytes().all(|byte| byte.is_ascii_digit()));
        let number = number.and_then(|number| number.text.parse().ok()).filter(|&number: &i64| number <= MAX_LINE);
        let name = rest.get(1).map(|name| Some(name.text).filter(|text| name.is_string() && text.starts_with('"')));
        let (Some(number), None | Some(Some(_))) = (number, name) else {
            let message = "`#line` needs a number, and may have a file's name in double quotes after it";
            return self.report(self.error_at(codes::BAD_DIRECTIVE, directive.origin, message));
        };
        if number == 0 && directive.text == "line" {
            self.gnu_form(directive.origin, "a line 0");
        }
        self.refuse_extra(directive, rest.get(2..).unwrap_or_default());
        let end = Place { span: Span::point(last.span().end), ..last.origin.spelt() };
        let shift = number - self.presumed_line(end) - 1;
        if let Some(file) = self.open.last_mut() {
            file.line_shift += shift;
            file.presumed_name = name.flatten().or(file.presumed_name);
        }
    }

    /// `"_Pragma" "(" STRING ")"`
    pub(super) fn pragma_operator(&mut self, keyword: Token<'a>) -> Step {
        let outer = std::mem::replace(&mut self.pending.is_in_arguments, true);
        let tokens = [self.next_expanded()?, self.next_expanded()?, self.next_expanded()?];
        self.pending.is_in_arguments = outer;
        match tokens {
            [Some(opener), Some(string), Some(closer)] if opener.is("(") && string.is_string() && closer.is(")") => {
                let quoted = string.text.split_once('"').and_then(|(_, rest)| rest.strip_suffix('"'));
                self.pragma(&unescaped(quoted.unwrap_or_default()), keyword);
            }
            _ => {
                let error =
                    self.error_at(codes::BAD_DIRECTIVE, keyword.origin, "`_Pragma` needs one string in brackets");
                self.report_fatal(error);
            }
        }
        Ok(())
    }

    fn pragma(&mut self, text: &str, cause: Token<'a>) {
        let mut words =
            text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty());
        match (words.next(), words.next()) {
            (Some("once"), _) => {
                self.known.read_once(self.open.last().map(|file| file.id));
                self.note_spent_pragma(cause);
            }
            (Some("push_macro"), Some(name)) => self.macros.save(name),
            (Some("pop_macro"), Some(name)) => self.restore(name),
            (first, _) => self.output.pragma(text, first == Some("pack"), cause.origin),
        }
    }
}

/// Some tokens as text, with one space wherever they had any.
pub(super) fn spelling(tokens: &[Token<'_>]) -> String {
    let words = tokens
        .iter()
        .enumerate()
        .flat_map(|(index, token)| [if token.has_space && index > 0 { " " } else { "" }, token.text]);
    words.collect()
}

fn unescaped(text: &str) -> String {
    text.split("\\\\").map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\")
}
