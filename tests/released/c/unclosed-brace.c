// The last `}` could close the `if`, but its indentation says that it closes the function.
int sign(int x) {
    if (x < 0) { //~ error E0103
        return -1;
    return x > 0;
}
