int twice(n) {    //~ error E0102
    return n + n;
}
