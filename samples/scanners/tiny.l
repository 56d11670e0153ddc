/* The scanner of tiny.y. Comments nest. */
%{
#include "tiny.tab.h"
#define KEYWORD(token) return (token)
void yyerror(const char *message);
static int depth;
%}

%option noyywrap
%x COMMENT TEXT

DIGIT   [0-9]
LETTER  [[:alpha:]_]

%%

if                          KEYWORD(IF);
then                        KEYWORD(THEN);
else                        KEYWORD(ELSE);
while                       KEYWORD(WHILE);
do                          KEYWORD(DO);
print                       |
write                       KEYWORD(PRINT);
":="                        return ASSIGN;
{LETTER}({LETTER}|{DIGIT})* return NAME;
{DIGIT}+                    return NUMBER;
[-+*/<=(){};]               return yytext[0];

^#.*                        /* a line for some other tool */
[ \t\r\n]                   ;

"(*"                        { depth = 1; BEGIN(COMMENT); }
<COMMENT>{
  "(*"                      depth++;
  "*)"                      if (--depth == 0) BEGIN(INITIAL);
  .|\n                      ;
  <<EOF>>                   { yyerror("this comment is never closed"); yyterminate(); }
}

\"                          BEGIN(TEXT);
<TEXT>[^"\\\n]+|\\.         ;
<TEXT>\"                    { BEGIN(INITIAL); return STRING; }
<TEXT>\n                    { BEGIN(INITIAL); yyerror("this string has no closing quote"); return STRING; }

.                           yyerror("this character is not allowed");
