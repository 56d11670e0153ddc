// An older name of <string.h>.
#ifndef __MEMORY_H
#define __MEMORY_H
#include <string.h>
#endif
