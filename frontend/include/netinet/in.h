// Internet addresses.
#ifndef __NETINET_IN_H
#define __NETINET_IN_H
#include <sys/socket.h>
#include <endian.h>
typedef unsigned long uint64_t;
typedef unsigned int uint32_t;
typedef unsigned int in_addr_t;
typedef unsigned short uint16_t;
typedef unsigned short in_port_t;
typedef unsigned char uint8_t;
struct in_addr {
    in_addr_t s_addr;
};
struct in6_addr {
    union {
        uint8_t s6_addr[16];
        uint16_t s6_addr16[8];
        uint32_t s6_addr32[4];
    };
};
struct sockaddr_in {
    sa_family_t sin_family;
    in_port_t sin_port;
    struct in_addr sin_addr;
    unsigned char sin_zero[8];
};
struct sockaddr_in6 {
    sa_family_t sin6_family;
    in_port_t sin6_port;
    uint32_t sin6_flowinfo;
    struct in6_addr sin6_addr;
    uint32_t sin6_scope_id;
};
struct ipv6_mreq {
    struct in6_addr ipv6mr_multiaddr;
    unsigned int ipv6mr_interface;
};
#define IPPROTO_IP 0
#define IPPROTO_ICMP 1
#define IPPROTO_IGMP 2
#define IPPROTO_IPIP 4
#define IPPROTO_TCP 6
#define IPPROTO_UDP 17
#define IPPROTO_IPV6 41
#define IPPROTO_GRE 47
#define IPPROTO_ESP 50
#define IPPROTO_AH 51
#define IPPROTO_ICMPV6 58
#define IPPROTO_SCTP 132
#define IPPROTO_UDPLITE 136
#define IPPROTO_RAW 255
#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46
#define IP_TOS 1
#define IP_TTL 2
#define IP_HDRINCL 3
#define IP_OPTIONS 4
#define IP_PKTINFO 8
#define IP_MTU_DISCOVER 10
#define IP_RECVERR 11
#define IP_RECVTTL 12
#define IP_RECVTOS 13
#define IP_MTU 14
#define IP_MULTICAST_IF 32
#define IP_MULTICAST_TTL 33
#define IP_MULTICAST_LOOP 34
#define IP_ADD_MEMBERSHIP 35
#define IP_DROP_MEMBERSHIP 36
#define IPV6_UNICAST_HOPS 16
#define IPV6_MULTICAST_IF 17
#define IPV6_MULTICAST_HOPS 18
#define IPV6_MULTICAST_LOOP 19
#define IPV6_ADD_MEMBERSHIP 20
#define IPV6_JOIN_GROUP 20
#define IPV6_DROP_MEMBERSHIP 21
#define IPV6_LEAVE_GROUP 21
#define IPV6_V6ONLY 26
#define SOL_IP 0
#define SOL_IPV6 41
enum { IPPORT_RESERVED = 1024 };
#define INADDR_ANY 0U
#define INADDR_LOOPBACK 0x7f000001U
#define INADDR_ALLHOSTS_GROUP 0xe0000001U
#define INADDR_BROADCAST 0xffffffffU
#define INADDR_NONE 0xffffffffU
extern const struct in6_addr in6addr_any;
extern const struct in6_addr in6addr_loopback;
#define IN6ADDR_ANY_INIT ((struct in6_addr){0})
#define IN6ADDR_LOOPBACK_INIT ((struct in6_addr){.s6_addr[15] = 1})
uint32_t htonl(uint32_t);
uint32_t ntohl(uint32_t);
uint16_t htons(uint16_t);
uint16_t ntohs(uint16_t);
int (IN_MULTICAST)(in_addr_t);
#define IN_MULTICAST(a) ((in_addr_t)(a) >> 28 == 14)
int (IN6_IS_ADDR_UNSPECIFIED)(const struct in6_addr *);
#define IN6_IS_ADDR_UNSPECIFIED(a) (!__builtin_memcmp(a, &in6addr_any, 16))
int (IN6_IS_ADDR_LOOPBACK)(const struct in6_addr *);
#define IN6_IS_ADDR_LOOPBACK(a) (!__builtin_memcmp(a, &in6addr_loopback, 16))
int (IN6_IS_ADDR_MULTICAST)(const struct in6_addr *);
#define IN6_IS_ADDR_MULTICAST(a) ((a)->s6_addr[0] == 255)
int (IN6_IS_ADDR_LINKLOCAL)(const struct in6_addr *);
#define IN6_IS_ADDR_LINKLOCAL(a) (ntohs((a)->s6_addr16[0]) >> 6 == 0x3fa)
int (IN6_IS_ADDR_SITELOCAL)(const struct in6_addr *);
#define IN6_IS_ADDR_SITELOCAL(a) (ntohs((a)->s6_addr16[0]) >> 6 == 0x3fb)
int (IN6_IS_ADDR_V4MAPPED)(const struct in6_addr *);
#define IN6_IS_ADDR_V4MAPPED(a) (!(a)->s6_addr32[0] && !(a)->s6_addr32[1] && ntohl((a)->s6_addr32[2]) == 65535)
int (IN6_ARE_ADDR_EQUAL)(const struct in6_addr *, const struct in6_addr *);
#define IN6_ARE_ADDR_EQUAL(a, b) (!__builtin_memcmp(a, b, 16))
#ifdef __EXTRAS__
struct ip_mreq {
    struct in_addr imr_multiaddr;
    struct in_addr imr_interface;
};
struct in_pktinfo {
    int ipi_ifindex;
    struct in_addr ipi_spec_dst;
    struct in_addr ipi_addr;
};
#endif
#endif
