// General utilities.
#ifndef __STDLIB_H
#define __STDLIB_H
typedef unsigned long size_t;
typedef int wchar_t;
typedef struct __div {
    int quot;
    int rem;
} div_t;
typedef struct __ldiv {
    long quot;
    long rem;
} ldiv_t;
typedef struct __lldiv {
    long long quot;
    long long rem;
} lldiv_t;
#define NULL ((void *)0)
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
size_t __ctype_get_mb_cur_max(void);
#define MB_CUR_MAX (__ctype_get_mb_cur_max())
typedef int (*__compar_fn_t)(const void *, const void *);
double atof(const char *);
int atoi(const char *);
int system(const char *);
long atol(const char *);
long long atoll(const char *);
double strtod(const char *, char **);
float strtof(const char *, char **);
long double strtold(const char *, char **);
long strtol(const char *, char **, int);
long long strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
int rand(void);
void srand(unsigned int);
void *malloc(size_t);
void *calloc(size_t, size_t);
void *aligned_alloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
_Noreturn void abort(void);
int atexit(void (*)(void));
int at_quick_exit(void (*)(void));
_Noreturn void exit(int);
_Noreturn void _Exit(int);
_Noreturn void quick_exit(int);
char *getenv(const char *);
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
int abs(int);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
int mblen(const char *, size_t);
int mbtowc(wchar_t *, const char *, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t);
size_t wcstombs(char *, const wchar_t *, size_t);
#ifdef __EXTRAS__
#include <sys/types.h>
#include <alloca.h>
#include <bits/waitstatus.h>
#define WSTOPPED 2
#define WEXITED 4
#define WCONTINUED 8
#define WNOWAIT 16777216
int (WIFCONTINUED)(int);
#define WIFCONTINUED(s) ((s) == 65535)
int unsetenv(const char *);
int clearenv(void);
void srandom(unsigned int);
void *valloc(size_t);
char *secure_getenv(const char *);
char *canonicalize_file_name(const char *);
int posix_openpt(int);
int grantpt(int);
int unlockpt(int);
long random(void);
long lrand48(void);
long mrand48(void);
int rand_r(unsigned int *);
double drand48(void);
double erand48(unsigned short *);
long nrand48(unsigned short *);
long jrand48(unsigned short *);
void srand48(long);
unsigned short *seed48(unsigned short *);
char *initstate(unsigned int, char *, size_t);
char *setstate(char *);
char *mktemp(char *);
char *mkdtemp(char *);
int setenv(const char *, const char *, int);
int putenv(char *);
int mkstemp(char *);
int mkstemps(char *, int);
int mkostemp(char *, int);
char *realpath(const char *, char *);
void *reallocarray(void *, size_t, size_t);
int posix_memalign(void **, size_t, size_t);
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
int on_exit(void (*)(int, void *), void *);
int getloadavg(double *, int);
int getsubopt(char **, char *const *, char **);
char *ptsname(int);
char *gcvt(double, int, char *);
char *ecvt(double, int, int *, int *);
char *fcvt(double, int, int *, int *);
unsigned int arc4random(void);
unsigned int arc4random_uniform(unsigned int);
void arc4random_buf(void *, size_t);
#endif
#endif
