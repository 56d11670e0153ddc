// Part of <stdio.h>.
#ifndef __BITS_FILE_H
#define __BITS_FILE_H
struct __file {
    long __words[27];
};
#endif
