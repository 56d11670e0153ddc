// Waiting for processes.
#ifndef __SYS_WAIT_H
#define __SYS_WAIT_H
#include <bits/waitstatus.h>
typedef int pid_t;
pid_t wait(int *);
pid_t waitpid(pid_t, int *, int);
#ifdef __EXTRAS__
#include <signal.h>
typedef unsigned int id_t;
#define WSTOPPED 2
#define WEXITED 4
#define WCONTINUED 8
#define WNOWAIT 16777216
#define WAIT_ANY (-1)
#define WAIT_MYPGRP 0
int (WIFCONTINUED)(int);
#define WIFCONTINUED(s) ((s) == 65535)
int (WCOREDUMP)(int);
#define WCOREDUMP(s) ((s) & 128)
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
struct rusage;
int waitid(idtype_t, id_t, siginfo_t *, int);
pid_t wait3(int *, int, struct rusage *);
pid_t wait4(pid_t, int *, int, struct rusage *);
#endif
#endif
