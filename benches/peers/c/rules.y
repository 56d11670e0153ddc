%code { enum { PROGRAM = 1000, FUNCTION, DECLARATION, TYPE, PARAM, CALL, CAST, STATEMENT, BLOCK, BRACES }; }

%token NAME NUMBER CHARACTER STRING DOTS
%token RETURN IF ELSE FOR WHILE DO SWITCH CASE DEFAULT BREAK CONTINUE GOTO SIZEOF
%token INT VOID CHAR SHORT LONG FLOAT DOUBLE SIGNED UNSIGNED CONST VOLATILE STATIC EXTERN REGISTER AUTO INLINE
%token STRUCT UNION ENUM
%type <node> item declaration type specifier name tag enumerator initialized initializer declarator abstract
%type <node> param type_name block stmt optional exprs expr
%type <list> items specifiers members enumerators declarators initializers params statements args some_args

%precedence NO_ELSE
%precedence ELSE
%right '=' ADD_TO SUB_TO MUL_TO DIV_TO REM_TO AND_TO OR_TO XOR_TO SHL_TO SHR_TO
%right '?'
%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQ NE
%left '<' LE '>' GE
%left SHL SHR
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%precedence INC DEC '(' '[' '.' ARROW
%precedence SIZEOF_TYPE
%%
program: items { node(PROGRAM, @$, $1.first, 0); };
items: %empty { $$ = EMPTY; } | items item { $$ = append($1, $2); };
item: declaration | type declarator block { nodes[$1].next = $2; $$ = node(FUNCTION, @$, $1, $3); };

declaration
  : type ';'              { $$ = node(DECLARATION, @$, $1, 0); }
  | type declarators ';'  { $$ = node(DECLARATION, @$, $1, $2.first); }
  ;
type: specifiers { $$ = node(TYPE, @$, $1.first, 0); };
specifiers: specifier { $$ = append(EMPTY, $1); } | specifiers specifier { $$ = append($1, $2); };
specifier
  : keyword                        { $$ = node(TYPE, @$, 0, 0); }
  | record name                    { $$ = node(STRUCT, @$, $2, 0); }
  | record tag '{' members '}'     { $$ = node(STRUCT, @$, $2, $4.first); }
  | ENUM name                      { $$ = node(ENUM, @$, $2, 0); }
  | ENUM tag '{' enumerators '}'   { $$ = node(ENUM, @$, $2, $4.first); }
  ;
keyword: INT | VOID | CHAR | SHORT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED
  | CONST | VOLATILE | STATIC | EXTERN | REGISTER | AUTO | INLINE;
record: STRUCT | UNION;
name: NAME { $$ = node(NAME, @$, 0, 0); };
tag: %empty { $$ = 0; } | name;
members: declaration { $$ = append(EMPTY, $1); } | members declaration { $$ = append($1, $2); };
enumerators: enumerator { $$ = append(EMPTY, $1); } | enumerators ',' enumerator { $$ = append($1, $3); };
enumerator: name | name '=' expr { $$ = node('=', @$, $1, $3); };

declarators: initialized { $$ = append(EMPTY, $1); } | declarators ',' initialized { $$ = append($1, $3); };
initialized: declarator | declarator '=' initializer { $$ = node('=', @$, $1, $3); };
initializer
  : expr
  | '{' initializers '}'      { $$ = node(BRACES, @$, $2.first, 0); }
  | '{' initializers ',' '}'  { $$ = node(BRACES, @$, $2.first, 0); }
  ;
initializers: initializer { $$ = append(EMPTY, $1); } | initializers ',' initializer { $$ = append($1, $3); };
declarator
  : name
  | '*' declarator %prec PREFIX         { $$ = node('*', @$, $2, 0); }
  | '(' declarator ')'                  { $$ = $2; }
  | declarator '[' optional ']'         { $$ = node('[', @$, $1, $3); }
  | declarator '(' ')'                  { $$ = node('(', @$, $1, 0); }
  | declarator '(' params ')'           { $$ = node('(', @$, $1, $3.first); }
  | declarator '(' params ',' DOTS ')'  { $$ = node(DOTS, @$, $1, $3.first); }
  ;
abstract: '*' { $$ = node('*', @$, 0, 0); } | '*' abstract { $$ = node('*', @$, $2, 0); };
params: param { $$ = append(EMPTY, $1); } | params ',' param { $$ = append($1, $3); };
param: type_name | type declarator { $$ = node(PARAM, @$, $1, $2); };
type_name: type | type abstract { $$ = node(PARAM, @$, $1, $2); };

block: '{' statements '}' { $$ = node(BLOCK, @$, $2.first, 0); };
statements
  : %empty                  { $$ = EMPTY; }
  | statements stmt         { $$ = append($1, $2); }
  | statements declaration  { $$ = append($1, $2); }
  ;
stmt
  : block
  | optional ';'                          { $$ = node(STATEMENT, @$, $1, 0); }
  | IF '(' exprs ')' stmt %prec NO_ELSE   { $$ = node(IF, @$, $3, $5); }
  | IF '(' exprs ')' stmt ELSE stmt       { nodes[$5].next = $7; $$ = node(IF, @$, $3, $5); }
  | WHILE '(' exprs ')' stmt              { $$ = node(WHILE, @$, $3, $5); }
  | DO stmt WHILE '(' exprs ')' ';'       { $$ = node(DO, @$, $2, $5); }
  | FOR '(' optional ';' optional ';' optional ')' stmt { $$ = node(FOR, @$, node(';', @5, $3, $5), node(';', @7, $7, $9)); }
  | FOR '(' declaration optional ';' optional ')' stmt  { $$ = node(FOR, @$, node(';', @4, $3, $4), node(';', @6, $6, $8)); }
  | SWITCH '(' exprs ')' stmt             { $$ = node(SWITCH, @$, $3, $5); }
  | CASE expr ':' stmt                    { $$ = node(CASE, @$, $2, $4); }
  | DEFAULT ':' stmt                      { $$ = node(DEFAULT, @$, 0, $3); }
  | name ':' stmt                         { $$ = node(':', @$, $1, $3); }
  | GOTO name ';'                         { $$ = node(GOTO, @$, $2, 0); }
  | BREAK ';'                             { $$ = node(BREAK, @$, 0, 0); }
  | CONTINUE ';'                          { $$ = node(CONTINUE, @$, 0, 0); }
  | RETURN optional ';'                   { $$ = node(RETURN, @$, $2, 0); }
  ;

