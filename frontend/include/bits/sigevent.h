// Part of <signal.h>.
#ifndef __BITS_SIGEVENT_H
#define __BITS_SIGEVENT_H
union sigval {
    int sival_int;
    void *sival_ptr;
};
struct sigevent {
    union sigval sigev_value;
    int sigev_signo;
    int sigev_notify;
    void (*sigev_notify_function)(union sigval);
    struct __pthread_attr *sigev_notify_attributes;
    int __padding[8];
};
#endif
