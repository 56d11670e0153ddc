//! Which names are types, as the parser goes (C17 6.2.1 and 6.7.8).
//!
//! `T * x;` declares `x` if `T` is a type, and multiplies if not. So the parser keeps the names in scope as its
//! [`Context`], and a name becomes a `TYPE_NAME` at the moment that it is taken. Only the names that have been types are
//! followed: a program with no `typedef` changes nothing but a few flags.

mod bindings;
mod guess;
mod rules;
mod state;

use rightmost_runtime::tables::{ProductionId, TerminalId};
use rightmost_runtime::{CanCome, Choice, Context, ContextState, Token};

pub(crate) use self::bindings::Scope;
use self::bindings::{Bindings, Meaning, Names};
use self::guess::Ahead;
use self::rules::Effect;
pub(crate) use self::rules::Rules;
use self::state::{Flags, State, States};
use crate::preprocess::{Notes, Zone};

/// The context of one text.
pub(crate) struct Typedefs<'a> {
    rules: &'a Rules,
    text: &'a str,
    /// Where that starts in the text of the notes.
    start: u32,
    notes: &'a Notes,
    names: Names<'a>,
    bindings: Bindings,
    states: States,
    /// The state after the latest declaration or function.
    latest: ContextState,
    /// Whether a header is missing. Then all names are followed, to tell which are unknown.
    is_open: bool,
    /// Whether the parser has met a form that only GNU C has.
    pub(crate) has_gnu_form: bool,
    pub(crate) choices: Option<&'a mut Vec<Choice>>,
}

impl<'a> Typedefs<'a> {
    pub(crate) fn new(rules: &'a Rules, text: &'a str, notes: &'a Notes) -> Self {
        let (mut names, bindings, states) = (Names::default(), Bindings::default(), States::starting_in(None));
        if notes.standard_macros.contains_key("static_assert") {
            names.intern("static_assert");
        }
        notes.made_types.keys().for_each(|name| _ = names.intern(name));
        Self {
            rules,
            text,
            start: 0,
            notes,
            names,
            bindings,
            states,
            latest: ContextState::START,
            is_open: notes.missing_header.is_some(),
            has_gnu_form: false,
            choices: None,
        }
    }

    /// Readies it for a piece of the text, before which `scope` was reached.
    pub(crate) fn start_piece(&mut self, text: &'a str, start: u32, scope: Scope) {
        (self.text, self.start, self.states, self.latest) =
            (text, start, States::starting_in(scope), ContextState::START);
    }

    /// The names in scope after a piece that has no error.
    pub(crate) fn last_scope(&self) -> Scope {
        self.states.get(self.latest).scope
    }

    fn spelling(&self, token: Token) -> &'a str {
        self.text.get(token.span.range()).unwrap_or_default()
    }

    fn meaning(&mut self, state: ContextState, word: &str) -> Option<Meaning> {
        self.bindings.find(self.states.get(state).scope, self.names.find(word)?)
    }

    /// A word that names a type where it stands, unless this is the place of a name that is being declared.
    fn type_or_name(&self, state: ContextState, token: Token, ty: TerminalId, can_come: CanCome<'_>) -> TerminalId {
        let (rules, mut ahead) = (self.rules, Ahead::after(self.text, token));
        let is_name = match (can_come(ty), Flags::of(state).has(Flags::HAS_TYPE)) {
            _ if can_come(rules.statement) && ahead.clone().next() == Some(":") => true,
            (true, false) => false,
            (false, _) if can_come(rules.number) => false,
            // In `int a, T b;` the slip is at the type. In `struct T b;` no declarator can start where the tag stands.
            _ => !(can_come(rules.star) && ahead.next().is_some_and(guess::is_name)),
        };
        if is_name { rules.name } else { ty }
    }

    fn undeclared(&mut self, state: ContextState, token: Token, can_come: CanCome<'_>) -> TerminalId {
        let rules = self.rules;
        // As in `c`, it is a call where a call can stand.
        if self.spelling(token) == "static_assert" && !can_come(rules.number) && can_come(rules.static_assert) {
            return rules.static_assert;
        }
        let may_be_type = self.notes.missing_header.is_some_and(|offset| offset <= self.start + token.span.start)
            && can_come(rules.type_name)
            && !self.is_fixed(token);
        if may_be_type && self.is_likely_type(state, token, can_come) { rules.type_name } else { rules.name }
    }

    fn declare(&mut self, state: &mut State, meaning: Meaning) {
        if let Some(name) = state.declaring {
            state.scope = self.bindings.bind(state.scope, name, meaning);
        }
    }

    /// An effect on more than the flags.
    #[inline(never)]
    fn apply(&mut self, effect: Effect, before: ContextState, after: ContextState, flags: Flags) -> ContextState {
        let (old, mut new) = (self.states.get(before), self.states.get(after));
        match effect {
            Effect::Name => (new.declaring, new.last, new.params) = (new.last, None, None),
            Effect::Declarator => {
                self.declare(&mut new, if flags.has(Flags::IS_TYPEDEF) { Meaning::Type } else { Meaning::Other });
                new.declaring = None;
            }
            Effect::Ordinary => {
                // A parameter with no name has left that of its function.
                if new.declaring != old.declaring {
                    self.declare(&mut new, Meaning::Other);
                }
                new = State { scope: new.scope, ..old };
            }
            Effect::Params if Flags::of(before).has(Flags::HAS_PARAMS) || new.scope == old.scope => new = old,
            Effect::Params => new = State { params: Some(new.scope), ..old },
            Effect::Head => match new.params.take() {
                Some(params) => new.scope = params,
                None => self.declare(&mut new, Meaning::Other),
            },
            Effect::Function => {
                new.scope = old.scope;
                self.declare(&mut new, Meaning::Other);
                new = State { scope: new.scope, ..old };
            }
            _ => new = State { scope: new.scope, ..old },
        }
        self.states.intern(new, flags)
    }
}

