struct flag { int is_set; };

void wait_for(struct flag *done) {
    repeat ; until (*done);    //~ error E0403
}
