//! Editing a stream of tokens into one that parses, and saying what was wrong. Nothing here knows any one language.
//!
//! | Module | Job |
//! |---|---|
//! | `input` | Sets lexical errors aside, and notes each token's line and indent |
//! | `editor` | Parses until an error, has it repaired, and goes on |
//! | `blocks` | Mends an indent that is unexpected or missing |
//! | `margins` | Reads how lines are indented, for the fixes that write one |
//! | `forms` | Tells the common forms of the language from the rare |
//! | `vocabulary`, `shortest` | What part each symbol plays, read off the productions |
//! | `search` | Finds and ranks repairs. Its `price` has all the costs |
//! | `placeholders` | Names what a repair made up |
//! | `safe_point`, `completion` | Skip ahead and close what is open, when no repair is found |
//! | `report` | Puts errors into words, and repairs into edits of the text |

mod blocks;
mod completion;
mod editor;
mod forms;
mod input;
mod margins;
mod placeholders;
mod progress;
mod report;
mod safe_point;
mod search;
mod shortest;
mod stack;
mod vocabulary;
mod word;

use std::sync::OnceLock;

use rightmost_diagnostics::{Diagnostic, Edit, Span};

use self::editor::Editor;
use self::forms::Forms;
pub(crate) use self::input::lexical_diagnostics;
use self::input::{Pasted, Reader, missing_skip};
use self::report::{Fixer, lexical_error};
pub use self::search::Choice;
use self::shortest::Shortest;
use self::stack::Stacks;
use self::vocabulary::Vocabulary;
use crate::context::{Context, ProductionSet};
use crate::lex::{Indentation, Item, lex};
use crate::mistakes::Stop;
use crate::tables::{StateId, Tables, TerminalId};
use crate::token::Token;

/// A text's tokens, edited so that they parse.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Repaired {
    /// A sentence of the language, without the end of input. See [`Token::is_missing`].
    pub tokens: Vec<Token>,
    /// The stretches of text that were left out, in order.
    pub skipped: Vec<Span>,
    /// Every place where the text was at fault or was edited, in order of their starts.
    pub damage: Vec<Span>,
    /// The lexical and syntax errors, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether errors may have gone unreported: there were too many, or one was fatal.
    pub is_cut_short: bool,
    pub(crate) repairs: Vec<Repair>,
    pub(crate) stops: Vec<Stop>,
}

/// One edit of the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    removed: Span,
    inserted: Vec<TerminalId>,
}

impl Repair {
    /// The text that was left out, or the empty span where tokens were only put in.
    pub fn removed(&self) -> Span {
        self.removed
    }

    /// The tokens that were made up.
    pub fn inserted(&self) -> &[TerminalId] {
        &self.inserted
    }
}

/// What recovery works out from a language's tables, once.
#[derive(Debug)]
pub(crate) struct Derived {
    forms: Forms,
    shortest: Shortest,
    completions: OnceLock<completion::Completions>,
}

impl Derived {
    pub(crate) fn new(tables: &Tables, rare: &ProductionSet) -> Self {
        let forms = Forms::new(tables, rare);
        Self { shortest: Shortest::new(tables, &forms), forms, completions: OnceLock::new() }
    }
}

/// A language, and how it is to be parsed.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) watched: &'a ProductionSet,
    pub(crate) derived: &'a Derived,
    pub(crate) indentation: Option<&'a Indentation>,
    pub(crate) start: StateId,
    pub(crate) max_errors: usize,
}

/// For an input that has an error.
pub(crate) fn repair(
    setting: Setting<'_>,
    text: &str,
    input: &mut dyn Iterator<Item = Item<'_>>,
    context: &mut dyn Context,
) -> Repaired {
    if text.is_ascii() {
        return recover(setting, text, input, Vec::new(), context);
    }
    // The text can be lexed again, with pasted characters put right, only if its tokens came from our own lexer.
    let own = || lex(&setting.tables.lexer, text);
    let (mut input, mut rest) = (input.map(|item| item as Item).peekable(), own().peekable());
    let agreed = std::iter::from_fn(|| input.next_if(|item| rest.next_if_eq(item).is_some())).count();
    if input.peek().is_some() || rest.peek().is_some() {
        return recover(setting, text, &mut own().take(agreed).chain(input), Vec::new(), context);
    }
    let pasted = Pasted::new(&setting.tables.lexer, text);
    recover(setting, text, &mut pasted.tokens(), pasted.diagnostics(), context)
}

