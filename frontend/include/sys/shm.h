// System V shared memory.
#ifndef __SYS_SHM_H
#define __SYS_SHM_H
#include <sys/ipc.h>
typedef unsigned long size_t;
typedef unsigned long shmatt_t;
typedef long time_t;
struct shmid_ds {
    struct ipc_perm shm_perm;
    size_t shm_segsz;
    time_t shm_atime;
    time_t shm_dtime;
    time_t shm_ctime;
    int shm_cpid;
    int shm_lpid;
    shmatt_t shm_nattch;
    long __padding[2];
};
#define SHM_LOCK 013
#define SHM_UNLOCK 014
#define SHM_W 0200
#define SHM_R 0400
#define SHM_RDONLY 010000
#define SHM_RND 020000
#define SHM_REMAP 040000
#define SHM_EXEC 0100000
int __getpagesize(void);
#define SHMLBA (__getpagesize())
int shmget(key_t, size_t, int);
void *shmat(int, const void *, int);
int shmdt(const void *);
int shmctl(int, int, struct shmid_ds *);
#ifdef __EXTRAS__
#define SHM_HUGETLB 04000
#endif
#endif
