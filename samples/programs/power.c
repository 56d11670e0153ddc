/* Three to the thirteenth, by squaring. Returns 1594323. */
power(base, exponent) {
    int half;
    if (exponent == 0) return 1;
    half = power(base, exponent / 2);
    if (exponent - exponent / 2 * 2) return base * half * half;
    return half * half;
}

main() {
    return power(3, 13);
}
