void fields(unsigned char byte, int n, double x) {
    n = byte[0:3];    //~ error E0309
    n = byte[8:4];    //~ error E0309
    n = byte[n:0];    //~ error E0305
    n = x[3:0];    //~ error E0403
}
