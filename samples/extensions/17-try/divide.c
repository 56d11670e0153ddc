#include <stdio.h>

static int divide(int a, int b) {
    if (b != 0) return a / b;
    throw a;
}

static void table(void) {
    for (int n = 2;; n--) {
        try {
            if (n == 1) continue;
            if (n < 0) break;
            printf("%d\n", divide(12, n));
        } catch (dividend) {
            printf("cannot divide %d\n", dividend);
        }
    }
}

int main(void) {
    try {
        table();
        try { throw 0; } catch (code) { throw code + 1; }
    } catch (code) {
        printf("thrown again: %d\n", code);
    }
    return 0;
}
