//! The stages that give `.grammar` files their meaning, in order.

use rightmost_diagnostics::{Diagnostic, Span};

use super::lexicon::{self, Draft, Lexicon};
use super::meanings::Written;
use super::merge::{Bases, merge};
use super::precedence::rank;
use super::shape::TreeShape;
use super::sugar::{Purpose, expand};
use super::symbols::{Descriptions, Symbols, TooLarge};
use super::{lost_parts, quoted_patterns};
use crate::chain::grammar::{Grammar, TerminalId};
use crate::chain::notation::native::syntax::{EndRule, File, Let, LexerRule, Matcher, Mistake, Role, Word};
use crate::codes;

/// What a `.grammar` file says beyond its productions.
#[derive(Clone, Debug)]
pub(super) struct Annotations {
    pub lexicon: Lexicon,
    pub shape: TreeShape,
    pub descriptions: Descriptions,
    pub meanings: Written,
    pub mistakes: Vec<Mistake>,
    pub declarations: Declarations,
}

/// A lexer as it was declared, bases included, so that it can be written out again.
#[derive(Clone, Debug)]
pub(crate) struct Declarations {
    pub lets: Vec<Let>,
    pub rules: Vec<LexerRule>,
    pub end_rules: Vec<EndRule>,
    pub splice: Option<Word>,
    pub indent: Option<[Word; 3]>,
    pub is_caseless: bool,
    /// The literals that no `%token` declares, and whether each is case-blind.
    pub bare_literals: Vec<(TerminalId, bool)>,
}

/// Lowers `files`, which come base first. There is a result unless an error is added to `diagnostics`.
pub(super) fn lower(files: Vec<File>, diagnostics: &mut Vec<Diagnostic>) -> Option<(Grammar, Annotations)> {
    let (merged, bases) = merge(files, diagnostics);
    if merged.rules.is_empty() && merged.lexer_rules.is_empty() {
        let error = Diagnostic::new(codes::EMPTY_GRAMMAR, Span::default(), "this grammar has no tokens and no rules");
        diagnostics.push(error);
    }
    let mut symbols = Symbols::new(&merged);
    let resolved = resolve(&merged, &bases, &mut symbols);
    diagnostics.append(&mut symbols.diagnostics);
    // The later stages would only echo a wrong name.
    let (purposes, modes, meanings) = resolved.ok().filter(|_| !has_errors(diagnostics))?;
    diagnostics.extend(quoted_patterns::check(&merged, &symbols));
    let lexicon = lexicon::compile(modes, &merged, &symbols, diagnostics);
    let bare_literals = symbols.bare_literals.iter().map(|&(id, _)| (id, symbols.is_caseless(id))).collect();
    let is_blind = |rule: &LexerRule| symbols.terminal_of(rule).is_some_and(|id| symbols.is_caseless(id));
    let blind_rules: Vec<_> = merged.lexer_rules.iter().map(is_blind).collect();
    let grammar = symbols.builder.finish();
    let shape = TreeShape::infer(&grammar, &purposes).map_err(|errors| diagnostics.extend(errors)).ok()?;
    diagnostics.extend(lost_parts::check(&merged, &bases, &grammar, &purposes, &shape));
    let File { lets, lexer_rules: mut rules, end_rules, splice, indent, is_caseless, mistakes, .. } = merged;
    // An `i` in a grammar rule makes the token case-blind too.
    for (rule, is_blind) in rules.iter_mut().zip(blind_rules) {
        if let (Role::Token { .. }, Some(Matcher::Literal(literal))) = (&rule.role, &mut rule.matcher) {
            literal.is_caseless |= is_blind && !is_caseless;
        }
    }
    let declarations = Declarations { lets, rules, end_rules, splice, indent, is_caseless, bare_literals };
    let annotations =
        Annotations { lexicon, shape, descriptions: symbols.descriptions, meanings, mistakes, declarations };
    (!has_errors(diagnostics)).then_some((grammar, annotations))
}

fn resolve<'a>(
    merged: &'a File,
    bases: &Bases,
    symbols: &mut Symbols,
) -> Result<(Vec<Purpose<'a>>, Vec<Draft>, Written), TooLarge> {
    symbols.declare(merged)?;
    rank(&merged.precedence_lines, symbols)?;
    let purposes = expand(merged, symbols)?;
    for name in &merged.starts {
        if let Some(start) = symbols.nonterminal(name) {
            symbols.builder.start(start);
        }
    }
    let expected = [merged.expected_shift_reduce, merged.expected_reduce_reduce];
    if let Some(&(_, location)) = expected.iter().flatten().next() {
        let [shift_reduce, reduce_reduce] = expected.map(|declared| declared.map_or(0, |(count, _)| count));
        symbols.builder.expect(shift_reduce, reduce_reduce, location);
    }
    let (modes, definitions) = lexicon::draft(merged, symbols)?;
    let meanings = Written::gather(merged, bases, &purposes, &definitions, symbols)?;
    Ok((purposes, modes, meanings))
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
