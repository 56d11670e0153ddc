// File status.
#ifndef __SYS_STAT_H
#define __SYS_STAT_H
#include <bits/stat.h>
#define S_ISGID 02000
#define S_ISUID 04000
#define S_IXOTH 01
#define S_IWOTH 02
#define S_IROTH 04
#define S_IXGRP 010
#define S_IWGRP 020
#define S_IRGRP 040
#define S_IXUSR 0100
#define S_IWUSR 0200
#define S_IRUSR 0400
#define S_IRWXO 07
#define S_IRWXG 070
#define S_IRWXU 0700
int (S_ISDIR)(unsigned int);
#define S_ISDIR(m) (((m) & 0170000) == 0040000)
int (S_ISCHR)(unsigned int);
#define S_ISCHR(m) (((m) & 0170000) == 0020000)
int (S_ISBLK)(unsigned int);
#define S_ISBLK(m) (((m) & 0170000) == 0060000)
int (S_ISREG)(unsigned int);
#define S_ISREG(m) (((m) & 0170000) == 0100000)
int (S_ISFIFO)(unsigned int);
#define S_ISFIFO(m) (((m) & 0170000) == 0010000)
int (S_ISLNK)(unsigned int);
#define S_ISLNK(m) (((m) & 0170000) == 0120000)
int stat(const char *, struct stat *);
int fstat(int, struct stat *);
int chmod(const char *, unsigned int);
int mkdir(const char *, unsigned int);
int mkfifo(const char *, unsigned int);
unsigned int umask(unsigned int);
#ifdef __EXTRAS__
typedef unsigned long dev_t;
typedef unsigned int gid_t;
typedef unsigned long ino_t;
typedef unsigned int mode_t;
typedef unsigned long nlink_t;
typedef long off_t;
typedef long time_t;
typedef unsigned int uid_t;
typedef long blksize_t;
typedef long blkcnt_t;
#define S_IFIFO 010000
#define S_IFCHR 020000
#define S_IFDIR 040000
#define S_IFBLK 060000
#define S_IFREG 0100000
#define S_IFLNK 0120000
#define S_IFSOCK 0140000
#define S_IFMT 0170000
#define S_ISVTX 01000
#define S_IEXEC 0100
#define S_IWRITE 0200
#define S_IREAD 0400
#define ACCESSPERMS 0777
#define ALLPERMS 07777
#define DEFFILEMODE 0666
#define UTIME_NOW 1073741823L
#define UTIME_OMIT 1073741822L
int (S_ISSOCK)(mode_t);
#define S_ISSOCK(m) (((m) & 0170000) == 0140000)
int lstat(const char *, struct stat *);
int fstatat(int, const char *, struct stat *, int);
int fchmod(int, mode_t);
int fchmodat(int, const char *, mode_t, int);
int mkdirat(int, const char *, mode_t);
int mkfifoat(int, const char *, mode_t);
int mknod(const char *, mode_t, dev_t);
int utimensat(int, const char *, const struct timespec *, int);
int futimens(int, const struct timespec *);
#endif
#endif
