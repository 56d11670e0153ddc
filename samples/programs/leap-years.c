/* Counts the leap years from 1900 to 2000. Returns 25. */
divides(d, n) {
    return n / d * d == n;
}

is_leap(year) {
    // The `else` belongs to the inner `if`.
    if (divides(4, year))
        if (divides(100, year)) return divides(400, year);
        else return 1;
    return 0;
}

main() {
    int year;
    int count;
    count = 0;
    for (year = 1900; year <= 2000; year = year + 1) {
        count = count + is_leap(year);
    }
    return count;
}
