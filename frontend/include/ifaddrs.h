// Addresses of network interfaces.
#ifndef __IFADDRS_H
#define __IFADDRS_H
#include <sys/socket.h>
struct ifaddrs {
    struct ifaddrs *ifa_next;
    char *ifa_name;
    unsigned int ifa_flags;
    struct sockaddr *ifa_addr;
    struct sockaddr *ifa_netmask;
    union {
        union {
            struct sockaddr *ifu_broadaddr;
            struct sockaddr *ifu_dstaddr;
        } ifa_ifu;
        struct sockaddr *ifa_broadaddr;
        struct sockaddr *ifa_dstaddr;
    };
    void *ifa_data;
};
int getifaddrs(struct ifaddrs **);
void freeifaddrs(struct ifaddrs *);
#endif
