//! What the author of a wrong grammar is told.

use rightmost_diagnostics::{Color, Diagnostic, Format, apply_edits, render};
use rightmost_parsergen::lr::Method;

use super::{BASE, compile, load};

/// Asserts each grammar's codes, and returns all that is printed.
fn report(cases: &[(&str, &str)]) -> String {
    let mut printed = String::new();
    for (codes, grammar) in cases {
        let outcome = load(grammar).and_then(|definition| Ok((definition.compile(Method::Lalr)?, definition)));
        let (diagnostics, sources) = match &outcome {
            Ok((compiled, definition)) => (&compiled.warnings[..], definition.sources()),
            Err(invalid) => (invalid.diagnostics(), invalid.sources()),
        };
        let text: String = diagnostics.iter().map(|it| render(it, sources, Format::Human, Color::Off)).collect();
        let found: Vec<String> = diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect();
        assert_eq!(found.join(" "), *codes, "{grammar}\n{text}");
        printed += &text;
    }
    printed
}

#[test]
fn mistakes_of_syntax() {
    let printed = report(&[
        ("E0501", "%skip / /\n%tokn A = /a/"),
        ("E0501", "%token A /a/"),
        ("E0501", "%token A = /a"),
        ("E0501", "%token A = /begin/i"),
        ("E0501", "%token A = \"a\\d\""),
        ("E0501", "%token A = “a”"),
        ("E0501", "%token A = /a/\n/* never closed"),
        ("E0501", "%skip / /\n%mode m { %skip /a/\n%%"),
        ("E0501", "%skip / /\n%mode m { %left \"+\" }"),
        ("E0501", "%error /a/ \"bad\" code 12"),
        ("E0501", "%extends \"base\"\nstmt : \"stop\" -> Stop ;"),
        ("E0501", "%extends \"base\"\n%%\n%left \"%\" like \"*\"\nexpr : a=expr \"%\" b=expr -> R ;"),
        ("E0501", "%extends \"base\"\n%%\nstmt -> \"stop\" ;"),
        ("E0501", "%extends \"base\"\n%%\nstmt : 'stop' -> Stop ;"),
        ("E0501", "%extends \"base\"\n%%\nexpr : a=expr % b=expr -> R ;"),
        ("E0501", "%extends \"base\"\n%%\nexpr : /0x[0-9]+/ -> Hex ;"),
        ("E0501", "%extends \"base\"\n%%\nexpr : \"nil\" { $$ = 0; } ;"),
        ("E0501", "%extends \"base\"\n%%\nexpr : (\"a\" | \"b\" -> A ;"),
        ("E0501", "%extends \"base\"\n%%\nexpr : \"[\" items=list(expr) \"]\" -> List ;"),
        ("E0501 E0501", "%extends \"base\"\n%%\nstmt : \"stop\" -> Stop\nexpr : \"\" -> Nil ;"),
        ("E0513", ""),
    ]);
    insta::assert_snapshot!(printed);
}

#[test]
fn mistakes_of_names() {
    let printed = report(&[
        ("E0502", "%extends \"base\"\n%%\nstmt : \"if\" cond=exrp then=stmt \"or\" exrp -> If ;"),
        ("E0502 E0502", "%extends \"base\"\n%%\nstmt : until text=STRING -> Until ;"),
        ("E0502", "%extends \"base\"\n%left PLUS\n%%\nexpr : PLUS -> Plus ;"),
        ("E0503", "%token A = /a/\n%token A = /b/"),
        ("E0503", "%token A = \"a\"\n%token B = \"a\""),
        ("E0503", "%extends \"base\"\n%token NAME = /[A-Z]+/"),
        ("E0503", "%extends \"base\"\n%%\nNAME : \"x\" ;"),
        ("E0503", "%extends \"base\"\n%extends \"base\""),
        ("E0503", "%skip / /\n%left \"+\"\n%right \"+\"\n%%\ne : e \"+\" e | \"x\" ;"),
        ("E0504 E0504", "%extends \"base\"\n%start NAME\n%left expr"),
        ("E0505", "%extends \"base\"\n%left \"%\" like \"/\""),
        ("E0505", "%extends \"base\"\n%right \"%\" like \"*\""),
        ("E0505", "%extends \"base\"\n%precedence UMINUS\n%%\nexpr : \"-\" a=expr %prec UMINSU -> Neg ;"),
        ("E0506 W0514", "%skip \"(\" push coment\n%mode comment { %skip \")\" pop }"),
        ("E0510", "%extends \"bsae\""),
        ("E0510", "%extends \"elsewhere.grammar\""),
        ("E0512 E0512 E0512", "%extends \"base\"\n%replace NUMBR = /1/\n%remove NAME\n%%\n%replace stm : \"x\" ;"),
        ("E0601", "%token A = /[a-z/"),
        ("E0551", "%extends \"base\"\n%%\nexpr : \"[\" inner=row -> Row ;\nrow : inner=row \",\" last=expr -> Row ;"),
        ("W0555 W0554", "%extends \"base\"\n%token STRING = /'.'/\n%%\nspare : \"x\" ;"),
    ]);
    insta::assert_snapshot!(printed);
}

