// An older name of <fcntl.h>.
#ifndef __SYS_FCNTL_H
#define __SYS_FCNTL_H
#include <fcntl.h>
#endif
