// Strings and blocks of memory.
#ifndef __STRING_H
#define __STRING_H
typedef unsigned long size_t;
#define NULL ((void *)0)
void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t);
int memcmp(const void *, const void *, size_t);
void *memchr(const void *, int, size_t);
char *strcpy(char *, const char *);
char *strcat(char *, const char *);
char *strtok(char *, const char *);
char *strncpy(char *, const char *, size_t);
char *strncat(char *, const char *, size_t);
int strcmp(const char *, const char *);
int strcoll(const char *, const char *);
int strncmp(const char *, const char *, size_t);
size_t strxfrm(char *, const char *, size_t);
char *strchr(const char *, int);
char *strrchr(const char *, int);
size_t strcspn(const char *, const char *);
size_t strspn(const char *, const char *);
char *strpbrk(const char *, const char *);
char *strstr(const char *, const char *);
char *strerror(int);
size_t strlen(const char *);
#ifdef __EXTRAS__
#include <strings.h>
void *mempcpy(void *, const void *, size_t);
void *memrchr(const void *, int, size_t);
char *stpcpy(char *, const char *);
char *stpncpy(char *, const char *, size_t);
int strverscmp(const char *, const char *);
char *strchrnul(const char *, int);
char *strcasestr(const char *, const char *);
char *strsignal(int);
char *strdup(const char *);
char *strndup(const char *, size_t);
size_t strnlen(const char *, size_t);
char *strtok_r(char *, const char *, char **);
char *strsep(char **, const char *);
void *memccpy(void *, const void *, int, size_t);
void *memmem(const void *, size_t, const void *, size_t);
void explicit_bzero(void *, size_t);
typedef int __any;
__any strerror_r(int, char *, size_t);
char *(strdupa)(const char *);
#define strdupa(s) strcpy(__builtin_alloca(strlen(s) + 1), s)
#endif
#endif
