//! Writing a file for bison.

use super::names::{Names, is_plain};
use super::rules::{colon_rules, conflicts, is_action, paragraphs};
use crate::chain::grammar::{Grammar, Notation, Symbol, TerminalId};
use crate::chain::lr::Method;

/// Words that C or bison has for itself. A token's name becomes one of C's constants.
const C_WORDS: &str = "auto break case char const continue default do double else enum extern float for goto if inline \
    int long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while \
    YYEOF YYUNDEF YYerror";

pub(super) fn write(grammar: &Grammar, notes: &mut Vec<String>) -> String {
    let names = Names::new(grammar);
    let ranks = |id| grammar.production_ids().any(|it| grammar.production(it).precedence_of == Some(id));
    let is_kept = |&id: &TerminalId| grammar.uses(id) || grammar.terminal(id).precedence.is_some() || ranks(id);
    let (mut tokens, mut lines, mut texts) =
        (vec![String::new(); grammar.terminal_ids().len()], Vec::new(), Vec::new());
    for id in grammar.written_terminals() {
        let (terminal, mut name) = (grammar.terminal(id), names.of(Symbol::Terminal(id)).to_owned());
        let is_text =
            terminal.literal.is_some() || grammar.notation() == Notation::Textbook && !is_plain(&terminal.name);
        let mut text = is_text.then(|| terminal.literal.as_deref().unwrap_or(&terminal.name));
        if C_WORDS.split(' ').any(|word| word == name) {
            (text, name) = (text.or(Some(&terminal.name)), format!("{}_KEYWORD", name.to_uppercase()));
            while grammar.symbols().any(|other| names.of(other) == name) {
                name.push('_');
            }
        }
        let text = text.filter(|text| !text.is_empty() && !text.contains('\0') && !texts.contains(text));
        texts.extend(text);
        tokens[id.index()] = match text {
            Some(text)
                if text.len() == 1 && (!is_plain(&terminal.name) || grammar.notation() == Notation::Textbook) =>
            {
                in_quotes(text, '\'')
            }
            _ => {
                let alias = text.map(|text| in_quotes(text, '"'));
                lines.extend(
                    is_kept(&id)
                        .then(|| format!("%token {name} {}", alias.as_deref().unwrap_or("")).trim_end().to_owned()),
                );
                alias.unwrap_or(name)
            }
        };
    }
    let name = |symbol| match symbol {
        Symbol::Terminal(TerminalId::END) => "YYEOF".to_owned(),
        Symbol::Terminal(id) if grammar.is_yacc_error(id) => "error".to_owned(),
        Symbol::Terminal(id) => tokens[id.index()].clone(),
        // Of two actions at the end, the first is a mid-rule one.
        _ if is_action(grammar, symbol) => "{}".to_owned(),
        _ => names.of(symbol).to_owned(),
    };
    let mut settings =
        Vec::from_iter(grammar.starts().first().map(|&id| format!("%start {}", name(Symbol::Nonterminal(id)))));
    notes.extend((grammar.starts().len() > 1).then(|| "only the first start symbol is declared".to_owned()));
    settings.extend((Method::default_for(grammar) == Method::Lr1).then(|| "%define lr.type canonical-lr".to_owned()));
    settings.extend(grammar.bison_options().no_default_precedence.then(|| "%no-default-prec".to_owned()));
    let expected =
        conflicts(grammar).filter(|it| grammar.expected_conflicts().shift_reduce > 0 && it.reduce_reduce == 0);
    settings.extend(expected.map(|counts| format!("%expect {}", counts.shift_reduce)));
    let ruleless = grammar.nonterminal_ids().filter(|&id| grammar.nonterminal(id).productions.is_empty());
    settings.extend(ruleless.map(|id| format!("%nterm {}", name(Symbol::Nonterminal(id)))));

    let written =
        grammar.production_ids().filter(|&id| !is_action(grammar, Symbol::Nonterminal(grammar.production(id).head)));
    let rules = colon_rules(grammar, written, |id| name(Symbol::Nonterminal(id)), name, |_| true);
    let rules = rules.into_iter().map(|rule| {
        vec![
            ["\n", " ;", " %prec"]
                .iter()
                .fold(rule, |rule, end| rule.replace(&format!("{{}}{end}"), &format!("{{}} {{}}{end}"))),
        ]
    });
    let groups = [lines, grammar.precedence_lines(|id| name(Symbol::Terminal(id))), settings, vec!["%%".to_owned()]];
    paragraphs(groups.into_iter().chain(rules))
}

fn in_quotes(text: &str, quote: char) -> String {
    let escape = |character: char| match character {
        '\\' => r"\\".to_owned(),
        '\n' => r"\n".to_owned(),
        _ if character == quote => format!("\\{quote}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("{quote}{}{quote}", text.chars().map(escape).collect::<String>())
}
