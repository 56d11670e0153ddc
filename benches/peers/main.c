/* PEER lex|verify|parse FILE. The output of `lex` and `verify` is that of the Rust lexers in ../src. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parser.h"

unsigned char *text;
uint32_t text_length;
Node *nodes;
uint32_t node_count = 1;

static int read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) return 0;
    text_length = ftell(file);
    rewind(file);
    text = calloc(text_length + 2, 1);
    return text && fread(text, 1, text_length, file) == text_length;
}

static int lex(void) {
    uint64_t count = 0, sum = 0;
    YYSTYPE value;
    Span span;
    for (int kind; (kind = yylex(&value, &span)) != YYEOF; count++) {
        if (kind == YYUNDEF) return 1;
        sum += span.end - span.start + kind;
    }
    printf("%" PRIu64 " %" PRIu64 "\n", count, sum);
    return 0;
}

static int verify(void) {
    static uint64_t ranks[1024];
    uint64_t count = 0, hash = 0, seen = 0;
    YYSTYPE value;
    Span span;
    for (int kind; (kind = yylex(&value, &span)) != YYEOF; count++) {
        if (kind == YYUNDEF) return 1;
        if (!ranks[kind]) ranks[kind] = ++seen;
        hash = ((hash * 1000003 + ranks[kind]) * 1000003 + span.start) * 1000003 + span.end;
    }
    printf("%" PRIu64 " %" PRIu64 "\n", count, hash);
    return 0;
}

void yyerror(Span *span, const char *message) {
    fprintf(stderr, "byte %u: %s\n", span->start, message);
}

int main(int count, char **arguments) {
    if (count != 3 || !read_file(arguments[2])) return 2;
    start_lexer();
    if (!strcmp(arguments[1], "lex")) return lex();
    if (!strcmp(arguments[1], "verify")) return verify();
    /* No input has more than two nodes a byte, and pages that are not touched cost nothing. */
    nodes = malloc((2 * (size_t)text_length + 2) * sizeof *nodes);
    if (!nodes || yyparse()) return 1;
    printf("%u\n", node_count);
    return 0;
}
