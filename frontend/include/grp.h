// The group database.
#ifndef __GRP_H
#define __GRP_H
typedef unsigned long size_t;
struct group {
    char *gr_name;
    char *gr_passwd;
    unsigned int gr_gid;
    char **gr_mem;
};
struct group *getgrgid(unsigned int);
struct group *getgrnam(const char *);
#ifdef __EXTRAS__
typedef unsigned int gid_t;
struct group *getgrent(void);
void setgrent(void);
void endgrent(void);
int getgrgid_r(gid_t, struct group *, char *, size_t, struct group **);
int getgrnam_r(const char *, struct group *, char *, size_t, struct group **);
int setgroups(size_t, const gid_t *);
int getgrouplist(const char *, gid_t, gid_t *, int *);
int initgroups(const char *, gid_t);
#endif
#endif
