(* `%prec` from an inlined rule, and shared by a group. *)
%token INT PLUS MINUS TIMES NOT BANG LESS QUERY COLON EOF
%right QUERY COLON
%nonassoc LESS
%left PLUS MINUS
%left TIMES
%nonassoc PREFIX
%start <unit> main
%%
main: expr EOF {}
expr:
  | INT {}
  | expr binary expr {}
  | prefixed(MINUS) {}
  | NOT expr | BANG expr {} %prec PREFIX
  | expr QUERY expr otherwise {}
%inline binary: PLUS | MINUS | TIMES | LESS {}
%inline prefixed(operator): operator expr %prec PREFIX {}
%inline otherwise: COLON expr {} | %prec QUERY {}
