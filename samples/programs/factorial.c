/* Ten factorial, with a loop. Returns 3628800. */
factorial(n) {
    int product;
    for (product = 1; n > 1; n = n - 1) product = product * n;
    return product;
}

main() {
    return factorial(10);
}
