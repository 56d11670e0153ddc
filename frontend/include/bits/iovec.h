// Part of <sys/uio.h>.
#ifndef __BITS_IOVEC_H
#define __BITS_IOVEC_H
struct iovec {
    void *iov_base;
    unsigned long iov_len;
};
#endif
