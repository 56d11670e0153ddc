/* Assignments, calls and arithmetic, in Menhir's notation. */
%token <int> INT
%token <string> ID
%token PLUS "+" TIMES "*" EQUALS "=" OPEN "(" CLOSE ")" COMMA "," SEMI ";"
%left "+"
%left "*"
%start <Ast.statement list> program
%%

program:
  | body = terminated(statement, ";")+ { body }

statement:
  | target = ioption(x = ID; "=" { x }); value = expr { Statement (target, value) }

expr:
  | n = INT { Int n }
  | left = expr; op = operator; right = expr { Binary (op, left, right) }
  | f = ID; "("; arguments = separated_list(",", expr); ")" { Call (f, arguments) }

%inline operator:
  | "+" { Add }
  | "*" { Multiply }
