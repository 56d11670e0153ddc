drain(n) {
    do n = n - 1; while (n)    //~ error E0102
    return n;
}
