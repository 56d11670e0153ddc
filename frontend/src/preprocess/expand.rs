//! Finding the uses of macros, and scanning their results again (C17 6.10.3.4).
//!
//! A result is put in front of the rest of the input, with a mark where it ends. Up to that mark the macro is active,
//! and its name is painted: it is never replaced, wherever it goes from there. With `#define f(x) x + f(x)`:
//!
//! ```text
//! f(1) * 2      becomes      1 + f(1) ⟨end of f⟩ * 2      in which the second `f` stays
//! ```

use std::rc::Rc;

use rightmost_diagnostics::{FileId, Origin, Place, counted, quote};

use super::macros::{Computed, Form, Macro};
use super::output::{Target, Zone};
use super::slips::Slip;
use super::state::{Halt, Preprocessor, Step};
use super::token::{Class, State, Token, string_of};
use crate::codes;
use crate::options::Standard;

/// How deep the uses of macros may lie in one another's arguments.
pub(super) const MAX_NESTING: usize = 200;

/// What is to be read before the file goes on.
#[derive(Default)]
pub(super) struct Pending<'a> {
    /// The next is last.
    items: Vec<Item<'a>>,
    /// Whether white space came before a use that has given no token yet.
    has_space: bool,
    /// How many lists of tokens are being expanded on their own.
    depth: usize,
    /// Whether a standard macro is replaced like any other, as it is in a directive.
    needs_values: bool,
    /// Whether the arguments of a use are being read.
    pub(super) is_in_arguments: bool,
}

impl Pending<'_> {
    /// The file's own white space has been written.
    pub(super) fn drop_space(&mut self) {
        self.has_space = false;
    }
}

/// Some tokens. White space before something that gave none is handed on, since a later `#` may show it.
#[derive(Clone)]
pub(super) struct Phrase<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) ends_in_space: bool,
}

enum Item<'a> {
    Token(Token<'a>),
    EndOfResult {
        definition: Rc<Macro<'a>>,
        has_space: bool,
    },
    /// The end of tokens that are expanded on their own.
    EndOfList,
}

