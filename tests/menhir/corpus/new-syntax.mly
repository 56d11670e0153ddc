%token <int> INT
%token PLUS "+" MINUS "-" TIMES "*" OPEN "(" CLOSE ")" COMMA "," IF THEN ELSE EOF
%nonassoc THEN
%nonassoc ELSE
%nonassoc NEGATE
%start <Ast.t> main
%%
let main := ~ = statement; EOF; <>

let statement :=
  | sum
  | IF; c = sum; THEN; s = statement; { If (c, s, None) } %prec THEN
  | IF; c = sum; THEN; s = statement; ELSE; t = statement; { If (c, s, Some t) }

let sum == fold_left("+"; { Add } | "-"; { Subtract }, product)
let product == fold_left("*"; { Multiply }, atom)

%public let fold_left(op, element) :=
  | element
  | left = fold_left(op, element); ~ = op; right = element; <Ast.Binary>

let atom :=
  | ~ = INT; <Int>
  | "-"; ~ = atom; %prec NEGATE <Negate>
  | "("; (first, (_, rest)) = pair(sum, pair(",", sum)*); ")"; { Tuple (first, rest) }
