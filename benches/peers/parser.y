/* The frame of a bison parser; the language's own declarations and rules, in rules.y, take the place of the marked line. */
%code requires { #include "peer.h" }
%code provides {
int yylex(YYSTYPE *value, Span *span);
void yyerror(Span *span, const char *message);
}
%define api.pure full
%define api.location.type {Span}
%locations
%union { uint32_t node; List list; }
@RULES@
