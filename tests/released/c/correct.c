// A program with no errors has a tree beside it, and no `.errors` file.
int square(int x) {
    return x * x;
}
