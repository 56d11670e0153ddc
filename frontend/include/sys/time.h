// Time of day and interval timers.
#ifndef __SYS_TIME_H
#define __SYS_TIME_H
#include <bits/timeval.h>
#include <sys/select.h>
struct itimerval {
    struct timeval it_interval;
    struct timeval it_value;
};
#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2
int gettimeofday(struct timeval *, void *);
int getitimer(int, struct itimerval *);
int setitimer(int, const struct itimerval *, struct itimerval *);
int utimes(const char *, const struct timeval *);
#ifdef __EXTRAS__
struct timezone {
    int tz_minuteswest;
    int tz_dsttime;
};
int settimeofday(const struct timeval *, const struct timezone *);
int lutimes(const char *, const struct timeval *);
int futimes(int, const struct timeval *);
int adjtime(const struct timeval *, struct timeval *);
int (timerisset)(const struct timeval *);
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
void (timerclear)(struct timeval *);
#define timerclear(t) ((void)((t)->tv_sec = (t)->tv_usec = 0))
void (timeradd)(const struct timeval *, const struct timeval *, struct timeval *);
#define timeradd(a, b, r) ((void)((r)->tv_sec = (a)->tv_sec + (b)->tv_sec, ((r)->tv_usec = (a)->tv_usec + (b)->tv_usec) >= 1000000 && ((r)->tv_usec -= 1000000, ++(r)->tv_sec)))
void (timersub)(const struct timeval *, const struct timeval *, struct timeval *);
#define timersub(a, b, r) ((void)((r)->tv_sec = (a)->tv_sec - (b)->tv_sec, ((r)->tv_usec = (a)->tv_usec - (b)->tv_usec) < 0 && ((r)->tv_usec += 1000000, --(r)->tv_sec)))
#define timercmp(a, b, op) ((a)->tv_sec != (b)->tv_sec ? (a)->tv_sec op (b)->tv_sec : (a)->tv_usec op (b)->tv_usec)
#endif
#endif
