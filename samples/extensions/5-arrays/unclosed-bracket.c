int table[10];

first() {
    return table[0;    //~ error E0103
}
