//! Macros, and reading a `#define` (C17 6.10.3).

use std::cell::Cell;
use std::rc::Rc;

use rightmost_diagnostics::{Diagnostic, Place, TemplateId, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::output::{Target, Zone};
use super::state::{Preprocessor, Step};
use super::token::{Class, Token};
use crate::codes;
use crate::options::{Leeway, Standard};
use crate::word_filter::WordFilter;

/// The standard macros that the grammar or the checker knows by name.
const KNOWN_BY_NAME: [&str; 5] = ["bool", "false", "static_assert", "true", "va_arg"];

pub(super) struct Macro<'a> {
    pub(super) name: &'a str,
    /// Its name in its definition.
    pub(super) place: Option<Place>,
    pub(super) form: Form<'a>,
    pub(super) body: Vec<Part<'a>>,
    pub(super) zone: Zone,
    /// Whether it stays a name in text for the parser.
    pub(super) is_kept: bool,
    /// Whether its result is being scanned.
    pub(super) is_active: Cell<bool>,
    /// Entered at its first use.
    pub(super) template: Cell<Option<TemplateId>>,
}

#[derive(PartialEq, Eq)]
pub(super) enum Form<'a> {
    Object,
    /// If it is variadic, the last parameter takes the rest of the arguments.
    Function {
        params: Vec<&'a str>,
        is_variadic: bool,
    },
    Computed(Computed),
}

/// The macros that have no fixed text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Computed {
    File,
    BaseFile,
    Line,
    Counter,
    IncludeLevel,
    /// An operator of `#if`, which counts as defined.
    Query,
}

/// A token of a macro's body, with what it does there.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) token: Token<'a>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Text,
    Parameter(usize),
    /// `#`, before a parameter.
    Stringify,
    /// `##`
    Paste,
    /// `__VA_OPT__`, with the position of its closing bracket.
    Optional(usize),
}

pub(super) struct Macros<'a> {
    by_name: FxHashMap<&'a [u8], Rc<Macro<'a>>>,
    /// Every name that has been in that.
    filter: WordFilter,
    /// What `#pragma push_macro` has put aside.
    saved: FxHashMap<String, Vec<Option<Rc<Macro<'a>>>>>,
    /// The next value of `__COUNTER__`.
    pub(super) counter: usize,
}

impl<'a> Macros<'a> {
    pub(super) fn new() -> Self {
        use Computed::*;
        let computed = [
            ("__FILE__", File),
            ("__BASE_FILE__", BaseFile),
            ("__LINE__", Line),
            ("__COUNTER__", Counter),
            ("__INCLUDE_LEVEL__", IncludeLevel),
            ("__has_include", Query),
            ("__has_attribute", Query),
            ("__has_builtin", Query),
        ];
        let (by_name, filter, saved, counter) = Default::default();
        let mut macros = Self { by_name, filter, saved, counter };
        for (name, computed) in computed {
            let plain = Macro::new(name, None, Form::Computed(computed), Vec::new(), Zone::Standard);
            macros.insert(Rc::new(Macro { is_kept: matches!(computed, File | BaseFile | Line), ..plain }));
        }
        macros
    }

    fn insert(&mut self, definition: Rc<Macro<'a>>) {
        self.filter.insert(definition.name);
        self.by_name.insert(definition.name.as_bytes(), definition);
    }

    pub(super) fn save(&mut self, name: &str) {
        let definition = self.get(name).cloned();
        self.saved.entry(name.to_owned()).or_default().push(definition);
    }

    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<&Rc<Macro<'a>>> {
        self.find(name.as_bytes())
    }

    #[inline(always)]
    pub(super) fn find(&self, word: &[u8]) -> Option<&Rc<Macro<'a>>> {
        if self.filter.may_have(word) { self.by_name.get(word) } else { None }
    }
}

impl<'a> Macro<'a> {
    fn new(name: &'a str, place: Option<Place>, form: Form<'a>, body: Vec<Part<'a>>, zone: Zone) -> Self {
        Self { name, place, form, body, zone, is_kept: false, is_active: Cell::new(false), template: Cell::new(None) }
    }

    /// Whether its result is a string, which a string beside it must be joined to.
    pub(super) fn is_string(&self) -> bool {
        matches!(self.form, Form::Computed(Computed::File | Computed::BaseFile))
            || self.body.first().is_some_and(|part| part.token.is_string())
    }

    /// Whether the C library or the compiler defines it with no header.
    pub(super) fn is_predefined(&self) -> bool {
        self.zone != Zone::User && (self.name.starts_with("__") || self.name == "_LP64")
    }

