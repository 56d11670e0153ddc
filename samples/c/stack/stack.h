#ifndef STACK_H
#define STACK_H

#define CAPACITY 100

typedef struct {
    int items[CAPACITY];
    int count;
} Stack;

#endif
