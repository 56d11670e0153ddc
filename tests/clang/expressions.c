// Every sort of expression, on every sort of operand. clang also promotes a narrow condition or index, and
// converts the other way in `p == any`. C asks for neither, so those are not here.
#include <stddef.h>
#include <stdint.h>

typedef unsigned char Byte;
typedef struct node { int value; unsigned narrow : 3, wide : 32; struct node *next; char name[4]; } Node;
enum color { RED, GREEN };
union number { int whole; double real; };

int variadic(const char *, ...);
int unknown();
double half(float);
Node make(void);

long all(char c, short s, unsigned u, long l, unsigned long ul, long long ll, float f, double d, long double ld) {
    _Bool b = d;
    Byte byte = c;
    const int k = 3;
    volatile short v = 0;
    size_t n = sizeof c;
    uint8_t small = n;
    enum color color = GREEN;
    int a[3] = {c, 2}, grid[2][3], *p = a, (*row)[3] = grid, vla[k];
    const char *text = "text", *const fixed = text;
    void *any = p;
    double (*pointer)(float) = half;
    Node node = make(), *list = &node;
    const Node *frozen = list;
    union number number = {.real = 1};
    float _Complex z = f;

    c + c, c * s, s - u, u / l, l % ul, ul & ll, u | 1, c ^ b, f + l, f * d, d - ld, z + d, z * c, byte + small;
    c << l, ul >> c, byte << 1, c < u, f == 1, p != 0, 0 == p, any == any, p < a, u && f, p || d, color + 1, color == RED;
    -c, +s, ~byte, !f, !p, -u, -f, -n, ++c, s--, p++, --d, ++byte, *p, &c, &a, &*p, *row, **grid, &half, *pointer, *half;
    p + u, l + p, p - 1, p - a, a[u], 1[a], grid[1], grid[1][2], row[0], vla[0], text[0], *fixed, "abc"[1], k + v;
    c = d, f = c, p = any, any = 0, b = p, v = 1, n = c, color = 1, node = *frozen, text = node.name, pointer = &half;
    node.value, list->next->next, frozen->value, frozen->name, frozen->next, make().value, number.real;
    node.narrow + 1, node.wide + 1, -node.narrow, node.narrow < u, node.narrow = 2;
    u ? c : s, u ? u : l, u ? f : 1, u ? p : 0, u ? p : any, u ? text : "x", u ? node : *list, u ? (void)0 : (void)1;
    (char)d, (Byte)1, (void *)l, (const int *)any, (void)c, (int[]){1, 2}, (Node){0}, (c, a), (c, k);
    sizeof a, sizeof(Node), _Alignof(long), sizeof vla, _Generic(c, char: d, default: p);
    1, 1u, 1l, 1ull, 2147483648, 0x80000000, 0x100000000, 1.0, 1.f, 1.L, 'a', u'a', U'a', "ab" "c", RED;
    variadic("", c, s, f, a, half, byte, b, color), unknown(c, f), half(c), pointer(1), (*pointer)(d);
    switch (c) {
    case 'a':
    case 2L:
        return u;
    }
    return c;
}