optional: %empty { $$ = 0; } | exprs;
exprs: expr | exprs ',' expr { $$ = node(',', @$, $1, $3); };
expr
  : NAME                  { $$ = node(NAME, @$, 0, 0); }
  | NUMBER                { $$ = node(NUMBER, @$, 0, 0); }
  | CHARACTER             { $$ = node(CHARACTER, @$, 0, 0); }
  | strings               { $$ = node(STRING, @$, 0, 0); }
  | '(' exprs ')'         { $$ = $2; }
  | expr '=' expr         { $$ = node('=', @$, $1, $3); }
  | expr ADD_TO expr      { $$ = node(ADD_TO, @$, $1, $3); }
  | expr SUB_TO expr      { $$ = node(SUB_TO, @$, $1, $3); }
  | expr MUL_TO expr      { $$ = node(MUL_TO, @$, $1, $3); }
  | expr DIV_TO expr      { $$ = node(DIV_TO, @$, $1, $3); }
  | expr REM_TO expr      { $$ = node(REM_TO, @$, $1, $3); }
  | expr AND_TO expr      { $$ = node(AND_TO, @$, $1, $3); }
  | expr OR_TO expr       { $$ = node(OR_TO, @$, $1, $3); }
  | expr XOR_TO expr      { $$ = node(XOR_TO, @$, $1, $3); }
  | expr SHL_TO expr      { $$ = node(SHL_TO, @$, $1, $3); }
  | expr SHR_TO expr      { $$ = node(SHR_TO, @$, $1, $3); }
  | expr OR expr          { $$ = node(OR, @$, $1, $3); }
  | expr AND expr         { $$ = node(AND, @$, $1, $3); }
  | expr '|' expr         { $$ = node('|', @$, $1, $3); }
  | expr '^' expr         { $$ = node('^', @$, $1, $3); }
  | expr '&' expr         { $$ = node('&', @$, $1, $3); }
  | expr EQ expr          { $$ = node(EQ, @$, $1, $3); }
  | expr NE expr          { $$ = node(NE, @$, $1, $3); }
  | expr '<' expr         { $$ = node('<', @$, $1, $3); }
  | expr LE expr          { $$ = node(LE, @$, $1, $3); }
  | expr '>' expr         { $$ = node('>', @$, $1, $3); }
  | expr GE expr          { $$ = node(GE, @$, $1, $3); }
  | expr SHL expr         { $$ = node(SHL, @$, $1, $3); }
  | expr SHR expr         { $$ = node(SHR, @$, $1, $3); }
  | expr '+' expr         { $$ = node('+', @$, $1, $3); }
  | expr '-' expr         { $$ = node('-', @$, $1, $3); }
  | expr '*' expr         { $$ = node('*', @$, $1, $3); }
  | expr '/' expr         { $$ = node('/', @$, $1, $3); }
  | expr '%' expr         { $$ = node('%', @$, $1, $3); }
  | '-' expr %prec PREFIX           { $$ = node('-', @$, 0, $2); }
  | '+' expr %prec PREFIX           { $$ = node('+', @$, 0, $2); }
  | '!' expr %prec PREFIX           { $$ = node('!', @$, 0, $2); }
  | '~' expr %prec PREFIX           { $$ = node('~', @$, 0, $2); }
  | '*' expr %prec PREFIX           { $$ = node('*', @$, 0, $2); }
  | '&' expr %prec PREFIX           { $$ = node('&', @$, 0, $2); }
  | INC expr %prec PREFIX           { $$ = node(INC, @$, 0, $2); }
  | DEC expr %prec PREFIX           { $$ = node(DEC, @$, 0, $2); }
  | SIZEOF expr %prec PREFIX        { $$ = node(SIZEOF, @$, 0, $2); }
  | expr INC                        { $$ = node(INC, @$, $1, 0); }
  | expr DEC                        { $$ = node(DEC, @$, $1, 0); }
  | expr '(' args ')'               { $$ = node(CALL, @$, $1, $3.first); }
  | expr '[' exprs ']'              { $$ = node('[', @$, $1, $3); }
  | expr '.' name                   { $$ = node('.', @$, $1, $3); }
  | expr ARROW name                 { $$ = node(ARROW, @$, $1, $3); }
  | expr '?' exprs ':' expr %prec '?'           { nodes[$3].next = $5; $$ = node('?', @$, $1, $3); }
  | '(' type_name ')' expr %prec PREFIX         { $$ = node(CAST, @$, $2, $4); }
  | SIZEOF '(' type_name ')' %prec SIZEOF_TYPE  { $$ = node(SIZEOF, @$, $3, 0); }
  ;
strings: STRING | strings STRING;
args: %empty { $$ = EMPTY; } | some_args;
some_args: expr { $$ = append(EMPTY, $1); } | some_args ',' expr { $$ = append($1, $3); };
