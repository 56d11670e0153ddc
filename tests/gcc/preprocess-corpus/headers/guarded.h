#ifndef GUARDED
#define GUARDED
in_guarded
#endif
