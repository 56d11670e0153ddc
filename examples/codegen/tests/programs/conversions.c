#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

signed char narrow(int n) { return n; }
long widen(unsigned char c) { return c; }

int main(void) {
    int minus = -7, two = 2;
    unsigned u = 3, most = UINT_MAX;
    unsigned long huge = -1;
    signed char c = 127;
    unsigned char byte = 250;
    bool b = 256;
    printf("%d %d %d %d %d\n", minus / two, minus % two, minus >> 1, two << 29, (minus & 12) | (two ^ 3));
    printf("%d %d %u %u %ld\n", minus < u, minus < (long)u, minus / u, most + 1, minus + u + 0L);
    printf("%lu %lu %d %d %u %d\n", huge / 3, huge >> 60, huge >= 1, minus <= two, -u, ~byte);
    printf("%d %ld %d %d %d\n", narrow(200), widen(minus), (short)most, (bool)minus, +c == 127);
    printf("%ld %ld %d\n", two ? minus : u + 0L, (long)(two ? minus : u), (int)2.9);
    printf("%d ", c++);
    printf("%d ", c);
    printf("%d ", byte += 10);
    printf("%d ", byte -= 5);
    printf("%d ", byte /= minus);
    printf("%d ", c = 300);
    printf("%d ", c *= 1000);
    printf("%d ", b++);
    printf("%d ", --b);
    printf("%d ", --b);
    printf("%d ", b += 255);
    printf("%d ", b += most);
    printf("%d\n", minus /= u);
    minus = -64, minus >>= 2UL, minus %= 5, u <<= 31, u |= 6, u &= ~2, u ^= 1;
    printf("%d %u\n", minus, u);
    return 0;
}
