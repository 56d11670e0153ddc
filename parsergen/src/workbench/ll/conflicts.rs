//! LL conflicts as diagnostics. The cells of a row that have one cause read as one problem.

use rightmost_diagnostics::{Diagnostic, Location, quote};

use super::cures::{self, Cause, Diagnosis, is_first_first};
use super::lookahead::Lookahead;
use super::rows::{Entry, Reason, RowId};
use super::table::Table;
use super::trial::Trials;
use crate::chain::grammar::{Grammar, NonterminalId, Symbol};
use crate::codes;
use crate::workbench::rewrite::{Rewrite, Rewritten};

const MAX_PROBLEMS: usize = 50;
const MAX_LABELS: usize = 6;
const MAX_LOOKAHEADS: usize = 5;
const IN_LEVELS: &str = "give each level of precedence a nonterminal, as in `E -> E + T | T`, and rewrite that";

/// The conflicts of one row that have one cause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Their cells.
    pub cells: Vec<(RowId, Lookahead)>,
    /// What they are, and their cure.
    pub diagnostic: Diagnostic,
}

/// A diagnostic for each problem of a table, with its cure. It is empty just when there is no conflict.
pub fn explain(table: &Table) -> Vec<Diagnostic> {
    analyse(table).into_iter().map(|problem| problem.diagnostic).collect()
}

/// The first 50 problems of a table. The last one also says what would cure the whole grammar.
pub fn analyse(table: &Table) -> Vec<Problem> {
    let explainer = Explainer::new(table);
    let (groups, unexplained) = explainer.groups();
    let mut trials = Trials::new(table);
    let problem = |group: &Group| Problem {
        cells: group.cells.iter().map(|cell| (group.row, cell[0].lookahead)).collect(),
        diagnostic: explainer.advise(explainer.describe(group), group, &mut trials),
    };
    let mut problems: Vec<_> = groups.iter().map(problem).collect();
    let Some(Problem { diagnostic: last, .. }) = problems.last_mut() else { return problems };
    if let Some(k) = cures::enough_lookahead(table) {
        last.notes.push(format!("the grammar is LL({k}) as it stands: try `--lookahead {k}`"));
    }
    if !table.has_sugar() && cures::rewrites_reach_ll1(table.written()) {
        last.notes.push("`rightmost grammar transform --to-ll1` makes this grammar LL(1)".to_owned());
    }
    last.notes.extend(unexplained);
    problems
}

/// Why `original` is still not LL(1) after [`Rewrite::ToLl1`](crate::rewrite::Rewrite::ToLl1). Empty if it is.
pub fn why_not_ll1(original: &Grammar, rewritten: &Rewritten) -> Vec<Diagnostic> {
    let table = match Table::new(rewritten.grammar(), 1) {
        Ok(table) => table,
        Err(too_large) => return vec![too_large],
    };
    let explainer = Explainer::new(&table);
    let (groups, unexplained) = explainer.groups();
    let describe = |group: &Group| {
        let name = rewritten.source_name(group.head);
        let message = format!("`{name}` cannot be made LL(1) by these rewrites");
        let location = table.grammar().production(group.cells[0][0].production).location;
        let productions =
            group.cells[0].iter().take(MAX_LABELS).map(|entry| table.grammar().show_production(entry.production));
        let rest = format!("{}\n{}", explainer.headline(group), productions.collect::<Vec<_>>().join("\n"));
        let diagnostic =
            Diagnostic::new(codes::CANNOT_REACH_LL1, location, message).with_note(format!("what is left is a {rest}"));
        match (cures::recurses_on_both_sides(original, name), &group.cause) {
            (Some(operator), _) => diagnostic
                .with_note(format!(
                    "`{}` is ambiguous, and no ambiguous grammar is LL(1)",
                    original.show_production(operator)
                ))
                .with_help(IN_LEVELS),
            (None, Cause::Dangling(_) | Cause::Ambiguity) => {
                explainer.advise(diagnostic, group, &mut Trials::new(&table))
            }
            (None, _) => diagnostic
                .with_note("substituting and factoring again only brings it back; some languages have no LL(1) grammar")
                .with_help("`rightmost grammar check` says whether an LR method takes the grammar as it is"),
        }
    };
    let mut diagnostics: Vec<_> = groups.iter().map(describe).collect();
    diagnostics.dedup_by(|later, earlier| later.message == earlier.message);
    diagnostics.last_mut().into_iter().zip(unexplained).for_each(|(last, note)| last.notes.push(note));
    diagnostics
}

