// An older name of <errno.h>.
#ifndef __SYS_ERRNO_H
#define __SYS_ERRNO_H
#include <errno.h>
#endif
