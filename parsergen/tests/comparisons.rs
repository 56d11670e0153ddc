//! Comparing grammars: chosen pairs, and random ones against Earley's algorithm.

use rightmost_diagnostics::Source;
use rightmost_parsergen::compare::{Comparison, Difference, Options, Proof, Side, Verdict, compare};
use rightmost_parsergen::grammar::{Grammar, Symbol};
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Definition, Loader, ll};

use crate::support::{earley, random_grammar, strings};

const NAMES: &str = "%token NAME = /[a-z]+/\n%skip / +/\n";
const OPERATORS: &str = r#"%%
e : v=NAME -> Name | "(" e ")" | l=e op=("+" | "*" | "<") r=e -> Binary | "-" e=e %prec NEG -> Negate ;"#;
const LEVELS: &str = r#"%nonassoc "<" %left "+" %left "*" %precedence NEG"#;

#[track_caller]
fn load(text: &str) -> Definition {
    Loader::new().load(Source::new("test", text), ".").unwrap()
}

#[track_caller]
fn compared(first: &str, second: &str, trees: bool, steps: usize) -> Comparison {
    let mut options = Options::default();
    (options.trees, options.steps) = (trees, steps);
    compare(&load(first), &load(second), options).unwrap()
}

#[track_caller]
fn verdict(first: &str, second: &str) -> Verdict {
    compared(first, second, false, 100_000).verdict().clone()
}

/// The same must be found, mirrored, with the grammars the other way round.
#[track_caller]
fn difference(first: &str, second: &str) -> Difference {
    let (Verdict::Different(found), Verdict::Different(mirrored)) = (verdict(first, second), verdict(second, first))
    else {
        panic!("{} on\n{first}\nand\n{second}", verdict(first, second));
    };
    assert_eq!(found.only_accepted_by().is_some(), mirrored.only_accepted_by().is_some());
    found
}

#[track_caller]
fn assert_accepts(by: Side, witness: &str, first: &str, second: &str) {
    let found = difference(first, second);
    assert_eq!((found.only_accepted_by(), found.witness()), (Some(by), witness));
}

#[track_caller]
fn proof(first: &str, second: &str) -> Option<Proof> {
    match verdict(first, second) {
        Verdict::Equal(proof) => Some(proof),
        Verdict::Different(difference) => panic!("{difference:#?}"),
        _ => None,
    }
}

fn operators(levels: &str) -> String {
    format!("{NAMES}{levels}\n{OPERATORS}")
}

#[test]
fn the_witness_is_a_shortest_sentence_of_just_one() {
    assert_accepts(Side::First, "", "S -> a S b | ε", "S -> a S b | a b");
    assert_accepts(Side::Second, "a a b", "S -> a S b | a b", "S -> A B\nA -> a A | a\nB -> b | b B b b");
    assert_accepts(Side::First, "( ) ( )", "S -> S S | ( S ) | ε", "S -> ( S ) | ε");
    assert_accepts(Side::First, "a", "S -> a", "S -> b");
    assert_accepts(Side::First, "a", "S -> S | a", "S -> S a");
    let unrolled = format!("S -> {}", (0..70).map(|it| "a ".repeat(it + 1)).collect::<Vec<_>>().join("| "));
    let found = compared("S -> a S | a", &unrolled, false, 1_000_000);
    assert!(matches!(found.verdict(), Verdict::Different(it) if it.witness() == ["a"; 71].join(" ")));
}

#[test]
fn each_proof_is_used_where_it_holds() {
    let sums = "E -> E + T | T\nT -> ( E ) | x";
    assert_eq!(proof(sums, "A -> B | A + B\nB -> x | ( A )\nC -> y"), Some(Proof::SameParser));
    assert_eq!(proof("S -> S S | a S b | ε", "S -> P | ε | S S\nP -> A S b\nA -> a"), Some(Proof::SameRules));
    assert_eq!(proof("S -> S b a | a", "S -> a T\nT -> b a T | b a b a T | ε"), Some(Proof::Regular));
    assert_eq!(proof(sums, "E -> x R | ( E ) R\nR -> + E | ε"), Some(Proof::Ll1));
    assert_eq!(proof("S -> ( S ) S | ε", "S -> ( A S | ε\nA -> ) | ( A A"), Some(Proof::Ll1));
    assert_eq!(proof("S -> a S a | b S b | ε", "S -> a a | b b | a S a | b S b | ε"), None);
}

