main() {
    return 5 * 2 ** 3 ** 2;
}
