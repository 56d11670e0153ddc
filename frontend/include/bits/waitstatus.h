// Part of <sys/wait.h>.
#ifndef __BITS_WAITSTATUS_H
#define __BITS_WAITSTATUS_H
#define WNOHANG 1
#define WUNTRACED 2
int (WEXITSTATUS)(int);
#define WEXITSTATUS(s) (((s) >> 8) & 255)
int (WSTOPSIG)(int);
#define WSTOPSIG(s) (((s) >> 8) & 255)
int (WTERMSIG)(int);
#define WTERMSIG(s) ((s) & 127)
int (WIFEXITED)(int);
#define WIFEXITED(s) (((s) & 127) == 0)
int (WIFSIGNALED)(int);
#define WIFSIGNALED(s) ((((s) + 1) & 127) > 1)
int (WIFSTOPPED)(int);
#define WIFSTOPPED(s) (((s) & 255) == 127)
#endif
