use rightmost_parsergen::Loader;
use rightmost_parsergen::lr::Method;
use rightmost_runtime::diagnostics::Source;
use rightmost_runtime::dump::{self, Format};
use rightmost_runtime::{Descend, Node, Span, TokenText, View};

use crate::{awkward, json, lexer_alone, menhir, pascal, pascal_plus, settings, snake, textbook, words};

#[test]
fn generated_tables_equal_those_built_in_memory() {
    for (path, language) in [
        ("grammars/awkward.grammar", awkward::language()),
        ("grammars/lexer-alone.grammar", lexer_alone::language()),
        ("grammars/textbook.txt", textbook::language()),
        ("grammars/words.grammar", words::language()),
        ("../../samples/grammars/json.grammar", json::language()),
        ("../../samples/grammars/pascal.grammar", pascal::language()),
    ] {
        let compiled = Loader::new().open(path).unwrap().compile(Method::Lalr).unwrap();
        assert!(compiled.tables == *language.tables() && compiled.warnings.is_empty(), "{path}");
    }
}

#[test]
fn a_grammar_runs_with_no_generated_code() -> Result<(), Box<dyn std::error::Error>> {
    let definition = Loader::new().open("../../samples/grammars/json.grammar")?;
    let language = definition.compile(Method::Lalr)?.into_language();
    let parse = language.parse("[1, 2]");
    assert_eq!(Node::from_value(parse.tree.root()).kind_name(), "Array");
    Ok(())
}

