//! The functions that users call: `language`, `lex`, and for each start symbol `parse`, `root` and `evaluate`.

use rightmost_runtime::tables::Tables;

use super::actions::Actions;
use super::code::{Code, inline_code};
use super::names::{Scope, constant_case, snake_case};
use super::plan::Plan;
use crate::chain::grammar::{Grammar, NonterminalId};
use crate::chain::load::Definition;
use crate::chain::load::values::Element;
use crate::order::sort_by_key;

const TOKENS: &str = "tokens: impl IntoIterator<Item = Result<runtime::Token, runtime::LexError<'e>>>";

/// The views and actions of a grammar that has labels.
pub(super) type Typed<'a> = Option<(&'a Plan<'a>, &'a Actions<'a>)>;

pub(super) fn write(code: &mut Code, definition: &Definition, tables: &Tables, typed: Typed<'_>) {
    let (grammar, settings) = (definition.grammar(), definition.lexer_settings());
    code.item("The language, for all that `rightmost_runtime` can do with one.");
    code.block("pub fn language() -> &'static runtime::Language", |code| {
        code.line("static LANGUAGE: std::sync::OnceLock<runtime::Language> = std::sync::OnceLock::new();");
        let meanings = if definition.has_meanings() { ".with_meanings(meanings())" } else { "" };
        let mut extras = meanings.to_owned();
        if !definition.written_mistakes().is_empty() {
            extras += ".with_mistakes(mistakes())";
        }
        if let Some(base) = &definition.base {
            extras += &format!(".with_base(Some({base:?}))");
        }
        if !settings.is_empty() {
            code.line("use runtime::LexerSetting::*;\nuse runtime::tables::{ModeId, TerminalId};");
            // Each id shows as `ModeId(1)`.
            code.line(format!(
                "const SETTINGS: &[runtime::LexerSetting] = &{};",
                format!("{settings:?}").replace("Id(", "Id::new(")
            ));
            extras += ".with_lexer_settings(SETTINGS)";
        }
        code.line(format!("LANGUAGE.get_or_init(|| runtime::Language::new(tables::TABLES.clone()){extras})"));
    });
    code.item("The tokens and lexical errors of a text.");
    code.block("pub fn lex(text: &str) -> runtime::Tokens<'_>", |code| code.line("language().lex(text)"));
    write_terminals(code, grammar, tables);
    write_starts(code, grammar, typed);
}

fn write_terminals(code: &mut Code, grammar: &Grammar, tables: &Tables) {
    let mut scope = Scope::reserving(&[]);
    let mut ids: Vec<_> = grammar.terminal_ids().skip(1).collect();
    // A named token keeps its name when a literal would be spelt the same.
    sort_by_key(&mut ids, |&id| grammar.terminal(id).name != tables.terminals[id.index()].name);
    code.item("The terminals, to tell tokens apart or to make them in an outside lexer.");
    code.block("pub mod terminal", |code| {
        code.line("use super::runtime::tables::TerminalId;");
        code.gap();
        for id in ids {
            let name = scope.claim(&constant_case(&tables.terminals[id.index()].name));
            code.line(format!("/// The terminal {}.", inline_code(&grammar.terminal(id).name)));
            code.line(format!("pub const {name}: TerminalId = TerminalId::new({});", id.index()));
        }
    });
}

fn write_starts(code: &mut Code, grammar: &Grammar, typed: Typed<'_>) {
    let mut scope = Scope::reserving(&[]);
    let name = |start: NonterminalId| grammar.nonterminal(start).name.as_str();
    let modules: Vec<String> = grammar.starts().iter().map(|&start| scope.claim(&snake_case(name(start)))).collect();
    let Some(default) = modules.first() else { return };
    code.gap();
    code.line(format!("pub use self::start::{default}::*;"));
    code.item("A module for each start symbol. The functions of the first are also at the top.");
    code.block("pub mod start", |code| {
        for (&start, module) in grammar.starts().iter().zip(&modules) {
            code.item(format!("Parsing from {}.", inline_code(name(start))));
            code.block(format!("pub mod {module}"), |code| {
                code.line("use super::super::{language, lex, runtime};");
                write_parse(code, name(start));
                if let Some((plan, actions)) = typed {
                    write_root(code, plan, start);
                    write_evaluate(code, plan, actions, start);
                }
            });
        }
    });
}

fn write_parse(code: &mut Code, start: &str) {
    code.item("A parser with the default settings, to change or to run another way.");
    code.block("pub fn parser() -> runtime::Parser<'static>", |code| {
        code.line(format!("language().parser().start({start:?}).expect(\"the tables have this start symbol\")"));
    });
    code.item("The tree of a text and its errors. Where the text has errors, the tree is repaired.");
    code.block("pub fn parse(text: &str) -> runtime::Parse<'_>", |code| code.line("parser().parse(text)"));
    code.item("As [`parse`], on the tokens that an outside lexer found in `text`.");
    code.block(format!("pub fn parse_tokens<'t, 'e>(text: &'t str, {TOKENS}) -> runtime::Parse<'t>"), |code| {
        code.line("parser().parse_tokens(text, tokens)");
    });
}

fn write_root(code: &mut Code, plan: &Plan<'_>, start: NonterminalId) {
    let view = plan.view_type(&plan.types[start.index()], "super::super::");
    code.item("The typed view of a whole tree.");
    code.block(format!("pub fn root<'t>(tree: &'t runtime::Tree<'_>) -> {view}"), |code| {
        code.line("runtime::View::from_value(tree.root())");
    });
}

fn write_evaluate(code: &mut Code, plan: &Plan<'_>, actions: &Actions<'_>, start: NonterminalId) {
    let mut holds = plan.types[start.index()].clone();
    // An action borrows a token's text only while it runs, so none can be returned.
    if holds.element == Element::Token {
        holds.element = Element::Nothing;
    }
    let result = format!("Result<{}, Vec<runtime::Diagnostic>>", actions.value_type(&holds, "A"));
    let bound = "A: super::super::Actions";
    code.item("The value that `actions` make of a text, with no tree. If the text has errors, no action is called.");
    code.block(format!("pub fn evaluate<{bound}>(text: &str, actions: &mut A) -> {result}"), |code| {
        code.line("evaluate_tokens(text, lex(text), actions)");
    });
    code.item("As [`evaluate`], on the tokens that an outside lexer found in `text`.");
    code.block(
        format!("pub fn evaluate_tokens<'e, {bound}>(text: &str, {TOKENS}, actions: &mut A) -> {result}"),
        |code| {
            code.enclosed("language().evaluate(", ")", |code| {
                code.line("parser(),\ntext,\ntokens,");
                code.line("|kind, span, fields| super::super::dispatch::reduce(actions, kind, span, fields),");
                code.line(format!("|root| {},", actions.unpacked(&holds, "root")));
            });
        },
    );
}
