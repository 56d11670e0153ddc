//! Writing a `.grammar` file.

use rightmost_diagnostics::{Source, counted, quote};
use rustc_hash::FxHashMap;

use super::names::{Names, is_plain};
use super::rules::{colon_rules, conflicts, paragraphs};
use super::{lexer, mistakes};
use crate::chain::grammar::{Grammar, Notation, Symbol, Terminal, TerminalId};
use crate::chain::load::{Declarations, Definition, Loader};
use crate::chain::lr::Method;
use crate::chain::notation::native::syntax::{EndOutcome, LexerRule, Matcher, ModeChange, Role, quoted};

/// `grammar` has the terminals of `definition`.
pub(super) fn write(definition: &Definition, grammar: &Grammar, notes: &mut Vec<String>) -> String {
    let names = Names::new(grammar);
    let (tokens, mut groups) = match definition.declarations() {
        Some(lexer) => own_lexer(definition, lexer, grammar, &names),
        None => spelling_lexer(grammar, &names, notes),
    };
    let name = |symbol| {
        if let Symbol::Terminal(id) = symbol { tokens[id.index()].clone() } else { names.of(symbol).to_owned() }
    };
    groups.push(grammar.precedence_lines(|id| name(Symbol::Terminal(id))));

    let starts: Vec<_> = grammar.starts().iter().map(|&id| name(Symbol::Nonterminal(id))).collect();
    let first = grammar.production_ids().next().map(|id| grammar.production(id).head);
    let settings = groups.len();
    groups.push(Vec::from_iter((grammar.starts() != first.as_slice()).then(|| format!("%start {}", starts.join(" ")))));
    groups.push(vec!["%%".to_owned()]);
    if Method::default_for(grammar) == Method::Lr1 {
        notes.push("run it with `--method lr1`".to_owned());
    }
    let level = |id: Option<TerminalId>| grammar.terminal(id?).precedence;
    let gains_level = |id| {
        level(grammar.precedence_terminal(id)).is_none() && level(grammar.production(id).terminals().last()).is_some()
    };
    if let Some(id) = grammar.production_ids().find(|&id| gains_level(id)) {
        let rule = quote(&grammar.show_production(id));
        notes
            .push(format!("{rule} had no precedence, and now takes that of its last terminal: it may group otherwise"));
    }

    let written = definition.grammar();
    let descriptions: FxHashMap<_, _> = (written.nonterminal_ids().map(Symbol::Nonterminal))
        .filter_map(|symbol| Some((written.name(symbol), definition.description(symbol)?)))
        .collect();
    let head = |id| {
        let words = descriptions.get(grammar.name(Symbol::Nonterminal(id))).map(|words| format!(" {}", quoted(words)));
        name(Symbol::Nonterminal(id)) + &words.unwrap_or_default()
    };
    groups.extend(
        colon_rules(grammar, grammar.production_ids(), head, name, |id| level(Some(id)).is_some())
            .into_iter()
            .map(|rule| vec![rule]),
    );
    if written.notation() == Notation::Yacc || written.expected_conflicts().location.is_some() {
        let expectations = expectations(paragraphs(groups.clone()), notes);
        groups[settings].extend(expectations);
    }
    let mistakes = mistakes::write(definition.written_mistakes(), || paragraphs(groups.clone()));
    groups.insert(settings + 1, mistakes);
    paragraphs(groups)
}

/// The lines that allow the conflicts of a file, as it is read.
fn expectations(text: String, notes: &mut Vec<String>) -> Vec<String> {
    let read = Loader::new().load(Source::new("converted.grammar", text), "").ok();
    let counts = read.and_then(|read| conflicts(read.grammar())).unwrap_or_default();
    if counts.conflicts() > 0 {
        notes.push(format!(
            "declared {} as expected, to be settled as yacc does",
            counted(counts.conflicts(), "conflict")
        ));
    }
    let lines = [("%expect", counts.shift_reduce), ("%expect-rr", counts.reduce_reduce)];
    lines.into_iter().filter(|&(_, count)| count > 0).map(|(directive, count)| format!("{directive} {count}")).collect()
}

/// How the rules spell each terminal, and the lines that declare them.
type Tokens = (Vec<String>, Vec<Vec<String>>);

