//! Bison, ocamlyacc and Menhir files, as they are. Their code is skipped.
//!
//! `scan` cuts the text into words, with `code` finding the end of each block; `outline` reads the declarations and
//! rules, or `menhir` the rules of a Menhir file; `assemble` looks the names up and makes the grammar.

mod assemble;
mod cursor;
mod declared;
mod defines;
mod dialect;
mod directives;
mod literal;
mod menhir;
mod outline;
mod scan;

use rightmost_diagnostics::Diagnostic;

use crate::chain::grammar::Grammar;
use crate::order::sort_by_key;
use cursor::Cursor;
pub(crate) use declared::Declared;
use dialect::Dialect;
pub(crate) use dialect::tongue_of;
use outline::Outline;
use scan::{Kind, YaccToken};

/// Whether the text looks like a yacc file, mistakes or not. Some are valid `.grammar` files too.
pub(crate) fn recognises(text: &str) -> bool {
    let scanned = scan_in_any_dialect(text);
    let words = &scanned.words;
    let declares_pattern = |three: &[YaccToken]| three[0].text(text) == "%token" && three[2].kind == Kind::Equals;
    let is_yacc_only = |word: &YaccToken| match word.kind {
        Kind::Prologue | Kind::Code | Kind::Character | Kind::Tag | Kind::Reference => true,
        Kind::Directive => !directives::is_shared_with_native(word.text(text)),
        _ => false,
    };
    let has_divider = words.iter().any(|word| word.kind == Kind::Divider);
    let has_head = words.iter().any(|word| word.kind == Kind::Head);
    let is_cut_short = scanned.fault.is_some() && (has_divider || text.contains("\n%%"));
    (has_divider && has_head || is_cut_short)
        && !words.windows(3).any(declares_pattern)
        && (words.iter().any(is_yacc_only) || text.contains("%{") || text.contains("%token"))
}

/// Whether the text has something that only Menhir reads, mistakes or not.
pub(crate) fn is_menhir(text: &str) -> bool {
    text.contains("%%") && menhir::has_marks(text, &scan::scan(text, Dialect::Menhir).words)
}

/// Reads a yacc file. There is a grammar exactly when no diagnostic is an error.
pub fn read(text: &str) -> (Option<Grammar>, Vec<Diagnostic>) {
    if !is_menhir(text) {
        return read_plain(text);
    }
    let mut diagnostics = Vec::new();
    let outline = match menhir::File::read(text, scan::scan(text, Dialect::Menhir), &mut diagnostics) {
        Ok(file) => file.expand(&mut diagnostics),
        // It may mix a mark of Menhir's with what only yacc has, such as `'+'`.
        Err(fault) => match read_plain(text) {
            plain @ (Some(_), _) => return plain,
            (None, _) => Err(fault),
        },
    };
    finish(text, outline, diagnostics)
}

fn read_plain(text: &str) -> (Option<Grammar>, Vec<Diagnostic>) {
    let scanned = scan_in_any_dialect(text);
    let mut diagnostics = Vec::new();
    let outline = match scanned.fault {
        Some(fault) => Err(fault),
        None => outline::read(Cursor::new(text, &scanned.words), scanned.dialect, &mut diagnostics),
    };
    finish(text, outline, diagnostics)
}

fn finish(
    text: &str,
    outline: Result<Outline, Diagnostic>,
    mut diagnostics: Vec<Diagnostic>,
) -> (Option<Grammar>, Vec<Diagnostic>) {
    let grammar = outline
        .and_then(|outline| assemble::assemble(text, &outline, &mut diagnostics))
        .map_err(|fault| diagnostics.push(fault));
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.location);
    (grammar.ok().filter(|_| !diagnostics.iter().any(Diagnostic::is_error)), diagnostics)
}

/// Scans in the likelier dialect, or in the other if only that one can reach the end.
fn scan_in_any_dialect(text: &str) -> scan::Scanned {
    let (likely, other) = Dialect::candidates(text);
    let scanned = scan::scan(text, likely);
    if scanned.fault.is_none() {
        return scanned;
    }
    other.map(|dialect| scan::scan(text, dialect)).filter(|retry| retry.fault.is_none()).unwrap_or(scanned)
}
