// The system log.
#ifndef __SYSLOG_H
#define __SYSLOG_H
#define LOG_EMERG 0
#define LOG_ALERT 1
#define LOG_CRIT 2
#define LOG_ERR 3
#define LOG_WARNING 4
#define LOG_NOTICE 5
#define LOG_INFO 6
#define LOG_DEBUG 7
#define LOG_KERN 0
#define LOG_USER 8
#define LOG_MAIL 16
#define LOG_DAEMON 24
#define LOG_AUTH 32
#define LOG_SYSLOG 40
#define LOG_LPR 48
#define LOG_NEWS 56
#define LOG_UUCP 64
#define LOG_CRON 72
#define LOG_AUTHPRIV 80
#define LOG_FTP 88
#define LOG_LOCAL0 128
#define LOG_LOCAL1 136
#define LOG_LOCAL2 144
#define LOG_LOCAL3 152
#define LOG_LOCAL4 160
#define LOG_LOCAL5 168
#define LOG_LOCAL6 176
#define LOG_LOCAL7 184
#define LOG_NFACILITIES 24
#define LOG_PID 1
#define LOG_CONS 2
#define LOG_ODELAY 4
#define LOG_NDELAY 8
#define LOG_NOWAIT 16
#define LOG_PERROR 32
#define LOG_PRIMASK 7
#define LOG_FACMASK 1016
int (LOG_MASK)(int);
#define LOG_MASK(p) (1 << (p))
int (LOG_UPTO)(int);
#define LOG_UPTO(p) ((2 << (p)) - 1)
int (LOG_MAKEPRI)(int, int);
#define LOG_MAKEPRI(f, p) ((f) | (p))
int (LOG_PRI)(int);
#define LOG_PRI(p) ((p) & 7)
void openlog(const char *, int, int);
void closelog(void);
int setlogmask(int);
void syslog(int, const char *, ...);
#ifdef __EXTRAS__
void vsyslog(int, const char *, __builtin_va_list);
#endif
#endif
