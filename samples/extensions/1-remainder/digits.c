/* The last digit of a number of either sign. */
last_digit(n) {
    if (n < 0) return -n % 10;
    return n % 10;
}
