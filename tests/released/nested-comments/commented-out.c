/*
old() {
    return 1; /* This comment no longer ends the outer one. */
}
*/
main() {
    return 2;
}
