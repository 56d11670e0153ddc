int halvings(int n) {
    int count = 0;
    repeat {
        n /= 2;
        count++;
    } until (n == 0);
    return count;
}
