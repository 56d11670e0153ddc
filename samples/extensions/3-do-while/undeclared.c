drain(n) {
    do n = n - step; while (n);    //~ error E0201
    return n;
}
