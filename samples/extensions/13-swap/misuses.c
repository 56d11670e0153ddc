void shuffle(int n, double x, const int limit) {
    int a[2], b[2];
    swap(n, x);    //~ error E0309
    swap(n, 1);    //~ error E0401
    swap(n, limit);    //~ error E0402
    swap(a, b);    //~ error E0402
}
