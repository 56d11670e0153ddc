// Non-local jumps.
#ifndef __SETJMP_H
#define __SETJMP_H
typedef struct __jmp_buf_tag {
    long __words[25];
} jmp_buf[1];
int setjmp(jmp_buf);
int _setjmp(jmp_buf);
_Noreturn void longjmp(jmp_buf, int);
#ifdef __EXTRAS__
_Noreturn void _longjmp(jmp_buf, int);
typedef struct __jmp_buf_tag sigjmp_buf[1];
int sigsetjmp(sigjmp_buf, int);
_Noreturn void siglongjmp(sigjmp_buf, int);
#endif
#endif
