// Simplified C cannot print, so the exit code tells: it is 0 if the loops ran 1 and 3 times.
main() {
    int n;
    n = 0;
    do n = n + 10; while (0);
    do n = n + 1; while (n < 13);
    return n - 13;
}
