/* The whole part of a square root, by bisection. Returns 1414. */
square_root(n) {
    int low;
    int high;
    int middle;
    low = 0;
    high = 40000; // its square still fits in 32 bits
    while (high - low > 1) {
        middle = (low + high) / 2;
        if (middle * middle <= n) low = middle;
        else high = middle;
    }
    return low;
}

main() {
    return square_root(2000000);
}
