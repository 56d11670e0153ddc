both(a, b) {
    return a & b;    //~ error
}
