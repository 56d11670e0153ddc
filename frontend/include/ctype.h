// Character classes.
#ifndef __CTYPE_H
#define __CTYPE_H
int isalnum(int);
int isalpha(int);
int isblank(int);
int iscntrl(int);
int isdigit(int);
int isgraph(int);
int islower(int);
int isprint(int);
int ispunct(int);
int isspace(int);
int isupper(int);
int isxdigit(int);
int tolower(int);
int toupper(int);
#ifdef __EXTRAS__
int isascii(int);
int toascii(int);
int _tolower(int);
int _toupper(int);
#endif
#endif
