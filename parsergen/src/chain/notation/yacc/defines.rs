//! Bison's `%define`: the variables that change its tables, and the values that it refuses.

use rightmost_diagnostics::{Diagnostic, Span, listed, quote};
use rustc_hash::FxHashMap;

use super::scan::YaccToken;
use crate::chain::grammar::BisonOptions;
use crate::codes;
use crate::suggest::did_you_mean;

const TRUTH: &[&str] = &["true", "false", ""];

/// The variables that take one of a few words. All that start with `lr.` are here.
const KEYWORDS: &[(&str, &[&str])] = &[
    ("lr.type", &["lalr", "ielr", "canonical-lr", "lr(0)"]),
    ("lr.default-reduction", &["most", "consistent", "accepting"]),
    ("lr.keep-unreachable-state", TRUTH),
    ("api.pure", &["true", "false", "full", ""]),
    ("api.push-pull", &["pull", "push", "both"]),
    ("parse.error", &["simple", "verbose", "detailed", "custom"]),
    ("parse.lac", &["none", "full"]),
    ("parse.trace", TRUTH),
];

/// The value of each variable so far, and where it is given.
#[derive(Default)]
pub(super) struct Defines(FxHashMap<&'static str, (&'static str, Span)>);

impl Defines {
    /// Notes `%define variable value`, and gives a warning if bison would do otherwise.
    pub(super) fn add(&mut self, text: &str, variable: YaccToken, value: Option<YaccToken>) -> Option<Diagnostic> {
        let bare = |word: YaccToken| word.text(text).trim_matches(['"', '{', '}', ' ']);
        // Older spellings have `_` for `-`, or end in `s`.
        let spelling = bare(variable).replace('_', "-");
        let Some(&(name, values)) = KEYWORDS.iter().find(|(name, _)| *name == spelling.trim_end_matches('s')) else {
            let warning = refusal(variable.span, format!("the unknown variable {}", quote(bare(variable))));
            let names = KEYWORDS.iter().map(|&(name, _)| name);
            return spelling.starts_with("lr.").then(|| did_you_mean(warning, &spelling, names));
        };
        let (given, span) = value.map_or(("", variable.span), |value| (bare(value), value.span));
        let known = values.iter().copied().find(|&value| value == given.replace('_', "-"));
        let earlier = known.and_then(|value| self.0.insert(name, (value, span)));
        if known != Some(given) {
            return Some(bad_value(name, given, span, values));
        }
        if let Some((_, first)) = earlier.filter(|&(value, _)| value != given) {
            let warning = refusal(span, format!("a second value of `{name}`")).with_caption("this one is taken");
            return Some(warning.with_label(first, "the first is here"));
        }
        stand_in(given, span)
    }

    pub(super) fn apply(&self, options: &mut BisonOptions) {
        let value = |name: &str| self.0.get(name).map(|&(value, _)| value);
        options.canonical_lr = matches!(value("lr.type"), Some("ielr" | "canonical-lr"));
        options.keep_unreachable_states = matches!(value("lr.keep-unreachable-state"), Some("true" | ""));
    }
}

fn refusal(span: Span, what: String) -> Diagnostic {
    Diagnostic::new(codes::DIRECTIVE_IGNORED, span, format!("bison refuses {what}"))
}

fn bad_value(name: &str, given: &str, span: Span, values: &[&str]) -> Diagnostic {
    let values = || values.iter().copied().filter(|value| !value.is_empty());
    let note = format!("it takes {}", listed(&values().map(quote).collect::<Vec<_>>(), "or"));
    if given.is_empty() {
        return refusal(span, format!("`{name}` with no value")).with_note(note);
    }
    did_you_mean(refusal(span, format!("{} as the value of `{name}`", quote(given))).with_note(note), given, values())
}

/// The warning for a value of `lr.type` whose method is not used here.
fn stand_in(method: &str, span: Span) -> Option<Diagnostic> {
    let warning = |message| Diagnostic::new(codes::DIRECTIVE_IGNORED, span, message);
    match method {
        "ielr" => Some(
            warning("canonical LR(1) stands in for IELR")
                .with_note("it accepts the same grammars, but has more states, and may repeat a conflict in several"),
        ),
        "lr(0)" => Some(warning("LALR(1) stands in for LR(0)").with_help("pass `--method lr0`")),
        _ => None,
    }
}
