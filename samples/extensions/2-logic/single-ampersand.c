both(a, b) {
    return a & b;    //~ error E0001
}
