#include "../once.h"
inner __LINE__ __INCLUDE_LEVEL__ __BASE_FILE__
