// An older name of <syslog.h>.
#ifndef __SYS_SYSLOG_H
#define __SYS_SYSLOG_H
#include <syslog.h>
#endif
