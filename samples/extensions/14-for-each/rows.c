#include <stdio.h>

int main(void) {
    int rows[2][4] = {{1, -2, 3, 4}, {5, 6, 0, 7}}, next = 0;
    const char *const names[] = {"first", "second"};
    for (name in names) {
        printf("%s:", name);
        for (n in rows[next++]) {
            if (n < 0) continue;
            if (n == 0) break;
            printf(" %d", n);
        }
        printf("\n");
    }
    return 0;
}
