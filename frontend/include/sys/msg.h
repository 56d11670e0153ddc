// System V message queues.
#ifndef __SYS_MSG_H
#define __SYS_MSG_H
#include <sys/ipc.h>
typedef unsigned long size_t;
typedef unsigned long msgqnum_t;
typedef unsigned long msglen_t;
typedef long ssize_t;
typedef long time_t;
typedef int pid_t;
struct msqid_ds {
    struct ipc_perm msg_perm;
    time_t msg_stime;
    time_t msg_rtime;
    time_t msg_ctime;
    union {
        unsigned long __msg_cbytes;
        unsigned long msg_cbytes;
    };
    msgqnum_t msg_qnum;
    msglen_t msg_qbytes;
    pid_t msg_lspid;
    pid_t msg_lrpid;
    long __padding[2];
};
#define MSG_NOERROR 010000
int msgget(key_t, int);
int msgsnd(int, const void *, size_t, int);
ssize_t msgrcv(int, void *, size_t, long, int);
int msgctl(int, int, struct msqid_ds *);
#ifdef __EXTRAS__
#define MSG_EXCEPT 020000
#define MSG_COPY 040000
#endif
#endif
