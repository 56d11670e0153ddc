//! Seeded random grammars, printed in many styles, come back the same or get a diagnostic.

use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rightmost_diagnostics::{Source, apply_edits};
use rightmost_parsergen::Loader;
use rightmost_parsergen::grammar::{Grammar, Symbol};
use rightmost_parsergen::notation::textbook;

const HEADS: [[&str; 3]; 4] =
    [["S", "A", "B"], ["E", "E'", "T"], ["expr", "stmt_list", "opt-part"], ["<list>", "<an item>", "<tail>"]];
const TERMINALS: [&[&str]; 4] = [
    &["a", "b", "c"],
    &["0", "1", "2", "x"],
    &["id", "num", "if", "else", "+", "*", "(", ")"],
    &["x", "NUM", "-", "*", ",", ";", ":", "=", ".", "[", "]", "{", "}", "<", "#"],
];

struct Random(TestRng);

impl Random {
    fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

type Rules = Vec<(&'static str, Vec<Vec<&'static str>>)>;

/// Every head is used, and the first alternative of each rule ends the recursion.
fn random_rules(random: &mut Random) -> Rules {
    let (heads, terminals) = (random.pick(&HEADS), random.pick(&TERMINALS));
    let heads = &heads[..1 + random.below(3)];
    let mut rules = Rules::new();
    for (index, &head) in heads.iter().enumerate() {
        let mut bodies = vec![[random.pick(terminals)].into_iter().chain(heads.get(index + 1).copied()).collect()];
        for _ in 0..random.below(3) {
            let length = 1 + random.below(3);
            let symbol = |_| if random.below(3) == 0 { random.pick(heads) } else { random.pick(terminals) };
            bodies.push((0..length).map(symbol).collect());
        }
        if random.below(3) == 0 {
            bodies.insert(random.pick(&[0, bodies.len()]), Vec::new());
        }
        rules.push((head, bodies));
    }
    rules
}

/// Without spaces, `S -> ab` is rightly a grammar of one terminal; it takes a nonterminal to show the habit.
fn can_lose_spaces(rules: &Rules) -> bool {
    let mut bodies = rules.iter().flat_map(|(_, bodies)| bodies);
    let is_head = |name: &&str| rules.iter().any(|(head, _)| head == name);
    let is_short = |name: &&str| is_head(name) || name.len() == 1 && name.chars().all(char::is_alphanumeric);
    rules[0].0.len() == 1
        && bodies.clone().flatten().all(is_short)
        && bodies.any(|it| it.len() > 1 && it.iter().any(is_head))
}

fn print(rules: &Rules, random: &mut Random) -> String {
    let wrapping = random.pick(&["", "", "", "fence", "align", "dollars"]);
    let is_latex = ["align", "dollars"].contains(&wrapping);
    let arrow =
        random.pick(if is_latex { &["\\to", "\\rightarrow"][..] } else { &["->", "→", "::=", ":", "=", "=>"] });
    let empty = random.pick(if is_latex { &["\\epsilon", "\\lambda"][..] } else { &["ε", "", "eps", "λ", "%empty"] });
    let is_quoted = !is_latex && random.below(3) == 0;
    let is_unspaced = can_lose_spaces(rules) && !is_quoted && !is_latex && random.below(2) == 0;
    let closer = if [":", "="].contains(&arrow) { random.pick(&["", " ;", "\n  ;"]) } else { "" };
    let (opening, bar) =
        random.pick(&[(" ", " | "), (" ", "\n  | "), (" ", " |\n  "), ("\n    ", "\n  | "), (" ", "")]);
    let label = if is_latex { "" } else { random.pick(&["", "", "N. ", "(N) ", "N ", "• ", "- "]) };
    let remark = if is_latex { "" } else { random.pick(&["", "", "   // see above", "  # see above", " /* x */"]) };
    let symbol = |name: &&str| match *name {
        _ if rules.iter().any(|(head, _)| head == name) => (*name).to_owned(),
        "{" | "}" | "#" if is_latex => format!("\\{name}"),
        _ if is_latex && name.len() > 1 => format!("\\texttt{{{name}}}"),
        // Bare, it would close the rule.
        ";" if [":", "="].contains(&arrow) && closer.is_empty() => "';'".to_owned(),
        _ if is_quoted => format!("'{name}'"),
        _ => (*name).to_owned(),
    };
    let body = |body: &Vec<&str>| match body.is_empty() {
        true => empty.to_owned(),
        false => body.iter().map(symbol).collect::<Vec<_>>().join(if is_unspaced { "" } else { " " }),
    };
    let mut lines = Vec::new();
    for (head, bodies) in rules {
        let bodies: Vec<_> = bodies.iter().map(body).collect();
        for bodies in if bar.is_empty() { bodies } else { vec![bodies.join(bar)] } {
            let label = label.replace('N', &(lines.len() + 1).to_string());
            let gap = if wrapping == "align" { " &" } else { " " };
            lines.push(format!("{label}{head}{gap}{arrow}{opening}{bodies}{closer}{remark}"));
        }
    }
    let title = random.pick(&["", "Grammar:\n", "# Exercise 2\n\n"]);
    let text = match wrapping {
        "fence" => format!("{title}Here is my grammar.\n```\n{}\n```\n", lines.join("\n")),
        "align" => format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(" \\\\\n")),
        "dollars" => lines.iter().map(|line| format!("${}$\n", line.replace('\n', " "))).collect(),
        _ => format!("{title}{}\n", lines.join("\n")),
    };
    text.replace('\n', random.pick(&["\n", "\r\n"]))
}

