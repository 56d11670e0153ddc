// A stack machine, and a program for it that works out 10 factorial.
#include <stdio.h>

enum operation { PUSH, LOAD, STORE, SUBTRACT, MULTIPLY, JUMP_UNLESS_ZERO, HALT };
enum { COUNT, PRODUCT, VARIABLES };
enum { STACK_SIZE = 1 << 4 };

struct instruction {
    enum operation operation;
    int operand;
};

static const struct instruction factorial[] = {
    {PUSH, 10}, {STORE, COUNT},
    {PUSH, 1}, {STORE, PRODUCT},
    [4] = {LOAD, PRODUCT}, {LOAD, COUNT}, {MULTIPLY}, {STORE, PRODUCT},
    {LOAD, COUNT}, {PUSH, 1}, {SUBTRACT}, {STORE, COUNT},
    {LOAD, COUNT}, {JUMP_UNLESS_ZERO, 4},
    {LOAD, PRODUCT}, {HALT},
};

static long run(const struct instruction *code) {
    long stack[STACK_SIZE], *top = stack, variables[VARIABLES] = {0};
    for (const struct instruction *next = code;;) {
        struct instruction now = *next++;
        if (top == stack + STACK_SIZE)
            goto overflow;
        switch (now.operation) {
        case PUSH: *top++ = now.operand; break;
        case LOAD: *top++ = variables[now.operand]; break;
        case STORE: variables[now.operand] = *--top; break;
        case SUBTRACT: top--, top[-1] -= top[0]; break;
        case MULTIPLY: top--, top[-1] *= top[0]; break;
        case JUMP_UNLESS_ZERO:
            if (*--top != 0)
                next = code + now.operand;
            break;
        default:
            return top[-1];
        }
    }
overflow:
    fputs("the stack is full\n", stderr);
    return -1L;
}

int main(void) {
    printf("%ld\n", run(factorial));
    return 0;
}
