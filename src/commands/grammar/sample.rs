//! `rightmost grammar sample`.

use std::path::PathBuf;

use clap::Args;
use rightmost_parsergen::lr;
use rightmost_parsergen::sample::{self, Options};
use rightmost_reports::SampleView;

use super::output::OutputArgs;
use super::subject::Subject;
use crate::console::Console;
use crate::grammars::ReadingArgs;
use crate::outcome::Outcome;
use crate::progress;

/// Print short sentences of the language
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar sample samples/textbook/json.txt
  rightmost grammar sample simplified-c --count 3 --max-length 40 --seed 7")]
pub(crate) struct Sample {
    /// A `.grammar`, textbook or yacc file, a built-in name, or `-`
    grammar: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// How many sentences; a small language gives fewer
    #[arg(short = 'n', long, value_name = "N", default_value_t = Options::default().count)]
    count: usize,
    /// The most tokens in a sentence [default: 12 more than the shortest has]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
    #[command(flatten)]
    output: OutputArgs,
}

impl Sample {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = Subject::open(&self.grammar, &self.reading, console)?;
        let grammar = subject.grammar();
        // A parser, where there is one, weeds out what `%nonassoc` forbids.
        let table = progress::build_automaton(grammar, lr::Method::default_for(grammar))
            .map(|automaton| lr::Table::new(grammar, &automaton));
        let parser = table.ok().filter(|table| table.is_usable(grammar)).map(|table| table.to_tables());
        let language = subject.definition.language(parser.unwrap_or_default())?;
        let mut options = Options::default();
        (options.count, options.max_length, options.seed) = (self.count, self.max_length, self.seed);
        let sentences = progress::during("looking for sentences", || sample::sentences(grammar, &language, options));
        self.output.emit(console, &SampleView::new(&subject.check(sentences)?))
    }
}
