// System parameters from BSD.
#ifndef __SYS_PARAM_H
#define __SYS_PARAM_H
#include <sys/types.h>
#include <limits.h>
#include <endian.h>
#include <signal.h>
#define NULL ((void *)0)
typedef int __any;
#define PATH_MAX 4096
#define NAME_MAX 255
#define PIPE_BUF 4096
#define MAX_CANON 255
#define MAX_INPUT 255
#define NGROUPS_MAX 65536
#define NGROUPS 65536
#define NBBY 8
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 20
#define NOFILE 256
#define HZ 100
#define EXEC_PAGESIZE 4096
#define DEV_BSIZE 512
#define MAXPATHLEN 4096
__any (MIN)(__any, __any);
#define MIN(a, b) ((a) < (b) ? (a) : (b))
__any (MAX)(__any, __any);
#define MAX(a, b) ((a) > (b) ? (a) : (b))
__any (howmany)(__any, __any);
#define howmany(n, d) (((n) + (d) - 1) / (d))
__any (roundup)(__any, __any);
#define roundup(n, d) (((n) + (d) - 1) / (d) * (d))
int (powerof2)(__any);
#define powerof2(n) (!((n) & ((n) - 1)))
#endif
