// An older name of <sys/wait.h>.
#ifndef __WAIT_H
#define __WAIT_H
#include <sys/wait.h>
#endif
