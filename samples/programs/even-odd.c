/* Two functions that call each other, one before its definition. Returns 1. */
is_even(n) {
    if (n == 0) return 1;
    return is_odd(n - 1);
}

is_odd(n) {
    if (n == 0) return 0;
    return is_even(n - 1);
}

main() {
    return is_even(10) == is_odd(7);
}