#[test]
fn keywords_and_clashing_names_work() {
    let parse = awkward::parse("1: a b c");
    let awkward::AnyType::Self_(node) = awkward::root(&parse.tree) else { panic!() };
    assert_eq!([node.r#type().text(), node.self_().text(), node.self2().text()], ["a", "b", "c"]);
    assert!(node.r#else().is_none());

    let parse = awkward::parse("2: a b c d");
    let awkward::AnyType::Option(node) = awkward::root(&parse.tree) else { panic!() };
    assert_eq!((node.span_().text(), node.node_().text(), node.span()), ("a", "b", Span::new(0, 10)));

    let parse = awkward::parse("6: 1+2 [3 4] []");
    let awkward::AnyType::Result(node) = awkward::root(&parse.tree) else { panic!() };
    assert_eq!(node.r#gen().map(|leaf| leaf.terminal()).collect::<Vec<_>>(), [awkward::terminal::PLUS; 2]);
    assert_eq!(node.r#fn().map(|row| row.len()).collect::<Vec<_>>(), [2, 0]);
}

#[test]
fn each_start_symbol_has_a_module() {
    let parse = pascal::start::expr::parse("NOT done AND (n MOD 2 = 0)");
    assert_eq!(parse.diagnostics, []);
    let pascal::Expr::Binary(and) = pascal::start::expr::root(&parse.tree) else { panic!() };
    assert_eq!(and.op().terminal(), pascal::terminal::AND);
    assert!(!pascal::parse("1 + 2").diagnostics.is_empty());
}

#[test]
fn the_pascal_sample_parses() {
    let parse = pascal::parse(include_str!("../../../samples/grammars/sieve.pas"));
    assert_eq!(parse.diagnostics, []);
    let block = pascal::root(&parse.tree).block();
    let Some(pascal::Routine::Procedure(procedure)) = block.routines().next() else { panic!() };
    assert_eq!((procedure.name().text(), block.variables().len(), block.body().body().len()), ("CrossOut", 2, 1));
}

#[test]
fn the_lexer_runs_alone() {
    use lexer_alone::terminal::{NEWLINE, WORD};
    let terminals: Vec<_> = lexer_alone::lex("café (aside) b").map(|token| token.unwrap().terminal).collect();
    assert_eq!(terminals, [WORD, WORD, NEWLINE]);
}

#[test]
fn a_textbook_grammar_gives_parse_trees() {
    let tree = dump::to_string(textbook::parse("id").tree.root(), Format::Sexp);
    assert_eq!(tree, "(E ((T (\"id\")) (\"E'\" ())))\n");
}

#[test]
fn a_menhir_grammar_is_built_by_the_method_that_it_needs() {
    assert_eq!(menhir::parse("A C X, A C Y, B C Y, B C X A B").diagnostics, []);
    assert_eq!(menhir::parse("A C").diagnostics.len(), 1);
}

#[test]
fn a_view_of_the_wrong_kind_reads_as_missing() {
    let parse = json::parse("[1]");
    assert!(json::Object::cast(Node::from_value(parse.tree.root())).is_none());
    let object = json::Object::from_value(parse.tree.root());
    assert!(object.node().is_missing() && object.members().is_empty());
}

#[test]
fn a_node_that_a_repair_made_up_is_other() {
    let parse = json::parse(r#"{"a": }"#);
    let json::Value::Object(object) = json::root(&parse.tree) else { panic!() };
    assert!(matches!(object.members().next().unwrap().value(), json::Value::Other(_)));
}

#[derive(Default)]
struct Diary(Vec<String>);

impl<'t> json::Visitor<'t> for Diary {
    fn enter_object(&mut self, _: json::Object<'t>) -> Descend {
        Descend::No
    }

    fn leave_object(&mut self, _: json::Object<'t>) {
        self.0.push("{}".to_owned());
    }

    fn leave_number(&mut self, number: json::Number<'t>) {
        self.0.push(number.text().text().to_owned());
    }

    fn leave_array(&mut self, _: json::Array<'t>) {
        self.0.push("]".to_owned());
    }
}

fn diary(text: &str) -> Vec<String> {
    let mut diary = Diary::default();
    json::walk(json::parse(text).tree.root(), &mut diary);
    diary.0
}

#[test]
fn a_visitor_goes_in_order_and_may_pass_over_children() {
    assert_eq!(diary(r#"[1, [2, 3], {"a": 4}, 5]"#), ["1", "2", "3", "]", "{}", "5", "]"]);
}

#[test]
fn a_visitor_needs_no_stack() {
    assert_eq!(diary(&("[".repeat(9_000) + &"]".repeat(9_000))).len(), 9_000);
}

struct Show {
    calls: usize,
}

impl words::Actions for Show {
    type Entry = String;

    fn entry(&mut self, span: Span, name: TokenText<'_>, value: Option<TokenText<'_>>, inner: Vec<String>) -> String {
        self.calls += 1;
        format!("{:?} {}={}[{}]", span.range(), name.text, value.map_or("", |value| value.text), inner.join(","))
    }
}

#[test]
fn actions_get_spans_options_and_lists() {
    let values = words::evaluate(" a=b(c.d.). ; e\\\nf.", &mut Show { calls: 0 }).unwrap();
    assert_eq!(values, ["1..11 a=b[5..7 c=[],7..9 d=[]]", "14..19 ef=[]"]);
    assert_eq!(words::evaluate("", &mut Show { calls: 0 }).unwrap(), [""; 0]);
}

#[test]
fn no_action_runs_on_a_text_with_errors() {
    let mut actions = Show { calls: 0 };
    assert_eq!(words::evaluate("a. b=.", &mut actions).unwrap_err().len(), 1);
    assert_eq!(actions.calls, 0);
}

#[test]
fn json_is_that_of_the_rfc() {
    let valid = [
        "0",
        "-0",
        "-0.0e+0",
        "1E9",
        "\"\"",
        "true",
        " \t\r\nnull\n",
        "[]",
        "{}",
        r#"{"a":1,"a":[{}]}"#,
        r#""\"\\\/\b\f\n\r\t\u00e9\uDEAD""#,
        "\"\u{7F}é\u{10FFFF}\"",
    ];
    let invalid = [
        "",
        "01",
        "+1",
        "1.",
        ".5",
        "1e",
        "-",
        "0x1",
        "NaN",
        "True",
        "nul",
        "[1,]",
        "[,1]",
        "[1 2]",
        "{\"a\"}",
        "{a:1}",
        "{1:1}",
        "{\"a\":1,}",
        "'a'",
        "\"\t\"",
        "\"\n\"",
        r#""\x41""#,
        r#""\u12""#,
        r#""\'""#,
        "\"a",
        "1 2",
        "\u{C}1",
        "\u{A0}1",
        "/**/1",
        "[1]]",
        "truefalse",
    ];
    for text in valid {
        assert_eq!(json::parse(text).diagnostics, [], "{text:?}");
    }
    for text in invalid {
        assert_ne!(json::parse(text).diagnostics, [], "{text:?}");
    }
}

#[test]
fn a_module_lowers_as_the_tables_in_memory_do() {
    let source = Source::new("p.pas", "program p; begin unless a = b then inc a by twice b { note } end.");
    let compiled = Loader::new().open("../../samples/grammars/pascal-plus.grammar").unwrap().compile(Method::Lalr);
    let lowered = pascal_plus::lower(source.clone());
    assert_eq!(lowered.text(), "program p; begin if not (a = b) then a := a + (b + b) { note } end.");
    assert_eq!(lowered.text(), compiled.unwrap().into_language().parser().lower(source).text());
    assert_eq!(lowered.sources()[1].name(), "pascal-plus.grammar");
}

#[test]
fn a_module_with_indentation_has_the_tuned_parser_and_repair() {
    let (language, text) = (snake::language(), include_str!("../../../samples/grammars/primes.snake"));
    let (tuned, plain) =
        (language.parser().parse_if_correct(text).unwrap(), language.parser().parse_tokens(text, snake::lex(text)));
    assert_eq!(dump::to_string(tuned.root(), Format::Json), dump::to_string(plain.tree.root(), Format::Json));
    let errors = snake::parse("if a:\nb\n").diagnostics;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| &error.message)), ["expected an indented block"]);
}

#[test]
fn a_module_has_its_lexers_settings() {
    let text = "top\n  f(x 'a b')";
    let spellings: Vec<_> = settings::lex(text).map(|token| &text[token.unwrap().span.range()]).collect();
    assert_eq!(spellings, ["top", "", "", "f", "(", "x", "'a b'", ")", "", ""]);
    assert_eq!(settings::parse(text).diagnostics, []);
}

#[test]
fn a_module_has_its_grammars_words_for_errors() {
    let error = &settings::parse("go\n  g(one two)").diagnostics[0];
    assert_eq!((&*error.code.to_string(), &*error.message), ("E9001", "`two` needs \"quotes\""));
    assert_eq!(error.notes, ["help: as in `'a'`"]);
    let error = &settings::parse("go\n  g(one 'b'").diagnostics[0];
    assert_eq!(
        (&*error.message, &*error.fixes[0].message),
        ("the call is still open at the end of the line", "insert `)`")
    );
}
