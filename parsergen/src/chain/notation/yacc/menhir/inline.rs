//! Writing `%inline` rules in place: with `%inline op: PLUS | TIMES`, `e: e op e` is `e: e PLUS e | e TIMES e`.
//!
//! As in Menhir, the `%prec` of an inlined production passes to the production that it ends, which must have none.

use std::rc::Rc;

use rightmost_diagnostics::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::instantiate::{Instances, Production, ValueId};
use super::limits::{Budget, check_depth};
use crate::codes;

/// The productions of the rules that are not `%inline`, each with its head.
pub(super) fn inline(instances: &Instances<'_>, budget: &mut Budget) -> Result<Vec<(ValueId, Production)>, Diagnostic> {
    let mut inliner = Inliner { instances, budget, progress: FxHashMap::default() };
    let mut productions = Vec::new();
    for head in instances.ids().filter(|&id| !instances.is_inline(id)) {
        productions.extend(inliner.expand(head, 0)?.into_iter().map(|production| (head, production)));
    }
    Ok(productions)
}

enum Progress {
    Begun,
    Done(Rc<[Production]>),
}

struct Inliner<'a> {
    instances: &'a Instances<'a>,
    budget: &'a mut Budget,
    progress: FxHashMap<ValueId, Progress>,
}

impl Inliner<'_> {
    fn expand(&mut self, head: ValueId, depth: usize) -> Result<Vec<Production>, Diagnostic> {
        let mut expanded = Vec::new();
        for host in &self.instances[head].productions {
            let mut versions = vec![Production { body: Vec::new(), ..*host }];
            for (position, &symbol) in host.body.iter().enumerate() {
                if !self.instances.is_inline(symbol) {
                    self.budget.spend(versions.len() - 1, host.span)?;
                    versions.iter_mut().for_each(|version| version.body.push(symbol));
                    continue;
                }
                let guests = self.guests(symbol, host.span, depth)?;
                check_prec(host, position, &guests)?;
                let mut longer = Vec::new();
                for (version, guest) in versions.iter().flat_map(|it| guests.iter().map(move |guest| (it, guest))) {
                    self.budget.spend(1 + version.body.len() + guest.body.len(), host.span)?;
                    let body = [&version.body[..], &guest.body].concat();
                    longer.push(Production { body, prec: host.prec.or(guest.prec), span: host.span });
                }
                versions = longer;
            }
            expanded.extend(versions);
        }
        Ok(expanded)
    }

    /// The productions of an `%inline` rule, with nothing left to inline in them.
    fn guests(&mut self, rule: ValueId, host: Span, depth: usize) -> Result<Rc<[Production]>, Diagnostic> {
        match self.progress.get(&rule) {
            Some(Progress::Done(productions)) => Ok(Rc::clone(productions)),
            Some(Progress::Begun) => {
                let message = "an `%inline` rule cannot be recursive, as it would be written in place for ever";
                Err(Diagnostic::new(codes::YACC_MISUSED_SYMBOL, host, message)
                    .with_caption("this leads back to its own rule")
                    .with_help("remove `%inline`, or write `:=` for `==`"))
            }
            None => {
                self.progress.insert(rule, Progress::Begun);
                let productions: Rc<[_]> = self.expand(rule, check_depth(depth + 1, host)?)?.into();
                self.progress.insert(rule, Progress::Done(Rc::clone(&productions)));
                Ok(productions)
            }
        }
    }
}

fn check_prec(host: &Production, position: usize, guests: &[Production]) -> Result<(), Diagnostic> {
    let Some((_, prec)) = guests.iter().find_map(|guest| guest.prec) else { return Ok(()) };
    let message = if position + 1 < host.body.len() {
        "an `%inline` rule with a `%prec` can only be the last symbol of an alternative"
    } else if host.prec.is_some() {
        "an `%inline` rule with a `%prec` cannot end an alternative that has one too"
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(codes::YACC_MISUSED_SYMBOL, host.span, message).with_label(prec, "the `%inline` rule has this"))
}
