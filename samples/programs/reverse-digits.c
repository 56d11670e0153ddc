/* A number's digits, backwards. Returns 54321. */
reverse(n) {
    int reversed;
    int rest;
    reversed = rest = 0; // `=` groups to the right
    while (n > 0) {
        rest = n / 10;
        reversed = reversed * 10 + (n - rest * 10);
        n = rest;
    }
    return reversed;
}

main() {
    return reverse(12345);
}
