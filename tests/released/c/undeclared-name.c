// The errors of the checker are tested in the same way. `|` speaks of the same line as the mark before.
int area(int width, int height) {
    return widht * heigth;
    //~^ error `widht`
    //~| error `heigth`
}