struct Group<'t> {
    row: RowId,
    head: NonterminalId,
    cause: Cause,
    cells: Vec<&'t [Entry]>,
}

struct Explainer<'t> {
    table: &'t Table,
    grammar: &'t Grammar,
    diagnosis: Diagnosis<'t>,
}

impl<'t> Explainer<'t> {
    fn new(table: &'t Table) -> Self {
        Self { table, grammar: table.grammar(), diagnosis: Diagnosis::new(table.grammar()) }
    }

    /// The first groups, and a note if there are more.
    fn groups(&self) -> (Vec<Group<'t>>, Option<String>) {
        let mut groups: Vec<Group> = Vec::new();
        let mut explained = 0;
        for (id, row) in self.table.row_ids().map(|id| (id, self.table.row(id))) {
            for cell in row.conflicts() {
                let (head, cause) = (row.nonterminal(), self.diagnosis.cause(row.nonterminal(), cell));
                let is_like = |it: &&mut Group| {
                    it.head == head && it.cause == cause && is_first_first(it.cells[0]) == is_first_first(cell)
                };
                if let Some(group) = groups.iter_mut().find(is_like) {
                    group.cells.push(cell);
                } else if groups.len() < MAX_PROBLEMS {
                    groups.push(Group { row: id, head, cause, cells: vec![cell] });
                } else {
                    let rest = self.table.conflict_count() - explained;
                    return (groups, Some(format!("{rest} more cells have conflicts, which are not explained here")));
                }
                explained += 1;
            }
        }
        (groups, None)
    }

    fn headline(&self, group: &Group) -> String {
        let kind = if is_first_first(group.cells[0]) { "first/first" } else { "first/follow" };
        let shown = group.cells.iter().take(MAX_LOOKAHEADS).map(|cell| self.lookahead(&cell[0]));
        let mut lookaheads = shown.collect::<Vec<_>>().join(", ");
        if group.cells.len() > MAX_LOOKAHEADS {
            lookaheads += &format!(" and {} more", group.cells.len() - MAX_LOOKAHEADS);
        }
        format!("{kind} conflict in `{}` on {lookaheads}", self.table.written_name(group.head))
    }

    fn lookahead(&self, entry: &Entry) -> String {
        quote(&entry.lookahead.show(self.grammar))
    }

    /// Points at the alternatives in the group's first cell.
    fn describe(&self, group: &Group) -> Diagnostic {
        let cell = group.cells[0];
        let code = if is_first_first(cell) { codes::FIRST_FIRST } else { codes::FIRST_FOLLOW };
        let location = |entry: &Entry| self.grammar.production(entry.production).location;
        let mut diagnostic = Diagnostic::new(code, location(&cell[0]), self.headline(group));
        let (name, lookahead) = (self.table.written_name(group.head), self.lookahead(&cell[0]));
        if cell.iter().all(|entry| location(entry) == location(&cell[0])) {
            diagnostic.caption = Some(format!("within this, {lookahead} does not tell which way to go"));
        }
        for entry in cell.iter().take(MAX_LABELS) {
            let words = match entry.reason {
                Reason::First => format!("can start with {lookahead}"),
                Reason::Follow if self.table.k() == 1 && self.diagnosis.is_nullable(entry.production) => {
                    format!("can be empty, and {lookahead} can follow `{name}`")
                }
                Reason::Follow => format!("with what can follow `{name}`, can start with {lookahead}"),
            };
            point_at(&mut diagnostic, location(entry), words);
        }
        if let ([terminal], false) = (cell[0].lookahead.terminals(), is_first_first(cell))
            && let Some(witness) = self.diagnosis.follow_witness(group.head, *terminal)
        {
            point_at(
                &mut diagnostic,
                self.grammar.production(witness).location,
                format!("this lets {lookahead} follow `{name}`"),
            );
        }
        diagnostic
    }

