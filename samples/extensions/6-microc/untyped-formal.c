int twice(n) {    //~ error E0101
    return n + n;
}
