//! `rightmost grammar transform`.

use clap::Args;
use rightmost_parsergen::ll;
use rightmost_reports::RewriteView;

use super::output::OutputArgs;
use super::subject::SubjectArgs;
use crate::console::Console;
use crate::outcome::{Failure, Outcome};
use crate::progress;

/// Rewrite a grammar, keeping its language and any lexer
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar transform samples/textbook/expressions.txt --to-ll1 --steps
  rightmost grammar transform slide.txt --substitute A --left-factor -o factored.txt")]
pub(crate) struct Transform {
    #[command(flatten)]
    subject: SubjectArgs,
    /// Show each step first, as a comment
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Transform {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = self.subject.load(console)?;
        let Some(rewritten) = &subject.rewritten else {
            let flags = "--to-ll1, --left-recursion, --left-factor, --substitute NONTERMINAL or --drop-useless";
            return Err(Failure::Message(format!("name a rewrite: {flags}")));
        };
        let view = RewriteView::new(rewritten).keeping_lexer(&subject.definition);
        self.output.emit(console, &if self.steps { view.with_steps() } else { view })?;
        if subject.definition.has_meanings()
            || subject.definition.sources().iter().any(|source| source.name() == "<c17>")
        {
            console.print(
                &console.render_remark("meanings, and the preprocessor and `typedef` names of `c17`, are not kept"),
            );
        }
        let explain = || ll::why_not_ll1(subject.definition.grammar(), rewritten);
        let obstacles = if self.subject.to_ll1 { progress::during("checking the result", explain) } else { Vec::new() };
        if rewritten.changes().is_empty() && obstacles.is_empty() {
            console.print(&console.render_remark("there was nothing to rewrite"));
        }
        Ok(console.report(&obstacles, subject.definition.sources()))
    }
}
