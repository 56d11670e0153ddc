//! `rightmost explain`.

use clap::Args;
use rightmost_diagnostics::{Code, quote};

use crate::files;
use crate::outcome::{Failure, Outcome, Status};

/// The pages of `docs/errors/`. Each `## E0101: title` in them starts an explanation.
const MANUAL: &str = include_str!(concat!(env!("OUT_DIR"), "/errors.md"));

/// Say what an error or warning code means, with an example
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost explain E0102")]
pub(crate) struct Explain {
    /// A code such as E0102; with none, all codes are listed
    code: Option<String>,
}

struct Explanation {
    code: Code,
    title: &'static str,
    /// Fenced blocks are indented in place of their fences.
    body: String,
}

impl Explain {
    pub(crate) fn run(self) -> Outcome {
        let mut all = explanations();
        all.sort_by_key(|explanation| explanation.code);
        let heading = |Explanation { code, title, .. }: &Explanation| format!("{code}: {title}\n");
        let text = match self.code {
            None => all.iter().map(heading).collect(),
            Some(wanted) => {
                let found = all.iter().find(|explanation| names(&wanted, explanation.code)).ok_or_else(|| {
                    Failure::Message(format!("there is no code {}; `rightmost explain` lists them all", quote(&wanted)))
                })?;
                format!("{}\n{}\n", heading(found), found.body.trim_matches('\n'))
            }
        };
        files::emit(&text, None)?;
        Ok(Status::Fine)
    }
}

/// `E0102`, `e102`, `102` and `error[E0102]` all name one code.
fn names(text: &str, code: Code) -> bool {
    let text = text.rsplit('[').next().unwrap_or(text).trim_end_matches([']', ':']).to_uppercase();
    let letter = &code.to_string()[..1];
    text.strip_prefix(letter).unwrap_or(&text).parse() == Ok(code.number())
}

fn explanations() -> Vec<Explanation> {
    let mut all = Vec::new();
    let mut current: Option<Explanation> = None;
    let mut is_fenced = false;
    for line in MANUAL.lines() {
        if line.starts_with("```") {
            is_fenced = !is_fenced;
        } else if !is_fenced && (line.starts_with("# ") || line.starts_with("## ")) {
            all.extend(std::mem::replace(&mut current, start_explanation(line)));
        } else if let Some(Explanation { body, .. }) = &mut current {
            body.extend([if is_fenced && !line.is_empty() { "    " } else { "" }, line, "\n"]);
        }
    }
    all.extend(current);
    all
}

fn start_explanation(heading: &'static str) -> Option<Explanation> {
    let (code, title) = heading.strip_prefix("## ")?.split_once(": ")?;
    Some(Explanation { code: code.parse().ok()?, title, body: String::new() })
}
