// Scheduling.
#ifndef __SCHED_H
#define __SCHED_H
#include <time.h>
typedef int pid_t;
struct sched_param {
    int sched_priority;
};
typedef struct __cpu_set {
    unsigned long __bits[16];
} cpu_set_t;
#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
int sched_setparam(pid_t, const struct sched_param *);
int sched_getparam(pid_t, struct sched_param *);
int sched_setscheduler(pid_t, int, const struct sched_param *);
int sched_getscheduler(pid_t);
int sched_yield(void);
int sched_get_priority_max(int);
int sched_get_priority_min(int);
int sched_rr_get_interval(pid_t, struct timespec *);
#ifdef __EXTRAS__
#define SCHED_BATCH 3
#define SCHED_IDLE 5
#define CPU_SETSIZE 1024
#define CLONE_VM 0x100
#define CLONE_FS 0x200
#define CLONE_FILES 0x400
#define CLONE_SIGHAND 0x800
#define CLONE_VFORK 0x4000
#define CLONE_PARENT 0x8000
#define CLONE_THREAD 0x10000
#define CLONE_NEWNS 0x20000
#define CLONE_NEWUTS 0x4000000
#define CLONE_NEWIPC 0x8000000
#define CLONE_NEWUSER 0x10000000
#define CLONE_NEWPID 0x20000000
#define CLONE_NEWNET 0x40000000
int sched_getcpu(void);
int unshare(int);
int sched_setaffinity(pid_t, size_t, const cpu_set_t *);
int sched_getaffinity(pid_t, size_t, cpu_set_t *);
int clone(int (*)(void *), void *, int, void *, ...);
int __sched_cpucount(size_t, const cpu_set_t *);
void (CPU_ZERO)(cpu_set_t *);
#define CPU_ZERO(s) ((void)__builtin_memset(s, 0, sizeof(cpu_set_t)))
void (CPU_SET)(int, cpu_set_t *);
#define CPU_SET(c, s) ((void)((s)->__bits[(c) / 64] |= 1UL << (c) % 64))
void (CPU_CLR)(int, cpu_set_t *);
#define CPU_CLR(c, s) ((void)((s)->__bits[(c) / 64] &= ~(1UL << (c) % 64)))
int (CPU_ISSET)(int, const cpu_set_t *);
#define CPU_ISSET(c, s) ((int)((s)->__bits[(c) / 64] >> (c) % 64 & 1))
int (CPU_COUNT)(const cpu_set_t *);
#define CPU_COUNT(s) __sched_cpucount(sizeof(cpu_set_t), s)
#endif
#endif
