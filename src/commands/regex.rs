//! `rightmost regex`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Source, Span, escape_json};
use rightmost_lexer::{Definitions, Pattern};
use rightmost_reports::{Document, PatternComparison, PatternStages, Stage};

use super::format::{Format, Medium, named_by, picture};
use crate::console::Console;
use crate::files;
use crate::outcome::{Failure, Outcome, Status};

const EXAMPLES: &str = "Examples:
  rightmost regex '(a|b)*abb' --match aabb
  rightmost regex '(a|b)*' --compare '(a*b)*'
  rightmost regex '[0-9]+(\\.[0-9]+)?' --stage nfa --format svg -o nfa.svg";

/// Show a pattern's NFA, DFA and minimal DFA
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Regex {
    /// The pattern, as between the slashes in a grammar
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Run the automata on this text, step by step
    #[arg(long = "match", value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    /// Show a shortest text that just one of the two patterns matches; exit with 1 if there is one
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, conflicts_with_all = ["text", "stage"])]
    compare: Option<String>,
    /// Show one automaton only [default: all of them, or as a picture the minimal DFA]
    #[arg(long)]
    stage: Option<StageName>,
    /// How to show it [default: by the ending of `-o`, or text]
    #[arg(short, long)]
    format: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum StageName {
    Nfa,
    Dfa,
    Minimal,
}

impl Regex {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        if let Some(other) = &self.compare {
            let (first, second) =
                (stages("<pattern>", &self.pattern, console)?, stages("<second pattern>", other, console)?);
            let comparison = PatternComparison::new(&first, &second);
            let no_picture = "a comparison has no picture: use text, markdown, latex, csv or json";
            let text = match self.format().medium() {
                Medium::Document(format) => comparison.document().write(format),
                Medium::Json => format!("{}\n", escape_json(&comparison.json().to_string())),
                Medium::Picture(_) | Medium::Page => return Err(Failure::Message(no_picture.to_owned())),
            };
            files::emit(&text, self.output.as_deref())?;
            return Ok(if comparison.is_equal() { Status::Fine } else { Status::InputHasErrors });
        }
        match stages("<pattern>", &self.pattern, console) {
            Ok(stages) => files::emit(&self.show(&stages, console)?, self.output.as_deref()).map(|()| Status::Fine),
            // A lone pattern is the input, so its errors are the command's result.
            Err(Failure::Invalid { sources, diagnostics }) => Ok(console.report(&diagnostics, &sources)),
            Err(failure) => Err(failure),
        }
    }

    fn format(&self) -> Format {
        self.format.or_else(|| named_by(self.output.as_deref())).unwrap_or(Format::Text)
    }

    fn show(&self, stages: &PatternStages, console: &Console) -> Result<String, Failure> {
        let text = self.text.as_deref();
        let draw = |format| match text {
            None => Ok(picture(&stages.graph(self.stage().unwrap_or(Stage::Minimal)), format, console)),
            Some(_) => Err(Failure::Message("a picture cannot show `--match`: use `--format html`".to_owned())),
        };
        Ok(match self.format().medium() {
            Medium::Document(format) => self.document(stages).write(format),
            Medium::Json => format!("{}\n", escape_json(&stages.json(text).to_string())),
            Medium::Picture(format) => draw(format)?,
            Medium::Page => stages.page(text),
        })
    }

    fn document(&self, stages: &PatternStages) -> Document {
        let mut document = Document::new();
        for &stage in Stage::ALL.iter().filter(|&&stage| self.stage().is_none_or(|chosen| chosen == stage)) {
            document.append(stages.document(stage));
        }
        if let Some(text) = &self.text {
            document.append(stages.match_document(text));
        }
        document
    }

    fn stage(&self) -> Option<Stage> {
        self.stage.map(|name| match name {
            StageName::Nfa => Stage::Nfa,
            StageName::Dfa => Stage::Dfa,
            StageName::Minimal => Stage::Minimal,
        })
    }
}

/// The automata of a pattern, after any remarks on it.
fn stages(name: &str, text: &str, console: &Console) -> Result<PatternStages, Failure> {
    let pattern = Pattern::parse(text, Span::new(0, text.len()).into(), &Definitions::new());
    let stages = pattern.and_then(|pattern| PatternStages::new(text, pattern));
    let stages = stages
        .map_err(|error| Failure::Invalid { sources: vec![Source::new(name, text)], diagnostics: vec![error] })?;
    for remark in likely_slips(text) {
        console.print(&console.render_remark(&remark));
    }
    Ok(stages)
}

/// Marks of textbooks that are plain characters here, and what to write in their place.
const PASTED_MARKS: [(&str, &str); 7] = [
    ("εϵɛλ", "for the empty string write `()`, or `a?` for `(a|ε)`"),
    ("∪⋃∨∣│｜", "for a choice write `|`"),
    ("∗⋆＊﹡", "for a repetition write `*`"),
    ("⁺", "for one or more write `+`"),
    ("·⋅∘•", "for a sequence write `ab`, with no mark"),
    ("Σ", "for any symbol write a class such as `[ab]`"),
    ("∅", "leave out a choice that matches nothing"),
];

/// What a pattern copied from a slide or a grammar file is likely to mean otherwise.
fn likely_slips(pattern: &str) -> Vec<String> {
    let pasted = PASTED_MARKS.iter().filter_map(|(marks, advice)| {
        let mark = outside_classes(pattern).find(|&character| marks.contains(character))?;
        Some(format!("`{mark}` matches itself: {advice}"))
    });
    let has_spaces = [" | ", " + ", " ∪ "].iter().any(|spaced| pattern.contains(spaced));
    let has_slashes =
        pattern.len() > 2 && pattern.starts_with('/') && pattern.ends_with('/') && !pattern.starts_with(r"/\*");
    let others = [
        (has_plus_for_union(pattern), "`+` means one or more: for a choice write `a|b`, not `a+b`"),
        (has_spaces, "a space matches itself: write `a|b`, not `a | b`"),
        (has_slashes, "a slash matches itself: leave out the slashes around the pattern"),
    ];
    pasted.chain(others.into_iter().filter(|&(applies, _)| applies).map(|(_, remark)| remark.to_owned())).collect()
}

fn outside_classes(pattern: &str) -> impl Iterator<Item = char> {
    pattern.split(']').flat_map(|part| part.chars().take_while(|&character| character != '['))
}

/// Whether the pattern has only what textbooks have, no `|`, and an operand after each `+`.
fn has_plus_for_union(pattern: &str) -> bool {
    let starts_operand =
        |rest: &str| rest.trim_start().starts_with(|first: char| first.is_alphanumeric() || first == '(');
    pattern.contains('+')
        && !pattern.contains(['|', '[', '\\', '?', '{'])
        && pattern.split('+').skip(1).all(starts_operand)
}
