/* Euclid's algorithm, by subtraction. Returns 21. */
gcd(a, b) {
    while (a != b) {
        if (a > b) a = a - b;
        else b = b - a;
    }
    return a;
}

main() {
    return gcd(1071, 462);
}