    /// Adds the cause, and a cure if one works.
    fn advise(&self, diagnostic: Diagnostic, group: &Group, trials: &mut Trials) -> Diagnostic {
        let (name, has_sugar) = (self.table.written_name(group.head), self.table.has_sugar());
        let cells: Vec<_> = group.cells.iter().map(|cell| cell[0].lookahead).collect();
        let (cause, action, by_hand, rewrites) = match &group.cause {
            Cause::LeftRecursion { through } => {
                let way =
                    through.map(|other| format!(" through `{}`", self.table.written_name(other))).unwrap_or_default();
                let cause = format!("`{name}` is left-recursive{way}, which no lookahead cures");
                let by_hand = "a repetition, as in `term (\"+\" term)*`";
                // No rewrite can tell how an ambiguous operator was meant to group.
                match cures::recurses_on_both_sides(self.table.written(), name) {
                    Some(_) if has_sugar => {
                        return diagnostic.with_help(format!("{cause}: remove the recursion with {by_hand}"));
                    }
                    Some(operator) => {
                        let operator = quote(&self.table.written().show_production(operator));
                        return diagnostic.with_help(format!("{cause}, and {operator} is ambiguous: {IN_LEVELS}"));
                    }
                    None => (cause, "remove the recursion", by_hand, vec![Rewrite::RemoveLeftRecursion]),
                }
            }
            Cause::SharedPrefix(prefix) => {
                let shared = quote(&self.grammar.show_symbols(self.without_helpers(prefix)));
                let cause = format!("these alternatives share the prefix {shared}");
                (cause, "factor it out", "a group or an option, as in `a (b | c)`", vec![Rewrite::LeftFactor])
            }
            &Cause::HiddenPrefix(hider) => {
                let cause = format!("the shared start is inside `{}`", self.table.written_name(hider));
                let action = "write its alternatives out here, and factor them";
                (cause, action, "a group", vec![Rewrite::Substitute(hider), Rewrite::LeftFactor])
            }
            Cause::Ambiguity => {
                let words =
                    format!("`{name}` matches one input in two ways, so the grammar is ambiguous: remove one way");
                return diagnostic.with_help(words);
            }
            Cause::Dangling(opener) => {
                return diagnostic.with_help(format!(
                    "this is a dangling else, which is ambiguous: {} could go with an inner or an outer statement. \
                     Hand-written parsers take it at once, as a trace does; a closing keyword would remove the doubt",
                    quote(self.grammar.name(Symbol::Terminal(*opener)))
                ));
            }
            Cause::UnclearEnd if has_sugar => {
                let words =
                    "the parser cannot tell where this ends: close it with a token of its own, or use an LR method";
                return diagnostic.with_help(words);
            }
            Cause::UnclearEnd => {
                let cure = trials.cure(group.head, &cells, &[Rewrite::Substitute(group.head), Rewrite::LeftFactor]);
                let other =
                    cure.map(|it| format!(", or move the choice next to what follows with {}", self.command(&it)));
                let words = format!("the parser cannot tell where `{name}` ends: close it with a token of its own");
                return diagnostic.with_help(words + &other.unwrap_or_default());
            }
        };
        match trials.cure(group.head, &cells, &rewrites) {
            Some(_) if has_sugar => diagnostic.with_help(format!("{cause}: {action} with {by_hand}")),
            Some(cure) => diagnostic.with_help(format!("{cause}: {action} with {}", self.command(&cure))),
            None => {
                diagnostic.with_note(cause).with_note("no cure was found: rewriting the rules still leaves a conflict")
            }
        }
    }

    fn command(&self, rewrites: &[Rewrite]) -> String {
        let flag = |rewrite: &Rewrite| match *rewrite {
            Rewrite::DropUseless => "--drop-useless".to_owned(),
            Rewrite::RemoveLeftRecursion => "--left-recursion".to_owned(),
            Rewrite::LeftFactor => "--left-factor".to_owned(),
            Rewrite::Substitute(id) => format!("--substitute {}", for_a_shell(self.table.written_name(id))),
            Rewrite::ToLl1 => "--to-ll1".to_owned(),
        };
        format!("`rightmost grammar transform {}`", rewrites.iter().map(flag).collect::<Vec<_>>().join(" "))
    }

    /// Messages never show a name that the user did not write.
    fn without_helpers<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let is_written = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => true,
            Symbol::Nonterminal(id) => self.table.written_name(id) == self.grammar.name(symbol),
        };
        &symbols[..symbols.iter().take_while(|symbol| is_written(symbol)).count()]
    }
}

/// Gives a place its words, unless it has some.
fn point_at(diagnostic: &mut Diagnostic, location: Location, words: String) {
    if location == diagnostic.location {
        diagnostic.caption.get_or_insert(words);
    } else if diagnostic.labels.iter().all(|label| label.location != location) {
        *diagnostic = diagnostic.clone().with_label(location, words);
    }
}

fn for_a_shell(name: &str) -> String {
    if name.chars().all(|character| character.is_alphanumeric() || character == '_') {
        name.to_owned()
    } else {
        format!("\"{name}\"")
    }
}