/// `diagnostics` holds the errors that were mended before `input` was lexed.
fn recover(
    setting: Setting<'_>,
    text: &str,
    input: &mut dyn Iterator<Item = Item<'_>>,
    mut diagnostics: Vec<Diagnostic>,
    context: &mut dyn Context,
) -> Repaired {
    let Setting { tables, watched, derived: Derived { forms, shortest, completions }, indentation, start, max_errors } =
        setting;
    let vocabulary = Vocabulary::new(tables, forms, shortest, indentation);
    let fixer = Fixer { vocabulary: &vocabulary, text };
    let reader = Reader::new(&tables.lexer, text, Box::new(input.map(|item| item as Item)), max_errors);
    let mut editor = Editor::new(fixer, Stacks::new(tables, watched, forms, start, context), completions, reader);
    editor.run(max_errors);
    let Editor { progress, result, .. } = editor;
    let Repaired { diagnostics: syntax_errors, mut skipped, mut damage, mut repairs, stops, is_cut_short, .. } = result;
    let Reader { faults, dropped, fatal_offset, first_blank, .. } = progress.reader;

    damage.extend(diagnostics.iter().flat_map(|pasted| &pasted.fixes).flat_map(|fix| &fix.edits).map(|edit| edit.span));
    damage.extend(faults.iter().map(|fault| fault.error.span).chain(dropped.iter().copied()));
    damage.extend(first_blank);
    damage.sort_unstable();
    damage.dedup();

    merge_overlaps(&mut skipped);
    let is_deleted = |span: Span| {
        let last = skipped[..skipped.partition_point(|deleted| deleted.start <= span.start)].last();
        last.is_some_and(|deleted| span.start < deleted.end)
    };
    diagnostics.iter_mut().for_each(|pasted| drop_edits(pasted, |edit| is_deleted(edit.span)));
    diagnostics.extend(faults.iter().map(|fault| {
        let mut diagnostic = lexical_error(fixer, fault);
        drop_edits(&mut diagnostic, |_| fault.error.rule.is_some() && is_deleted(fault.error.span));
        diagnostic
    }));
    diagnostics.extend(first_blank.map(|span| missing_skip(&tables.lexer, text, span)));
    diagnostics.extend(syntax_errors);
    repairs.extend(dropped.iter().map(|&removed| Repair { removed, inserted: Vec::new() }));
    skipped.extend(dropped);
    merge_overlaps(&mut skipped);

    diagnostics.sort_by_key(|diagnostic| diagnostic.location.span.start);
    let is_cut_short = is_cut_short || diagnostics.len() > max_errors || fatal_offset.is_some();
    diagnostics.truncate(max_errors);
    Repaired { tokens: progress.taken, skipped, damage, diagnostics, is_cut_short, repairs, stops }
}

/// Edits must not overlap, so text that a repair deletes is not mended as well.
fn drop_edits(diagnostic: &mut Diagnostic, is_needless: impl Fn(&Edit) -> bool) {
    diagnostic.fixes.iter_mut().for_each(|fix| fix.edits.retain(|edit| !is_needless(edit)));
    let emptied: Vec<_> = diagnostic.fixes.extract_if(.., |fix| fix.edits.is_empty()).collect();
    diagnostic.notes.extend(emptied.into_iter().map(|fix| format!("help: {}", fix.message)));
}

fn merge_overlaps(spans: &mut Vec<Span>) {
    spans.sort_unstable();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        if overlaps {
            *kept = kept.to(*next);
        }
        overlaps
    });
}
