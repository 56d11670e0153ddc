// Waiting on sets of descriptors.
#ifndef __SYS_SELECT_H
#define __SYS_SELECT_H
#include <bits/sigset.h>
#include <bits/timeval.h>
typedef long time_t;
typedef long suseconds_t;
typedef struct __sigset sigset_t;
typedef struct __fd_set {
    long __bits[16];
} fd_set;
#define FD_SETSIZE 1024
void (FD_ZERO)(fd_set *);
#define FD_ZERO(s) ((void)__builtin_memset(s, 0, sizeof(fd_set)))
void (FD_SET)(int, fd_set *);
#define FD_SET(d, s) ((void)((s)->__bits[(d) / 64] |= 1UL << (d) % 64))
void (FD_CLR)(int, fd_set *);
#define FD_CLR(d, s) ((void)((s)->__bits[(d) / 64] &= ~(1UL << (d) % 64)))
int (FD_ISSET)(int, const fd_set *);
#define FD_ISSET(d, s) ((int)((s)->__bits[(d) / 64] >> (d) % 64 & 1))
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
#ifdef __EXTRAS__
#include <bits/timespec.h>
struct timespec;
typedef long fd_mask;
#define NFDBITS 64
int pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);
#endif
#endif
