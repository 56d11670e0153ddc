//! `rightmost grade`.

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::support::{ROOT, Run, command, files_in, rightmost, run};

const MODEL: &str = r#"%token N = /[0-9]+/ %skip /\s+|#.*/ %left "-" %% e : a=e "-" b=e -> Minus | n=N -> Number ;"#;

fn assignment() -> Folder {
    let folder = Folder::with(&[
        ("model.grammar", MODEL),
        ("tests/chain.t", "1 - 2 - 3"),
        ("tests/hidden/secret.t", "777 - 8 - 9"),
        ("tests/one.t", "1"),
        ("tests/wrong.t", "1 - #~ error"),
        ("tests/weights", "# Points.\n2.5 hidden/\n0.1 one.t # a tenth\n"),
        ("class/right.grammar", MODEL),
        ("class/leaning.grammar", &MODEL.replace("%left", "%right")),
    ]);
    assert_eq!(folder.rightmost(&["test", "tests", "-g", "model.grammar", "--bless"]).code, 0);
    folder
}

fn grade(folder: &Folder, args: &[&str]) -> Run {
    folder.rightmost(&[&["grade", "tests"], args].concat())
}

fn sheets(folder: &Folder, args: &[&str]) -> Vec<Value> {
    let run = grade(folder, &[args, &["--format", "json"]].concat());
    assert_eq!((run.code, &*run.stderr), (0, ""));
    serde_json::from_str(&run.stdout).unwrap()
}

/// Grades the submissions between two right ones, which they must not harm.
fn assert_zeros(folder: &Folder, flags: &[&str], right: &str, reasons: &[(&str, &str)]) {
    let paths: Vec<_> = reasons.iter().map(|&(path, _)| path).collect();
    let sheets = sheets(folder, &[flags, &[right], &paths, &[right]].concat());
    for sheet in [&sheets[0], &sheets[reasons.len() + 1]] {
        assert_eq!(sheet["score"], sheet["max_score"], "{sheet:#}");
    }
    for (sheet, (path, reason)) in sheets[1..].iter().zip(reasons) {
        assert_eq!((&sheet["submission"], &sheet["score"]), (&json!(path), &json!(0)));
        assert!(sheet["reason"].as_str().is_some_and(|given| given.contains(reason)), "{sheet:#}");
        assert_eq!(sheet["max_score"], sheets[0]["max_score"]);
    }
}

#[test]
fn each_format() {
    let folder = assignment();
    let class = ["class/right.grammar", "class/leaning.grammar", "class/absent.grammar", "--match", "tree"];
    let text = |flags: &[&str]| grade(&folder, &[&class, flags].concat()).stdout;
    assert_snapshot!([text(&["--feedback"]), text(&["-f", "csv"])].join("========\n"));
    let one = |format| grade(&folder, &["class/leaning.grammar", "--match", "tree", "-f", format]).stdout;
    assert_snapshot!([one("json"), one("gradescope")].join("========\n"));
    assert_eq!(text(&["-o", "grades.csv", "--jobs", "1"]), "");
    assert_eq!(folder.read("grades.csv").unwrap(), text(&["-f", "csv"]));
}

#[test]
fn no_format_gives_a_hidden_test_away() {
    let folder = assignment();
    for format in ["table", "csv", "json", "gradescope"] {
        let text = |flags: &[&str]| grade(&folder, &[&["class/leaning.grammar", "-f", format], flags].concat()).stdout;
        assert!(!text(&[]).contains("secret") && !text(&[]).contains("777"), "{format}");
        assert!(text(&["--show-hidden"]).contains("hidden/secret.t"), "{format}");
    }
}

