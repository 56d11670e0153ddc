/* A small language, as a course has it for bison. Its scanner is tiny.l. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%token IF THEN ELSE WHILE DO PRINT ASSIGN
%token NAME "a name" NUMBER "a number" STRING "a string"

%left '<' '='
%left '+' '-'
%left '*' '/'

%%

program    : statements ;
statements : %empty | statements statement ;

statement
  : NAME ASSIGN expression ';'
  | PRINT expression ';'                        { puts("print"); }
  | IF expression THEN statement
  | IF expression THEN statement ELSE statement
  | WHILE expression DO statement
  | '{' statements '}'
  | error ';'                                   { yyerrok; }
  ;

expression
  : NAME | NUMBER | STRING
  | expression '<' expression | expression '=' expression
  | expression '+' expression | expression '-' expression
  | expression '*' expression | expression '/' expression
  | '(' expression ')'
  ;
