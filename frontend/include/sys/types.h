// System data types.
#ifndef __SYS_TYPES_H
#define __SYS_TYPES_H
typedef unsigned long size_t;
typedef unsigned long dev_t;
typedef unsigned long ino_t;
typedef unsigned long nlink_t;
typedef unsigned long fsblkcnt_t;
typedef unsigned long fsfilcnt_t;
typedef unsigned long u_int64_t;
typedef long ssize_t;
typedef long off_t;
typedef long time_t;
typedef long blkcnt_t;
typedef long int64_t;
typedef long register_t;
typedef int pid_t;
typedef int clockid_t;
typedef int int32_t;
typedef unsigned int mode_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
typedef unsigned int u_int32_t;
typedef unsigned short u_int16_t;
typedef short int16_t;
typedef signed char int8_t;
typedef unsigned char u_int8_t;
typedef void *timer_t;
#ifdef __EXTRAS__
#include <endian.h>
#include <sys/select.h>
#include <bits/pthreadtypes.h>
#include <bits/pthreadlocks.h>
typedef long clock_t;
typedef unsigned int id_t;
typedef int key_t;
typedef unsigned int useconds_t;
typedef long blksize_t;
typedef long off64_t;
typedef long loff_t;
typedef char *caddr_t;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
#endif
#endif
