#include <stdio.h>

int main(void) {
    int side = 1;
    repeat (3) // one line each
        printf("%g\n", side++ ** 2);
    return 0;
}
