// Part of <pthread.h>.
#ifndef __BITS_PTHREADTYPES_H
#define __BITS_PTHREADTYPES_H
typedef unsigned long pthread_t;
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef struct __pthread_attr {
    long __words[7];
} pthread_attr_t;
typedef struct __pthread_mutex {
    long __words[5];
} pthread_mutex_t;
typedef struct __pthread_mutexattr {
    int __word;
} pthread_mutexattr_t;
typedef struct __pthread_cond {
    long __words[6];
} pthread_cond_t;
typedef struct __pthread_condattr {
    int __word;
} pthread_condattr_t;
#endif
