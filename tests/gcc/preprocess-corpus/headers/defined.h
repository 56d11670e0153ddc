#if !defined(DEFINED)
#define DEFINED
in_defined
#endif
