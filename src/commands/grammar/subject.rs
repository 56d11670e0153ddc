//! What the workbench's commands share: the grammar, and the rewrites to make first.

use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_diagnostics::{Diagnostic, did_you_mean, quote};
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::rewrite::{self, Rewrite, Rewritten};
use rightmost_parsergen::{Definition, codes, ll, lr, soundness};

use super::method::{Approach, MethodArgs};
use crate::console::Console;
use crate::grammars::ReadingArgs;
use crate::outcome::Failure;
use crate::progress;

#[derive(Args, Debug)]
pub(super) struct SubjectArgs {
    /// A `.grammar`, textbook or yacc file, a built-in name, or `-`
    grammar: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// Drop the rules that derive no sentence or are never reached
    #[arg(long, alias = "useless", help_heading = "Rewrites, made in this order")]
    drop_useless: bool,
    /// Write this nonterminal's alternatives out wherever it is used
    #[arg(long, value_name = "NONTERMINAL", help_heading = "Rewrites, made in this order")]
    substitute: Vec<String>,
    /// Remove left recursion, direct and indirect
    #[arg(long, alias = "remove-left-recursion", help_heading = "Rewrites, made in this order")]
    left_recursion: bool,
    /// Take out the prefixes that alternatives share
    #[arg(long, help_heading = "Rewrites, made in this order")]
    left_factor: bool,
    /// Chain all the rewrites to make the grammar LL(1)
    #[arg(long, help_heading = "Rewrites, made in this order")]
    pub(super) to_ll1: bool,
}

/// The grammar that a command is about.
pub(super) struct Subject {
    pub(super) definition: Definition,
    pub(super) rewritten: Option<Rewritten>,
    is_meant_for_ll1: bool,
}

impl SubjectArgs {
    pub(super) fn load(&self, console: &Console) -> Result<Subject, Failure> {
        self.rewrite(Subject::open(&self.grammar, &self.reading, console)?)
    }

    /// As [`Self::load`], but the grammar may be a lexer alone.
    pub(super) fn load_or_lexer(&self, console: &Console) -> Result<Subject, Failure> {
        self.rewrite(Subject::new(self.reading.open(&self.grammar, None)?, console))
    }

    fn rewrite(&self, mut subject: Subject) -> Result<Subject, Failure> {
        subject.is_meant_for_ll1 = self.to_ll1;
        let mut rewrites = Vec::from_iter(self.drop_useless.then_some(Rewrite::DropUseless));
        for name in &self.substitute {
            rewrites.push(substitution(subject.grammar(), name)?);
        }
        rewrites.extend(self.left_recursion.then_some(Rewrite::RemoveLeftRecursion));
        rewrites.extend(self.left_factor.then_some(Rewrite::LeftFactor));
        rewrites.extend(self.to_ll1.then_some(Rewrite::ToLl1));
        if !rewrites.is_empty() {
            let rewritten = progress::during("rewriting the grammar", || rewrite::apply(subject.grammar(), &rewrites));
            subject.rewritten = Some(subject.check(rewritten)?);
        }
        Ok(subject)
    }
}

fn substitution(grammar: &Grammar, name: &str) -> Result<Rewrite, Failure> {
    let names = || grammar.nonterminal_ids().map(|id| (id, grammar.nonterminal(id).name.as_str()));
    names().find(|&(_, own)| own == name).map(|(id, _)| Rewrite::Substitute(id)).ok_or_else(|| {
        let guess =
            did_you_mean(name, names().map(|(_, own)| own)).map(|own| format!("; did you mean {}?", quote(own)));
        Failure::Message(format!("the grammar has no nonterminal {}{}", quote(name), guess.unwrap_or_default()))
    })
}

impl Subject {
    pub(super) fn open(path: &Path, reading: &ReadingArgs, console: &Console) -> Result<Self, Failure> {
        let definition = reading.open(path, None)?;
        if definition.grammar().starts().is_empty() {
            return Err(Failure::Message(format!(
                "`{}` has no rules; `rightmost tokens` runs its lexer",
                path.display()
            )));
        }
        Ok(Self::new(definition, console))
    }

    fn new(definition: Definition, console: &Console) -> Self {
        console.report(definition.warnings(), definition.sources());
        Self { definition, rewritten: None, is_meant_for_ll1: false }
    }

    /// The grammar after any rewrites.
    pub(super) fn grammar(&self) -> &Grammar {
        self.rewritten.as_ref().map_or(self.definition.grammar(), Rewritten::grammar)
    }

    pub(super) fn approach(&self, method: &MethodArgs) -> Result<Approach, Failure> {
        let bottom_up = Approach::BottomUp(lr::Method::default_for(self.grammar()));
        Ok(method.chosen()?.unwrap_or(if self.is_meant_for_ll1 { Approach::TopDown { k: 1 } } else { bottom_up }))
    }

    /// Places an error in the grammar's files.
    pub(super) fn check<T>(&self, result: Result<T, Diagnostic>) -> Result<T, Failure> {
        result
            .map_err(|error| Failure::Invalid { sources: self.definition.sources().to_vec(), diagnostics: vec![error] })
    }

    pub(super) fn ll_table(&self, k: usize) -> Result<ll::Table, Failure> {
        self.check(progress::build_ll_table(self.grammar(), k))
    }

    /// Says which rules the automaton leaves out, or they would seem to be lost.
    pub(super) fn lr_table(&self, method: lr::Method, console: &Console) -> Result<lr::Table, Failure> {
        let mut faults = soundness::check(self.grammar());
        faults.retain(|fault| [codes::UNPRODUCTIVE, codes::UNPRODUCTIVE_LEFT_OUT].contains(&fault.code));
        if faults.iter().any(Diagnostic::is_error) {
            return Err(Failure::Invalid { sources: self.definition.sources().to_vec(), diagnostics: faults });
        }
        console.report(&faults, self.definition.sources());
        Ok(lr::Table::new(self.grammar(), &self.check(progress::build_automaton(self.grammar(), method))?))
    }
}
