// Part of <signal.h>.
#ifndef __BITS_SIGSET_H
#define __BITS_SIGSET_H
struct __sigset {
    unsigned long __bits[16];
};
#endif
