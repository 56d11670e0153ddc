count_digits(n) {
    int count;
    do {
        count = count + 1;
        n = n / 10;
    } while (n);
    return count;
}
