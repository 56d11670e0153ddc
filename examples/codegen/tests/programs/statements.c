#include <stdio.h>

int classify(int n) {
    int result = 0;
    switch (n) {
    case -1: return 50;
    case 1: result += 1;
    default: result += 10;
    case 2: result += 100; break;
    case 3:
        switch (n + 1) { case 3: result = 7; break; case 4: result = 8; }
        result++;
    }
    return result;
}

// Duff's device.
void stars(int count) {
    int rounds = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { putchar('*');
    case 2:      putchar('*');
    case 1:      putchar('*');
            } while (--rounds > 0);
    }
    putchar('\n');
    return;
}

int main(void) {
    for (int n = -1; n < 5; n++) printf("%d ", classify(n));
    stars(7);
    unsigned most = -1;
    switch (most) { case -1: puts("converted"); }
    switch ((char)most) { case 255: puts("not promoted"); }
    int i = 0;
    for (;;) {
        switch (++i) { case 2: continue; case 3: break; }
        if (i > 4) break; else if (i == 3) putchar('t'); else putchar('0' + i);
    }
    do { if (i--) continue; putchar('z'); } while (i >= 0);
    goto inside;
    while (i < 3) {
        putchar('a');
    inside:
        if (++i == 2) goto out;
    }
out:
    if (i--) { putchar('b'); goto out; }
    putchar('\n');
}
