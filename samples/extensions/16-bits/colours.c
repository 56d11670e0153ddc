#include <stdio.h>

int main(void) {
    unsigned colours[] = {0xff8020, 0x123456}, *next = colours;
    printf("%llx\n", (*next++)[15:8]);
    printf("%llx %llx\n", next[0][23:16], next[0][31:0]);
    return 0;
}
