// Common definitions.
#ifndef __STDDEF_H
#define __STDDEF_H
typedef unsigned long size_t;
typedef long ptrdiff_t;
typedef int wchar_t;
#define NULL ((void *)0)
#define offsetof(t, m) __builtin_offsetof(t, m)
typedef struct __max_align {
    long long __integer;
    long double __floating;
} max_align_t;
#endif
