/* The twentieth Fibonacci number, by its definition. Returns 6765. */
fibonacci(n) {
    if (n < 2) return n;
    return fibonacci(n - 1) + fibonacci(n - 2);
}

main() {
    return fibonacci(20);
}
