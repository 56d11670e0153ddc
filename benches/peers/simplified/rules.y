%code { enum { PROGRAM = 1000, FUNCTION, CALL, STATEMENT, BLOCK }; }

%token NAME NUMBER INT RETURN IF ELSE FOR WHILE
%type <node> vdecl fdecl stmt expr name
%type <list> decls formals some_formals vdecls stmts actuals some_actuals

%precedence NO_ELSE
%precedence ELSE
%right '='
%left EQ NE
%left '<' LE '>' GE
%left '+' '-'
%left '*' '/'
%%
program: decls { node(PROGRAM, @$, $1.first, 0); };
decls: %empty { $$ = EMPTY; } | decls vdecl { $$ = append($1, $2); } | decls fdecl { $$ = append($1, $2); };
fdecl: name '(' formals ')' '{' vdecls stmts '}' {
    nodes[$1].first = $3.first;
    nodes[$1].second = $6.first;
    $$ = node(FUNCTION, @$, $1, $7.first);
};
formals: %empty { $$ = EMPTY; } | some_formals;
some_formals: name { $$ = append(EMPTY, $1); } | some_formals ',' name { $$ = append($1, $3); };
vdecls: %empty { $$ = EMPTY; } | vdecls vdecl { $$ = append($1, $2); };
vdecl: INT name ';' { $$ = node(INT, @$, $2, 0); };
name: NAME { $$ = node(NAME, @$, 0, 0); };
stmts: %empty { $$ = EMPTY; } | stmts stmt { $$ = append($1, $2); };

stmt
  : expr ';'                                 { $$ = node(STATEMENT, @$, $1, 0); }
  | RETURN expr ';'                          { $$ = node(RETURN, @$, $2, 0); }
  | '{' stmts '}'                            { $$ = node(BLOCK, @$, $2.first, 0); }
  | IF '(' expr ')' stmt %prec NO_ELSE       { $$ = node(IF, @$, $3, $5); }
  | IF '(' expr ')' stmt ELSE stmt           { nodes[$5].next = $7; $$ = node(IF, @$, $3, $5); }
  | FOR '(' expr ';' expr ';' expr ')' stmt  { nodes[$3].next = $5; nodes[$5].next = $7; $$ = node(FOR, @$, $3, $9); }
  | WHILE '(' expr ')' stmt                  { $$ = node(WHILE, @$, $3, $5); }
  ;

expr
  : NUMBER                { $$ = node(NUMBER, @$, 0, 0); }
  | NAME                  { $$ = node(NAME, @$, 0, 0); }
  | name '(' actuals ')'  { $$ = node(CALL, @$, $1, $3.first); }
  | '(' expr ')'          { $$ = $2; }
  | expr '=' expr         { $$ = node('=', @$, $1, $3); }
  | expr EQ expr          { $$ = node(EQ, @$, $1, $3); }
  | expr NE expr          { $$ = node(NE, @$, $1, $3); }
  | expr '<' expr         { $$ = node('<', @$, $1, $3); }
  | expr LE expr          { $$ = node(LE, @$, $1, $3); }
  | expr '>' expr         { $$ = node('>', @$, $1, $3); }
  | expr GE expr          { $$ = node(GE, @$, $1, $3); }
  | expr '+' expr         { $$ = node('+', @$, $1, $3); }
  | expr '-' expr         { $$ = node('-', @$, $1, $3); }
  | expr '*' expr         { $$ = node('*', @$, $1, $3); }
  | expr '/' expr         { $$ = node('/', @$, $1, $3); }
  ;

actuals: %empty { $$ = EMPTY; } | some_actuals;
some_actuals: expr { $$ = append(EMPTY, $1); } | some_actuals ',' expr { $$ = append($1, $3); };