fn own_lexer(definition: &Definition, lexer: &Declarations, grammar: &Grammar, names: &Names) -> Tokens {
    let is_native = definition.grammar().notation() == Notation::Native;
    // A token such as `'+'` needs no name if each of its rules is just that literal.
    let declared = |id: TerminalId| {
        let Terminal { name, literal, .. } = grammar.terminal(id);
        let makes = |rule: &&LexerRule| match &rule.role {
            Role::Also(token) => token.to_string() == *name,
            _ => rule.name.as_ref().is_some_and(|own| own.text == *name),
        };
        let is_own_text = |rule: &LexerRule| matches!(&rule.matcher, Some(Matcher::Literal(it)) if Some(&it.word.text) == literal.as_ref());
        let ends_input =
            lexer.end_rules.iter().any(|it| matches!(&it.outcome, EndOutcome::Token(token) if token.text == *name));
        match literal {
            _ if is_native => name.clone(),
            Some(text) if !is_plain(name) && !ends_input && lexer.rules.iter().filter(makes).all(is_own_text) => {
                quoted(text)
            }
            _ => names.of(Symbol::Terminal(id)).to_owned(),
        }
    };
    let declared: FxHashMap<_, _> =
        grammar.terminal_ids().map(|id| (&*grammar.terminal(id).name, (id, declared(id)))).collect();
    let spell = |name: &str| declared.get(name).map_or(name, |(_, spelling)| spelling).to_owned();
    // A literal in a rule declares itself, and a name that is only on a precedence line needs no `%token`.
    let is_needed = |rule: &LexerRule| {
        let token = rule.name.as_ref().filter(|_| matches!(rule.role, Role::Token { .. }) && !is_native);
        let Some((id, spelling)) = token.and_then(|name| declared.get(&*name.text)) else { return true };
        let elsewhere = lexer
            .rules
            .iter()
            .any(|other| other.mode.is_some() && other.name.as_ref().is_some_and(|it| spell(&it.text) == *spelling));
        match &rule.matcher {
            None => grammar.uses(*id) || grammar.terminal(*id).precedence.is_none() && !grammar.is_yacc_error(*id),
            Some(Matcher::Literal(literal)) if spelling.starts_with('"') => {
                elsewhere || literal.is_caseless || !matches!(rule.mode_change, ModeChange::Stay) || !grammar.uses(*id)
            }
            Some(_) => true,
        }
    };
    let mut groups = lexer::write(lexer, &spell, &is_needed);
    let kept =
        lexer.bare_literals.iter().filter(|&&(id, is_caseless)| !grammar.uses(id) || is_caseless && !lexer.is_caseless);
    groups.push(
        kept.map(|&(id, is_caseless)| {
            format!("%token {}{}", grammar.terminal(id).name, if is_caseless { "i" } else { "" })
        })
        .collect(),
    );
    let in_rules = |id| {
        let literal = definition.grammar().terminal(id).literal.as_deref();
        let name = spell(&grammar.terminal(id).name);
        literal.filter(|_| is_plain(&grammar.terminal(id).name)).map_or(name, quoted)
    };
    (grammar.terminal_ids().map(in_rules).collect(), groups)
}

/// The lexer that a grammar with none is run with: each terminal is its own text.
fn spelling_lexer(grammar: &Grammar, names: &Names, notes: &mut Vec<String>) -> Tokens {
    let (mut lines, mut texts) = (Vec::new(), FxHashMap::default());
    let mut spell = |id: TerminalId| {
        let (terminal, name) = (grammar.terminal(id), names.of(Symbol::Terminal(id)));
        let text = terminal.literal.as_deref().filter(|text| !text.is_empty()).unwrap_or(&terminal.name);
        if id == TerminalId::END || !grammar.uses(id) {
            return name.to_owned();
        }
        let is_first = *texts.entry(text.to_owned()).or_insert(id) == id;
        if is_first && (terminal.literal.is_some() || grammar.notation() == Notation::Textbook) {
            return quoted(text);
        }
        lines.push(format!("%token {name} = {}", quoted(if is_first { text } else { name })));
        name.to_owned()
    };
    let tokens = grammar.terminal_ids().map(&mut spell).collect();
    if !lines.is_empty() {
        notes.push("there is no scanner, so each named token matches only its own name: give it a pattern".to_owned());
    }
    lines.push(r"%skip /[ \t\r\n]/".to_owned());
    (tokens, vec![lines])
}
