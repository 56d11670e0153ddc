// Directories.
#ifndef __DIRENT_H
#define __DIRENT_H
typedef struct __directory DIR;
struct dirent {
    unsigned long d_ino;
    long d_off;
    unsigned short d_reclen;
    unsigned char d_type;
    char d_name[256];
};
DIR *opendir(const char *);
int closedir(DIR *);
struct dirent *readdir(DIR *);
void rewinddir(DIR *);
#ifdef __EXTRAS__
typedef unsigned long ino_t;
typedef unsigned long size_t;
#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12
#define DT_WHT 14
#define PIPE_BUF 4096
#define HOST_NAME_MAX 64
#define LOGIN_NAME_MAX 256
#define _POSIX_NAME_MAX 14
#define _POSIX_PATH_MAX 256
#define NAME_MAX 255
#define PATH_MAX 4096
#define MAXNAMLEN 255
DIR *fdopendir(int);
int dirfd(DIR *);
int readdir_r(DIR *, struct dirent *, struct dirent **);
void seekdir(DIR *, long);
long telldir(DIR *);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *), int (*)(const struct dirent **, const struct dirent **));
int alphasort(const struct dirent **, const struct dirent **);
int versionsort(const struct dirent **, const struct dirent **);
#endif
#endif
