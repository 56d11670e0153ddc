#include <stdio.h>

int main(void) {
    for (int n = 1;; n++) {
        unless (n < 6) break;
        unless (n % 2) continue;
        printf("%d\n", n);
    }
    // The `else` belongs to this `if`, and not to the one in the meaning.
    if (0)
        unless (0) puts("wrong");
    else
        puts("done");
    return 0;
}
