//! Making a copy of a parameterised rule for each list of arguments that it is given.
//!
//! A term has a value: a symbol, or a rule with its arguments. Equal values have one id, so `list(expr)` is one
//! nonterminal wherever it is written, and the copy of `list(X): X list(X)` finds itself. A rule that is given no
//! arguments is a value too, which is all that higher-order rules need.

use std::collections::VecDeque;
use std::ops::Index;

use rightmost_diagnostics::{Diagnostic, Span, counted, id_type, quote};
use rustc_hash::FxHashMap;

use super::limits::{Budget, check_depth};
use super::syntax::{Name, Rule, Term};
use crate::chain::notation::yacc::outline::Outline;
use crate::chain::notation::yacc::scan::YaccToken;
use crate::codes;
use crate::suggest::did_you_mean;

id_type!(
    pub(super) struct ValueId(u32)
);

id_type!(
    /// All the rules of one name.
    pub(super) struct FamilyId(u32)
);

pub(super) enum Value {
    /// A terminal, or a name that `assemble` will find undefined.
    Symbol(YaccToken),
    Rule(FamilyId, Vec<ValueId>),
}

pub(super) struct Instance {
    pub(super) value: Value,
    /// Where the user's file first calls for it.
    pub(super) span: Span,
    /// None until it stands in a body: an argument may never get there.
    pub(super) productions: Vec<Production>,
    depth: usize,
    is_wanted: bool,
}

#[derive(Clone)]
pub(super) struct Production {
    pub(super) body: Vec<ValueId>,
    /// The terminal of `%prec`, and where it is written.
    pub(super) prec: Option<(ValueId, Span)>,
    pub(super) span: Span,
}

/// Where a rule is written. The library's rules see none of the user's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Module {
    User,
    Library,
}

/// What the terms of one copy of a rule are read in.
struct Scope<'s> {
    module: Module,
    parameters: &'s [&'s str],
    arguments: &'s [ValueId],
    /// Where the copy is called for.
    call: Span,
}

impl Scope<'_> {
    fn in_file(&self, span: Span) -> Span {
        if self.module == Module::User { span } else { self.call }
    }
}

pub(super) struct Instances<'a> {
    families: Vec<Vec<(Module, &'a Rule<'a>)>>,
    family_ids: FxHashMap<(Module, Name<'a>), FamilyId>,
    instances: Vec<Instance>,
    /// By name, and by alias too.
    symbol_ids: FxHashMap<Name<'a>, ValueId>,
    rule_ids: FxHashMap<(FamilyId, Vec<ValueId>), ValueId>,
    to_copy: VecDeque<ValueId>,
}

impl Index<ValueId> for Instances<'_> {
    type Output = Instance;

    fn index(&self, id: ValueId) -> &Instance {
        &self.instances[id.index()]
    }
}