impl<'a> Preprocessor<'a> {
    /// The next token that is no use of a macro.
    #[inline]
    pub(super) fn next_expanded(&mut self) -> Step<Option<Token<'a>>> {
        loop {
            let Some(mut token) = self.next_token()? else { return Ok(None) };
            let Some(definition) = self.usable_macro(&mut token) else { return Ok(Some(token)) };
            if definition.is_kept && self.job.target == Target::Parser && !self.pending.needs_values {
                return Ok(Some(Token { state: State::Kept, ..token }));
            }
            if !self.start_expansion(token, definition)? {
                return Ok(Some(token));
            }
        }
    }

    /// The next token as it is. `None` at the end of a list, or of the file that the arguments of a use started in.
    #[inline]
    pub(super) fn next_token(&mut self) -> Step<Option<Token<'a>>> {
        self.leave_results();
        let token = match self.pending.items.pop_if(|item| matches!(item, Item::Token(_))) {
            Some(Item::Token(token)) => Some(token),
            _ if self.pending.items.is_empty() => self.next_from_file()?,
            _ => None,
        };
        let has_space = token.is_some() && std::mem::take(&mut self.pending.has_space);
        Ok(token.map(|token| Token { has_space: token.has_space || has_space, ..token }))
    }

    /// Whether the next token will come from the file.
    #[inline]
    pub(super) fn is_back_in_file(&mut self) -> bool {
        self.leave_results();
        self.pending.items.is_empty()
    }

    /// The next token, if no directive or end comes before it.
    pub(super) fn peek(&mut self) -> Option<Token<'a>> {
        self.leave_results();
        match self.pending.items.last() {
            Some(Item::Token(token)) => Some(*token),
            Some(_) => None,
            None => Some(self.open.last()?.reader.peek()?.token),
        }
    }

    /// Expands some tokens as if they were all the input, for the use or directive `cause`.
    pub(super) fn expand_all(&mut self, tokens: &[Token<'a>], cause: Token<'a>) -> Step<Phrase<'a>> {
        self.on_their_own(tokens, cause, |this| {
            let tokens = std::iter::from_fn(|| this.next_expanded().transpose()).collect::<Step<_>>()?;
            Ok(Phrase { tokens, ends_in_space: this.pending.has_space })
        })
    }

    /// Lets `read` take some tokens as if they were all the input, and replaces standard macros too.
    pub(super) fn with_values<T>(
        &mut self,
        tokens: &[Token<'a>],
        cause: Token<'a>,
        read: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let outer = std::mem::replace(&mut self.pending.needs_values, true);
        let result = self.on_their_own(tokens, cause, read);
        self.pending.needs_values = outer;
        result
    }

    /// Some tokens with all their macros replaced, the standard ones too.
    pub(super) fn values_of(&mut self, tokens: &[Token<'a>], cause: Token<'a>) -> Step<Vec<Token<'a>>> {
        self.with_values(tokens, cause, |this| std::iter::from_fn(|| this.next_expanded().transpose()).collect())
    }

    /// Hands on a token that is fully expanded.
    #[inline]
    pub(super) fn write(&mut self, token: Token<'a>) -> Step {
        if token.state == State::Kept {
            return self.write_kept(token);
        }
        if token.text == "_Pragma" {
            return self.pragma_operator(token);
        }
        if let Some((leeway, error)) = self.output.write(token) {
            let error = self.output.map().diagnostic_at(error, token.origin);
            let Some(leeway) = leeway else {
                self.report(error);
                return Err(Halt);
            };
            self.report_if_strict(leeway, error);
        }
        Ok(())
    }

    /// A name cannot be joined to a string, as `PRId64` or `__FILE__` may have to be.
    fn write_kept(&mut self, token: Token<'a>) -> Step {
        let name = Token { state: State::Painted, ..token };
        let Some(definition) = self.macros.get(token.text).cloned() else { return self.write(name) };
        let is_joined = definition.is_string()
            && (self.output.ends_in_string()
                || self.peek().is_some_and(|next| next.is_string() || next.class == Class::Name));
        if is_joined || definition.is_predefined() {
            let value = self.values_of(&[token], token)?;
            if is_joined {
                return value.into_iter().try_for_each(|part| self.write(part));
            }
            self.write(name)?;
            self.output.note_value(value.first().map_or("", |value| value.text));
            return Ok(());
        }
        self.write(name)
    }

    /// The macro that a token names, unless it is active; then the token is painted.
    #[inline]
    fn usable_macro(&self, token: &mut Token<'a>) -> Option<Rc<Macro<'a>>> {
        let definition = self.macros.get(token.name().filter(|_| token.state != State::Painted)?)?;
        if definition.is_active.get() {
            token.state = State::Painted;
            return None;
        }
        // A compiler would not read these lines, so `#define y1 3` does no harm to `double y1(double);` in them.
        let is_unseen = definition.zone == Zone::User && self.zone() == Zone::Extra && !self.asks_for_extras();
        (!is_unseen).then(|| Rc::clone(definition))
    }

    #[inline]
    fn leave_results(&mut self) {
        while let Some(Item::EndOfResult { definition, has_space }) = self.pending.items.last() {
            self.pending.has_space |= has_space;
            definition.is_active.set(false);
            self.pending.items.pop();
        }
    }

    fn on_their_own<T>(
        &mut self,
        tokens: &[Token<'a>],
        cause: Token<'a>,
        read: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        if self.pending.depth == MAX_NESTING {
            let message = format!("uses of macros lie more than {MAX_NESTING} deep in one another's arguments");
            return Err(self.overrun(cause.origin, message));
        }
        self.pending.items.push(Item::EndOfList);
        self.pending.items.extend(tokens.iter().rev().copied().map(Item::Token));
        let has_space = std::mem::take(&mut self.pending.has_space);
        self.pending.depth += 1;
        let result = read(self)?;
        while self.next_token()?.is_some() {}
        self.pending.items.pop();
        (self.pending.depth, self.pending.has_space) = (self.pending.depth - 1, has_space);
        Ok(result)
    }

    /// Puts a macro's result in front of the input. A macro with parameters is used only if a `(` follows its name.
    fn start_expansion(&mut self, mut name: Token<'a>, definition: Rc<Macro<'a>>) -> Step<bool> {
        let mut site = self.output.map().site(name.origin);
        let result = match &definition.form {
            Form::Computed(Computed::Query) => return Ok(false),
            Form::Computed(computed) => {
                Phrase { tokens: vec![name.respelt(self.compute(*computed, site))], ends_in_space: false }
            }
            Form::Object => self.substitute(&definition, name, site, &[])?,
            Form::Function { .. } if !self.peek().is_some_and(|next| next.is("(")) => return Ok(false),
            Form::Function { .. } => {
                let arguments = self.arguments(&mut name, &mut site)?;
                let Some(arguments) = self.matched(&definition, name, site, arguments) else { return Ok(true) };
                self.substitute(&definition, name, site, &arguments)?
            }
        };
        self.count(&result.tokens, &name)?;
        self.pending.has_space = name.has_space;
        definition.is_active.set(true);
        self.pending.items.push(Item::EndOfResult { definition, has_space: result.ends_in_space });
        self.pending.items.extend(result.tokens.into_iter().rev().map(Item::Token));
        Ok(true)
    }

    /// The origin of a macro's own tokens in one use of it.
    pub(super) fn note_use(&mut self, definition: &Macro<'a>, name: Token<'a>, site: Place) -> Origin {
        let template = definition.template.get().unwrap_or_else(|| {
            if let Some(slip) = self.possible_slip(definition) {
                self.slips.push(Slip { error: slip.error.with_label(self.location(site), "first used here"), ..slip });
            }
            self.output.text.template(format!("from the macro {}", quote(definition.name)))
        });
        definition.template.set(Some(template));
        self.output.text.expand(template, name.origin, site)
    }

    /// `"(" tokens ")"`, split at the commas that are in no further brackets. Each but the last ends in its comma.
    ///
    /// The name's origin and its site become those of the whole use.
    fn arguments(&mut self, name: &mut Token<'a>, site: &mut Place) -> Step<Vec<Vec<Token<'a>>>> {
        let outer = std::mem::replace(&mut self.pending.is_in_arguments, true);
        self.next_token()?;
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0_usize);
        let closer = loop {
            let Some(mut token) = self.next_token()? else {
                self.require_closed_comment()?;
                let message = format!("the `(` after the macro {} is never closed", quote(name.text));
                return Err(self.halt(codes::BAD_MACRO_USE, name.origin, message));
            };
            self.usable_macro(&mut token);
            if token.is(")") && depth == 0 {
                break token;
            }
            depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
            self.count(&[], name)?;
            current.push(token);
            if token.is(",") && depth == 0 {
                arguments.push(std::mem::take(&mut current));
            }
        };
        arguments.push(current);
        self.pending.is_in_arguments = outer;
        (name.origin, *site) = self.output.map().use_between(name.origin, closer.origin);
        // Brackets that a macro gave make no new arguments of what the user typed.
        if closer.origin.expansion().is_none() {
            for argument in &mut arguments {
                let id = self.output.text.argument(name.origin, *site);
                argument.iter_mut().for_each(|token| token.origin = token.origin.within(id));
            }
        }
        Ok(arguments)
    }

    /// An argument for each parameter, but none for a `...` that was left out. `None` if the numbers do not agree.
    fn matched(
        &mut self,
        definition: &Macro<'a>,
        name: Token<'a>,
        site: Place,
        mut arguments: Vec<Vec<Token<'a>>>,
    ) -> Option<Vec<Vec<Token<'a>>>> {
        let Form::Function { params, is_variadic } = &definition.form else { return None };
        let given = if params.is_empty() && arguments[0].is_empty() { 0 } else { arguments.len() };
        if *is_variadic && given > params.len() {
            let rest = arguments.split_off(params.len() - 1).concat();
            arguments.push(rest);
        }
        arguments.iter_mut().rev().skip(1).for_each(|argument| _ = argument.pop());
        let named = params.len() - usize::from(*is_variadic);
        if *is_variadic && given == named {
            self.gnu_form(name.origin, "leaving out the argument for a macro's `...`");
        }
        if given == named || (*is_variadic && given > named) {
            return Some(arguments);
        }
        let least = if self.job.options.standard == Standard::Gnu17 { named } else { params.len() };
        let wanted = format!("{}{}", if *is_variadic { "at least " } else { "" }, counted(least, "argument"));
        let message = format!("the macro {} takes {wanted}, but is given {given}", quote(name.text));
        let mut error = self.error_at(codes::BAD_MACRO_USE, name.origin, message);
        error.location.span = site.span;
        let definitions = definition.place.map(|place| self.location(place));
        self.report_fatal(definitions.into_iter().fold(error, |error, place| error.with_label(place, "defined here")));
        None
    }

    fn compute(&mut self, computed: Computed, site: Place) -> &'a str {
        let text = match computed {
            Computed::File => self.presumed_name(),
            Computed::BaseFile => string_of(self.known.source(FileId::FIRST).name()),
            Computed::Line => self.presumed_line(site).to_string(),
            Computed::IncludeLevel => self.open.len().saturating_sub(1).to_string(),
            Computed::Counter | Computed::Query => {
                self.macros.counter += 1;
                (self.macros.counter - 1).to_string()
            }
        };
        self.spellings.alloc_str(&text)
    }
}
