// Sockets.
#ifndef __SYS_SOCKET_H
#define __SYS_SOCKET_H
#include <sys/types.h>
#include <bits/iovec.h>
typedef unsigned int socklen_t;
typedef unsigned short sa_family_t;
struct sockaddr {
    sa_family_t sa_family;
    char sa_data[14];
};
struct sockaddr_storage {
    sa_family_t ss_family;
    long __padding[15];
};
struct linger {
    int l_onoff;
    int l_linger;
};
struct msghdr {
    void *msg_name;
    socklen_t msg_namelen;
    struct iovec *msg_iov;
    size_t msg_iovlen;
    void *msg_control;
    size_t msg_controllen;
    int msg_flags;
};
struct cmsghdr {
    size_t cmsg_len;
    int cmsg_level;
    int cmsg_type;
};
#define SOCK_STREAM 1
#define SOCK_DGRAM 2
#define SOCK_RAW 3
#define SOCK_RDM 4
#define SOCK_SEQPACKET 5
#define SOCK_DCCP 6
#define SOCK_PACKET 10
#define SOCK_NONBLOCK 2048
#define SOCK_CLOEXEC 524288
#define AF_UNSPEC 0
#define AF_FILE 1
#define AF_LOCAL 1
#define AF_UNIX 1
#define AF_INET 2
#define AF_INET6 10
#define AF_NETLINK 16
#define AF_ROUTE 16
#define AF_PACKET 17
#define AF_CAN 29
#define AF_BLUETOOTH 31
#define AF_MAX 46
#define PF_UNSPEC 0
#define PF_FILE 1
#define PF_LOCAL 1
#define PF_UNIX 1
#define PF_INET 2
#define PF_INET6 10
#define PF_NETLINK 16
#define PF_ROUTE 16
#define PF_PACKET 17
#define PF_CAN 29
#define PF_BLUETOOTH 31
#define PF_MAX 46
#define SOL_SOCKET 1
#define SOL_RAW 255
#define SOL_PACKET 263
#define SOMAXCONN 4096
#define SO_DEBUG 1
#define SO_REUSEADDR 2
#define SO_TYPE 3
#define SO_ERROR 4
#define SO_DONTROUTE 5
#define SO_BROADCAST 6
#define SO_SNDBUF 7
#define SO_RCVBUF 8
#define SO_KEEPALIVE 9
#define SO_OOBINLINE 10
#define SO_LINGER 13
#define SO_RCVLOWAT 18
#define SO_SNDLOWAT 19
#define SO_RCVTIMEO 20
#define SO_SNDTIMEO 21
#define SO_TIMESTAMP 29
#define SO_ACCEPTCONN 30
#define MSG_OOB 1
#define MSG_PEEK 2
#define MSG_DONTROUTE 4
#define MSG_CTRUNC 8
#define MSG_TRUNC 32
#define MSG_DONTWAIT 64
#define MSG_EOR 128
#define MSG_WAITALL 256
#define MSG_CONFIRM 2048
#define MSG_ERRQUEUE 8192
#define MSG_NOSIGNAL 16384
#define MSG_MORE 32768
#define MSG_CMSG_CLOEXEC 1073741824
#define SHUT_RD 0
#define SHUT_WR 1
#define SHUT_RDWR 2
#define SCM_RIGHTS 1
size_t (CMSG_ALIGN)(size_t);
#define CMSG_ALIGN(n) (((n) + 7UL) & ~7UL)
size_t (CMSG_SPACE)(size_t);
#define CMSG_SPACE(n) (((n) + 23UL) & ~7UL)
size_t (CMSG_LEN)(size_t);
#define CMSG_LEN(n) ((n) + 16UL)
unsigned char *(CMSG_DATA)(const struct cmsghdr *);
#define CMSG_DATA(c) ((unsigned char *)((c) + 1))
struct cmsghdr *(CMSG_FIRSTHDR)(const struct msghdr *);
#define CMSG_FIRSTHDR(m) ((struct cmsghdr *)((m)->msg_controllen < 16 ? 0 : (m)->msg_control))
struct cmsghdr *__cmsg_nxthdr(struct msghdr *, struct cmsghdr *);
struct cmsghdr *(CMSG_NXTHDR)(struct msghdr *, struct cmsghdr *);
#define CMSG_NXTHDR(m, c) __cmsg_nxthdr(m, c)
int socket(int, int, int);
int socketpair(int, int, int, int *);
int bind(int, const struct sockaddr *, socklen_t);
int connect(int, const struct sockaddr *, socklen_t);
int listen(int, int);
int shutdown(int, int);
int accept(int, struct sockaddr *, socklen_t *);
int getsockname(int, struct sockaddr *, socklen_t *);
int getpeername(int, struct sockaddr *, socklen_t *);
ssize_t send(int, const void *, size_t, int);
ssize_t recv(int, void *, size_t, int);
ssize_t sendto(int, const void *, size_t, int, const struct sockaddr *, socklen_t);
ssize_t recvfrom(int, void *, size_t, int, struct sockaddr *, socklen_t *);
ssize_t sendmsg(int, const struct msghdr *, int);
ssize_t recvmsg(int, struct msghdr *, int);
int getsockopt(int, int, int, void *, socklen_t *);
int setsockopt(int, int, int, const void *, socklen_t);
#ifdef __EXTRAS__
struct ucred {
    pid_t pid;
    uid_t uid;
    gid_t gid;
};
#define SO_PRIORITY 12
#define SO_REUSEPORT 15
#define SO_PASSCRED 16
#define SO_PEERCRED 17
#define SO_BINDTODEVICE 25
#define SO_PROTOCOL 38
#define SO_DOMAIN 39
#define SCM_CREDENTIALS 2
int accept4(int, struct sockaddr *, socklen_t *, int);
int sockatmark(int);
#endif
#endif
