//! The answers to an editor's requests. Each reads its document anew, since a parse is cheap.
//!
//! | For | Modules |
//! |---|---|
//! | A program in any language | `colours`, `ranges`, `completion`, `constructs` |
//! | C | `c_names`, `c_macros`, `c_scope`, `c_outline` |
//! | A grammar | `grammar` |

mod c_macros;
mod c_names;
mod c_outline;
mod c_scope;
mod colours;
mod completion;
mod constructs;
mod grammar;
mod named;
mod outline;
mod program;
mod question;
mod ranges;

use rightmost_diagnostics::Span;
use serde_json::{Value, json};

pub(crate) use self::colours::COLOURS;
use self::grammar::Grammar;
use self::named::{Hover, Named};
use self::program::Program;
pub(crate) use self::question::Question;
use crate::checks::Served;
use crate::places::Spot;
use crate::wire::{Answer, Fault};

pub(crate) type Handler = fn(&Question) -> Answer;

pub(crate) fn handler(method: &str) -> Option<Handler> {
    Some(match method.strip_prefix("textDocument/")? {
        "completion" => |question| of_program(question, |program| completion::complete(program, question)),
        "foldingRange" => |question| of_program(question, |program| Ok(ranges::folds(program))),
        "selectionRange" => |question| of_program(question, |program| ranges::selections(program, &question.params)),
        "semanticTokens/full" => |question| of_program(question, |program| Ok(colours::of(program))),
        "definition" => definition,
        "documentSymbol" => symbols,
        "hover" => hover,
        "references" => references,
        _ => return None,
    })
}

fn of_program(question: &Question, answer: impl FnOnce(&Program<'_>) -> Answer) -> Answer {
    question.program().map_or(Ok(Value::Null), |program| answer(&program))
}

fn hover(question: &Question) -> Answer {
    let offset = question.offset()?;
    let hover = match question.program() {
        Some(program) => program.token_at(offset).and_then(|token| {
            c_macros::hover(&program, token.span)
                .or_else(|| constructs::hover(&program, token))
                .or_else(|| c_names::hover(&program, token.span))
        }),
        None => Grammar::asked_of(question).and_then(|grammar| grammar.hover(offset)),
    };
    Ok(hover.map_or(Value::Null, |hover: Hover| hover.json(question)))
}

fn symbols(question: &Question) -> Answer {
    let symbols = match question.program() {
        Some(program) => c_outline::of(&program),
        None => Grammar::asked_of(question).map(|grammar| grammar.outline()).unwrap_or_default(),
    };
    Ok(outline::json(symbols, question))
}

fn definition(question: &Question) -> Answer {
    let Some(mut named) = named(question)? else { return Ok(Value::Null) };
    if named.definitions.is_empty() {
        add_others(&mut named, question);
    }
    Ok(locations(if named.definitions.is_empty() { named.declarations } else { named.definitions }))
}

fn references(question: &Question) -> Answer {
    let Some(mut named) = named(question)? else { return Ok(Value::Null) };
    add_others(&mut named, question);
    if question.params["context"]["includeDeclaration"] != json!(false) {
        named.uses.append(&mut named.declarations);
    }
    Ok(locations(named.uses))
}

/// What stands at the cursor.
fn named(question: &Question) -> Result<Option<Named>, Fault> {
    let offset = question.offset()?;
    let Some(program) = question.program() else {
        return Ok(Grammar::asked_of(question).and_then(|grammar| grammar.named_at(offset)));
    };
    let token = program.token_at(offset);
    Ok(c_macros::header_at(&program, Span::point(offset))
        .or_else(|| named_in(&program, &program.spot(token?.span)?).or_else(|| constructs::named(&program, token?))))
}

fn named_in(program: &Program<'_>, spot: &Spot) -> Option<Named> {
    c_macros::named(program, spot).or_else(|| c_names::named(program, spot))
}

/// Adds what the other open documents have of the same thing: those that read one of its declarations.
fn add_others(named: &mut Named, question: &Question) {
    let declarations = named.declarations.clone();
    for (document, served) in question.others.iter().filter(|_| named.is_shared).collect::<Vec<_>>() {
        let found = match (served, &question.served) {
            (Served::Program(pipeline), Served::Program(_)) => {
                let program = Program::new(&question.world, document, pipeline);
                declarations.iter().find_map(|spot| named_in(&program, spot))
            }
            (Served::Grammar(files, built), Served::Grammar(..)) => {
                let grammar = Grammar::new(&question.world, files, built);
                declarations.iter().find_map(|spot| grammar.named(spot))
            }
            _ => None,
        };
        found.into_iter().for_each(|other| named.add(other));
    }
}

fn locations(mut spots: Vec<Spot>) -> Value {
    spots.sort();
    spots.dedup();
    spots.iter().map(Spot::json).collect()
}
