/* How many steps the Collatz sequence takes from 27 to 1. Returns 111. */
next(n) {
    if (n / 2 * 2 == n) return n / 2;
    else return 3 * n + 1;
}

main() {
    int n;
    int steps;
    steps = 0;
    for (n = 27; n != 1; n = next(n)) steps = steps + 1;
    return steps;
}
