// Parts of a path.
#ifndef __LIBGEN_H
#define __LIBGEN_H
char *basename(char *);
char *dirname(char *);
#endif
