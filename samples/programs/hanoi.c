/* Counts the moves of the Towers of Hanoi in a global variable. Returns 1023. */
int moves;

move(disks, from, to, spare) {
    if (disks == 0) return 0;
    move(disks - 1, from, spare, to);
    moves = moves + 1;
    return move(disks - 1, spare, to, from);
}

main() {
    move(10, 1, 3, 2);
    return moves;
}
