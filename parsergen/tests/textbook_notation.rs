//! Grammars as people paste them from slides.

use rightmost_diagnostics::{Code, Source, apply_edits};
use rightmost_parsergen::grammar::{Associativity, ProductionId, Symbol};
use rightmost_parsergen::notation::textbook::read;
use rightmost_parsergen::{Loader, codes};

use crate::support::{is_loaded_by, productions, reads_as, says_and_mends};

#[track_caller]
fn warns_and_reads_as(text: &str, place: &str, expected: &str) {
    let (grammar, diagnostics) = read(text);
    let found: Vec<_> = diagnostics.iter().map(|found| (found.code, &text[found.location.span.range()])).collect();
    assert_eq!(found, [(codes::READING_GUESSED, place)]);
    assert_eq!(productions(&grammar.unwrap()), expected);
}

#[track_caller]
fn is_refused(text: &str, code: Code, place: &str) {
    let (grammar, diagnostics) = read(text);
    let found: Vec<_> = diagnostics.iter().map(|found| (found.code, &text[found.location.span.range()])).collect();
    assert_eq!(found, [(code, place)]);
    assert!(grammar.is_none());
}

#[test]
fn arrows() {
    for arrow in ["->", "→", "::=", "-->", "=>", "⟶", ":=", "–>", "\u{F0E0}", "\\rightarrow", "- >", ":: ="] {
        reads_as(&format!("S {arrow} a S | b"), "S → a S  S → b");
    }
    reads_as("Grammar:\nS : id = E\nE : n : n", "S → id = E  E → n : n");
    reads_as("S = id = E\nE = n", "S → id = E  E → n");
    reads_as("S -> id := E\nE -> n", "S → id := E  E → n");
    warns_and_reads_as("T -> int | (T -> T)", "->", "T → int  T → ( T -> T )");
}

#[test]
fn spellings_of_empty() {
    for empty in ["ε", "ϵ", "λ", "eps", "epsilon", "", "𝜀", "%empty", "\"\"", "/* empty */", "∈"] {
        reads_as(&format!("S -> a S | {empty}"), "S → a S  S → ε");
        reads_as(&format!("S -> {empty} | a S"), "S → ε  S → a S");
        reads_as(&format!("S -> {empty}\nS -> a S"), "S → ε  S → a S");
    }
    reads_as("E -> λ x . E | x ε | 'ε'", "E → λ x . E  E → x  E → 'ε'");
}

#[test]
fn rules_over_several_lines() {
    for text in [
        "S -> a S\n| b",
        "S -> a S |\nb",
        "S -> a S |\n   | b",
        "S -> a S\n  -> b",
        "S\n  ::= a S\n    | b",
        "S -> a\n     S\n   | b",
        "  S -> a S\r\n\r\n  S -> b\r\n",
        "S -> a S\rS -> b",
        "S -> a S, S -> b",
        "S -> a S\t\tS -> b",
    ] {
        reads_as(text, "S → a S  S → b");
    }
    reads_as("S ->\n  | a", "S → ε  S → a");
    reads_as("S -> a\n  |\n  | b", "S → a  S → ε  S → b");
}

#[test]
fn numbers_bullets_and_comments() {
    for text in [
        "1. S -> a S\n2. S -> b",
        "(1) S -> a S\n(2) S -> b",
        "1) S -> a S\n2)   | b",
        "0 S -> a S\n1   | b",
        "R1: S -> a S\nR2: S -> b",
        "• S -> a S\n• S -> b",
        "S -> a S   (1)\nS -> b     (2)",
        "Grammar:\n# one\n// two\n/* three\n   four */\nS -> a S   // more\n   | b /* last */",
    ] {
        reads_as(text, "S → a S  S → b");
    }
    reads_as("S -> a # S // b", "S → a # S // b");
    reads_as("R1 -> a R2\nR2 -> b", "R1 → a R2  R2 → b");
}

#[test]
fn primes_and_typography() {
    reads_as("E -> t E’\nE′ -> – t E' E″ | ε\nE'' -> x", "E → t E'  E' → - t E' E''  E' → ε  E'' → x");
    reads_as("\u{FEFF}𝐸\u{A0}→ 𝐸 ∗\u{200B} 𝑎 ∣ 𝑎", "E → E * a  E → a");
}

