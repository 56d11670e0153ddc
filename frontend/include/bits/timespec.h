// Part of <time.h>.
#ifndef __BITS_TIMESPEC_H
#define __BITS_TIMESPEC_H
struct timespec {
    long tv_sec;
    long tv_nsec;
};
#endif
