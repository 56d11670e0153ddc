// Threads.
#ifndef __THREADS_H
#define __THREADS_H
#include <time.h>
#define thread_local _Thread_local
typedef unsigned long thrd_t;
typedef unsigned int tss_t;
typedef int (*thrd_start_t)(void *);
typedef void (*tss_dtor_t)(void *);
typedef struct __mtx {
    long __words[5];
} mtx_t;
typedef struct __cnd {
    long __words[6];
} cnd_t;
typedef struct __once {
    int __word;
} once_flag;
#define ONCE_FLAG_INIT ((once_flag){0})
#define TSS_DTOR_ITERATIONS 4
enum { thrd_success = 0, thrd_busy = 1, thrd_error = 2, thrd_nomem = 3, thrd_timedout = 4 };
enum { mtx_plain = 0, mtx_recursive = 1, mtx_timed = 2 };
void call_once(once_flag *, void (*)(void));
int cnd_broadcast(cnd_t *);
int cnd_init(cnd_t *);
int cnd_signal(cnd_t *);
void cnd_destroy(cnd_t *);
int cnd_timedwait(cnd_t *, mtx_t *, const struct timespec *);
int cnd_wait(cnd_t *, mtx_t *);
void mtx_destroy(mtx_t *);
int mtx_init(mtx_t *, int);
int mtx_lock(mtx_t *);
int mtx_trylock(mtx_t *);
int mtx_unlock(mtx_t *);
int mtx_timedlock(mtx_t *, const struct timespec *);
int thrd_create(thrd_t *, thrd_start_t, void *);
thrd_t thrd_current(void);
int thrd_detach(thrd_t);
int thrd_equal(thrd_t, thrd_t);
_Noreturn void thrd_exit(int);
int thrd_join(thrd_t, int *);
int thrd_sleep(const struct timespec *, struct timespec *);
void thrd_yield(void);
int tss_create(tss_t *, tss_dtor_t);
void tss_delete(tss_t);
void *tss_get(tss_t);
int tss_set(tss_t, void *);
#endif
