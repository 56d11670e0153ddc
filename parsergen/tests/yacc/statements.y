/* A bison file with one of everything that a reader could trip on. %% */
%{
#include <stdio.h>
#define OPEN {
static const char *closer = "%}"; /* %} */
%}
%require "3.2"
%define api.pure full
%define api.token.prefix {TOKEN_}
%name-prefix="st_"
%code requires { struct pair { int left, right; }; }
%union { int number; char *text; }
%param { void *scanner } { int *errors }
%left "+" '-'
%token <number> NUMBER 300 _("number") PLUS "+"
%token <std::map<int, std::vector<char>>> NAME
%token IF "if" ELSE "else" END 0 "end of file";
%precedence NEGATE
%destructor { free($$); } <text> NAME <*>
%type <number> sum
%expect 1
%start statements
%%
sum[total]: sum[left] "+" sum[right] { $total = $left + $right; }
  | sum '-' sum     { if ($3 == '}') { puts("}\"}"); } /* } */ // }
                    }
  | '-' sum { $$ = -$2; } %prec NEGATE
  | "number"
  | '\'' NAME '\047'

statements: %empty | statements statement ;
  | statements error '\n' { yyerrok; }

%token PRINT;

statement
  : IF '(' sum ')' statement
  | "if" '(' sum ')' statement ELSE statement
  | '{' { enter(); } <number>{ $$ = 1; }[depth] statements '}' { leave(); }
  | PRINT sum ';'
%%
int main(void) { { return yyparse(); } } /* Nothing is read from here: s: t; */
