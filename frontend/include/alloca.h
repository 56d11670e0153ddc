// Allocation on the stack.
#ifndef __ALLOCA_H
#define __ALLOCA_H
typedef unsigned long size_t;
void *alloca(size_t);
#endif
