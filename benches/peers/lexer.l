/* The frame of a flex lexer; the language's own rules, in rules.l, take the place of the marked line. */
%option 8bit noyywrap nounput noinput never-interactive batch
%top{
#include "parser.h"
#define YY_DECL int yylex(YYSTYPE *value, Span *span)
#define TOKEN(kind) { span->start = (unsigned char *)yytext - text; span->end = span->start + yyleng; return kind; }
}
%%
@RULES@
[ \t\r\n\f\v]+                    ;
"//"[^\n]*                        ;
"/*"([^*]|"*"+[^*/])*"*"+"/"      ;
.                                 TOKEN(YYUNDEF)
%%
void start_lexer(void) { yy_scan_buffer((char *)text, text_length + 2); }
