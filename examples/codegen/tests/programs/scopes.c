#include <stdio.h>

int x = 1, x;
enum { A = 3, B };
typedef int number;

int count(void) { static int x = 10; return x++; }
int other(void) { static int x; return --x; }
int sum(int x) { int mine = x; if (x) x = sum(x - 1); return mine + x; }
int minus(long a, char b) { return a - b; }
int memory(void) { int start(int x); return start(x); }
int start(int y) { return y + 1; }

int main(void) {
    printf("%d", x);
    number x = 2;
    {
        int x = 3, number = B;
        const int B = 40;
        { extern int x; printf(" %d", x++); }
        printf(" %d %d %d %d", x, number, B, *&B);
    }
    for (int x = 7; x < 8; x++) printf(" %d", x);
    count(), other();
    printf(" %d %d %d %d %d %d\n", x, count(), other(), sum(10), minus(5, 258), memory());
    return 0;
}
