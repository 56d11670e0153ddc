//! `%extends`.

use std::fs;

use rightmost_parsergen::LoadError;
use rightmost_parsergen::lr::Method;
use rightmost_runtime::Language;
use tempfile::TempDir;

use super::{BASE, compile, language, loader, tokens, tree};

fn extension(text: &str) -> Language {
    language(&format!("%extends \"base\"\n{text}"))
}

/// The tree of one expression, with its leaves bare.
#[track_caller]
fn expression(language: &Language, text: &str) -> String {
    let whole = tree(language, &format!("{text};"));
    let inner = whole.strip_prefix("(Program ((ExprStmt ").and_then(|rest| rest.strip_suffix(")))")).unwrap();
    ('a'..='e')
        .fold(inner.replace("Binary ", ""), |shown, name| shown.replace(&format!("(Name {name})"), &name.to_string()))
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn only_error(files: &[(&str, &str)]) -> (String, String) {
    let Err(LoadError::Invalid(invalid)) = loader().open(folder(files).path().join(files[0].0)) else { panic!() };
    let [error] = invalid.diagnostics() else { panic!("{invalid}") };
    (error.code.to_string(), invalid.to_string())
}

#[test]
fn precedence_is_placed_relative_to_the_base() {
    let language = extension(
        r#"%left "%" like "*"  %right "**" above "*"  %left "??" below "=="  %left "<<" above "=="  %left "." %%
           expr : left=expr op=("%" | "**" | "??" | "<<" | ".") right=expr -> Binary ;"#,
    );
    assert_eq!(expression(&language, "a * b % c * d"), "(((a * b) % c) * d)");
    assert_eq!(expression(&language, "a * b ** c ** d . e"), "(a * (b ** (c ** (d . e))))");
    assert_eq!(expression(&language, "a ?? b == c << d + e"), "(a ?? (b == (c << (d + e))))");
}

#[test]
fn an_extension_may_move_an_operator_of_its_base() {
    assert_eq!(expression(&extension(r#"%right "-" above "*""#), "a * b - c - d"), "(a * (b - (c - d)))");
}

#[test]
fn kinds_and_fields_are_numbered_base_first() {
    let language = extension(r#"%% stmt : "do" body=stmt -> Do | "print" to=NAME ":" value=expr ";" -> Print ;"#);
    let base = super::language(BASE);
    for (old, new) in base.tables().kinds.iter().zip(language.tables().kinds.iter()) {
        assert_eq!((&old.name, &old.fields[..]), (&new.name, &new.fields[..old.fields.len()]));
    }
    assert_eq!(tree(&language, "do print f: 1;"), "(Program ((Do (Print (Number 1) f))))");
}

#[test]
fn a_new_pattern_beats_the_error_rules_of_the_base_but_not_its_tokens() {
    let language = extension("%token HEX = /[0-9][0-9a-f]*/\n%%\nexpr : value=HEX -> Number ;");
    assert_eq!(tokens(&language, "12 1f 1z"), ["NUMBER:12", "HEX:1f", "!1z"]);
}

#[test]
fn tokens_skips_and_named_patterns_can_be_replaced() {
    let language =
        extension("%replace NAME = /[A-Z]+/\n%replace digit = /[01]/\n%replace COMMENT = \"?\"\n%remove BAD");
    assert_eq!(tokens(&language, "AB?10 2"), ["NAME:AB", "NUMBER:10", "!2"]);
    assert_eq!(language.tables().terminals[1].description.as_deref(), Some("a name"));
}

#[test]
fn a_replaced_rule_loses_its_alternatives_and_their_keywords() {
    let language = extension(r#"%% %replace stmt : value=expr "." -> ExprStmt ; stmt : "skip" -> Skip ;"#);
    assert_eq!(tree(&language, "print. skip"), "(Program ((ExprStmt (Name print)) (Skip)))");
    assert!(!language.parse("a;").diagnostics.is_empty());
    assert_eq!(language.tables().nonterminals[1].description.as_deref(), Some("a statement"));
}

#[test]
fn what_an_extension_leaves_unused_in_its_base_is_no_warning() {
    assert_eq!(compile("%extends \"base\"\n%%\n%replace stmt : \"x\" -> X ;").unwrap().warnings, []);
}

#[test]
fn the_start_symbol_of_an_extension_becomes_the_default() {
    let language = extension("%start expr");
    assert_eq!(tree(&language, "a"), "(Name a)");
    assert!(language.parser().start("program").is_some());
}

#[test]
fn extensions_stack_by_paths_relative_to_each_file() {
    let folder = folder(&[
        (
            "top.grammar",
            "%extends \"inner/middle.grammar\"\n%left \"/\" like \"%\"\n%%\nexpr : a=expr \"/\" b=expr -> D ;",
        ),
        ("inner/middle.grammar", "\u{FEFF}%extends \"../low.grammar\"\r\n%%\r\nstmt : \"stop\" -> Stop ;\r\n"),
        ("low.grammar", "%extends \"base\"\n%left \"%\" like \"*\"\n%%\nexpr : a=expr \"%\" b=expr -> R ;"),
    ]);
    let definition = loader().open(folder.path().join("top.grammar")).unwrap();
    assert_eq!(definition.sources().len(), 4);
    let language = Language::new(definition.compile(Method::Lalr).unwrap().tables);
    assert_eq!(tree(&language, "a % b / c; stop"), "(Program ((ExprStmt (D (R (Name a) (Name b)) (Name c))) (Stop)))");
}

#[test]
fn a_cycle_is_found_however_its_paths_are_spelt() {
    assert_eq!(only_error(&[("a", "%extends \"./a\"")]).0, "E0511");
    let (code, text) =
        only_error(&[("a", "%extends \"d/b\""), ("d/b", "%extends \"c\""), ("d/c", "%extends \"../d/b\"")]);
    assert!(code == "E0511" && text.contains("the cycle is"), "{text}");
}

#[test]
fn a_base_that_cannot_be_used_is_an_error_at_its_name() {
    let (code, text) = only_error(&[("a", "%extends \"b\""), ("b.grammar", BASE)]);
    assert!(code == "E0510" && text.contains("did you mean `b.grammar`?"), "{text}");
    assert_eq!(only_error(&[("a", "%extends \"b\""), ("b", "E -> E + T | T")]).0, "E0510");
    assert_eq!(only_error(&[("a", "%extends \"b\""), ("b/c", "")]).0, "E0510");
}

#[test]
fn a_mistake_in_a_base_is_shown_in_the_base() {
    let (code, text) = only_error(&[("a", "%extends \"b\""), ("b", "%skip \" \"\n%%\ns : missing ;")]);
    assert!(code == "E0502" && text.contains("b:3:5"), "{text}");
}

#[test]
fn a_conflict_points_at_the_extension_and_at_the_base() {
    let invalid = compile("%extends \"base\"\n%%\nexpr : left=expr op=\"%\" right=expr -> Binary ;").unwrap_err();
    let text = invalid.to_string();
    assert!(text.contains("test.grammar:3") && text.contains("<base>:14"), "{text}");
}
