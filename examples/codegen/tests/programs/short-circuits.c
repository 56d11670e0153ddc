#include <stdio.h>

int say(int n) { putchar('0' + n); return n; }
void quiet(void) { putchar('.'); }

int main(void) {
    for (int a = 0; a < 3; a += 2)
        for (int b = 0; b < 4; b += 3) {
            printf("=%d ", say(a) && say(b));
            printf("=%d ", say(a) || say(b));
            printf("=%d ", say(a) ? say(b) : say(9));
            printf("=%d\n", !say(a) || (say(b) && say(5)));
        }
    // The result is known, but the call must still be made.
    int n = say(1) && 0;
    n += say(2) || 1;
    n += say(3) * 0;
    n += (say(4), 5);
    n += 0 && say(6);
    n += 1 ? 2 : say(7);
    n += sizeof say(8);
    n += say(9) ? 1 : 1;
    n ? quiet() : (void)0;
    int *none = 0;
    long high = 1L << 40;
    printf(" %d %d %d %d\n", n, none && 1 / *none, high && high, high ? 1 : 0);
    return 0;
}
