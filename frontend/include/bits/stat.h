// Part of <sys/stat.h>.
#ifndef __BITS_STAT_H
#define __BITS_STAT_H
#include <bits/timespec.h>
struct stat {
    unsigned long st_dev;
    unsigned long st_ino;
    unsigned long st_nlink;
    unsigned int st_mode;
    unsigned int st_uid;
    unsigned int st_gid;
    unsigned long st_rdev;
    long st_size;
    long st_blksize;
    long st_blocks;
    union {
        struct timespec st_atim;
        long st_atime;
    };
    union {
        struct timespec st_mtim;
        long st_mtime;
    };
    union {
        struct timespec st_ctim;
        long st_ctime;
    };
    long __padding[3];
};
#endif