#[test]
fn whatever_is_handed_in_gets_a_zero_and_its_reason() {
    let folder = assignment();
    let reasons = [
        ("class/empty.grammar", " \n", "is empty"),
        ("class/binary.grammar", "\0\0\0\0\0", "a binary file"),
        ("class/conflicted.grammar", &MODEL.replace("%left \"-\"", ""), "does not build"),
        ("class/merge.grammar", &format!("<<<<<<< HEAD\n{MODEL}\n=======\n>>>>>>> main\n"), "does not build"),
        ("class/huge.grammar", &format!("{MODEL}{}", " ".repeat(1 << 20)), "larger than the limit"),
        ("class/lexer.grammar", "%skip /(?s)./", "has no rules"),
        ("class/circle.grammar", "%extends \"circle.grammar\"", "extends itself"),
        ("class/reaching.grammar", "%extends \"../model.grammar\"", "outside the root"),
        ("class/copying.grammar", "%extends \"right.grammar\"", "extends another submission"),
        ("peeking.grammar", "%extends \"tests/hidden/secret.t.ast\"", "does not build"),
    ];
    reasons.iter().for_each(|(path, text, _)| folder.write(path, text));
    for path in ["none/notes.pdf", "several/a.grammar", "several/old/b.grammar"] {
        folder.write(path, MODEL);
    }
    let mut reasons = reasons.map(|(path, _, reason)| (path, reason)).to_vec();
    reasons.extend([("none", "holds no grammar"), ("several", "`a.grammar` and `old/b.grammar`"), ("c17", "no such")]);
    assert_zeros(&folder, &[], "class/right.grammar", &reasons);
}

#[cfg(unix)]
#[test]
fn links_and_pipes_lead_nowhere() {
    let folder = assignment();
    folder.write("class/linked/notes.md", "");
    folder.write("class/piped/a.grammar", "%extends \"pipe\"");
    folder.write("elsewhere/a.grammar", MODEL);
    for (link, target) in [
        ("class/model.grammar", "../model.grammar"),
        ("class/copy.grammar", "right.grammar"),
        ("class/linked/a.grammar", "../../model.grammar"),
        ("class/folder", "../elsewhere"),
    ] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    assert!(std::process::Command::new("mkfifo").arg(folder.path("class/piped/pipe")).status().unwrap().success());
    let reasons = [
        ("class/model.grammar", "is a link"),
        ("class/copy.grammar", "is a link"),
        ("class/folder/", "is a link"),
        ("class/linked", "leads out of its own folder"),
        ("class/piped/pipe", "not a regular file"),
        ("class/piped", ""),
    ];
    assert_zeros(&folder, &["--timeout", "2"], "class/right.grammar", &reasons);
}

#[test]
fn a_folder_may_hold_a_grammar_and_its_base() {
    let folder = assignment();
    folder.write("chain/work/base.grammar", &MODEL.replace("%left", "%right"));
    folder.write("chain/work/mine.grammar", "%extends \"base.grammar\" %left \"-\"");
    assert_eq!(sheets(&folder, &["chain"])[0]["score"], json!(4.6));
    assert_eq!(sheets(&folder, &["chain", "--grammar", "work/base.grammar"])[0]["score"], json!(1.1));
}

#[test]
fn a_lexer_that_swallows_the_marks_is_not_rid_of_them() {
    let folder = Folder::with(&[("tests/a.t", "1 - #~ error"), ("all.grammar", "%token ALL = /(?s).+/ %% s : ALL ;")]);
    assert_eq!(sheets(&folder, &["all.grammar", "--match", "verdict"])[0]["score"], json!(0));
}

#[test]
fn a_prelude_cannot_include_a_hidden_test() {
    let folder = Folder::with(&[
        ("tests/a.c", "#include \"a.h\"\nint f(void) { unless (LIMIT) return 1; return 0; }"),
        ("tests/a.h", "#define LIMIT 1\n"),
        ("tests/hidden/b.c", "int x = classified; //~ error"),
        ("outside.h", "int x = classified;"),
    ]);
    let unless = "%% stmt : \"unless\" \"(\" c=exprs \")\" s=stmt -> Unless means `if (!$c) $s` ;";
    let graded = |prelude: &str| {
        folder.write("mine/g.grammar", &format!("%extends \"c17\" {prelude} {unless}"));
        sheets(&folder, &["mine", "--match", "lines"]).remove(0)
    };
    assert_eq!(graded("")["score"], json!(2));
    for path in ["tests/hidden/b.c", "outside.h"] {
        let sheet = graded(&format!("%prelude `#include \"{}\"`", folder.path(path).display()));
        assert!(sheet["score"] != json!(2) && !sheet.to_string().contains("classified"), "{sheet:#}");
    }
}

