(* Only LR(1) takes it, and its nonterminals have names that Rust does not. *)
%token A B C X Y COMMA ","
%start <unit> rows
%%
rows: separated_list(",", row) YYEOF {}
row: A left X | A right Y | B left Y | B right X option(A B | C {}) | error {}
left: C {}
right: C {}
