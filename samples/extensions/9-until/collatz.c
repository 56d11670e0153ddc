#include <stdio.h>

int main(void) {
    int n = 6;
    repeat {
        n = n % 2 ? 3 * n + 1 : n / 2;
        if (n % 2) continue;
        printf("%d\n", n);
    } until (n == 1);
    repeat break; until (0);
    return 0;
}
