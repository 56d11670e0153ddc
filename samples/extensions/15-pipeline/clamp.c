#include <stdio.h>
#include <stdlib.h>

static int clamp(int n, int low, int high) { return n < low ? low : n > high ? high : n; }

int main(void) {
    printf("%d\n", "-250" |> atoi() |> abs() |> clamp(0, 100));
    printf("%d\n", 2 - 5 |> abs() == 3);
    return 0;
}
