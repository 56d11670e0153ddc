//! Sugar, values, kinds and fields.

use rightmost_runtime::{Node, View};

use super::{BASE, language, load, refusal, tree};

fn with_tokens(rules: &str) -> String {
    format!("%token N = /[0-9]+/\n%skip /[ ]+/\n%%\n{rules}")
}

#[track_caller]
fn assert_trees(rules: &str, cases: &[(&str, &str)]) {
    let language = language(&with_tokens(rules));
    for (text, expected) in cases {
        assert_eq!(tree(&language, text), *expected, "{text}");
    }
}

fn productions(rules: &str) -> Vec<String> {
    let definition = load(&with_tokens(rules)).unwrap();
    definition.grammar().production_ids().map(|id| definition.grammar().show_production(id).replace('"', "")).collect()
}

#[test]
fn groups_and_options_expand_in_place() {
    assert_eq!(productions(r#"s : N ("+" | "-") N? ;"#), ["s → N + N", "s → N +", "s → N - N", "s → N -"]);
}

#[test]
fn equal_repetitions_share_a_nonterminal() {
    assert_eq!(
        productions(r#"s : "a" N* | "b" (N)+ | list1(N, ",") ;"#),
        ["s → a N+", "s → a", "s → b N+", "s → list1(N, ,)", "N+ → N", "N+ → N+ N"]
            .into_iter()
            .chain(["list1(N, ,) → N", "list1(N, ,) → list1(N, ,) , N"])
            .collect::<Vec<_>>()
    );
}

#[test]
fn each_operator_of_a_group_keeps_its_precedence() {
    let expected = "(Program ((ExprStmt (Binary (Binary (Number 1) - (Binary (Name a) * (Name b))) + (Number 2)))))";
    assert_eq!(tree(&language(BASE), "1 - a * b + (2);"), expected);
}

#[test]
fn an_absent_option_or_list_forces_no_reduction() {
    let rules = r#"s : "x"? "y"* n=N "a" -> A | "z"* n=N "b" -> B ;"#;
    assert_trees(rules, &[("1 a", "(A 1)"), ("1 b", "(B 1)")]);
}

#[test]
fn lists_keep_their_elements_and_drop_their_separators() {
    assert_trees(
        r#"s : a=list(N, "," | ";") "/" b=("[" N "]")* -> S ;"#,
        &[("1, 2; 3 / [4] [5]", "(S (1 2 3) (4 5))"), ("/", "(S () ())")],
    );
    assert_trees(r#"s : rows=list1(row, ";") -> S ; row : N* ;"#, &[("1 2 ; ; 3", "(S ((1 2) () (3)))")]);
}

#[test]
fn an_unlabelled_alternative_hands_up_its_one_value() {
    let rules = r#"
        s : op=op items=item* last=end -> S ;
        op : "+" | "-" | "(" N ")" ;
        item : ";" | number N ;
        number : "n" value=N -> Number ;
        end : "!" number | %empty ;"#;
    assert_trees(rules, &[("+ ; n 1 9 ;", "(S + ((Number 1)) nil)"), ("(7) ! n 2", "(S 7 () (Number 2))")]);
}

#[test]
fn a_labelled_group_takes_its_one_value() {
    let rules = r#"s : a=("=" n)? b=(n | ".") -> S ; n : value=N -> Number ;"#;
    assert_trees(rules, &[("= 1 2", "(S (Number 1) (Number 2))"), (".", "(S nil nil)")]);
}

#[test]
fn a_rule_whose_value_is_dropped_may_have_any_shape() {
    assert_trees(r#"s : header n=N -> S ; header : "h" N N | "g" N+ "." ;"#, &[("h 1 2 3", "(S 3)")]);
}

#[test]
fn a_shared_kind_has_its_fields_in_the_order_of_the_text() {
    let language = language(&with_tokens(r#"s : a=N c=N -> S | "x" a=N b=N c=N (d=N "," | ";" e=N) f=N -> S ;"#));
    let names: Vec<_> = language.tables().kinds[0].fields.iter().map(|field| &*field.name).collect();
    assert_eq!(names, ["a", "b", "c", "d", "e", "f"]);
    assert_eq!(tree(&language, "1 2"), "(S 1 nil 2 nil nil nil)");
}

#[test]
fn a_grammar_with_no_labels_makes_parse_trees() {
    assert_trees(r#"s : "(" s ")" s | N | %empty ;"#, &[("(1)", "(s (( (s (1)) ) (s ())))")]);
}

#[test]
fn an_absent_part_never_stretches_a_span() {
    let language = language(&with_tokens(
        r#"s : "(" inner=inner ")" -> S ; inner : a=mark n=N b=mark -> Inner ; mark : "!" | %empty ;"#,
    ));
    let parse = language.parse("(  12  )");
    assert_eq!(Node::from_value(Node::from_value(parse.tree.root()).field(0)).text(), "12");
}

#[test]
fn a_span_leaves_out_its_own_parentheses() {
    let language = language(BASE);
    let parse = language.parse("(a + b) * c;");
    let first_child = |node| Node::children(node).next().unwrap();
    let product = first_child(first_child(Node::from_value(parse.tree.root())));
    assert_eq!([product.text(), first_child(product).text()], ["(a + b) * c", "a + b"]);
}

#[test]
fn what_could_blow_up_meets_a_limit() {
    let options = r#""a"? "#.repeat(40);
    let nested = format!("{}N{}", "(".repeat(100_000), ")".repeat(100_000));
    let many = format!("{} N |", r#"("a" | "b") "#.repeat(12)).repeat(30) + " N";
    let kinds: String = (0..3000).map(|kind| format!("N -> K{kind} | ")).collect();
    for body in [options, nested, many, kinds, "N ".repeat(2000)] {
        assert_eq!(refusal(&with_tokens(&format!("s : {body} ;"))), ["E0550"]);
    }
}

#[test]
fn a_long_chain_of_rules_loads() {
    let chain: String = (0..5000).map(|step| format!("r{step} : r{} | N -> K{} ;\n", step + 1, step / 50)).collect();
    assert!(load(&with_tokens(&format!("{chain} r5000 : n=N -> Last ;"))).is_ok());
}
