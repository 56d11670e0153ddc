(* Rules as arguments, and anonymous rules that mention parameters. *)
%token ID PROCEDURE RECORD COMMA SEMI COLON OPEN CLOSE BEGIN END EOF
%start <unit> unit
%%
unit: declaration+ EOF {}

declaration:
  | headed(PROCEDURE, bracketed, pair(ID, preceded(COLON, ID)?))
  | headed(RECORD, block, append(rev(ID+), flatten(COLON))) {}

headed(keyword, sequence, element): keyword; ID; sequence(element); midrule({}); SEMI {}
%inline bracketed(X): loption(delimited(OPEN, separated_nonempty_list(COMMA, X), CLOSE)) {}
block(X): BEGIN list(x = X; endrule(SEMI {} | COMMA separated_pair(X, COLON, ID) END {}) { x }) END {}
