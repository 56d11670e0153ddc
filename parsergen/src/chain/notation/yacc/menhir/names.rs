//! Naming the copies of parameterised rules as a person would write them: `separated_list(COMMA, expr)`, and with an
//! anonymous rule for an argument, `list(expr SEMICOLON)`.

use rustc_hash::FxHashMap;

use super::instantiate::{Instances, Value, ValueId};
use super::syntax::{Name, Rule, Term};

/// In characters. A name can double in length with each level of arguments.
const MAX_LENGTH: usize = 120;

/// By [`ValueId`]. Where two nonterminals would have one name, the later gets a number: `option(A B)#2`.
pub(super) fn names(text: &str, instances: &Instances<'_>) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for id in instances.ids() {
        let name = match &instances[id].value {
            Value::Symbol(word) => word.text(text).to_owned(),
            Value::Rule(family, arguments) => {
                let given: Vec<_> = arguments.iter().map(|argument| names[argument.index()].as_str()).collect();
                let rule = instances.rule(*family);
                match rule.name {
                    _ if is_separated_list(instances, id) => given[0].replacen("_nonempty", "", 1),
                    Name::Written(name) => call(name, &given),
                    Name::Anonymous(_) => choices(rule, &given),
                }
            }
        };
        names.push(clipped(name));
    }
    let mut counts = FxHashMap::default();
    for id in instances.ids().filter(|&id| !instances[id].productions.is_empty() && !instances.is_inline(id)) {
        let name = &mut names[id.index()];
        let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        if *count > 1 {
            *name += &format!("#{count}");
        }
    }
    names
}

/// `separated_list` is `%inline`, and leaves `loption(separated_nonempty_list(…))` in its place.
fn is_separated_list(instances: &Instances<'_>, id: ValueId) -> bool {
    let first_argument = |id: ValueId, name: &str| match &instances[id].value {
        Value::Rule(family, given)
            if instances.is_of_library(id) && instances.rule(*family).name == Name::Written(name) =>
        {
            given.first().copied()
        }
        _ => None,
    };
    first_argument(id, "loption").and_then(|list| first_argument(list, "separated_nonempty_list")).is_some()
}

fn call(name: &str, arguments: &[impl AsRef<str>]) -> String {
    let arguments: Vec<_> = arguments.iter().map(AsRef::as_ref).collect();
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

fn choices(rule: &Rule<'_>, given: &[&str]) -> String {
    let bodies = rule.productions.iter().take(MAX_LENGTH).map(|production| match &production.body[..] {
        [] => "ε".to_owned(),
        body => body.iter().take(MAX_LENGTH).map(|term| spell(term, rule, given)).collect::<Vec<_>>().join(" "),
    });
    bodies.collect::<Vec<_>>().join(" | ")
}

/// A term of an anonymous rule, with what is `given` for the rule's parameters.
fn spell(term: &Term<'_>, rule: &Rule<'_>, given: &[&str]) -> String {
    let Name::Written(name) = term.name else { return "…".to_owned() };
    let parameter = rule.parameters.iter().position(|&parameter| parameter == name);
    let arguments: Vec<_> = term.arguments.iter().map(|argument| spell(argument, rule, given)).collect();
    call(parameter.and_then(|position| given.get(position)).unwrap_or(&name), &arguments)
}

fn clipped(mut name: String) -> String {
    if let Some((end, _)) = name.char_indices().nth(MAX_LENGTH) {
        name.replace_range(end.., "…");
    }
    name
}
