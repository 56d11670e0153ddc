//! The notation of textbooks and slides: `E -> E + T | T`.
//!
//! Spaces split symbols, the first head is the start symbol, and a symbol that heads no rule is a terminal. Every
//! character is either in the grammar or plainly a comment or a title, and whatever is guessed is said.
//!
//! | Stage | Job |
//! |---|---|
//! | `typography`, `markdown`, `latex` | Undo what slides and markup did to the characters |
//! | `lines`, `words`, `closers`, `unspaced` | Find the rules, cut their bodies up, and take `E+T` apart |
//! | `ebnf` | In place of those four, read EBNF and expand it into the same plain rules |
//! | `layout`, `slips`, `names`, `sugar` | Warn of readings that were hardly meant |
//! | `assemble` | Make the grammar |

mod assemble;
mod closers;
mod ebnf;
mod latex;
mod layout;
mod lines;
mod markdown;
mod names;
mod slips;
mod sugar;
mod symbols;
mod typography;
mod unspaced;
mod words;

use rightmost_diagnostics::Diagnostic;

use crate::chain::grammar::Grammar;
use crate::order::sort_by_key;
use crate::suggest::MAX_MISTAKES;
pub(crate) use lines::is_head;
use symbols::Symbols;
use typography::PlainText;
pub(crate) use typography::plain_character;
use words::{Declared, Directive, Rule};

/// What brackets, `?`, `*` and `+` are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Terminals, unless the text says `%ebnf`.
    #[default]
    Bnf,
    Ebnf,
}

/// What the user has said about a text from outside it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options<'a> {
    pub(crate) dialect: Dialect,
    /// As `%epsilon`.
    pub(crate) epsilon: Option<&'a str>,
}

/// How far a text looks like a textbook grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    None,
    /// It has rules, but they could be those of a `.grammar` or yacc file that lacks its `%%`.
    Doubtful,
    Likely,
}

pub(crate) fn likeness(text: &str) -> Likeness {
    let text = plain(text);
    let has_rules = lines::has_rules(&text);
    let has_own_directive = has_directive(&text, "%ebnf") || has_directive(&text, "%epsilon");
    let has_divider = text.as_str().contains("%%");
    if has_own_directive && (has_rules || !has_divider) || has_rules && !lines::resemble_yacc(&text) {
        Likeness::Likely
    } else if has_action(text.as_str()) {
        Likeness::None
    } else if has_rules || !has_divider && sugar::readable_only_as_ebnf(&text).is_some() {
        Likeness::Doubtful
    } else {
        Likeness::None
    }
}

/// Whether some braces hold C, as in `{ $$ = $1; }` or `{ add(); }`.
fn has_action(text: &str) -> bool {
    let mut insides = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    insides.any(|inside| ["$$", "$1", ");"].iter().any(|code| inside.contains(code)))
}

/// Reads a textbook grammar. There is a grammar exactly when no diagnostic is an error.
pub fn read(text: &str) -> (Option<Grammar>, Vec<Diagnostic>) {
    read_with(text, Options::default())
}

pub(crate) fn read_with(text: &str, options: Options) -> (Option<Grammar>, Vec<Diagnostic>) {
    let text = plain(text);
    let dialect = if has_directive(&text, "%ebnf") { Dialect::Ebnf } else { options.dialect };
    let mut diagnostics = Vec::new();
    let (rules, directives) = match dialect {
        Dialect::Bnf => read_bnf(&text, options.epsilon, &mut diagnostics),
        Dialect::Ebnf => read_ebnf(&text, options.epsilon, &mut diagnostics),
    };
    let grammar = assemble::assemble(&text, &rules, &directives, dialect, &mut diagnostics);
    // One doubt about a place is enough, and the checks run from the most telling to the least.
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.location);
    diagnostics.dedup_by_key(|diagnostic| (diagnostic.location, diagnostic.code));
    (grammar.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)), diagnostics)
}

fn plain(text: &str) -> PlainText<'_> {
    latex::undo(markdown::undo(PlainText::new(text)))
}

fn has_directive(text: &PlainText, name: &str) -> bool {
    lines::content_lines(text).any(|line| text.slice(&line).split_whitespace().next() == Some(name))
}

fn read_bnf(text: &PlainText, epsilon: Option<&str>, diagnostics: &mut Vec<Diagnostic>) -> (Vec<Rule>, Vec<Directive>) {
    let outline = lines::outline(text, diagnostics);
    let directives: Vec<_> = outline.directives.iter().map(|line| words::cut_directive(text, line.clone())).collect();
    if !diagnostics.is_empty()
        && let Some(error) = sugar::readable_only_as_ebnf(text)
    {
        *diagnostics = vec![error];
        return (Vec::new(), directives);
    }
    let mut rules = words::cut_rules(text, &outline.rules, diagnostics);
    let declared = declared(&directives, epsilon);
    let empties = words::empties(&directives, epsilon, rules.iter().map(|rule| &rule.head));
    diagnostics.extend(closers::drop_semicolons(text, &outline.rules, &mut rules));
    diagnostics.extend(sugar::check(text, &rules, &declared));
    unspaced::separate(text, &mut rules, &declared, diagnostics);
    let words = rules.iter_mut().flat_map(|rule| &mut rule.alternatives).flat_map(|alternative| &mut alternative.words);
    words.for_each(|word| word.respell_empty(&empties));
    let symbols = Symbols::new(&rules, &declared);
    diagnostics.extend(layout::check(text, &outline, &symbols).into_iter().take(MAX_MISTAKES));
    diagnostics.extend(doubtful_terminals(text, &symbols));
    (rules, directives)
}

fn read_ebnf(
    text: &PlainText,
    epsilon: Option<&str>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Rule>, Vec<Directive>) {
    let ebnf::EbnfFile { rules, directives, report } = ebnf::read(text, epsilon);
    let declared = declared(&directives, epsilon);
    if !report.diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(doubtful_terminals(text, &Symbols::new(&rules, &declared)));
        diagnostics.extend(unspaced::left_whole(text, &rules, &declared));
    }
    diagnostics.extend(report.diagnostics);
    (rules, directives)
}

fn declared(directives: &[Directive], epsilon: Option<&str>) -> Declared {
    let arguments = directives.iter().flat_map(|line| &line.arguments).map(|word| word.text.as_str());
    arguments.chain(epsilon).map(str::to_owned).collect()
}

fn doubtful_terminals(text: &PlainText, symbols: &Symbols) -> impl Iterator<Item = Diagnostic> + use<> {
    slips::check(text, symbols).into_iter().chain(names::check(text, symbols)).take(MAX_MISTAKES)
}
