// POSIX semaphores.
#ifndef __SEMAPHORE_H
#define __SEMAPHORE_H
#include <sys/types.h>
typedef struct __sem {
    long __words[4];
} sem_t;
#define SEM_FAILED ((sem_t *)0)
int sem_init(sem_t *, int, unsigned int);
int sem_destroy(sem_t *);
int sem_close(sem_t *);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_post(sem_t *);
sem_t *sem_open(const char *, int, ...);
int sem_unlink(const char *);
int sem_getvalue(sem_t *, int *);
#ifdef __EXTRAS__
int sem_timedwait(sem_t *, const struct timespec *);
#endif
#endif
