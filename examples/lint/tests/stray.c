int clamp(int n) {
    if (n < 0);
        n = 0;
    if (n < 100); else n = 100;
    return n;
}
