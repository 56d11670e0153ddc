/* Ackermann's function: a call as the argument of a call. Returns 61. */
ackermann(m, n) {
    if (m == 0) return n + 1;
    else if (n == 0) return ackermann(m - 1, 1);
    else return ackermann(m - 1, ackermann(m, n - 1));
}

main() {
    return ackermann(3, 3);
}
