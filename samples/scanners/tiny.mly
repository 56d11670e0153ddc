(* The language of tiny.y, for Menhir. Its scanner is tiny.mll. *)
%token <string> NAME STRING
%token <int> NUMBER
%token IF THEN ELSE WHILE DO PRINT ASSIGN SEMI EOF
%token LESS EQUAL PLUS MINUS TIMES OVER LPAREN RPAREN LBRACE RBRACE

%nonassoc THEN
%nonassoc ELSE
%left LESS EQUAL
%left PLUS MINUS
%left TIMES OVER

%start <unit> program

%%

program: statement* EOF { () }

statement:
  | NAME ASSIGN expression SEMI
  | PRINT expression SEMI
  | IF expression THEN statement
  | IF expression THEN statement ELSE statement
  | WHILE expression DO statement
  | LBRACE statement* RBRACE { () }

expression:
  | NAME | NUMBER | STRING
  | expression operator expression
  | LPAREN expression RPAREN { () }

%inline operator: LESS | EQUAL | PLUS | MINUS | TIMES | OVER { () }