impl<'a> Instances<'a> {
    /// The plain rules of a file, and all that they call for.
    pub(super) fn new(
        text: &'a str,
        declarations: &Outline,
        rules: &'a [Rule<'a>],
        library: &'a [Rule<'a>],
        budget: &mut Budget,
    ) -> Result<Self, Diagnostic> {
        let mut this = Self {
            families: Vec::new(),
            family_ids: FxHashMap::default(),
            instances: Vec::new(),
            symbol_ids: FxHashMap::default(),
            rule_ids: FxHashMap::default(),
            to_copy: VecDeque::new(),
        };
        library.iter().try_for_each(|rule| this.define(Module::Library, rule))?;
        rules.iter().try_for_each(|rule| this.define(Module::User, rule))?;
        for token in &declarations.tokens {
            if let Some(alias) = token.alias {
                let id = this.symbol(Name::Written(token.name.text(text)), token.name);
                this.symbol_ids.entry(Name::Written(alias.text(text))).or_insert(id);
            }
        }
        for start in &declarations.starts {
            let family = this.family_ids.get(&(Module::User, Name::Written(start.text(text))));
            if family.is_some_and(|&family| !is_plain(this.rule(family))) {
                let message = format!(
                    "{} is `%inline` or has parameters, so it cannot be a start symbol",
                    quote(start.text(text))
                );
                return Err(Diagnostic::new(codes::YACC_MISUSED_SYMBOL, start.span, message));
            }
        }
        for rule in rules.iter().filter(|rule| is_plain(rule)) {
            let id = this.apply(this.family_ids[&(Module::User, rule.name)], Vec::new(), rule.head.span)?;
            this.want(id, rule.head.span)?;
        }
        if this.to_copy.is_empty() {
            let message = "every rule is `%inline` or has parameters, so there is no start symbol";
            return Err(Diagnostic::new(codes::YACC_SYNTAX, rules[0].head.span, message));
        }
        while let Some(id) = this.to_copy.pop_front() {
            this.copy(id, budget)?;
        }
        Ok(this)
    }

    /// An argument comes before the values that it is an argument of.
    pub(super) fn ids(&self) -> impl Iterator<Item = ValueId> + use<> {
        (0..self.instances.len()).map(ValueId::new)
    }

    /// The first rule of a family. The others have as many parameters, and are `%inline` if it is.
    pub(super) fn rule(&self, family: FamilyId) -> &'a Rule<'a> {
        self.families[family.index()][0].1
    }

    pub(super) fn is_inline(&self, id: ValueId) -> bool {
        matches!(self[id].value, Value::Rule(family, _) if self.rule(family).is_inline)
    }

    pub(super) fn is_of_library(&self, id: ValueId) -> bool {
        matches!(self[id].value, Value::Rule(family, _) if self.families[family.index()][0].0 == Module::Library)
    }

    /// The head of the rule, if the value is an ordinary nonterminal of the user's.
    pub(super) fn plain_head(&self, id: ValueId) -> Option<YaccToken> {
        let Value::Rule(family, _) = self[id].value else { return None };
        Some(self.rule(family)).filter(|rule| is_plain(rule)).map(|rule| rule.head)
    }

    /// Warnings of the user's rules that leave no trace in the grammar.
    pub(super) fn unused_rules(&self) -> impl Iterator<Item = Diagnostic> {
        let mut is_used = vec![false; self.families.len()];
        self.rule_ids.keys().for_each(|(family, _)| is_used[family.index()] = true);
        self.families.iter().zip(is_used).filter_map(|(family, is_used)| match family[0] {
            (Module::User, Rule { name: Name::Written(name), head, .. }) if !is_used => {
                Some(Diagnostic::new(codes::UNUSED_NONTERMINAL, head.span, format!("{} is never used", quote(name))))
            }
            _ => None,
        })
    }

    /// A rule of the user's hides the library's of that name, or adds to it if it is `%public`.
    fn define(&mut self, module: Module, rule: &'a Rule<'a>) -> Result<(), Diagnostic> {
        let joined = self.family_ids.get(&(Module::Library, rule.name)).copied().filter(|_| rule.is_public);
        let family = *self.family_ids.entry((module, rule.name)).or_insert_with(|| {
            joined.unwrap_or_else(|| {
                self.families.push(Vec::new());
                FamilyId::new(self.families.len() - 1)
            })
        });
        self.families[family.index()].push((module, rule));
        let first = self.rule(family);
        if (first.parameters.len(), first.is_inline) == (rule.parameters.len(), rule.is_inline) {
            return Ok(());
        }
        let message = format!("the rules of {} differ in their parameters or in `%inline`", describe(rule.name));
        Err(Diagnostic::new(codes::YACC_MISUSED_SYMBOL, rule.head.span, message))
    }

    fn copy(&mut self, id: ValueId, budget: &mut Budget) -> Result<(), Diagnostic> {
        let Value::Rule(family, arguments) = &self[id].value else { return Ok(()) };
        let (rules, arguments) = (self.families[family.index()].clone(), &arguments.clone());
        for (module, rule) in rules {
            let scope = Scope { module, parameters: &rule.parameters, arguments, call: self[id].span };
            for production in &rule.productions {
                let span = scope.in_file(production.span);
                budget.spend(1, span)?;
                let mut symbol = |term: &Term<'a>| {
                    let (id, span) = (self.evaluate(term, &scope, budget)?, scope.in_file(term.span));
                    self.want(id, span).map(|()| (id, span))
                };
                let body =
                    production.body.iter().map(|term| symbol(term).map(|(id, _)| id)).collect::<Result<_, _>>()?;
                let prec = production.prec.as_ref().map(symbol).transpose()?;
                self.instances[id.index()].productions.push(Production { body, prec, span });
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, term: &Term<'a>, scope: &Scope<'_>, budget: &mut Budget) -> Result<ValueId, Diagnostic> {
        let span = scope.in_file(term.span);
        budget.spend(1, span)?;
        let arguments = term.arguments.iter().map(|argument| self.evaluate(argument, scope, budget));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let parameter = scope.parameters.iter().position(|&parameter| Name::Written(parameter) == term.name);
        let family =
            [scope.module, Module::Library].iter().find_map(|&module| self.family_ids.get(&(module, term.name)));
        match (parameter.map(|position| scope.arguments[position]), family) {
            (Some(value), _) if arguments.is_empty() => Ok(value),
            (Some(value), _) => match &self[value].value {
                Value::Rule(family, given) if given.is_empty() => self.apply(*family, arguments, span),
                _ => {
                    let message =
                        format!("{} is given arguments, but what it stands for takes none", describe(term.name));
                    let fault = Diagnostic::new(codes::YACC_MISUSED_SYMBOL, span, message);
                    Err(fault.with_label(scope.call, "in this use of the rule"))
                }
            },
            (None, Some(&family)) => self.apply(family, arguments, span),
            (None, None) if arguments.is_empty() => Ok(self.symbol(term.name, term.word)),
            (None, None) => Err(self.undefined(term)),
        }
    }

    fn symbol(&mut self, name: Name<'a>, word: YaccToken) -> ValueId {
        *self.symbol_ids.entry(name).or_insert_with(|| add(&mut self.instances, Value::Symbol(word), word.span, 0))
    }

    fn apply(&mut self, family: FamilyId, arguments: Vec<ValueId>, span: Span) -> Result<ValueId, Diagnostic> {
        if !arguments.is_empty() {
            self.check_count(family, arguments.len(), span)?;
        }
        let depth = check_depth(arguments.iter().map(|&id| self[id].depth + 1).max().unwrap_or(0), span)?;
        let known = self.rule_ids.entry((family, arguments));
        Ok(*known
            .or_insert_with_key(|(_, given)| add(&mut self.instances, Value::Rule(family, given.clone()), span, depth)))
    }

    /// A value stands in a body, so its rule is to be copied.
    fn want(&mut self, id: ValueId, span: Span) -> Result<(), Diagnostic> {
        if let Value::Rule(family, arguments) = &self[id].value {
            self.check_count(*family, arguments.len(), span)?;
            if !std::mem::replace(&mut self.instances[id.index()].is_wanted, true) {
                self.to_copy.push_back(id);
            }
        }
        Ok(())
    }

    fn check_count(&self, family: FamilyId, given: usize, span: Span) -> Result<(), Diagnostic> {
        let Rule { name, parameters, .. } = self.rule(family);
        if parameters.len() == given {
            return Ok(());
        }
        let message =
            format!("{} takes {}, but is given {given}", describe(*name), counted(parameters.len(), "argument"));
        Err(Diagnostic::new(codes::YACC_MISUSED_SYMBOL, span, message))
    }

    fn undefined(&self, term: &Term<'a>) -> Diagnostic {
        let message = format!("{} is given arguments, but has no rule", describe(term.name));
        let fault = Diagnostic::new(codes::YACC_UNDEFINED, term.word.span, message);
        let rules = self.families.iter().map(|family| family[0].1).filter(|rule| !rule.parameters.is_empty());
        did_you_mean(fault, written(term.name).unwrap_or_default(), rules.filter_map(|rule| written(rule.name)))
    }
}

fn add(instances: &mut Vec<Instance>, value: Value, span: Span, depth: usize) -> ValueId {
    instances.push(Instance { value, span, productions: Vec::new(), depth, is_wanted: false });
    ValueId::new(instances.len() - 1)
}

fn is_plain(rule: &Rule<'_>) -> bool {
    rule.parameters.is_empty() && !rule.is_inline
}

fn written(name: Name<'_>) -> Option<&str> {
    if let Name::Written(name) = name { Some(name) } else { None }
}

fn describe(name: Name<'_>) -> String {
    written(name).map_or_else(|| "an anonymous rule".to_owned(), quote)
}
