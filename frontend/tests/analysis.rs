//! What `analyze` gives the next stage. `tests/clang/types` holds the types of all sorts of expression to clang's.

use rightmost_diagnostics::Source;
use rightmost_frontend::analysis::{Category, ConstantValue, DeclarationKind, Expression, Storage, TypeKind};
use rightmost_frontend::{Analysis, Dialect, Options, analyze, c, c17, check};
use rightmost_runtime::{Node, Parse, Step, Walk};

fn with_analysis(text: &str, look: impl FnOnce(&Analysis, &Parse<'_>)) {
    let (options, files) = (Options::default(), [("", ""); 0]);
    let program = Dialect::c17().read(Source::new("a.c", text), "a.c", &options, &files);
    let parse = program.parse();
    let analysis = program.analyze(&parse);
    assert_eq!(analysis.diagnostics(), program.check(&parse));
    look(&analysis, &parse);
}

fn nodes<'t>(parse: &'t Parse<'_>) -> impl Iterator<Item = Node<'t>> {
    Walk::new(parse.tree.root()).filter_map(|step| if let Step::Enter(node) = step { Some(node) } else { None })
}

/// The last expression that is spelt so.
fn expression<'a>(analysis: &'a Analysis, parse: &Parse<'_>, text: &str) -> Expression<'a> {
    nodes(parse).filter(|node| node.text() == text).filter_map(|node| analysis.expression(node)).last().expect(text)
}

#[test]
fn conversions_come_in_the_order_that_c_makes_them() {
    let head = "int g(int, ...); struct s { unsigned b : 3; } s; void f(char c, float x, long l, int *p, int a[2][3])";
    for (statement, operand, steps) in [
        ("c + l;", "c", "Load char, Arithmetic long"),
        ("c << l;", "c", "Load char, Arithmetic int"),
        ("c = 1;", "c", ""),
        ("c += x;", "c", "Load char, Arithmetic float"),
        ("l += c;", "c", "Load char, Arithmetic long"),
        ("c + c + l;", "c + c", "Arithmetic long"),
        ("g(0, x);", "x", "Load float, Arithmetic double"),
        ("g(x);", "g", "FunctionToPointer int (*)(int, ...)"),
        ("p = a[1];", "a[1]", "ArrayToPointer int *"),
        ("sizeof a[1];", "a[1]", ""),
        ("p = 0;", "0", "NullToPointer int *"),
        ("void *v = p;", "p", "Load int *, Pointer void *"),
        ("_Bool b = p;", "p", "Load int *, ToBool _Bool"),
        ("l ? c : x;", "c", "Load char, Arithmetic float"),
        ("-s.b;", "s.b", "Load unsigned int, Arithmetic int"),
        ("switch (l) case 7: ;", "7", "Arithmetic long"),
    ] {
        with_analysis(&format!("{head} {{ {statement} }}"), |analysis, parse| {
            let conversions = expression(analysis, parse, operand).conversions();
            let found: Vec<_> = conversions.map(|step| format!("{:?} {}", step.kind, step.to)).collect();
            assert_eq!(found.join(", "), steps, "{statement}");
        });
    }
}

#[test]
fn categories_and_values() {
    let text = "enum { A = 2 }; int f(int *p) { *p, f, -1u, A * 3, 1.0 / 4, (void *)0, 'a', 1 / 0; return p[0] + 1; }";
    with_analysis(text, |analysis, parse| {
        let of = |text| expression(analysis, parse, text);
        assert_eq!(
            ["*p", "f", "p[0] + 1"].map(|it| of(it).category()),
            [Category::Lvalue, Category::Function, Category::Value]
        );
        use ConstantValue::*;
        let values = [
            Some(Integer(u32::MAX.into())),
            Some(Integer(6)),
            Some(Floating(0.25)),
            Some(Null),
            Some(Integer(97)),
            None,
        ];
        assert_eq!(["-1u", "A * 3", "1.0 / 4", "(void *)0", "'a'", "1 / 0"].map(|it| of(it).value()), values);
    });
}

#[test]
fn each_name_has_one_declaration_with_all_its_uses() {
    let text = "extern int n[]; struct s; typedef struct s { int n; } S; static int f(S); int n[] = {1, 2};
        static int f(S s) { static int k; { int n = s.n; goto n; } n: return n[k] + f(s) + sizeof(struct s); }";
    with_analysis(text, |analysis, _| {
        use DeclarationKind::*;
        let found: Vec<_> = (analysis.declarations())
            .map(|it| (it.name(), it.kind(), it.ty().to_string(), it.sites().len(), it.uses().len()))
            .collect();
        let expected = [
            ("n", Variable(Storage::External), "int[2]", 2, 1),
            ("s", Tag, "struct s", 1, 2),
            ("n", Member, "int", 1, 1),
            ("S", TypeName, "S", 1, 2),
            ("f", Function, "int (S)", 2, 1),
            ("s", Parameter, "S", 1, 2),
            ("k", Variable(Storage::Static), "int", 1, 1),
            ("n", Variable(Storage::Automatic), "int", 1, 0),
            ("n", Label, "void", 1, 1),
        ];
        assert_eq!(found, expected.map(|(name, kind, ty, sites, uses)| (name, kind, ty.to_owned(), sites, uses)));
        let array = analysis.declarations().next().unwrap();
        assert!(text[array.span().range().start..].starts_with("n[] = ") && array.is_defined());
    });
}

#[test]
fn the_layout_is_that_of_gcc() {
    with_analysis(
        "struct s { char c; int a : 3, b : 7; double d; union { short h; }; char rest[]; };",
        |analysis, _| {
            let ty = analysis.declarations().next().unwrap().ty();
            let TypeKind::Struct(members) = ty.kind() else { panic!("{ty}") };
            let found: Vec<_> =
                members.iter().map(|it| (it.declaration().map(|it| it.name()), it.offset(), it.bits())).collect();
            let expected = [
                (Some("c"), 0, None),
                (Some("a"), 1, Some((0, 3))),
                (Some("b"), 1, Some((3, 7))),
                (Some("d"), 8, None),
                (None, 16, None),
                (Some("rest"), 18, None),
            ];
            assert_eq!((found, ty.size(), ty.alignment()), (expected.to_vec(), Some(24), Some(8)));
        },
    );
}

#[test]
fn a_program_with_errors_is_analysed_to_its_end() {
    let parse = c::parse("int f(void) { a; b; c; return 1 + 2; }");
    let analysis = analyze(&parse, 1);
    assert_eq!(analysis.diagnostics(), check(&parse, 1));
    assert!(matches!(expression(&analysis, &parse, "b").ty().kind(), TypeKind::Unknown));
    assert_eq!(expression(&analysis, &parse, "1 + 2").value(), Some(ConstantValue::Integer(3)));
}

#[test]
fn a_definition_leads_to_its_function_and_that_to_its_parameters() {
    with_analysis("int (*f(a, b))[2] char b; long a; { return 0; } int rest[]; g(x) { }", |analysis, parse| {
        let items = c17::root(&parse.tree).items();
        let found: Vec<_> = items.filter_map(|item| analysis.declared_by(item.node())).collect();
        let parameters =
            |index: usize| found[index].parameters().map(|it| format!("{} {}", it.ty(), it.name())).collect::<Vec<_>>();
        assert_eq!(
            (found[0].name(), parameters(0), parameters(1)),
            ("f", vec!["long a".into(), "char b".into()], vec!["int x".into()])
        );
        assert_eq!(analysis.declarations().find(|it| it.name() == "rest").unwrap().ty().size(), Some(4));
    });
}

#[test]
fn strings_are_decoded_and_a_generic_knows_its_choice() {
    let text = r#"void f(void) { "é\x41" "\n"; u"\U0001F600" "\101"; _Generic(1.0, int: 1, double: 2, default: 3); }"#;
    with_analysis(text, |analysis, parse| {
        let strings: Vec<_> = nodes(parse).filter_map(|node| analysis.string(node)).collect();
        assert_eq!(strings, [vec![0xC3, 0xA9, 65, 10, 0], vec![0xD83D, 0xDE00, 65, 0]]);
        assert_eq!(analysis.choice(nodes(parse).find_map(c17::Generic::cast).unwrap()).unwrap().text(), "2");
    });
}
