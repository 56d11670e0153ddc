/* Two are opened, /* and only one is closed. */    //~ error E0002
main() {
    return 0;
}