    /// A macro may be defined again only with the same parameters, tokens and spaces.
    fn is_same(&self, other: &Self) -> bool {
        let spelling = |(index, part): (usize, &Part<'a>)| (part.token.text, index > 0 && part.token.has_space);
        self.form == other.form
            && self.body.iter().enumerate().map(spelling).eq(other.body.iter().enumerate().map(spelling))
    }
}

impl<'a> Preprocessor<'a> {
    /// `"#" "define" NAME ("(" params ")")? tokens`
    pub(super) fn define(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step {
        let mut new = match self.read_macro(directive, line) {
            Ok(new) => new,
            Err(error) => {
                self.report_fatal(error);
                return Ok(());
            }
        };
        if let Some(old) = self.macros.get(new.name).cloned() {
            // The program's own macro stands against one that C17 does not have.
            if old.is_same(&new) || new.zone == Zone::Extra {
                return Ok(());
            }
            self.redefinition(&old, line[0]);
        }
        let name = line[0];
        let is_declared = self.output.has_just_declared(new.name);
        let is_value = new.form == Form::Object && new.body.first().is_some_and(|first| self.starts_value(first.token));
        let is_known = KNOWN_BY_NAME.contains(&new.name);
        new.is_kept = new.zone != Zone::User
            && match new.is_predefined() {
                true => self.is_predefining() && is_value && new.body.len() == 1,
                false => is_known || is_value || is_declared,
            };
        let is_alias =
            new.is_kept && is_value && !is_known && !new.is_predefined() && new.body[0].token.text != new.name;
        self.output.note_macro(&new, is_alias || (is_known && new.form == Form::Object));
        let body: Vec<_> = new.body.iter().filter(|_| is_alias).map(|part| part.token).collect();
        if is_alias && self.job.target == Target::Parser {
            let declaration = [name.respelt("__auto_type"), name, name.respelt("=")];
            let value = self.expand_all(&body, name)?.tokens;
            declaration.into_iter().chain(value).chain([name.respelt(";")]).try_for_each(|token| self.write(token))?;
        }
        self.journal_definition(&new, line);
        self.macros.insert(Rc::new(new));
        Ok(())
    }

    /// `"#" "undef" NAME`
    pub(super) fn undefine(&mut self, name: &str) {
        self.journal_removal(name);
        self.macros.by_name.remove(name.as_bytes());
        self.output.notes.standard_macros.remove(name);
    }

    /// For `#pragma pop_macro`.
    pub(super) fn restore(&mut self, name: &str) {
        let Some(definition) = self.macros.saved.get_mut(name).and_then(Vec::pop) else { return };
        self.undefine(name);
        definition.into_iter().for_each(|definition| self.macros.insert(definition));
    }

    /// The name that a directive is about.
    pub(super) fn macro_name(&self, directive: Token<'a>, line: &[Token<'a>]) -> Result<&'a str, Diagnostic> {
        match line.first() {
            Some(token) if token.text == "defined" && !directive.text.contains("if") => {
                Err(self.error_at(codes::BAD_MACRO, token.origin, "`defined` cannot be the name of a macro"))
            }
            Some(token) if token.class == Class::Name => Ok(token.text),
            found => {
                let message = format!("`#{}` needs the name of a macro", directive.text);
                Err(self.error_at(codes::BAD_MACRO, found.unwrap_or(&directive).origin, message))
            }
        }
    }

    fn starts_value(&self, first: Token<'a>) -> bool {
        match first.class {
            Class::Name => first.text == "sizeof" || self.job.base.terminal(first.text).is_none(),
            Class::Mark => first.is("("),
            _ => true,
        }
    }

    fn redefinition(&mut self, old: &Macro<'a>, name: Token<'a>) {
        // A compiler lets its own macros go with a warning, and says nothing of its library's.
        if old.zone == Zone::Extra || old.is_predefined() || self.zone() != Zone::User {
            return;
        }
        let message = format!("the macro {} is defined again, in another way", quote(name.text));
        let mut error = self.error_at(codes::BAD_MACRO, name.origin, message);
        if let Some(first) = old.place {
            error = error.with_label(self.location(first), "first defined here");
        }
        self.report_if_strict(Leeway::Warning, error.with_help(format!("put `#undef {}` before this", name.text)));
    }

    fn read_macro(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Result<Macro<'a>, Diagnostic> {
        let name = self.macro_name(directive, line)?;
        let (form, body) = match line.get(1) {
            Some(opener) if opener.is("(") && !opener.has_space => self.read_params(*opener, &line[2..])?,
            Some(first) if first.is("=") && !first.has_space && self.job.options.standard == Standard::C17 => {
                let end = line[2..].last().filter(|last| last.is(";"));
                self.report(self.slip(name, first, end).error);
                (Form::Object, &line[2..line.len() - usize::from(end.is_some())])
            }
            Some(first) if !first.has_space => {
                let message = format!("a space must follow the name of the macro {}", quote(name));
                self.report_if_strict(Leeway::Warning, self.error_at(codes::BAD_MACRO, first.origin, message));
                (Form::Object, &line[1..])
            }
            _ => (Form::Object, &line[1..]),
        };
        let body = self.read_body(&form, self.without_slip(body))?;
        Ok(Macro::new(name, Some(line[0].origin.spelt()), form, body, self.zone()))
    }

