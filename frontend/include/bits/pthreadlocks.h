// Part of <pthread.h>.
#ifndef __BITS_PTHREADLOCKS_H
#define __BITS_PTHREADLOCKS_H
typedef volatile int pthread_spinlock_t;
typedef struct __pthread_rwlock {
    long __words[7];
} pthread_rwlock_t;
typedef struct __pthread_rwlockattr {
    long __word;
} pthread_rwlockattr_t;
typedef struct __pthread_barrier {
    long __words[4];
} pthread_barrier_t;
typedef struct __pthread_barrierattr {
    int __word;
} pthread_barrierattr_t;
#endif
