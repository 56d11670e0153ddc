// Addresses of local sockets.
#ifndef __SYS_UN_H
#define __SYS_UN_H
typedef unsigned short sa_family_t;
struct sockaddr_un {
    sa_family_t sun_family;
    char sun_path[108];
};
#ifdef __EXTRAS__
#include <string.h>
size_t (SUN_LEN)(const struct sockaddr_un *);
#define SUN_LEN(a) (2 + strlen((a)->sun_path))
#endif
#endif