    /// `params : (NAME ",")* (NAME | "..." | NAME "...")`, and what follows the closing bracket.
    fn read_params<'l>(
        &mut self,
        opener: Token<'a>,
        mut rest: &'l [Token<'a>],
    ) -> Result<(Form<'a>, &'l [Token<'a>]), Diagnostic> {
        let (mut params, mut seen, mut is_variadic) = (Vec::new(), FxHashSet::default(), false);
        let expected = |this: &Self, what: &str, found: Option<&Token<'a>>| match found {
            Some(found) => {
                this.error_at(codes::BAD_MACRO, found.origin, format!("expected {what}, found {}", quote(found.text)))
            }
            None => this.error_at(codes::BAD_MACRO, opener.origin, "the parameters of this macro are never closed"),
        };
        if let [closer, body @ ..] = rest
            && closer.is(")")
        {
            return Ok((Form::Function { params, is_variadic }, body));
        }
        loop {
            let length = match rest {
                [dots, ..] if dots.is("...") => {
                    is_variadic = true;
                    params.push("__VA_ARGS__");
                    1
                }
                [name, ..] if !seen.insert(name.text) => {
                    let message = format!("this macro has two parameters called {}", quote(name.text));
                    return Err(self.error_at(codes::BAD_MACRO, name.origin, message));
                }
                [name, after @ ..] if name.class == Class::Name => {
                    params.push(name.text);
                    self.refuse_rest_name(*name);
                    is_variadic = after.first().is_some_and(|dots| dots.is("..."));
                    if is_variadic {
                        self.gnu_form(name.origin, "a name for a macro's `...`");
                    }
                    1 + usize::from(is_variadic)
                }
                _ => {
                    let error = expected(self, "the name of a parameter", rest.first());
                    return Err(error.with_note("a macro has parameters if no space comes before its `(`"));
                }
            };
            match &rest[length..] {
                [closer, body @ ..] if closer.is(")") => return Ok((Form::Function { params, is_variadic }, body)),
                [comma, after @ ..] if comma.is(",") && !is_variadic => rest = after,
                after => return Err(expected(self, if is_variadic { "`)`" } else { "`,` or `)`" }, after.first())),
            }
        }
    }

    fn read_body(&mut self, form: &Form<'a>, tokens: &[Token<'a>]) -> Result<Vec<Part<'a>>, Diagnostic> {
        let (params, is_variadic) = match form {
            Form::Function { params, is_variadic } => (Some(&params[..]), *is_variadic),
            _ => (None, false),
        };
        let positions: FxHashMap<_, _> = params.unwrap_or_default().iter().copied().zip(0..).collect();
        let parameter = |token: &Token<'a>| positions.get(token.name()?).copied();
        let is_optional = |token: &Token<'a>| is_variadic && token.text == "__VA_OPT__";
        let mut body = Vec::with_capacity(tokens.len());
        for (index, &token) in tokens.iter().enumerate() {
            let refusal = |this: &Self, message: &str| this.error_at(codes::BAD_MACRO, token.origin, message);
            let role = match parameter(&token) {
                Some(position) => Role::Parameter(position),
                None if token.is("##") && (index == 0 || index + 1 == tokens.len()) => {
                    return Err(refusal(self, "`##` needs a token on each side"));
                }
                None if token.is("##") => Role::Paste,
                None if token.is("#") && params.is_some() => match tokens.get(index + 1) {
                    Some(next) if parameter(next).is_some() || is_optional(next) => Role::Stringify,
                    _ => return Err(refusal(self, "`#` must be followed by a parameter of its macro")),
                },
                None if is_optional(&token) => {
                    self.gnu_form(token.origin, "`__VA_OPT__`");
                    let after = &tokens[index + 1..];
                    let closer = closing_bracket(after).ok_or_else(|| refusal(self, "`__VA_OPT__` needs brackets"))?;
                    if after[1..closer].iter().any(is_optional) {
                        return Err(refusal(self, "one `__VA_OPT__` cannot hold another"));
                    }
                    if after[1].is("##") || after[closer - 1].is("##") {
                        return Err(refusal(self, "`##` needs a token on each side, within `__VA_OPT__` too"));
                    }
                    Role::Optional(index + 1 + closer)
                }
                None => {
                    self.refuse_rest_name(token);
                    Role::Text
                }
            };
            body.push(Part { token, role });
        }
        Ok(body)
    }

    fn refuse_rest_name(&mut self, token: Token<'a>) {
        if matches!(token.text, "__VA_ARGS__" | "__VA_OPT__") {
            let message = format!("`{}` is for a macro that takes `...`", token.text);
            self.report_if_strict(Leeway::Warning, self.error_at(codes::BAD_MACRO, token.origin, message));
        }
    }
}

/// The position of the bracket that closes the first token, if that is an opening one.
pub(super) fn closing_bracket(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    let is_closed = |token: &Token<'_>| {
        depth += isize::from(token.is("(")) - isize::from(token.is(")"));
        depth == 0
    };
    tokens.first().filter(|first| first.is("("))?;
    tokens.iter().position(is_closed)
}