#[test]
fn precedence_and_associativity_are_compared_as_grouping() {
    let picture = |levels: &str| {
        let found = difference(&operators(LEVELS), &operators(levels));
        assert_eq!(found.only_accepted_by(), None);
        found.picture().join("\n")
    };
    assert_eq!(
        picture(&LEVELS.replace(r#"%left "+""#, r#"%right "+""#)),
        "the model: «a + a» + a\nyours:     a + «a + a»"
    );
    assert_eq!(picture(&LEVELS.replace(r#""+" %left"#, r#""+""#)), "the model: a + «a * a»\nyours:     «a + a» * a");
    assert_eq!(
        picture(r#"%nonassoc "<" %left "+" %precedence NEG %left "*""#),
        "the model: «- a» * a\nyours:     - «a * a»"
    );
    assert_accepts(Side::Second, "a < a < a", &operators(LEVELS), &operators(&LEVELS.replace("nonassoc", "left")));
    let ambiguous = difference(&operators(LEVELS), &operators(&LEVELS.replace(r#"%left "*""#, "")));
    assert!(ambiguous.summary().ends_with("but yours can group it in another way too"), "{ambiguous:?}");
}

#[test]
fn a_dangling_else_is_a_grouping() {
    let grammar = |rules| format!("{NAMES}%expect 1\n%%\n{rules}");
    let nearest = grammar(r#"s : v=NAME -> Go | "if" t=s ("else" e=s)? -> If ;"#);
    let farthest = format!(
        r#"{NAMES}%%
        s : plain | "if" t=s0 "else" e=s -> If ; s0 : plain ; plain : v=NAME -> Go | "if" t=s0 -> If ;"#
    );
    let found = difference(&nearest, &farthest.replace("%%", "%expect 0 %%"));
    assert_eq!(found.picture(), ["the model: if «if a else a»", "yours:     if «if a» else a"]);
}

#[test]
fn other_names_layers_and_extra_nodes_are_no_difference() {
    let model = operators(LEVELS);
    let renamed = model.replace("NAME", "ID").replace("Binary", "Op").replace("l=e", "left=e").replace("NEG", "MINUS");
    assert_eq!(proof(&model, &renamed), Some(Proof::SameParser));
    let layered = r#"%%
        top : sum | a=sum "<" b=sum -> Less ;
        sum : term | a=sum "+" b=term -> Add ;
        term : unary | a=term "*" b=unary -> Multiply ;
        unary : v=NAME -> Name | "-" a=unary -> Negate | "(" a=top ")" -> Brackets ;"#;
    assert_eq!(proof(&model, &format!("{NAMES}{layered}")), None);
    let call = |rules| format!("{NAMES}%%\n{rules}");
    let flat = call(r#"c : f=NAME "(" args=list(NAME, ",") ")" -> Call ;"#);
    assert_eq!(proof(&flat, &call(r#"c : f=NAME a=a -> Call ; a : "(" all=list(NAME, ",") ")" -> Args ;"#)), None);
}

#[test]
fn parse_trees_count_only_when_asked() {
    let (left, right, both) = ("E -> E - x | x", "E -> x - E | x", "E -> E - E | x");
    assert_eq!(proof(left, right), Some(Proof::Regular));
    for other in [right, both] {
        let found = compared(left, other, true, 100_000);
        assert!(matches!(found.verdict(), Verdict::Different(it) if it.witness() == "x - x - x"), "{found:?}");
    }
    assert!(matches!(compared(both, "A -> x | A - A", true, 100_000).verdict(), Verdict::Equal(_)));
}

#[test]
fn lexers_differ_on_a_real_text() {
    let grammar = |lexer: &str| format!("{lexer}\n%%\ns : NAME \"=\" NAME ;");
    let (names, plain) = ("%token NAME = /[a-z_]+/ %skip / +/", r"%skip /\{[^}]*\}/");
    assert_accepts(Side::First, "_ = a", &grammar(names), &grammar(NAMES));
    assert_accepts(Side::Second, "a\t = a", &grammar(NAMES), &grammar(&format!("{NAMES} %skip /\\t/")));
    assert_accepts(Side::First, "a\\\n = a", &grammar(&format!("{NAMES} %splice \"\\\\\"")), &grammar(NAMES));
    let nested = r#"%skip "{" push c %mode c { %skip "{" push c %skip "}" pop %skip /[^{}]/ %eof "open" }"#;
    let (nested, flat) = (format!("{NAMES}{nested}"), format!("{NAMES}{plain}"));
    assert_accepts(Side::Second, "a{{} = a", &grammar(&nested), &grammar(&flat));
    let by_mode = format!(r#"{NAMES}%skip "{{" push c %mode c {{ %skip "}}" pop %skip /[^}}]/ %eof "open" }}"#);
    assert_eq!(proof(&grammar(&by_mode), &grammar(&flat)), None);
    assert_eq!(proof(&grammar(&nested), &grammar(&nested.replace(" c", " comment"))), Some(Proof::SameParser));
}

#[test]
fn a_witness_is_a_text_that_a_file_can_hold() {
    let grammar = |string: &str| format!("%token STRING = /{string}/ %skip /[ \\n]/\n%%\ns : STRING \";\" ;");
    let closed = grammar(r"'[^'\r\n]*'");
    assert_accepts(Side::Second, "'\n ;", &closed, &grammar(r"'[^'\r\n]*'?"));
    // A lone carriage return is read as a line end.
    assert_eq!(proof(&closed, &grammar(r"'[^'\n]*'")), None);
}

#[test]
fn tokens_are_matched_by_their_texts() {
    let split = "%token INT = /[0-9]+/ %token REAL = /[0-9]+\\.[0-9]+/ %skip / +/\n%%\ns : (INT | REAL) \"!\" INT ;";
    let whole = "%token NUMBER = /[0-9]+(\\.[0-9]+)?/ %skip / +/\n%%\ns : NUMBER \"!\" NUMBER ;";
    assert_accepts(Side::Second, "0 ! 0.0", split, whole);
    assert!(proof(&split.replace("\" INT", "\" (INT | REAL)"), whole).is_some());
    let in_mode = |rule| {
        let lexer =
            r#"%token OPEN = "<" push tag %mode tag { %token KEY = /[a-z]+/ %token CLOSE = ">" pop %skip " " }"#;
        format!("{lexer}\n%%\ns : OPEN {rule} CLOSE ;")
    };
    assert_accepts(Side::First, "< a a >", &in_mode("KEY+"), &in_mode("KEY"));
    let lines = |rule| format!("%token END = \";\" %token NAME = /[a-z]/ %eof END\n%%\ns : {rule} ;");
    assert_accepts(Side::First, "aa", &lines("NAME+ END"), &lines("NAME END"));
}

#[test]
fn a_token_with_only_a_name_is_matched_by_its_use() {
    let yacc = "%token NUM LP RP PLUS\n%%\ne : e PLUS t | t | error ;\nt : LP e RP | NUM ;";
    let textbook = "E -> T + E | T\nT -> n | ( E )";
    assert_eq!(proof(yacc, textbook), Some(Proof::Ll1));
    assert_eq!(proof(yacc, &yacc.replace("NUM", "INT").replace("LP", "OPEN")), Some(Proof::SameParser));
    let found = compared(yacc, &yacc.replace("NUM", "INT").replace("LP e", "LP t"), false, 100_000);
    assert_eq!(found.notes(), ["going by their use, yours has `INT` for `NUM`"]);
    assert!(matches!(found.verdict(), Verdict::Different(it) if it.witness() == "LP NUM PLUS NUM RP"), "{found:?}");
}

#[test]
fn a_copy_with_other_names_in_another_order_is_not_different() {
    let yacc = |tokens: &str, rules: &str| format!("%token {tokens}\n%%\n{rules}");
    let brackets = yacc("A B C D", "s : A s B | C s D | ;");
    assert!(proof(&brackets, &yacc("W X Y Z", "s : | W t | Y u ; u : s Z ; t : s X ;")).is_some());
    assert!(proof(&yacc("A B C", "s : A s s | B s | C ;"), &yacc("X Y Z", "s : Y s | X s s | Z ;")).is_some());
    let layers = yacc("P M T D N", "e : e P t | e M t | t ; t : t T N | t D N | N ;");
    let upside_down = yacc("W X Y Z V", "%start e ; t : t W V | t X V | V ; e : e Y t | e Z t | t ;");
    let found = compared(&layers, &upside_down.replace("%%\n%start e ;", "%start e\n%%\n"), true, 500_000);
    assert!(matches!(found.verdict(), Verdict::Equal(_)), "{found:?}");
}

#[test]
fn a_rule_can_read_the_end_of_input() {
    let yacc = |rules: &str| format!("%token A B\n%%\n{rules}");
    assert_accepts(Side::First, "A", &yacc("s : A YYEOF | B ;"), &yacc("s : B ;"));
    assert_accepts(Side::First, "A", &yacc("s : A YYEOF | A YYEOF | B ;"), &yacc("s : B ;"));
    assert_accepts(Side::Second, "A", &yacc("s : A YYEOF B | B ;"), &yacc("s : A | B ;"));
    assert_accepts(Side::Second, "A B", &yacc("s : A YYEOF B | B ;"), &yacc("s : A B | B ;"));
    assert_eq!(proof(&yacc("s : A YYEOF ;"), &yacc("s : A ;")), None);
}

#[test]
fn a_wrong_start_or_an_empty_language_is_pointed_out() {
    let found = difference("E -> E + T | T\nT -> x", "T -> x\nE -> E + T | T");
    assert_eq!(found.pointers().last().unwrap().message, "yours starts with T");
    let found = compared("S -> a", "S -> S a", false, 1000);
    assert_eq!(found.notes(), ["yours accepts nothing at all: no way of expanding `S` ever ends"]);
    let found = compared("E -> E + E | x", "E -> E + x | x", true, 100_000);
    assert!(matches!(found.verdict(), Verdict::Different(it) if it.picture()[0] == "the model: x + «x + x»"));
}

#[test]
fn lexers_alone_differ_in_any_token() {
    let summary = |first: &str, second: &str| difference(first, second).summary().to_owned();
    assert_eq!(proof(NAMES, &NAMES.replace("NAME", "WORD")), Some(Proof::SameLexer));
    assert_eq!(summary(NAMES, &NAMES.replace("a-z", "a-y")), "the model accepts `z`; yours has no token for `z`");
    assert_eq!(summary(NAMES, &NAMES.replace("]+", "]")), "both accept `aa`, but cut it into different tokens");
    assert_eq!(
        summary(&format!("{NAMES}%token \"if\""), NAMES),
        "the model tells `a` from `if`; to yours they are the same sort of token"
    );
    let with_rules = load(&format!("{NAMES}%%\ns : NAME ;"));
    assert!(compare(&with_rules, &load(NAMES), Options::default()).is_err());
}

fn text_of(grammar: &Grammar) -> String {
    let rule = |id| grammar.show_production(id).replace('→', "->") + "\n";
    grammar.production_ids().map(rule).collect()
}

/// Whether a grammar derives some words, which may not all be its terminals.
fn derives(grammar: &Grammar, words: &[&str]) -> bool {
    let terminal = |&word| grammar.terminal_ids().find(|&id| grammar.name(Symbol::Terminal(id)) == word);
    words.iter().map(terminal).collect::<Option<Vec<_>>>().is_some_and(|input| earley::accepts(grammar, &input))
}

#[test]
fn random_grammars_get_the_verdict_and_the_length_that_earley_gives() {
    let alphabet = random_grammar(0);
    let name = |&id| alphabet.name(Symbol::Terminal(id));
    let short: Vec<Vec<_>> = strings(&alphabet, 5).iter().map(|string| string.iter().map(name).collect()).collect();
    let mut counts = [0; 2];
    for seed in 0..300 {
        // One more production often changes little, or nothing.
        let first = text_of(&random_grammar(seed));
        let extra = text_of(&random_grammar(seed + 1000));
        let second = format!("{first}{}\n", extra.lines().next().unwrap());
        let grammars = [&first, &second].map(|text| load(text).grammar().clone());
        let expected = short.iter().find(|words| derives(&grammars[0], words) != derives(&grammars[1], words));
        let Verdict::Different(found) = verdict(&first, &second) else {
            assert_eq!(expected, None, "{first}\n{second}");
            counts[0] += 1;
            continue;
        };
        let words: Vec<_> = found.witness().split_whitespace().collect();
        assert_eq!(grammars.map(|it| derives(&it, &words)), [false, true], "{first}\n{second}");
        assert_eq!(found.only_accepted_by(), Some(Side::Second));
        assert!(expected.is_none_or(|it| it.len() == words.len() && found.is_shortest()), "{first}\n{second}");
        counts[1] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn a_rewritten_grammar_is_never_different_and_is_proved_equal_if_both_are_ll1() {
    let mut proved = 0;
    for seed in 0..400 {
        let grammar = random_grammar(seed);
        let last = grammar.nonterminal_ids().next_back().unwrap();
        let rewrites = [Rewrite::Substitute(last), Rewrite::ToLl1];
        let Ok(rewritten) = rewrite::apply(&grammar, &rewrites) else { continue };
        let found = compared(&text_of(&grammar), &rewritten.to_text(), false, 30_000);
        assert!(!matches!(found.verdict(), Verdict::Different(_)), "{seed}: {found:?}");
        if ll::is_ll1(&grammar) && ll::is_ll1(rewritten.grammar()) {
            assert!(matches!(found.verdict(), Verdict::Equal(_)), "{seed}: {found:?}");
            proved += 1;
        }
    }
    assert!(proved > 50, "{proved}");
}