#[test]
fn angle_names() {
    reads_as("<a list> ::= <a list>,<item>|<item> < x", "<a list> → <a list> , <item>  <a list> → <item> < x");
    reads_as("⟨e⟩ ::= (⟨e⟩) | ⟨e⟩'+'x", "<e> → ( <e> )  <e> → <e> '+' x");
    reads_as("T -> id<T> | id", "T → id < T >  T → id");
}

#[test]
fn quoted_terminals() {
    reads_as(
        r#"S -> '|' S "->" | 'S' '$' | "a b" '\'' '\' ‘x’"#,
        r#"S → '|' S "->"  S → 'S' '$'  S → "a b" '\'' '\' 'x'"#,
    );
    reads_as("S -> \" S \" | S || S", "S → \" S \"  S → S || S");
    let grammar = read("S -> '+' + \"+\"").0.unwrap();
    let literals: Vec<_> = grammar.terminal_ids().filter_map(|id| grammar.terminal(id).literal.clone()).collect();
    assert_eq!(literals, ["+"]);
}

#[test]
fn end_of_input() {
    reads_as("S -> E $\nE -> x", "S → E  E → x");
    reads_as("S->E$\nE->x", "S → E  E → x");
    is_refused("S -> a $ b", codes::MISPLACED_END_OF_INPUT, "$");
    is_refused("S -> a S $ | b", codes::MISPLACED_END_OF_INPUT, "$");
}

