// An older name of <unistd.h>.
#ifndef __SYS_UNISTD_H
#define __SYS_UNISTD_H
#include <unistd.h>
#endif