impl Context for Typedefs<'_> {
    #[inline]
    fn concerns(&mut self, state: ContextState, token: Token) -> bool {
        let flags = Flags::of(state);
        let is_followed = || self.is_open || self.names.may_have(self.text.as_bytes(), token.span);
        let is_name = token.terminal == self.rules.name;
        self.rules.is_special(token.terminal)
            | flags.has(Flags::HAS_LAST)
            | (self.notes.is_gnu17 & (token.terminal == self.rules.closers.0))
            | (is_name & flags.has(Flags::SAW_TYPEDEF | Flags::IS_TYPEDEF))
            || ((self.is_open | !self.names.is_empty()) && is_name && is_followed())
    }

    #[inline(never)]
    fn classify(&mut self, state: ContextState, token: Token, can_come: CanCome<'_>) -> TerminalId {
        let (rules, lexed) = (self.rules, token.terminal);
        if lexed == rules.closers.0 && self.notes.is_gnu17 && !can_come(lexed) && can_come(rules.closers.1) {
            return rules.closers.1;
        }
        if token.is_missing() || lexed == rules.typedef || !(lexed == rules.name || rules.is_special(lexed)) {
            return lexed;
        }
        let terminal = match self.meaning(state, self.spelling(token)) {
            Some(Meaning::Other) => return rules.name,
            Some(Meaning::Type) => rules.type_name,
            None if self
                .notes
                .made_types
                .get(self.spelling(token))
                .is_some_and(|&at| at < self.start + token.span.start) =>
            {
                rules.type_name
            }
            None if lexed == rules.name => return self.undeclared(state, token, can_come),
            None => lexed,
        };
        if !can_come(rules.name) {
            terminal
        } else if terminal == rules.type_name || Some(terminal) == rules.bool {
            self.type_or_name(state, token, terminal, can_come)
        } else {
            let is_label = can_come(rules.statement) && Ahead::after(self.text, token).next() == Some(":");
            if can_come(terminal) && !is_label { terminal } else { rules.name }
        }
    }

    #[inline(never)]
    fn shift(&mut self, state: ContextState, token: Token) -> ContextState {
        let (mut flags, word) = (Flags::of(state), self.spelling(token));
        if token.terminal == self.rules.typedef {
            flags = flags | Flags::SAW_TYPEDEF;
        }
        let last = match token.terminal == self.rules.name && !token.is_missing() {
            true if self.is_open || flags.has(Flags::IS_TYPEDEF) || self.rules.is_reserved(word) => {
                Some(self.names.intern(word))
            }
            true => self.names.find(word),
            false => None,
        };
        let old = self.states.get(state);
        if old.last == last { flags.on(state) } else { self.states.intern(State { last, ..old }, flags) }
    }

    #[inline]
    fn reduce(
        &mut self,
        production: ProductionId,
        before: ContextState,
        after: ContextState,
        could_come: CanCome<'_>,
    ) -> ContextState {
        let (old, new, effect) = (Flags::of(before), Flags::of(after), self.rules.effect(production));
        self.has_gnu_form |= self.rules.is_gnu[production.index()];
        let flags = match effect {
            Effect::None => return after,
            Effect::Scope => return before,
            // A statement that is part of another is a scope; one in a block is not.
            Effect::Statement => return if before != after && could_come(self.rules.typedef) { after } else { before },
            Effect::TypeWord => return (new | Flags::HAS_TYPE).on(after),
            Effect::Alignas => return new.without(Flags::HAS_TYPE).on(after),
            Effect::Specifiers => return new.after_specifiers(old).on(after),
            Effect::Name => new.without(Flags::HAS_PARAMS),
            Effect::Declarator | Effect::Head => new,
            Effect::Params => old | Flags::HAS_PARAMS,
            Effect::Ordinary | Effect::Function | Effect::Declaration => old,
        };
        let is_idle = States::are_alike(before, after) && self.states.get(after).is_idle();
        self.latest = if is_idle { flags.on(after) } else { self.apply(effect, before, after, flags) };
        self.latest
    }

    fn choices(&mut self) -> Option<&mut Vec<Choice>> {
        self.choices.as_deref_mut()
    }

    fn is_fixed(&self, token: Token) -> bool {
        self.notes.zone(self.start + token.span.start) != Zone::User
    }
}

#[cfg(test)]
mod tests {
    use rightmost_runtime::dump::{self, Format};

    use super::*;
    use crate::Dialect;

    #[test]
    fn the_tuned_and_the_plain_parser_agree() {
        let (dialect, notes) = (Dialect::c17(), Notes::default());
        let (language, table) = (dialect.language(), include_str!("../../tests/verdicts/c17/typedefs.txt"));
        let after = |start| table.lines().filter_map(move |line| line.strip_prefix(start)).map(str::trim);
        let given: String = after("given ").collect();
        assert!(after("ok ").count() > 50);
        for row in after("ok ") {
            let text = format!("{given} {}{row}", if row.starts_with('{') { "void test(void) " } else { "" });
            let context = || Typedefs::new(&dialect.rules, &text, &notes);
            let tuned = language.parser().parse_in(&text, &mut context());
            let plain = language.parser().parse_tokens_in(&text, language.lex(&text), &mut context());
            assert_eq!((&tuned.diagnostics, &plain.diagnostics), (&vec![], &vec![]), "{row}");
            let [tuned, plain] = [tuned, plain].map(|parse| dump::to_string(parse.tree.root(), Format::Json));
            assert_eq!(tuned, plain, "{row}");
        }
    }
}
