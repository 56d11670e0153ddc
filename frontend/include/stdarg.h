// Variable arguments.
#ifndef __STDARG_H
#define __STDARG_H
typedef int __any;
typedef __builtin_va_list va_list;
void (va_start)(va_list, __any);
#define va_start(a, p) __builtin_va_start(a, p)
void (va_end)(va_list);
#define va_end(a) __builtin_va_end(a)
void (va_copy)(va_list, va_list);
#define va_copy(a, b) __builtin_va_copy(a, b)
#define va_arg(a, t) __builtin_va_arg(a, t)
#endif
