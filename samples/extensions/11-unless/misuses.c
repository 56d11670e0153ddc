struct point { int x, y; };

void draw(struct point p) {
    unless (p) return;    //~ error E0403
    unless (p.x) break;    //~ error E0301
}
