// The user database.
#ifndef __PWD_H
#define __PWD_H
typedef unsigned long size_t;
struct passwd {
    char *pw_name;
    char *pw_passwd;
    unsigned int pw_uid;
    unsigned int pw_gid;
    char *pw_gecos;
    char *pw_dir;
    char *pw_shell;
};
struct passwd *getpwuid(unsigned int);
struct passwd *getpwnam(const char *);
#ifdef __EXTRAS__
#include <bits/file.h>
typedef unsigned int gid_t;
typedef unsigned int uid_t;
struct passwd *getpwent(void);
void setpwent(void);
void endpwent(void);
int getpwuid_r(uid_t, struct passwd *, char *, size_t, struct passwd **);
int getpwnam_r(const char *, struct passwd *, char *, size_t, struct passwd **);
struct passwd *fgetpwent(struct __file *);
#endif
#endif
