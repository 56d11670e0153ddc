is_odd(n) {
    return n % ;    //~ error E0101
}
