// Part of <wchar.h>.
#ifndef __BITS_MBSTATE_H
#define __BITS_MBSTATE_H
typedef struct __mbstate {
    int __words[2];
} mbstate_t;
#endif
