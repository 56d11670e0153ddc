/* What the C peers share: the input in memory, and an arena tree with spans. */
#include <stdint.h>

typedef struct { uint32_t start, end; } Span;

/* Children and list elements are indices into `nodes`; 0 is none. */
typedef struct { uint32_t kind; Span span; uint32_t first, second, next; } Node;
typedef struct { uint32_t first, last; } List;

/* The text ends in two NUL bytes, as both re2c's sentinel and flex's buffer need. */
extern unsigned char *text;
extern uint32_t text_length;
extern Node *nodes;
extern uint32_t node_count;

void start_lexer(void);

static inline uint32_t node(uint32_t kind, Span span, uint32_t first, uint32_t second) {
    nodes[node_count] = (Node){kind, span, first, second, 0};
    return node_count++;
}

static inline List append(List list, uint32_t element) {
    if (list.last) nodes[list.last].next = element;
    else list.first = element;
    list.last = element;
    return list;
}

#define EMPTY ((List){0, 0})

#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole).start = (count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end, \
     (whole).end = YYRHSLOC(parts, count).end)
