(* LR(1), but merging the states after `ID` makes a conflict. *)
%token ID COLON COMMA EOF
%start <unit> definition
%%
definition: parameters result COMMA EOF {}
parameters: kind | separated_nonempty_list(COMMA, name) COLON kind {}
result: kind | name COLON kind {}
kind: ID {}
name: ID {}
