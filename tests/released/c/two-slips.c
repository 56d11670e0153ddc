// Each `^` moves a mark up one line. Words after the code must be in the message.
int count_down(int n) {
    whiel (n > 0) {
    //~^ error E0105 did you mean `while`
        n = n - ;
        //~^ error E0101 expected an expression
    }
    return n;
}
