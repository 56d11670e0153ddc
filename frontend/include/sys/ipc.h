// System V communication between processes.
#ifndef __SYS_IPC_H
#define __SYS_IPC_H
typedef int key_t;
typedef unsigned int mode_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
struct ipc_perm {
    key_t __key;
    uid_t uid;
    gid_t gid;
    uid_t cuid;
    gid_t cgid;
    mode_t mode;
    unsigned short __seq;
    long __padding[2];
};
#define IPC_PRIVATE 0
#define IPC_RMID 0
#define IPC_SET 01
#define IPC_STAT 02
#define IPC_CREAT 01000
#define IPC_EXCL 02000
#define IPC_NOWAIT 04000
key_t ftok(const char *, int);
#ifdef __EXTRAS__
#define IPC_INFO 03
#endif
#endif
