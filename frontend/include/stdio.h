// Input and output.
#ifndef __STDIO_H
#define __STDIO_H
#include <bits/file.h>
typedef unsigned long size_t;
typedef struct __file FILE;
typedef struct __fpos {
    long __words[2];
} fpos_t;
#define NULL ((void *)0)
#define EOF (-1)
#define BUFSIZ 8192
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define FOPEN_MAX 16
#define FILENAME_MAX 4096
#define L_tmpnam 20
#define TMP_MAX 238328
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
extern FILE *stdin;
extern FILE *stdout;
extern FILE *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr
int remove(const char *);
int puts(const char *);
int rename(const char *, const char *);
FILE *tmpfile(void);
char *tmpnam(char *);
int fclose(FILE *);
int fflush(FILE *);
int fgetc(FILE *);
int getc(FILE *);
int feof(FILE *);
int ferror(FILE *);
FILE *fopen(const char *, const char *);
FILE *freopen(const char *, const char *, FILE *);
void setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
int printf(const char *, ...);
int scanf(const char *, ...);
int fprintf(FILE *, const char *, ...);
int fscanf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int sscanf(const char *, const char *, ...);
int vprintf(const char *, __builtin_va_list);
int vscanf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vfscanf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int vsscanf(const char *, const char *, __builtin_va_list);
char *fgets(char *, int, FILE *);
int fputc(int, FILE *);
int putc(int, FILE *);
int ungetc(int, FILE *);
int fputs(const char *, FILE *);
int getchar(void);
int putchar(int);
size_t fread(void *, size_t, size_t, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
int fgetpos(FILE *, fpos_t *);
int fsetpos(FILE *, const fpos_t *);
int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
void clearerr(FILE *);
void perror(const char *);
#ifdef __EXTRAS__
typedef __builtin_va_list va_list;
typedef long ssize_t;
typedef long off_t;
#define P_tmpdir "/tmp"
#define L_ctermid 9
char *ctermid(char *);
int fileno(FILE *);
int pclose(FILE *);
int getc_unlocked(FILE *);
int fgetc_unlocked(FILE *);
int fflush_unlocked(FILE *);
int feof_unlocked(FILE *);
int ferror_unlocked(FILE *);
int ftrylockfile(FILE *);
int getw(FILE *);
FILE *popen(const char *, const char *);
char *fgets_unlocked(char *, int, FILE *);
int putc_unlocked(int, FILE *);
int fputc_unlocked(int, FILE *);
int putw(int, FILE *);
int fputs_unlocked(const char *, FILE *);
int getchar_unlocked(void);
int fcloseall(void);
int putchar_unlocked(int);
size_t fread_unlocked(void *, size_t, size_t, FILE *);
size_t fwrite_unlocked(const void *, size_t, size_t, FILE *);
void flockfile(FILE *);
void funlockfile(FILE *);
void setlinebuf(FILE *);
FILE *fdopen(int, const char *);
FILE *fmemopen(void *, size_t, const char *);
FILE *open_memstream(char **, size_t *);
ssize_t getline(char **, size_t *, FILE *);
ssize_t getdelim(char **, size_t *, int, FILE *);
int dprintf(int, const char *, ...);
int vdprintf(int, const char *, __builtin_va_list);
int asprintf(char **, const char *, ...);
int vasprintf(char **, const char *, __builtin_va_list);
int fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
int renameat(int, const char *, int, const char *);
char *tempnam(const char *, const char *);
void setbuffer(FILE *, char *, size_t);
#endif
#endif