fn spelling(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Terminal(id) => grammar.terminal(id).literal.as_deref().unwrap(),
        Symbol::Nonterminal(_) => grammar.name(symbol),
    }
}

fn is_same(grammar: &Grammar, rules: &Rules) -> bool {
    let found = grammar.production_ids().map(|id| grammar.production(id)).map(|production| {
        let body = production.body.iter().map(|&symbol| spelling(grammar, symbol)).collect::<Vec<_>>();
        (grammar.name(Symbol::Nonterminal(production.head)), body)
    });
    found.eq(rules.iter().flat_map(|(head, bodies)| bodies.iter().map(|body| (*head, body.clone()))))
}

#[test]
fn a_grammar_comes_back_or_gets_a_diagnostic() {
    const COUNT: u64 = 2000;
    let (mut misread, mut quietly_right) = (Vec::new(), 0);
    for seed in 0..COUNT {
        let random = &mut Random::new(seed);
        let rules = random_rules(random);
        let text = print(&rules, random);
        let loaded = Loader::new().load(Source::new("test", &text), ".");
        let diagnostics = loaded.as_ref().map_or_else(|invalid| invalid.diagnostics(), |it| it.warnings());
        assert!(
            diagnostics.iter().flat_map(|it| &it.fixes).all(|fix| apply_edits(&text, &fix.edits).is_some()),
            "{text}"
        );
        match &loaded {
            Ok(definition) if diagnostics.is_empty() && is_same(definition.grammar(), &rules) => quietly_right += 1,
            Ok(definition) if diagnostics.is_empty() => {
                misread.push(format!("{text}{rules:?}\n{}", crate::support::productions(definition.grammar())));
            }
            _ => {}
        }
    }
    misread.sort_by_key(String::len);
    assert!(misread.is_empty(), "{} misread:\n{}", misread.len(), misread[..misread.len().min(25)].join("\n\n"));
    // A reader that doubted everything would pass the check above.
    assert!(quietly_right > COUNT * 3 / 4, "{quietly_right}");
}