#[cfg(unix)]
#[test]
fn a_students_names_stay_text() {
    let folder = assignment();
    let names = ["=1+1", "a,\"b\";c", "two\nlines\x1B[2J", " @x"];
    names.iter().for_each(|name| folder.write(name, MODEL));
    let text = |format| grade(&folder, &[&names[..], &["--filter", "one", "-f", format]].concat()).stdout;
    let cells = [r#""'=1+1""#, r#""a,""b"";c""#, r#""two\nlines<U+001B>[2J""#, r#""' @x""#];
    assert_eq!(text("csv").lines().skip(1).collect::<Vec<_>>(), cells.map(|cell| format!("{cell},0.1,0.1,\"\",0.1")));
    assert!(["table", "json"].into_iter().all(|format| !text(format).contains('\x1B')));
    assert_eq!(text("table").lines().count(), 5);
}

#[cfg(unix)]
#[test]
fn a_students_compiler_runs_in_its_folder_on_a_copy_of_the_program() {
    let right = "cat \"$1\" \"$(dirname \"$1\")/shared.h\" -; echo spoilt > \"$1\"";
    let folder = Folder::with(&[
        ("tests/a.c", "a\n"),
        ("tests/a.c.stdin", "typed\n"),
        ("tests/a.c.stdout", "a\nshared\ntyped\n"),
        ("tests/shared.h", "shared\n"),
        ("tests/hidden/secret.c", "b\n"),
        ("tests/hidden/secret.c.stdout", "b\n"),
        ("tests/hidden/shared.h", ""),
        ("right/cc", right),
        ("crashes/cc", "kill -ABRT $$"),
        ("peeks/cc", "cat \"$1.stdout\"; ls -R \"$(dirname \"$1\")\""),
        ("linked/notes", ""),
    ]);
    std::os::unix::fs::symlink("../right/cc", folder.path("linked/cc")).unwrap();
    let reasons = [("crashes", "crashes with SIGABRT"), ("linked", "leads out"), ("right/cc", "is no folder")];
    assert_zeros(&folder, &["--run", "sh cc {}"], "right", &reasons);
    assert_eq!(folder.read("tests/a.c").unwrap(), "a\n");
    let peeks = sheets(&folder, &["peeks", "--run", "sh cc {}"]).remove(0);
    let feedback = peeks["tests"][0]["feedback"].as_str().unwrap();
    assert!(feedback.contains("+shared.h") && !feedback.contains("hidden") && peeks["score"] == 0, "{peeks:#}");
    assert_eq!(
        sheets(&folder, &["right", "--run", "./absent {}"])[0]["reason"],
        "cannot run `./absent`: it is not found"
    );
}

#[test]
fn a_fault_of_the_assignment_stops_the_run() {
    for (name, text, cause) in [
        ("tests/weights", "1 one.t\n2 hiden/", "weights:2: there is no test or folder `hiden`; did you mean `hidden`?"),
        ("tests/weights", "-1 one.t", "weights:1: `-1` is no weight"),
        ("tests/weights", "1 one.t\n2 one.t", "weights:2: `one.t` has a weight already"),
        ("tests/weights", "one.t", "weights:1: a line is the points and then"),
        ("tests/new.t", "4", "new.t`: nothing is expected of it"),
        ("tests/new.t", "\0\0\0\0", "a binary file"),
    ] {
        let folder = assignment();
        folder.write(name, text);
        let run = grade(&folder, &["class/right.grammar"]);
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn a_flag_that_would_fail_everyone_stops_the_run() {
    let folder = assignment();
    let model = folder.path("model.grammar");
    for (flags, cause) in [(&["--tokens"][..], "no `.tokens` file"), (&["-g", model.to_str().unwrap()], "within each")]
    {
        let run = grade(&folder, &[&["class/right.grammar"], flags].concat());
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn exit_codes() {
    let folder = assignment();
    let code =
        |flags: &[&str]| grade(&folder, &[&["class/right.grammar", "class/leaning.grammar"], flags].concat()).code;
    assert_eq!([code(&[]), code(&["--pass-mark", "1.1"]), code(&["--pass-mark", "1.11"])], [0, 0, 1]);
    assert_eq!(
        [code(&["-f", "gradescope"]), code(&["-o", "class/right.grammar"]), code(&["-o", "tests/one.t"])],
        [2; 3]
    );
    assert_eq!(folder.read("class/right.grammar").unwrap(), MODEL);
}

#[test]
fn the_model_finds_what_the_tests_miss_and_keeps_its_rules_to_itself() {
    let folder = assignment();
    folder.write("class/no-zero.grammar", &MODEL.replace("[0-9]+", "[1-9]+"));
    let class = ["class/right.grammar", "class/no-zero.grammar"];
    let graded = sheets(&folder, &[&class[..], &["--model", "model.grammar", "--match", "tree"]].concat());
    assert_eq!([&graded[0]["score"], &graded[1]["score"], &graded[1]["max_score"]], [5.6, 4.6, 5.6]);
    let (name, feedback) = (&graded[1]["tests"][4]["name"], graded[1]["tests"][4]["feedback"].as_str().unwrap());
    assert!(name == "compare" && feedback.starts_with("the model accepts `0`"), "{feedback}");
    assert!(!feedback.contains("model.grammar"), "{feedback}");
    let alone = sheets(&folder, &["class/right.grammar", "--model", "model.grammar", "--filter", "compare"]);
    assert_eq!([&alone[0]["score"], &alone[0]["max_score"]], [1, 1]);
}

#[test]
fn the_model_is_no_base_even_within_reach() {
    let folder = assignment();
    folder.write("beside.grammar", "%extends \"./class/../model.grammar\"");
    assert_zeros(&folder, &["--model", "model.grammar"], "model.grammar", &[("beside.grammar", "the model answer")]);
    folder.write("built-in.grammar", "%extends \"simplified-c\"");
    let sheet = sheets(&folder, &["built-in.grammar", "--model", "simplified-c"]).remove(0);
    assert_eq!(sheet["reason"], "`built-in.grammar` extends the model answer");
    assert_eq!(grade(&folder, &["class/right.grammar", "--model", "absent.grammar"]).code, 2);
}

const SAMPLE: &str = "samples/assignment";

#[test]
fn the_sample_assignment_scores_as_its_answers_say() {
    let (tests, model) = (format!("{SAMPLE}/tests"), format!("{SAMPLE}/model.grammar"));
    assert_eq!(rightmost(&["test", &tests, "-g", &model]).code, 0);
    let answers = files_in(&format!("{SAMPLE}/answers"), "grammar");
    let scores = |flags: &[&str]| {
        let run =
            run(command().args(["grade", &tests, "--match", "tree", "-f", "json"]).args(&answers).args(flags), b"");
        serde_json::from_str::<Vec<Value>>(&run.stdout)
            .unwrap()
            .iter()
            .map(|it| it["score"].clone())
            .collect::<Vec<_>>()
    };
    // chained-comparisons, conflicted, empty-print, extends-the-model, power-to-the-left, right-in-layers
    assert_eq!(scores(&[]), [14, 0, 16, 0, 13, 16]);
    assert_eq!(scores(&["--model", &model]), [14, 0, 16, 0, 13, 20]);

    let handout = fs::read_to_string(format!("{ROOT}/{SAMPLE}/handout.md")).unwrap();
    let example = handout.split("```").nth(1).unwrap().strip_prefix("text").unwrap();
    assert_eq!(run(command().args(["check", "-g", &model, "-"]), example.as_bytes()).code, 0);
}

#[test]
fn the_samples_lines_for_gradescope_and_github_run() {
    let sample = |name: &str| fs::read_to_string(format!("{ROOT}/{SAMPLE}/{name}")).unwrap();
    let folder = Folder::with(&[("source/model.grammar", &sample("model.grammar")), ("results/stdout", "")]);
    for group in ["accept", "reject", "hidden", "."] {
        let entries = fs::read_dir(format!("{ROOT}/{SAMPLE}/tests/{group}")).unwrap().map(Result::unwrap);
        for entry in entries.filter(|entry| entry.path().is_file()) {
            let name = format!("tests/{group}/{}", entry.file_name().display());
            folder.write(&format!("source/{name}"), &sample(&name));
            if group != "hidden" {
                folder.write(&name, &sample(&name));
            }
        }
    }
    let run_line = |file, answer: &str| {
        let answer = sample(&format!("answers/{answer}.grammar"));
        ["submission/tally.grammar", "tally.grammar"].iter().for_each(|name| folder.write(name, &answer));
        let words = shlex::split(&sample(file).split_once("rightmost grade").unwrap().1.replace("\\\n", "")).unwrap();
        folder.rightmost(&["grade"].into_iter().chain(words.iter().map(String::as_str)).collect::<Vec<_>>()).code
    };
    assert_eq!(["right-in-layers", "power-to-the-left"].map(|answer| run_line("github/grade.yml", answer)), [0, 1]);
    assert_eq!(run_line("gradescope/run_autograder", "empty-print"), 0);
    let results: Value = serde_json::from_str(&folder.read("results/results.json").unwrap()).unwrap();
    assert_eq!(results["score"], 16);
}

#[test]
fn an_error_in_a_base_does_not_quote_a_hidden_test() {
    let folder = Folder::with(&[
        ("tests/hidden/a.t", "%skip /a/ classified #~ error"),
        ("peeking.grammar", "%extends \"tests/hidden/a.t\""),
    ]);
    let sheet = sheets(&folder, &["peeking.grammar"]).remove(0);
    assert_eq!(sheet["feedback"], "`peeking.grammar` extends a file of the tests");
}

const PARSER: &str = "%token N\n%left '-'\n%%\ne : e '-' e | N ;\n";
const SCANNER: &str = "%%\n[0-9]+ return N;\n\"-\" return '-';\n[ \\n]+|#.* ;\n. return yytext[0];\n";

/// A class that hands in yacc and flex files.
fn yacc_assignment() -> Folder {
    let folder = assignment();
    for (name, parser, scanner) in [
        ("model", PARSER, SCANNER),
        ("right", PARSER, SCANNER),
        ("leaning", &PARSER.replace("%left", "%right"), SCANNER),
        ("no-zero", PARSER, &SCANNER.replace("[0-9]", "[1-9]")),
    ] {
        folder.write(&format!("{name}/parser.y"), parser);
        folder.write(&format!("{name}/scanner.l"), scanner);
    }
    folder.write("alone/parser.y", PARSER);
    folder.write("native/mine.grammar", &MODEL.replace("\\s", "[ \\n]"));
    folder
}

#[test]
fn a_yacc_file_and_the_model_take_the_scanners_beside_them() {
    let folder = yacc_assignment();
    let class = ["right", "leaning", "no-zero", "alone", "native", "--match", "lines"];
    let scores = |flags: &[&str]| {
        let sheets = sheets(&folder, &[&class, &["--model", "model/parser.y"][..], flags].concat());
        sheets.iter().map(|sheet| sheet["score"].as_f64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(scores(&["--lexer", "scanner.l"]), [5.6, 5.6, 4.6, 0.0, 5.6]);
    assert_eq!(scores(&["--lexer", "scanner.l", "--trees"]), [5.6, 4.6, 4.6, 0.0, 5.6]);
    assert_eq!(scores(&["--lexer", folder.path("model/scanner.l").to_str().unwrap()]), [5.6; 5]);

    let run = |flags: &[&str]| grade(&folder, &[&["right", "--lexer"], flags].concat());
    assert!(run(&["scanner.l", "--model", "alone/parser.y"]).stderr.contains("leaves the scanners out"));
    assert_eq!(run(&[folder.path("absent.l").to_str().unwrap()]).code, 2);
    assert_eq!(run(&["scanner.l", "--model", "model/parser.y", "-o", "model/scanner.l"]).code, 2);
}

#[test]
fn feedback_starts_with_the_warnings_about_the_grammar() {
    let folder = yacc_assignment();
    folder.write("right/parser.y", &PARSER.replace("%left '-'", ""));
    folder.write("right/scanner.l", &SCANNER.replace("[0-9]+ return N;\n", ""));
    let text = grade(&folder, &["right", "--lexer", "scanner.l", "--match", "lines"]).stdout;
    let start = text.split_once("FAILED").unwrap().0;
    assert!(start.contains("settled by shifting") && start.contains("nothing makes the token `N`"), "{text}");
}
