int countdown(int start) {
    repeat start--; until (start == 0);
    return strat;    //~ error E0201
}
