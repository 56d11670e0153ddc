//! A language's tables as Rust statics, field for field.

use rightmost_runtime::tables::{
    AtEnd, Build, ErrorRule, Kind, LexerRule, Mode, ModeChange, Nonterminal, Outcome, ParserTables, Production, Symbol,
    Tables, Terminal, TerminalId, Text,
};

use super::code::Code;

pub(super) fn write(code: &mut Code, tables: &Tables) {
    code.item("The lexer's automata, the LR table and the shape of the trees.");
    code.block("mod tables", |code| {
        code.line("use std::borrow::Cow::Borrowed;\n\nuse super::runtime::diagnostics::Code;\nuse super::runtime::tables::*;\n");
        code.line("const fn t(index: usize) -> Symbol {\n    Symbol::Terminal(TerminalId::new(index))\n}\n");
        code.line("const fn n(index: usize) -> Symbol {\n    Symbol::Nonterminal(NonterminalId::new(index))\n}\n");
        code.enclosed("pub(super) static TABLES: Tables = Tables {", "};", |code| {
            lines(code, "terminals", &tables.terminals, terminal);
            lines(code, "nonterminals", &tables.nonterminals, nonterminal);
            lines(code, "productions", &tables.productions, production);
            lines(code, "kinds", &tables.kinds, kind);
            code.enclosed("lexer: LexerTables {", "},", |code| {
                code.line(format!("splice: {},", optional_text(&tables.lexer.splice)));
                array_field(code, "modes", |code| tables.lexer.modes.iter().for_each(|mode| write_mode(code, mode)));
            });
            write_parser(code, &tables.parser);
        });
    });
}

fn write_mode(code: &mut Code, mode: &Mode) {
    code.enclosed("Mode {", "},", |code| {
        code.line(format!("name: {},", text(&mode.name)));
        lines(code, "rules", &mode.rules, lexer_rule);
        code.line(match &mode.at_end {
            AtEnd::Nothing => "at_end: AtEnd::Nothing,".to_owned(),
            AtEnd::Token(id) => format!("at_end: AtEnd::Token({}),", terminal_id(id)),
            AtEnd::Error(rule) => format!("at_end: AtEnd::Error({}),", error_rule(rule)),
        });
        code.enclosed("dfa: Dfa {", "},", |code| {
            array_field(code, "byte_classes", |code| code.numbers(&mode.dfa.byte_classes));
            array_field(code, "transitions", |code| code.numbers(&mode.dfa.transitions));
            array_field(code, "accepts", |code| code.numbers(&mode.dfa.accepts));
        });
    });
}

fn write_parser(code: &mut Code, parser: &ParserTables) {
    code.enclosed("parser: ParserTables {", "},", |code| {
        lines(code, "starts", &parser.starts, |start| {
            let (symbol, state) = (start.symbol.index(), start.state.index());
            format!("Start {{ symbol: NonterminalId::new({symbol}), state: StateId::new({state}) }}")
        });
        array_field(code, "actions", |code| code.numbers(&parser.actions));
        array_field(code, "gotos", |code| code.numbers(&parser.gotos));
    });
}

fn terminal(terminal: &Terminal) -> String {
    let (name, description) = (text(&terminal.name), optional_text(&terminal.description));
    let (sample, is_literal) = (text(&terminal.sample), terminal.is_literal);
    format!("Terminal {{ name: {name}, description: {description}, sample: {sample}, is_literal: {is_literal} }}")
}

fn nonterminal(Nonterminal { name, description }: &Nonterminal) -> String {
    format!("Nonterminal {{ name: {}, description: {} }}", text(name), optional_text(description))
}

fn production(production: &Production) -> String {
    let body = array(&production.body, |symbol| match symbol {
        Symbol::Terminal(id) => format!("t({})", id.index()),
        Symbol::Nonterminal(id) => format!("n({})", id.index()),
    });
    let build = match &production.build {
        Build::Node { kind, fields } => {
            format!("Node {{ kind: KindId::new({}), fields: Borrowed(&{fields:?}) }}", kind.index())
        }
        Build::Children(kind) => format!("Children(KindId::new({}))", kind.index()),
        Build::Nothing => "Nothing".to_owned(),
        Build::Pass(position) => format!("Pass({position})"),
        Build::NewList { element } => format!("NewList {{ element: {element:?} }}"),
        Build::Append { element } => format!("Append {{ element: {element:?} }}"),
    };
    format!(
        "Production {{ head: NonterminalId::new({}), body: {body}, build: Build::{build} }}",
        production.head.index()
    )
}

fn kind(kind: &Kind) -> String {
    let fields = array(&kind.fields, |field| {
        format!("Field {{ name: {}, shape: FieldShape::{:?} }}", text(&field.name), field.shape)
    });
    format!("Kind {{ name: {}, fields: {fields} }}", text(&kind.name))
}

fn lexer_rule(rule: &LexerRule) -> String {
    let outcome = match &rule.outcome {
        Outcome::Token(id) => format!("Token({})", terminal_id(id)),
        Outcome::Skip(name) => format!("Skip({})", optional_text(name)),
        Outcome::Error(rule) => format!("Error({})", error_rule(rule)),
    };
    let mode_change = match rule.mode_change {
        ModeChange::Stay => "Stay".to_owned(),
        ModeChange::Push(mode) => format!("Push(ModeId::new({}))", mode.index()),
        ModeChange::Pop => "Pop".to_owned(),
    };
    format!("LexerRule {{ outcome: Outcome::{outcome}, mode_change: ModeChange::{mode_change} }}")
}

fn error_rule(rule: &ErrorRule) -> String {
    let code = optional(&rule.code, |code| {
        let severity = if code.to_string().starts_with('W') { "warning" } else { "error" };
        format!("Code::{severity}({})", code.number())
    });
    let (message, help, mark) = (text(&rule.message), optional_text(&rule.help), optional_text(&rule.mark));
    let (stands_for, is_fatal) = (optional(&rule.stands_for, terminal_id), rule.is_fatal);
    format!(
        "ErrorRule {{ message: {message}, code: {code}, help: {help}, mark: {mark}, stands_for: {stands_for}, \
         is_fatal: {is_fatal} }}"
    )
}

fn terminal_id(id: &TerminalId) -> String {
    format!("TerminalId::new({})", id.index())
}

fn array_field(code: &mut Code, name: &str, elements: impl FnOnce(&mut Code)) {
    code.enclosed(format!("{name}: Borrowed(&["), "]),", elements);
}

/// An array field with an element on each line.
fn lines<T>(code: &mut Code, name: &str, elements: &[T], show: impl Fn(&T) -> String) {
    array_field(code, name, |code| elements.iter().for_each(|element| code.line(show(element) + ",")));
}

fn array<T>(elements: &[T], show: impl Fn(&T) -> String) -> String {
    format!("Borrowed(&[{}])", elements.iter().map(show).collect::<Vec<_>>().join(", "))
}

fn text(text: &Text) -> String {
    format!("Borrowed({text:?})")
}

fn optional<T>(value: &Option<T>, show: impl Fn(&T) -> String) -> String {
    value.as_ref().map_or("None".to_owned(), |value| format!("Some({})", show(value)))
}

fn optional_text(value: &Option<Text>) -> String {
    optional(value, text)
}
