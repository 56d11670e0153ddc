%{
#include <stdio.h>
%}
%union { int number; }
%token <number> NUM
%token IF THEN ELSE LE "<="
%type <number> expr
%nonassoc LE
%left '+'
%right UMINUS
%expect 1
%start stmt
%%
expr : NUM | expr '+' expr { $$ = $1 + $3; } | expr "<=" expr { $$ = $1 <= $3; } | '-' expr %prec UMINUS { $$ = -$2; } ;
stmt : IF expr THEN stmt | IF expr THEN stmt ELSE stmt | { puts("}"); } expr ';' ;
%%
int main(void) { return yyparse(); }
