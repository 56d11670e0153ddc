// System V semaphores.
#ifndef __SYS_SEM_H
#define __SYS_SEM_H
#include <sys/ipc.h>
#include <sys/types.h>
struct semid_ds {
    struct ipc_perm sem_perm;
    time_t sem_otime;
    long __gap;
    time_t sem_ctime;
    long __second_gap;
    unsigned long sem_nsems;
    long __padding[2];
};
struct sembuf {
    unsigned short sem_num;
    short sem_op;
    short sem_flg;
};
#define SEM_UNDO 4096
#define GETPID 11
#define GETVAL 12
#define GETALL 13
#define GETNCNT 14
#define GETZCNT 15
#define SETVAL 16
#define SETALL 17
#define _SEM_SEMUN_UNDEFINED 1
int semget(key_t, int, int);
int semop(int, struct sembuf *, size_t);
int semctl(int, int, int, ...);
#ifdef __EXTRAS__
#include <bits/timespec.h>
struct seminfo {
    int semmap;
    int semmni;
    int semmns;
    int semmnu;
    int semmsl;
    int semopm;
    int semume;
    int semusz;
    int semvmx;
    int semaem;
};
int semtimedop(int, struct sembuf *, size_t, const struct timespec *);
#endif
#endif
