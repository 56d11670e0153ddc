/* An ocamlyacc file. */
%{
open Syntax
(* A comment (* within a comment *) with "*)" and %} in it. *)
let twice (f : 'a -> 'a) x' = f (f x')
%}
%token <string> NAME
%token <int -> [> `Int of int ]> NUMBER
%token FUN ARROW PLUS OPEN CLOSE EOF
%nonassoc ARROW
%left PLUS
%start program
%type <Syntax.term list> program
%%
program:
  | term EOF { [$1] }
;
(* The first bar of a rule starts no alternative. *)
term:
  | FUN names ARROW term { let x' = '}' and y' = '"' in { body = $4; text = {|}|} } }
  | term PLUS term { Add ($1, $3) (* } *) }
  | call { $1 // "}" }
names:
    /* none */ { [] }
  | NAME names { $1 :: $2 }
call: call atom { Call ($1, $2) } | atom { $1 };
atom: NAME { Name $1 } | NUMBER { $1 0 } | OPEN term CLOSE { $2 };
