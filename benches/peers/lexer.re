/* The frame of a re2c lexer; the language's own rules are in rules.re. */
#include "parser.h"

static const unsigned char *next;

void start_lexer(void) { next = text; }

#define TOKEN(kind) { next = cursor; *span = (Span){start - text, cursor - text}; return kind; }

int yylex(YYSTYPE *value, Span *span) {
    const unsigned char *cursor = next, *marker, *start;
    (void)value;
    for (;;) {
        start = cursor;
        /*!re2c
            re2c:define:YYCTYPE = "unsigned char";
            re2c:define:YYCURSOR = cursor;
            re2c:define:YYMARKER = marker;
            re2c:yyfill:enable = 0;

            !include "rules.re";

            [ \t\r\n\f\v]+                                  { continue; }
            "//" [^\n\x00]*                                 { continue; }
            "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/"      { continue; }
            "\x00"                                          { TOKEN(YYEOF) }
            *                                               { TOKEN(YYUNDEF) }
        */
    }
}
