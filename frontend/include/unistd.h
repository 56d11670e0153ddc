// Files, processes and the system.
#ifndef __UNISTD_H
#define __UNISTD_H
typedef unsigned long size_t;
typedef long ssize_t;
#define NULL ((void *)0)
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _POSIX_BARRIERS 200809L
#define _POSIX_MAPPED_FILES 200809L
#define _POSIX_MONOTONIC_CLOCK 0
#define _POSIX_SEMAPHORES 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_VDISABLE 0
#define _POSIX_VERSION 200809L
#define _SC_ARG_MAX 0
#define _SC_CHILD_MAX 1
#define _SC_CLK_TCK 2
#define _SC_NGROUPS_MAX 3
#define _SC_OPEN_MAX 4
#define _SC_STREAM_MAX 5
#define _SC_VERSION 29
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_LINE_MAX 43
#define _SC_IOV_MAX 60
#define _SC_GETGR_R_SIZE_MAX 69
#define _SC_GETPW_R_SIZE_MAX 70
#define _SC_LOGIN_NAME_MAX 71
#define _SC_TTY_NAME_MAX 72
#define _SC_THREAD_STACK_MIN 75
#define _SC_THREAD_THREADS_MAX 76
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_PHYS_PAGES 85
#define _SC_AVPHYS_PAGES 86
#define _SC_SYMLOOP_MAX 173
#define _SC_HOST_NAME_MAX 180
#define _SC_LEVEL1_DCACHE_SIZE 188
#define _SC_LEVEL1_DCACHE_LINESIZE 190
#define _SC_LEVEL2_CACHE_SIZE 191
#define _SC_LEVEL2_CACHE_LINESIZE 193
#define _SC_LEVEL3_CACHE_SIZE 194
#define _SC_LEVEL3_CACHE_LINESIZE 196
#define _PC_LINK_MAX 0
#define _PC_MAX_CANON 1
#define _PC_MAX_INPUT 2
#define _PC_NAME_MAX 3
#define _PC_PATH_MAX 4
#define _PC_PIPE_BUF 5
#define _CS_PATH 0
int access(const char *, int);
long lseek(int, long, int);
int close(int);
int dup(int);
int isatty(int);
int fsync(int);
ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
int pipe(int *);
unsigned int alarm(unsigned int);
unsigned int sleep(unsigned int);
int pause(void);
int chown(const char *, unsigned int, unsigned int);
int chdir(const char *);
int unlink(const char *);
int rmdir(const char *);
char *getcwd(char *, size_t);
char *getlogin(void);
int dup2(int, int);
int execve(const char *, char *const *, char *const *);
int execv(const char *, char *const *);
int execvp(const char *, char *const *);
int execl(const char *, const char *, ...);
int execle(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
_Noreturn void _exit(int);
long pathconf(const char *, int);
long fpathconf(int, int);
long sysconf(int);
int fork(void);
int getpid(void);
int getppid(void);
int getpgrp(void);
int setsid(void);
int setpgid(int, int);
unsigned int getuid(void);
unsigned int geteuid(void);
unsigned int getgid(void);
unsigned int getegid(void);
int getgroups(int, unsigned int *);
int setuid(unsigned int);
int setgid(unsigned int);
char *ttyname(int);
int ttyname_r(int, char *, size_t);
int link(const char *, const char *);
int tcgetpgrp(int);
int tcsetpgrp(int, int);
#ifdef __EXTRAS__
#include <bits/getopt.h>
typedef long intptr_t;
typedef unsigned int socklen_t;
typedef long off_t;
typedef unsigned int useconds_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
typedef int pid_t;
#define F_ULOCK 0
#define F_LOCK 1
#define F_TLOCK 2
#define F_TEST 3
int euidaccess(const char *, int);
int faccessat(int, const char *, int, int);
int fdatasync(int);
int fchdir(int);
int nice(int);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
int pipe2(int *, int);
int usleep(useconds_t);
useconds_t ualarm(useconds_t, useconds_t);
int getpagesize(void);
int getdtablesize(void);
int setpgrp(void);
int lchown(const char *, uid_t, gid_t);
int fchown(int, uid_t, gid_t);
int fchownat(int, const char *, uid_t, gid_t, int);
int chroot(const char *);
char *getwd(char *);
char *get_current_dir_name(void);
int daemon(int, int);
int dup3(int, int, int);
extern char **environ;
int execvpe(const char *, char *const *, char *const *);
int fexecve(int, char *const *, char *const *);
size_t confstr(int, char *, size_t);
pid_t vfork(void);
pid_t gettid(void);
pid_t getpgid(pid_t);
pid_t getsid(pid_t);
int seteuid(uid_t);
int setegid(gid_t);
int setreuid(uid_t, uid_t);
int setregid(gid_t, gid_t);
int setresuid(uid_t, uid_t, uid_t);
int setresgid(gid_t, gid_t, gid_t);
int symlink(const char *, const char *);
int linkat(int, const char *, int, const char *, int);
int symlinkat(const char *, int, const char *);
ssize_t readlink(const char *, char *, size_t);
ssize_t readlinkat(int, const char *, char *, size_t);
int unlinkat(int, const char *, int);
int getlogin_r(char *, size_t);
int gethostname(char *, size_t);
int getdomainname(char *, size_t);
int sethostname(const char *, size_t);
long gethostid(void);
char *getpass(const char *);
char *crypt(const char *, const char *);
void sync(void);
int truncate(const char *, off_t);
int ftruncate(int, off_t);
int brk(void *);
void *sbrk(intptr_t);
long syscall(long, ...);
int lockf(int, int, off_t);
int getentropy(void *, size_t);
void swab(const void *, void *, ssize_t);
#endif
#endif
