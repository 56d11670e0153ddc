// The version of the C library.
#ifndef __FEATURES_H
#define __FEATURES_H
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
int (__GLIBC_PREREQ)(int, int);
#define __GLIBC_PREREQ(major, minor) ((major) * 1000 + (minor) <= 2036)
#endif
