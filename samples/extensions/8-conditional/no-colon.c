larger(a, b) {
    return a > b ? a  b;    //~ error E0102
}
