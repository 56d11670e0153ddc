/* Two are opened, /* and only one is closed. */    //~ error
main() {
    return 0;
}
