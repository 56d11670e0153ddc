/* Counts the primes below 100, by trial division. Returns 25. */
divides(d, n) {
    return n / d * d == n;
}

is_prime(n) {
    int d;
    for (d = 2; d * d <= n; d = d + 1)
        if (divides(d, n)) return 0;
    return n >= 2;
}

main() {
    int n;
    int count;
    count = 0;
    for (n = 0; n < 100; n = n + 1) count = count + is_prime(n);
    return count;
}
