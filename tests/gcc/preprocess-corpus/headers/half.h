#ifndef HALF
#define HALF
first
#else
second
#endif
