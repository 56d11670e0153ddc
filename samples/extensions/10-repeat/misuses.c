struct point { int x, y; };

void powers(struct point p) {
    (2 ** 3) = 4;    //~ error E0401
    p ** "two";    //~ error E0404
}

void loops(struct point p) {
    repeat (p) {}    //~ error E0404
    repeat (2) break;
    break;    //~ error E0301
}
