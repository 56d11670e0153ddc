void nothing(void);

int twice(void) {
    let x = 1;
    let x = 2;    //~ error E0203
    return x;
}

void no_value(void) {
    let x = nothing();    //~ error E0408
}

int keeps_its_type(void) {
    let x = 1.5;
    return x % 2;    //~ error E0403
}