#[test]
fn mistakes_of_shape() {
    let printed = report(&[
        ("E0507", "%extends \"base\"\n%%\nstmt : \"do\" body=stmt ;"),
        ("E0507", "%extends \"base\"\n%%\nstmt : \"let\" (name=NAME \",\")* -> Let ;"),
        ("E0507", "%extends \"base\"\n%%\nstmt : \"let\" a=(b=NAME \",\") -> Let ;"),
        ("E0507", "%extends \"base\"\n%%\nstmt : \"swap\" name=NAME name=NAME -> Swap ;"),
        ("E0508", "%extends \"base\"\n%%\nstmt : \"do\" stmt \"while\" expr \";\" ;"),
        ("E0508", "%extends \"base\"\n%%\nstmt : \"let\" pairs=(expr \":\" expr \",\")+ \";\" -> Let ;"),
        ("E0508", "%extends \"base\"\n%%\nstmt : word=(\"go\" \"on\") -> Go ;"),
        ("E0509", "%extends \"base\"\n%%\nstmt : \"show\" value=NAME -> Print ;"),
        ("E0509", "%extends \"base\"\n%token TEXT = /'.'/\n%%\nexpr : TEXT ;"),
        ("E0509", "%skip / /\n%%\ns : t=t -> S ;\nt : \"(\" t* \")\" ;"),
    ]);
    insta::assert_snapshot!(printed);
}

#[test]
fn parts_that_miss_their_place_in_the_tree() {
    let printed = report(&[
        ("W0515", "%extends \"base\"\n%left \"%\" like \"*\"\n%%\nexpr : expr \"%\" expr -> Binary ;"),
        ("W0515", "%extends \"base\"\n%%\nstmt : \"unless\" \"(\" expr? \")\" stmt -> Unless ;"),
        ("W0515", "%extends \"base\"\n%%\nstmt : \"let\" list(NAME, \",\") \"=\" value=expr \";\" -> Let ;"),
        ("W0516", "%extends \"base\"\n%left \"%\" like \"*\"\n%%\nexpr : l=expr op=\"%\" r=expr -> Binary ;"),
        ("W0516", "%extends \"base\"\n%left \"%\" like \"*\"\n%%\nexpr : left=expr \"%\" right=expr -> Binary ;"),
        ("W0516", "%extends \"base\"\n%%\n%replace stmt : \"print\" what=expr -> Print ;"),
        ("", "%extends \"base\"\n%%\nstmt : \"print\" \";\" -> Print | \"stop\" NAME \"!\"+ -> Stop ;"),
    ]);
    insta::assert_snapshot!(printed);
}

#[test]
fn slips_of_a_first_grammar() {
    let printed = report(&[
        ("W0517 W0517", "%token N = \"[0-9]+\"\n%skip \"[ \\t]+\""),
        ("W0517", "%token N \"[0-9]+\""),
        ("W0517", "%skip / /\n%%\ns : \"[a-z]\" | \"[]\" | \".*\" | \"[*]\" ;"),
        ("W0518 E0551", "%%\nexpr : left=expr op=\"%\" right=expr -> Binary ;"),
        ("W0518 E0502", "%%\nstmt : \"show\" value=expr \";\" -> Show ;"),
        ("E0551", "%%\nrow : left=row \",\" -> Row ;"),
        ("E0501", "%extends \"base\"\n%%\nstmt : \"stop\" -> Stop ;\n     | \"go\" -> Go ;"),
        ("W0554", "%extends \"base\"\n%%\nstatement : \"stop\" -> Stop ;"),
        ("E0502", "%extends \"base\"\n%%\nstmt : \"show\" value=expression \";\" -> Show ;"),
    ]);
    insta::assert_snapshot!(printed);
}

#[test]
fn fixes_mend_the_grammar() {
    for mistaken in [
        "%extends \"bsae\"",
        "%extends \"base\"\nstmt : \"stop\" -> Stop ;",
        "%extends \"base\"\n%%\nstmt : \"go\" to=exrp \";\" -> Go ;",
        "%extends \"base\"\n%%\nstmt : \"stop\" -> Stop\nstmt : \"go\" -> Go",
        "%extends \"base\"\n%right \"-\" like \"*\"",
        "%token A = /begin/i",
        "%token A = “a”",
        "%extends \"base\"\n%%\nstmt : \"stop\" -> Stop ; | \"go\" -> Go ;",
    ] {
        let invalid = compile(mistaken).unwrap_err();
        let edits = invalid.diagnostics().iter().flat_map(|error: &Diagnostic| &error.fixes[0].edits);
        compile(&apply_edits(mistaken, edits).unwrap()).unwrap();
    }
}

#[test]
fn a_file_that_is_all_mistakes_gets_a_hundred_errors() {
    let undefined: String = (0..5000).map(|name| format!("n{name} | ")).collect();
    for grammar in ["%skip ; ".repeat(5000), format!("%skip / /\n%%\ns : {undefined};")] {
        assert_eq!(load(&grammar).unwrap_err().diagnostics().len(), 100);
    }
}

#[test]
fn no_cut_or_gap_in_a_grammar_makes_the_loader_panic() {
    let grammar = format!("%mode m {{ %skip \"é\"i pop %eof \"open\" }} %skip /[/]/ push m\n{BASE}");
    let cuts: Vec<usize> = grammar.char_indices().map(|(offset, _)| offset).collect();
    let cut_short = cuts.iter().map(|&cut| grammar[..cut].to_owned());
    let with_gap = cuts.windows(4).step_by(3).map(|gap| format!("{}{}", &grammar[..gap[0]], &grammar[gap[3]..]));
    for invalid in cut_short.chain(with_gap).filter_map(|text| load(&text).err()) {
        assert!(invalid.diagnostics().iter().any(Diagnostic::is_error));
        for location in invalid.diagnostics().iter().map(|diagnostic| diagnostic.location) {
            assert!(invalid.sources()[location.file.index()].text().get(location.span.range()).is_some());
        }
    }
}