#[test]
fn any_jumble_is_read_or_refused_with_fixes_that_apply() {
    let scraps = r#"S a é <a> <b ε 0 3 ' " ` ( ) [ ] { } * + ? - , ; . .. … | = : -> ::= (* *) /* */ // # #x41 ^ $ & _ % \ \\ \to \text{ ``` %prec %token %epsilon a-z"#;
    let scraps: Vec<_> =
        scraps.split(' ').chain([" "; 12]).chain(["\n", "\n  ", "\nS -> ", "\nA = ", "\nb : "]).collect();
    for seed in 0..5000 {
        let random = &mut Random::new(seed);
        let start = random.pick(&["", "S -> ", "s : ", "%ebnf\ns = ", "%ebnf\ns ::= ", "\\begin{x}S \\to "]);
        let text: String = [start].into_iter().chain((0..random.below(16)).map(|_| random.pick(&scraps))).collect();
        let (grammar, diagnostics) = textbook::read(&text);
        assert_eq!(grammar.is_none(), diagnostics.iter().any(|it| it.is_error()), "{text}");
        for diagnostic in &diagnostics {
            assert!(text.get(diagnostic.location.span.range()).is_some(), "{text}");
            assert!(diagnostic.fixes.iter().all(|fix| apply_edits(&text, &fix.edits).is_some()), "{text}");
        }
    }
}

/// The most terminals in the sentences that are compared.
const MAX_LENGTH: usize = 4;

type Sentences = BTreeSet<String>;

fn product(firsts: &Sentences, seconds: &Sentences) -> Sentences {
    let all = firsts.iter().flat_map(|first| seconds.iter().map(move |second| format!("{first}{second}")));
    all.filter(|sentence| sentence.len() <= MAX_LENGTH).collect()
}

/// A random expression in one tradition's marks, with its short sentences.
fn random_expression(random: &mut Random, marks: [&str; 3], depth: usize) -> (String, Sentences) {
    let [sequence, option, repetition] = marks;
    let choice = if depth == 0 { 0 } else { random.below(6) };
    if choice == 0 {
        let letter = random.pick(&["a", "b", "+", "("]);
        return (format!("'{letter}'"), Sentences::from([letter.to_owned()]));
    }
    let (text, mut sentences) = random_expression(random, marks, depth - 1);
    if choice >= 3 {
        let (other, others) = random_expression(random, marks, depth - 1);
        return match choice {
            3 => (format!("({text} | {other})"), &sentences | &others),
            _ => (format!("{text}{sequence}{other}"), product(&sentences, &others)),
        };
    }
    sentences.insert(String::new());
    if choice == 1 {
        return (option.replace('x', &text), sentences);
    }
    (repetition.replace('x', &text), (1..MAX_LENGTH).fold(sentences.clone(), |so_far, _| product(&so_far, &sentences)))
}

fn short_sentences(grammar: &Grammar) -> Sentences {
    let mut sets = vec![Sentences::new(); grammar.nonterminal_ids().len()];
    loop {
        let before = sets.clone();
        for production in grammar.production_ids().map(|id| grammar.production(id)) {
            let extend = |so_far: Sentences, &symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => product(&so_far, &[spelling(grammar, symbol).to_owned()].into()),
                Symbol::Nonterminal(id) => product(&so_far, &before[id.index()]),
            };
            sets[production.head.index()].extend(production.body.iter().fold([String::new()].into(), extend));
        }
        if sets == before {
            return sets.swap_remove(0);
        }
    }
}

#[test]
fn ebnf_keeps_its_language() {
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let (rule, marks) = random.pick(&[
            ("s = x.", [" ", "[x]", "{x}"]),
            ("(* one rule *)\nthe start = x ;", [", ", "[ x ]", "{ x }"]),
            ("[1] s ::= x", [" ", "(x)?", "(x)*"]),
        ]);
        let (expression, sentences) = random_expression(random, marks, 3);
        let text = rule.replace('x', &expression);
        let definition = Loader::new().load(Source::new("test.ebnf", &text), ".").expect(&text);
        assert_eq!(definition.warnings(), [], "{text}");
        assert_eq!(short_sentences(definition.grammar()), sentences, "{text}");
    }
}
