// An older name of <signal.h>.
#ifndef __SYS_SIGNAL_H
#define __SYS_SIGNAL_H
#include <signal.h>
#endif
