// An older name of <termios.h>.
#ifndef __SYS_TERMIOS_H
#define __SYS_TERMIOS_H
#include <termios.h>
#endif
