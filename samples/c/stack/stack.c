#include "stack.h"

int is_full(Stack *stack) { return stack->count == CAPACITY; }