#[test]
fn precedence() {
    let grammar = read("%left + -\n%right NEG\n%expect 2\nE -> E + E | - E %prec NEG | x").0.unwrap();
    let precedence = |index| {
        let terminal = grammar.precedence_terminal(ProductionId::new(index)).unwrap();
        let precedence = grammar.terminal(terminal).precedence.unwrap();
        (grammar.name(Symbol::Terminal(terminal)), precedence.level.index(), precedence.associativity)
    };
    assert_eq!([precedence(0), precedence(1)], [("+", 0, Associativity::Left), ("NEG", 1, Associativity::Right)]);
    assert_eq!(grammar.expected_conflicts().shift_reduce, 2);
    is_refused("%left E\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "E");
    is_refused("%lift +\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "%lift");
    is_refused("%start T\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "T");
}

#[test]
fn no_spaces() {
    reads_as("E->E+T|T\nT->T*F|F\nF->(E)|id", "E → E + T  E → T  T → T * F  T → F  F → ( E )  F → id");
    reads_as("E->TE'\nE'->+TE'|ε\nT->id", "E → T E'  E' → + T E'  E' → ε  T → id");
    reads_as("E -> TE'\nE' -> + TE' | ε\nT -> foo", "E → T E'  E' → + T E'  E' → ε  T → foo");
    reads_as("expr->expr-term|term\nterm->int-literal", "expr → expr - term  expr → term  term → int-literal");
    reads_as("S->SS|(S)|()|S<=S", "S → S S  S → ( S )  S → ( )  S → S <= S");
    reads_as("S -> iEtS | a\nE -> b", "S → i E t S  S → a  E → b");
    warns_and_reads_as("S -> aSb | ab", "ab", "S → a S b  S → a b");
    warns_and_reads_as("S->0S1|01", "01", "S → 0 S 1  S → 0 1");
}

#[test]
fn spaced_terminals_stay_whole() {
    reads_as("D -> I ID Id | () | a+b\nI -> x", "D → I ID Id  D → ()  D → a+b  I → x");
    reads_as("e -> one | e else", "e → one  e → e else");
    reads_as("S -> NUM | N\nN -> zero", "S → NUM  S → N  N → zero");
    warns_and_reads_as("S -> a S | aSb", "aSb", "S → a S  S → aSb");
}

#[test]
fn ebnf_gets_a_warning() {
    warns_and_reads_as("list -> ( item* )\nitem -> x", "item*", "list → ( item * )  item → x");
    warns_and_reads_as("e ::= t { '+' t }", "{", "e → t { '+' t }");
    warns_and_reads_as("e -> t (+ e)?", "e)?", "e → t ( + e ) ?");
    reads_as("e -> { e } | [ e ] | '|' | e *", "e → { e }  e → [ e ]  e → '|'  e → e *");
}

#[test]
fn a_latex_bar_is_a_bar() {
    reads_as(r"S \to a S \mid \varepsilon", "S → a S  S → ε");
    reads_as("S -> a \\middle\n \\vert b", r"S → a \middle  S → b");
}

#[test]
fn a_terminal_that_was_hardly_meant_gets_a_warning_and_a_fix() {
    for (text, place, meant) in [
        ("Expr -> Expr + Term | term\nTerm -> id", "term", "Expr → Expr + Term  Expr → Term  Term → id"),
        ("<s> ::= a item\n<item> ::= b", "item", "<s> → a <item>  <item> → b"),
        ("S -> A₁ b\nA1 -> a", "A₁", "S → A1 b  A1 → a"),
        ("S -> a S b / a b", "/", "S → a S b  S → a b"),
        ("S->aS/b", "/", "S → a S  S → b"),
        ("S -> a S / ε\nS -> b", "/", "S → a S  S → ε  S → b"),
        ("S -> a S b | ^", "^", "S → a S b  S → ε"),
        ("S -> A A | #\nA -> a | #", "#", "S → A A  S → ε  A → a  A → ε"),
        ("A -> a | _", "_", "A → a  A → ε"),
        ("S -> a B | -\nB -> b", "-", "S → a B  S → ε  B → b"),
        ("tail -> else x | _", "_", "tail → else x  tail → ε"),
        ("term -> factor * fcator\nfactor -> n", "fcator", "term → factor * factor  factor → n"),
        ("S -> a S | null", "null", "S → a S  S → ε"),
        ("S -> aSb | e", "e", "S → a S b  S → ε"),
        ("D -> 0 | 1 | ... | 4", "...", "D → 0  D → 1  D → 2  D → 3  D → 4"),
        ("E -> E+E | (E) | id;", ";", "E → E + E  E → ( E )  E → id"),
        ("S -> a T .\nT -> b .", ".", "S → a T  T → b"),
    ] {
        let (grammar, diagnostics) = read(text);
        let ([warning], Some(_)) = (&diagnostics[..], grammar) else { panic!("{text}: {diagnostics:?}") };
        assert_eq!((warning.code, &text[warning.location.span.range()]), (codes::READING_GUESSED, place));
        reads_as(&apply_edits(text, &warning.fixes[0].edits).unwrap(), meant);
    }
}

#[test]
fn the_same_terminals_are_ordinary_elsewhere() {
    for text in [
        "S -> a A\nA -> b a",
        "S -> Id While NAME Name\nId -> id\nWhile -> while S\nName -> x",
        "Expr -> 'term' Term\nTerm -> id",
        "E -> E / n\nE -> n",
        "Op -> + | ^",
        "pattern -> id | _",
        "L -> a | b | _",
        "term -> factor * factor\nfactor -> vector | sector | faster",
        "E -> E ^ E | n",
        "V -> true | false | null | [ V ]",
        "S -> d S | e",
        "S -> s ; S | e",
        "S -> a S | '#'",
        "P -> id | ...",
        "S -> a ; | b ;",
        "s -> ; | { s } | do s",
        "s -> on e { case n : s } | 'a' , s",
        "S -> id = E ;\nE -> n",
    ] {
        assert_eq!(read(text).1, [], "{text}");
    }
}

#[test]
fn lines_that_are_no_rules() {
    is_refused("S -> a\nT b", codes::NOT_A_RULE, "T b");
    is_refused("S -> a\nb B -> c", codes::NOT_A_RULE, "b B");
    is_refused("| a\nS -> a", codes::NOT_A_RULE, "| a");
    is_refused("S -> a\nT -> \u{1B}", codes::NOT_A_RULE, "\u{1B}");
    is_refused("", codes::NOT_A_RULE, "");
}

#[test]
fn other_notations_are_not_recognised() {
    assert!(is_loaded_by("%left +\n%%\nE -> E + E", read));
    for text in ["%token ARROW = \"->\"", "%%\ns : \"a\" -> A\n | \"b\" -> B ;", "%{\np->next = 0;\n%}\n%%\ns : 'a' ;"]
    {
        assert!(!is_loaded_by(text, read), "{text}");
    }
}

#[test]
fn a_head_and_a_colon_alone_are_a_rule_where_a_title_could_not_stand() {
    reads_as("decl : TYPE init\ninit :\n  | EQ NUM", "decl → TYPE init  init → ε  init → EQ NUM");
    reads_as("decl : TYPE init\ninit :\n| EQ NUM", "decl → TYPE init  init → ε  init → EQ NUM");
    reads_as("decl : TYPE init\ninit :\ninit : EQ", "decl → TYPE init  init → ε  init → EQ");
    reads_as("stmt:\n  id = e\n  | e\ne: x", "stmt → id = e  stmt → e  e → x");
    reads_as("Grammar:\n  s : a\nMore:\n  s : b", "s → a  s → b");
}

#[test]
fn rules_as_in_yacc_need_no_declarations() {
    for text in [
        "list : list item | item ;\nitem : x ;",
        "list: list item | item; item: x;",
        "%start list\nlist\n  : list item\n  | item\n  ;\nitem : x\n;",
        "list = list item | item ;  // more\nitem = x ;",
    ] {
        reads_as(text, "list → list item  list → item  item → x");
    }
    for (name, text) in
        [("list.grammar", "list : x ;"), ("test", "e : e x { add(); } | x ;"), ("test", "e : x { $$ = 1; } ;")]
    {
        let error = Loader::new().load(Source::new(name, text), ".").unwrap_err();
        assert!(error.diagnostics()[0].message.contains("`%%`"), "{error}");
    }
}

#[test]
fn a_terminal_that_starts_a_line_is_no_rule_number() {
    reads_as("d ->\n  0 | 1 |\n  2 | 3", "d → 0  d → 1  d → 2  d → 3");
    reads_as("1. op -> + |\n  - | *", "op → +  op → -  op → *");
}

#[test]
fn latex() {
    for text in [
        r"A \to cA \mid \varepsilon \\",
        r"$A \to c A$ \\ $A \to \epsilon$",
        "\\begin{align*}\nA &\\rightarrow \\texttt{c}\\,A \\\\[2pt] % more\n&\\mid \\varepsilon\n\\end{align*}",
        "\\[\n\\begin{array}{lcl}\nA & ::= & {\\bf c}~A \\\\\n& | & \\lambda\n\\end{array}\n\\]",
        r"\item A $\rightarrow$ \textbf{c}A $|$ $\epsilon$",
    ] {
        reads_as(text, "A → c A  A → ε");
    }
    reads_as(r"$\langle a \rangle \to \{ x \texttt{|} \} \& \langle a \rangle$", "<a> → { x '|' } & <a>");
    reads_as(r"S \to a & b $", "S → a & b");
    reads_as(r"E \to E\times E \mid (E) \mid \neg x \\", r"E → E \times E  E → ( E )  E → \neg x");
    reads_as("S -> a S \\\\\nS -> b", "S → a S  S → b");
}

#[test]
fn backslashes_and_dollars_alone_are_not_latex() {
    reads_as("s -> e & ~ s\ne -> \\\\", r"s → e & ~ s  e → \\");
    reads_as(r"e -> \\ n | \\ \\", r"e → \\ n  e → \\ \\");
    reads_as(r"E -> \id.E | (E) | x", r"E → \ id . E  E → ( E )  E → x");
    assert!(read("$accept -> S $end\nS -> a").0.is_none());
}

#[test]
fn markdown() {
    for text in [
        "# Parser\n\nBuild it first.\n\n```sh\nmake CC=gcc\n```\n\n```\nS -> a S\n   | b\n```\nThanks!",
        "Grammar:\n=======\n- `S -> a S`\n- `S -> b`",
        "S -&gt; a S | b",
        "```\nS -> a S\n```\nAnd later:\nS -> b",
    ] {
        reads_as(text, "S → a S  S → b");
    }
}

#[test]
fn whatever_is_guessed_or_dropped_is_said_with_a_fix() {
    for (text, place, meant) in [
        ("S -> aA | aB\nA -> bA | c", "B", "S → a A  S → a B  A → b A  A → c"),
        ("S -> 0S1 | 01", "01", "S → 0 S 1  S → 0 1"),
        ("S -> aB | b", "aB", "S → a B  S → b"),
        ("e -> t e'\nt -> x", "e'", "e → t e'  t → x"),
        ("<list> ::= x <lsit> | y <lsit> | x", "<lsit>", "<list> → x <list>  <list> → y <list>  <list> → x"),
        ("<a> ::= <stmt> <b>\n<b> ::= <id>", "<stmt>", "<a> → <stmt> <b>  <b> → <id>"),
        ("S -> a | b | ab", "ab", "S → a  S → b  S → a b"),
        ("s -> a |\n  # s", "# s", "s → a  s → '#' s"),
        ("statement -> do statment | x", "statment", "statement → do statement  statement → x"),
        ("A -> a A | ~", "~", "A → a A  A → ε"),
        ("A -> a A | ?", "?", "A → a A  A → ε"),
        ("A -> a | Ø", "Ø", "A → a  A → ε"),
        ("S -> A b\nA -> $", "$", "S → A b  A → ε"),
        ("S -> a eps", "eps", "S → a"),
        ("s -> a opt\nopt:", "opt:", "s → a opt  opt → ε"),
        ("s : a ;\ns : b", ";", "s → a ';'  s → b"),
        ("s:\n  a\n  s b", "s b", "s → a  s → s b"),
        ("s ->\n | a\n | t\nt ->\n | b", "|", "s → a  s → t  t → b"),
        ("s ::== a s\ns ::== b", "=", "s → a s  s → b"),
        ("s -> a s // one more", "// one more", "s → a s"),
        ("s -> a     (base case)", "(base case)", "s → a"),
        ("e -> e  // n | n", "// n | n", "e → e '//' n  e → n"),
        ("e -> f (1)\ne -> n", "(1)", "e → f ( 1 )  e → n"),
        ("s -> **if** `x`", "**if**", "s → 'if' 'x'"),
        ("s -> s '+ | x", "'+", "s → s '+'  s → x"),
        ("s -> a\n/* more\ns -> b", "/*", "s → a  s → b"),
    ] {
        says_and_mends(text, place, meant);
    }
}

#[test]
fn the_user_names_epsilon() {
    reads_as("%epsilon ~\nA -> a A | ~ | '~'", "A → a A  A → ε  A → '~'");
    reads_as("%epsilon $\nS -> aSb | $", "S → a S b  S → ε");
    reads_as("%ebnf\n%epsilon *\nA -> a | *", "A → a  A → ε");
    reads_as("%epsilon E\nS -> a E\nE -> b", "S → a E  E → b");
    is_refused("%epsilon\nA -> a", codes::BAD_TEXTBOOK_DIRECTIVE, "%epsilon");
    let definition = Loader::new().epsilon("nil").load(Source::new("test", "S -> aS | nil"), ".").unwrap();
    assert_eq!((productions(definition.grammar()).as_str(), definition.warnings()), ("S → a S  S → ε", &[][..]));
}

#[test]
fn a_symbol_from_a_guessed_code_page_is_questioned() {
    let load = |bytes: &[u8]| Loader::new().load(Source::decode("test", bytes.to_vec()).unwrap(), ".").unwrap();
    let greek = load(b"S -> a S | \xE5");
    let [warning] = greek.warnings() else { panic!("{:?}", greek.warnings()) };
    assert!(warning.message.contains("Windows-1252"), "{}", warning.message);
    reads_as(&apply_edits(greek.sources()[0].text(), &warning.fixes[0].edits).unwrap(), "S → a S  S → ε");
    assert_eq!(load(b"%%\ns : \"\xE5\" -> S ;").warnings().len(), 1);
    assert_eq!(load(b"# caf\xE9\nS -> a").warnings(), []);
    assert_eq!(load("S -> å S | ø".as_bytes()).warnings(), []);
}
