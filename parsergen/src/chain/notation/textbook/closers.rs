//! yacc's rules without their declarations: in `list : list item | item ;` the `;` is no terminal.

use rightmost_diagnostics::Diagnostic;

use super::lines::{RuleText, WEAK_ARROWS};
use super::slips::closed_by;
use super::typography::PlainText;
use super::words::Rule;

/// Drops a `;` that has a line to itself, or that ends every rule and no other alternative.
pub(super) fn drop_semicolons(text: &PlainText, texts: &[RuleText], rules: &mut [Rule]) -> Option<Diagnostic> {
    texts.first().filter(|rule| WEAK_ARROWS.contains(&rule.arrow))?;
    let is_closed = |rule: &Rule| {
        let mut ends = rule.alternatives.iter().rev().map(|alternative| closed_by(alternative, ";").is_some());
        ends.next() == Some(true) && !ends.any(|is_closed| is_closed)
    };
    let all_are_closed = rules.iter().all(is_closed);
    let mut kept = Vec::new();
    for (rule, written) in rules.iter_mut().zip(texts) {
        let last = rule.alternatives.last_mut()?;
        if closed_by(last, ";").is_none() {
            continue;
        }
        let word = last.words.last_mut()?;
        let semicolon = word.range.end - 1..word.range.end;
        if all_are_closed || written.parts.last() == Some(&semicolon) {
            word.text.pop();
            word.range.end -= 1;
            last.words.pop_if(|word| word.text.is_empty());
        } else {
            kept.push(semicolon);
        }
    }
    let warning = text.guess(kept.first()?, "this `;` is read as a terminal, not as the end of the rule");
    let quoted = kept.iter().map(|semicolon| text.edit(semicolon, " ';'"));
    Some(warning.with_fix("write `';'` for the terminal, or else close every rule with `;`", quoted))
}
