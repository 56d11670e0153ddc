// Part of <sys/time.h>.
#ifndef __BITS_TIMEVAL_H
#define __BITS_TIMEVAL_H
struct timeval {
    long tv_sec;
    long tv_usec;
};
#endif
