cube(n) {
    return n *** 3;    //~ error E0101
}
